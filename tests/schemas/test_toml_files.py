"""Ship files as people type and save them, and as nobody should."""

import datetime
import tomllib
from pathlib import Path

import pytest
import tomli_w
from hypothesis import HealthCheck, given
from hypothesis import strategies as st

import manualgen
from manualgen.assembly.read import ship_from
from manualgen.files.sources import Sources
from manualgen.loading.condition import evaluate_all
from manualgen.results.despite_faults import check_partial_ship
from manualgen.schemas.dates import date_of
from tests.sampling import examples
from tests.ships import CONDITION_FILE, SHIP_FILE

SPELLINGS = [
    "2026-12-21",
    "2026/12/21",
    "20261221",
    "2026-12-21T08:30:00Z",
    "2026-12-21 00:00",
    "21.12.2026",
    "21/12/2026",
    "12/21/2026",
    "21 December 2026",
    "Dec 21, 2026",
    "21-DEC-2026",
    "Monday, 21st of December 2026",
    datetime.datetime(2026, 12, 21, 23, 30),
]
SLIPS = [
    ('"Box"', "“Box”", "line 4, column 8: this is not valid TOML (it has curly quotes)"),
    ('"Box"', '"Box”', "curly quotes"),
    ('"Box"', "Box", "a text has no quotes"),
    ("vcg = 7.0", "vcg = 7.0\n1/boards = 2", "an id with / or : in it has no quotes"),
    ("14000.0", "14000,5", "a number has a comma in it"),
    ("14000.0", "14,000.0  # “as inclined”", "a number has a comma in it"),
    ("moment = 400.0", "moment = 400,5", "a number has a comma in it"),
    ("14000.0", "14 000", "a number has a space in it"),
    ("14000.0", "14000 t", "Leave out the unit"),
    ("lcg = 50.0", "lcg = −5.0", "a dash in place of a minus"),
    ("vcg = 7.0", "vcg = .7", "lacks a digit"),
    ("vcg = 7.0", "vcg =\u200b7.0", "invisible"),
    ("vcg = 7.0", "vcg =", "the key has no value"),
    ("vcg = 7.0", "vcg = 7.0\nvcg = 7.1", "Give each key and [table] once"),
    ("= true", "= True", "in small letters"),
    ('"kn.csv"', r'"data\kn.csv"', "Write / between folders"),
    ("2020-01-01", "21.12.2020", "Write it as 2002-01-31"),
    (
        "2020-01-01",
        '"01/02/2024"',
        "may be 2 January 2024 or 1 February 2024. Write 2024-01-02 or 2024-02-01.",
    ),
    ('"ballast"', '"freshwater"', 'Did you mean "fresh_water"?'),
]
EXTREMES = {
    "lists": "a = " + "[" * 5000 + "]" * 5000,
    "heading": "[" + "a." * 100_000 + "a]",
    "key": '"a,".' * 100_000 + "a = 1",
    "keys in tables": "a = " + ("{" + "a." * 100 + "a = ") * 100 + "1" + "}" * 100,
    "digits": "format = " + "9" * 5000,
    "hexadecimal": "format = 0x" + "f" * 5000,
}


@pytest.mark.parametrize("typed", SPELLINGS, ids=str)
def test_a_date_is_read_however_it_is_spelt(typed):
    assert date_of(typed) == datetime.date(2026, 12, 21)


@pytest.mark.parametrize(
    "typed", ["01/02/2024", "01.02.2024", "21/12/26", "May 1980", "30 Feb 2020", "1 Ju 2020", ""]
)
def test_a_date_is_never_guessed(typed):
    with pytest.raises(ValueError, match="Write"):
        date_of(typed)


def test_a_date_typed_as_text_gives_the_same_ship(box):
    box.edit("ship.toml", "2020-01-01", '"25/05/1980"')
    assert read(files_of(box)).particulars.keel_laid == datetime.date(1980, 5, 25)


