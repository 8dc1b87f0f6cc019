import json
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import manualgen
from manualgen import InputError
from manualgen.files.json_syntax import parse_json
from tests.ships import CONDITION_FILE

TEXT = """\
{
  "id": "slack",
  "stage": "departure",
  "holds": {
    "1": {"state": "partly_filled", "stowage_factor": 1.25, "mass": 6090.0}
  },
  "tanks": {"DB": {"mass": 410.0}}
}
"""
WEIGHTS = """"weights": [
    {"name": "a: [b], {c}", "mass": 1, "lcg": 50, "vcg": 9},
    {"name": "Stores", "mass": 1, "lcg": 50}
  ],
  "tanks":"""


def check(box, data, name="condition.json"):
    path = box.folder / name
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return manualgen.check(box.folder, path)


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (TEXT, "condition.json"),
        (TEXT, "saved.txt"),
        (TEXT.replace("\n", "\r\n").encode("utf-8-sig"), "CONDITION.JSON"),
        (TEXT.encode("utf-16"), "condition.json"),
        (TEXT.replace("  ", "\u00a0"), "condition.json"),
        (TEXT.replace('"mass": 410', '"percent": null, "mass": 410'), "condition.json"),
        (CONDITION_FILE, "toml-all-the-same.json"),
    ],
    ids=["plain", "any name", "Windows", "UTF-16", "no-break spaces", "null", "TOML"],
)
def test_json_gives_what_toml_gives(box, data, name):
    assert json.loads(TEXT) == tomllib.loads(CONDITION_FILE)
    assert check(box, data, name) == box.check()


def test_a_ship_file_may_name_a_json_condition_and_diff_compares_its_keys(box, tmp_path):
    (box.folder / "condition.json").write_text(TEXT)
    box.edit("ship.toml", "condition.toml", "condition.json")
    other = type(box)(tmp_path / "other")
    (other.folder / "condition.json").write_text(TEXT.replace("410.0", "400.0"))
    other.edit("ship.toml", "condition.toml", "condition.json")
    (change,) = manualgen.diff(box.folder, other.folder).inputs
    assert (change.old, change.new) == (410, 400)


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ('"mass": 6090.0', '"mas": 6090.0', "line 5, holds.1.mas", "Did you mean `mass`?"),
        ("410.0", "900.0", "line 7, tanks.DB", "overfilled"),
        ('"tanks":', WEIGHTS, "line 9, weights[2].vcg", "missing"),
        ("410.0", "NaN", "line 7, tanks.DB.mass", "finite"),
        ("410.0", "1e999", "line 7, tanks.DB.mass", "finite"),
        ('"id"', '"water_density": null, "id"', "line 2, water_density", "null will not do"),
        ('{"mass": 410.0}', "null", "line 7, tanks.DB", "null will not do"),
        ('"tanks"', '"\\u0068olds": {}, "tanks"', "line 7", '"holds" already stands in line 4'),
        ("410.0", '410.0, "mass": 1', "line 7", "Give each key once"),
        ("410.0", "410,5", "line 7, column 32", "comma or a space"),
        ("410.0}", "410.0,}", "line 7", "a comma follows the last entry"),
        ('"slack"', "'slack'", "line 2, column 9", "single quotes"),
        ('"slack"', '"\\ud800"', "line 2", "half of a character"),
        ("410.0", "9" * 400, "", "hundreds of digits"),
        ("410.0", "9" * 5000, "", "thousands of digits"),
        ("410.0", "[" * 40 + "]" * 40, "", "nested more than"),
        ("410.0", "[" * 100_000, "", "nested more than"),
        (TEXT, f"[{TEXT}]", "line 1", "one JSON object"),
        (TEXT, "12", "line 1", "one JSON object"),
        (TEXT, TEXT[:-3], "line 7", "not valid JSON"),
    ],
    ids=lambda value: value[:12],
)
def test_a_fault_has_its_file_line_and_remedy(box, old, new, place, words):
    with pytest.raises(InputError) as refusal:
        check(box, TEXT.replace(old, new))
    (fault,) = refusal.value.faults
    assert fault.file.endswith("condition.json")
    assert fault.place.startswith(place)
    assert fault.remedy
    assert words in str(fault)


def test_null_does_not_say_which_axes_the_weights_are_in(box):
    box.append('[conventions]\ny_positive = "starboard"\n')
    weight = {"name": "Stores", "mass": 1, "lcg": 50, "vcg": 9}
    with pytest.raises(InputError, match="other axes"):
        check(box, json.dumps(json.loads(TEXT) | {"axes": None, "weights": [weight]}))


KEYS = st.text('ab"\\{[,:é\u00a0', min_size=1, max_size=3)
VALUES = st.recursive(
    st.none() | st.integers() | KEYS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


@given(VALUES)
def test_a_key_is_found_on_its_line_whatever_stands_before_it(value):
    data = {"first": value, "last": 1}
    text = json.dumps(data, indent=1, ensure_ascii=False)
    parsed, place = parse_json(text, "file")
    assert parsed == data
    assert place.line_of("last") == text.count("\n")
