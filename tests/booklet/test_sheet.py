from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from manualgen.cli import app
from manualgen.results.calculation_sheet import in_legs
from tests.booklet.printed import Printed


def test_several_conditions_make_one_sheet_in_the_order_of_the_voyage(box, tmp_path):
    box.edit("condition.toml", "mass = 6090.0", 'mass = 6090.0, grain = "Durum wheat"')
    arrival = box.folder / "arrival.toml"
    arrival.write_text(
        box.condition.read_text().replace("departure", "arrival").replace('"slack"', '"late"')
    )
    with arrival.open("a") as file:
        file.write('[[weights]]\nname = "Ice"\nmass = 900\nlcg = 50\nvcg = 30\n')
    arguments = ["check", box.folder, arrival, box.condition, "--pdf", tmp_path / "sheet.pdf"]
    outcome = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert outcome.exit_code == 1
    text = Printed(tmp_path / "sheet.pdf").text
    in_order = [
        "A condition on this sheet fails",
        "Step 1.",
        "Durum wheat",
        "DB 50.0 410.0 50.00 20500.0",
        "(1) Departure (2) Arrival",
        # The box weighs 20500 t at a draught of 10 m, and the ice adds 900 t.
        "Σ Mass 20500.0 21400.0 t",
        "Maximum permissible heeling moment",
        "Simpson’s rule",
        "Step 8.",
        "A 7.1.1",
        "(1) slack ACCEPTABLE AS FAR AS",
        "This condition meets",
        "(2) late NOT ACCEPTABLE",
        "DOES NOT COMPLY. This condition",
        "Examined by",
    ]
    rest = text
    for words in in_order:
        assert words in rest
        rest = rest[rest.index(words) :]
    assert text.count("Examined by") == 1


@pytest.mark.parametrize(
    ("given", "sheets"),
    [
        ("1d 2i 3a 4d 5a", ["1d 2i 3a", "4d 5a"]),
        ("4d 5a 1d 3a", ["4d 5a", "1d 3a"]),
        ("5a 3a 1d 4d 2i", ["1d 2i 3a", "4d 5a"]),
        ("1a 2d", ["2d 1a"]),
        # These are no whole legs.
        ("1a 2d 3a 4d", ["2d 4d 1a 3a"]),
        ("1d 2d 3a 4a", ["1d 2d 3a 4a"]),
    ],
)
def test_whole_legs_get_a_sheet_each(given, sheets):
    stages = {"d": "departure", "i": "intermediate", "a": "arrival"}
    conditions = [SimpleNamespace(id=key, stage=stages[key[-1]]) for key in given.split()]
    assert [" ".join(each.id for each in leg) for leg in in_legs(conditions)] == sheets