def test_a_full_stop_in_a_quoted_value_does_not_end_the_problem(box):
    box.edit("ship.toml", "2020-01-01", '"Dec. 1980"')
    assert manualgen.validate(box.folder)[0].remedy.startswith("Write it as")


@pytest.mark.parametrize(("old", "new", "message"), SLIPS, ids=[slip[1] for slip in SLIPS])
def test_a_slip_of_typing_is_named(box, old, new, message):
    box.edit("ship.toml", old, new)
    assert message in box.refusal()


@pytest.mark.parametrize("text", EXTREMES.values(), ids=EXTREMES)
def test_extreme_nesting_and_numbers_are_refused(box, text):
    (box.folder / "ship.toml").write_text(text)
    assert any(cause in box.refusal() for cause in ("nested more than", "of digits"))


def files_of(box):
    return {path.name: path.read_bytes() for path in box.folder.iterdir()}


def read(files):
    return ship_from(Sources(Path("nowhere"), files), "ship.toml", check_partial_ship)


def assert_ship_or_refusal(files):
    try:
        ship = read(files)
        assert all(result.displacement > 0 for result in evaluate_all(ship, ship.conditions))
    except manualgen.InputError as error:
        assert error.faults
        assert all(fault.file and fault.problem and fault.remedy for fault in error.faults)


def slots(value):
    """Every table or list within a value, with each of its keys or indices."""
    if isinstance(value, dict):
        keys = list(value)
    elif isinstance(value, list):
        keys = range(len(value))
    else:
        keys = ()
    for key in keys:
        yield value, key
        yield from slots(value[key])


NAMES = st.sampled_from(["ship.toml", "ship.toml", "condition.toml"])
KEYS = st.sampled_from(
    ["id", "file", "format", "axes", "weights", "conventions", "tanks", "mirror_of", "", "a.b"]
)
VALUES = st.recursive(
    st.sampled_from(
        [
            0,
            -1,
            2,
            10**30,
            10**400,
            1e308,
            5e-324,
            True,
            "",
            " ",
            "DB",
            "#4",
            ".",
            "\0",
            "ship.toml",
        ]
    )
    | st.floats()
    | st.text(max_size=5)
    | st.dates()
    | st.times(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=2),
    max_leaves=4,
)
MORE = """
[conventions]
frames = [{ from_frame = 0, spacing = 0.5 }]
[rules]
greatest_heel = 12
[planning]
ballast_tanks = ["DB"]
weights = [{ name = "Crew", mass = 1.0, lcg = "#10", vcg = 9.0 }]
[[openings]]
name = "Vent"
x = 1.0
y = 1.0
z = 30.0
[[conditions]]
id = "light"
stage = "arrival"
weights = [{ name = "Cargo", mass = 6000.0, lcg = 50.0, vcg = 9.0 }]
"""


@examples(20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(NAMES, st.binary(max_size=40) | st.text('ab1.,="[]{}#\\\n ', max_size=30).map(str.encode))
def test_any_bytes_give_a_ship_or_our_own_error(box, name, data):
    assert_ship_or_refusal(files_of(box) | {name: data})


@examples(20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    NAMES,
    st.lists(
        st.tuples(st.integers(0, 200), st.none() | KEYS, st.none() | VALUES), min_size=1, max_size=3
    ),
)
def test_any_values_give_a_ship_or_our_own_error(box, name, changes):
    box.hull(trims=(0,))
    data = tomllib.loads(SHIP_FILE + MORE if name == "ship.toml" else CONDITION_FILE)
    for index, other_key, value in changes:
        found = list(slots(data))
        holder, key = found[index % len(found)]
        if value is None:
            del holder[key]
        elif other_key is not None and isinstance(holder, dict):
            holder[other_key] = value
        else:
            holder[key] = value
    assert_ship_or_refusal(files_of(box) | {name: tomli_w.dumps(data).encode()})
