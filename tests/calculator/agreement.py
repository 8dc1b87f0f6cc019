"""What `check --json` says of a condition, and where the page's answer departs from that."""

import json
import re
from dataclasses import dataclass

from manualgen import precision
from manualgen.assembly.read import read_conditions
from manualgen.errors import InputError
from manualgen.loading.condition import evaluate_all
from manualgen.results.json import json_text

# The quantity of each figure that is not named after its own, by its key or its last two keys.
_KEYS_OF_QUANTITY = {
    "angle": "area_limit greatest_difference_angle last_angle area_a_start area_b_end",
    "area": "wind_area",
    "bending": "bending_limit hogging sagging harbour_hogging harbour_sagging"
    " greatest_bending.value greatest_bending.limit",
    "bending_percent": "harbour_bending_percent greatest_bending.percent",
    "coefficient": "block_coefficient k x1 x2 r s",
    "deck_edge": "deck_edge_angle",
    "density": "water_density",
    "draught": "draught_aft draught_forward draught_allowed"
    " marks_allowed marks_aft marks_amidships marks_forward",
    "fill": "tanks.percent",
    "flooding": "flooding_angle",
    "heel": "gust_heel",
    "heel_limit": "steady_heel_limit five_degree_rule.limit",
    "kg": "kg_fluid",
    "length": "x waterline_length",
    "lever": "wind_arm",
    "mass": "deadweight cargo_mass",
    "ratio": "mass_percent centre_percent",
    "shear": "shear_limit shear_positive shear_negative harbour_shear_positive"
    " harbour_shear_negative greatest_shear.value greatest_shear.limit",
    "shear_percent": "harbour_shear_percent greatest_shear.percent",
    "wind_lever": "gust_lever",
}
QUANTITIES = {key: name for name, keys in _KEYS_OF_QUANTITY.items() for key in keys.split()}
# The page has its own, shorter messages. These are the words that it must have for each cause.
_CAUSES = {
    "does not fit|is too low|overfilled": "outside the table",
    "loaded twice|both grain and ballast": "loaded twice",
    "^in condition .* the displacement of": "The displacement of",
    "^in condition .* the LCG of": "The LCG of",
    "^in condition .* the trim of": "The trim of",
    "not on the ship|off the ship": "not on the ship",
    "linseed": "linseed",
}
_LOAD_OF_LIMIT = {"shear_limit": "shear", "bending_limit": "bending"}
_NO_LOAD = 1e-3  # t or t·m


@dataclass(frozen=True)
class Answer:
    """A result, or else the faults of a refusal as pairs of a place and a cause."""

    result: dict | None = None
    faults: tuple = ()


def answer_of_python(ship, condition, folder):
    """As the command does it, but with a ship that has been read already."""
    path = folder / "condition.json"
    path.write_text(json.dumps(condition), encoding="utf-8")
    try:
        [result] = evaluate_all(ship, read_conditions(ship, [path]))
    except InputError as error:
        return Answer(faults=tuple((_place(fault, path), fault.problem) for fault in error.faults))
    return Answer(json.loads(json_text(result)))


def _place(fault, path):
    """A fault that is laid to one of the ship's files concerns the condition as a whole."""
    return re.sub(r"^line \d+(, )?", "", fault.place) if fault.file.endswith(path.name) else ""


def answer_of_script(reply):
    """`reply` has a `result`, or the `faults` of a refusal."""
    faults = [(_dotted(fault["path"]), fault["message"]) for fault in reply.get("faults", ())]
    return Answer(reply.get("result"), tuple(faults))


def _dotted(path):
    """A path as the command writes it, where the entries of a list count from 1."""
    steps = [f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in path]
    return "".join(steps).removeprefix(".")


def disagreements(expected, found):
    if expected.result is not None and found.result is not None:
        return list(differences(expected.result, found.result))
    all_found = all(any(_is_same(ours, its) for its in found.faults) for ours in expected.faults)
    none_added = all(any(_is_same(ours, its) for ours in expected.faults) for its in found.faults)
    if all_found and none_added:
        return []
    return [f"refusal: {expected.faults or 'none'} is {found.faults or 'none'}"]


def _is_same(ours, its):
    """The page shows a cause beside a field, so it may name a key within the command's place."""
    place, problem = ours
    its_place, message = its
    if its_place != place and not (place and its_place.rpartition(".")[0] == place):
        return False
    return all(words in message for cause, words in _CAUSES.items() if re.search(cause, problem))


def differences(expected, found, path=(), criterion=None):
    """Each key in which two results differ, a figure by more than a tenth of its printed digit."""
    if isinstance(expected, dict) and isinstance(found, dict):
        if expected.keys() != found.keys():
            yield f"{_dotted(path)}: the keys {sorted(expected.keys() ^ found.keys())} differ"
        for key in expected:
            if key in found and not _follows_noise(expected, key):
                criterion = expected.get("criterion")
                yield from differences(expected[key], found[key], (*path, key), criterion)
    elif isinstance(expected, list) and isinstance(found, list) and len(expected) == len(found):
        for index, pair in enumerate(zip(expected, found, strict=True)):
            yield from differences(*pair, (*path, index))
    elif not _agrees(expected, found, path, criterion):
        yield f"{_dotted(path)}: {expected!r:.300} is {found!r:.300}"


def _follows_noise(station, key):
    """A station's limit is that of the load's sign, and at the ship's very end the load is nil."""
    load = _LOAD_OF_LIMIT.get(key)
    return load is not None and abs(station[load]) < _NO_LOAD


def _agrees(expected, found, path, criterion):
    if type(expected) not in (int, float) or type(found) not in (int, float):
        return type(expected) is type(found) and expected == found
    if "notices" in path:  # their figures are rounded already
        return expected == found
    return abs(expected - found) <= 0.1 / 10 ** precision.decimals(criterion or _quantity(path))


def _quantity(path):
    """A key that has none is left as it is, and `precision` then raises a KeyError."""
    keys = [key for key in path if isinstance(key, str)]
    return QUANTITIES.get(".".join(keys[-2:])) or QUANTITIES.get(keys[-1], keys[-1])
