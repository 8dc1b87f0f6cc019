from typer.testing import CliRunner

from manualgen.cli import app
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
    assert text.index("1 slack ACCEPTABLE AS FAR AS") < text.index("2 late NOT ACCEPTABLE")
    assert text.index("This condition meets") < text.index("DOES NOT COMPLY. This condition")
    for words in (
        "A condition on this sheet fails",
        "Durum wheat",
        "DB 50.0 410.0",
        "Permissible moment",
        "GZ",
        "Master",
    ):
        assert words in text
