"""Ordinary spellings of a ship file and a condition give the figures of the clean ones."""

import pytest

from manualgen import InputError
from tests.ships import HOLD_MOMENT


@pytest.mark.parametrize(
    ("file", "clean", "typed"),
    [
        ("condition.toml", '"departure"', '"DEPARTURE"'),
        ("condition.toml", '"departure"', '"ｄｅｐａｒｔｕｒｅ"'),
        ("condition.toml", '"partly_filled"', '" Partly filled."'),
        ("condition.toml", '"partly_filled"', '"PARTLY-FILLED"'),
        ("condition.toml", "6090.0", '"6090"'),
        ("condition.toml", "6090.0", '"６０９０.０"'),
        ("condition.toml", "stage =", "stage\u00a0=\u202f"),
        ("ship.toml", '"ballast"', '"Ballast"'),
        ("ship.toml", "format = 1", 'format = "1"'),
        ("ship.toml", "shift = true", 'shift = "TRUE"'),
        ("ship.toml", "stowage_factors = []", 'stowage_factors = []\npaper = "a4"\nkgs = ["7.5"]'),
    ],
)
def test_a_spelling_is_read_as_meant(box, file, clean, typed):
    box.edit(file, clean, typed)
    result = box.check()
    assert result.displacement == pytest.approx(14000 + 6090 + 410)
    assert result.heeling_moment == pytest.approx(HOLD_MOMENT / 1.25)


def test_a_length_in_quotes_places_midships(box):
    box.edit("ship.toml", "length_bp = 100.0", 'length_bp = "100.0"')
    box.edit("ship.toml", "lcg = 50.0\nvcg = 7.0", 'lcg = "0"\nvcg = 7.0')
    box.edit("ship.toml", "lcg = 50.0, vcg = 9.0", "lcg = 0.0, vcg = 9.0")
    for name in ("hydrostatics.csv", "hold.csv", "tank.csv"):
        box.edit("ship.toml", f'"{name}"', f'{{ file = "{name}", conventions = {{}} }}')
    box.append('\n[conventions]\nx_origin = "Midships"\n')
    assert box.check().lcg == pytest.approx(50)


def test_a_number_with_a_comma_is_not_guessed(box):
    box.edit("condition.toml", "6090.0", '"6,090"')
    with pytest.raises(InputError, match='"6,090" will not do here'):
        box.check()


def test_a_space_within_a_name_stays_as_it_was_typed(box):
    box.edit("condition.toml", "stage =", 'name = "No.\u00a01"\u00a0# "\nstage =')
    assert box.check().name == "No.\u00a01"
