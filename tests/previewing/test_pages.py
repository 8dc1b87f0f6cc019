"""The drawings of a preview, and the command that writes them."""

from itertools import combinations
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader
from typer.testing import CliRunner

import manualgen
from manualgen.assembly.read import read_despite_faults
from manualgen.cli import app
from manualgen.files.sources import Sources
from manualgen.pdf.fonts import text_width
from manualgen.previewing.fittings import GIRDER
from manualgen.previewing.layout import HEIGHT, bands
from manualgen.previewing.understanding import understood
from tests.previewing import barge
from tests.previewing.barge import WHOLE, read, write

EXAMPLES = Path(__file__).parents[2] / "examples"


def run(*arguments):
    return CliRunner().invoke(app, ["preview", *map(str, arguments)])


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def drawing_titled(all_bands, title):
    drawings = [drawing for band in all_bands for _, _, drawing in band.drawings]
    return next(one for one in drawings if one.headings and one.headings[0][2].startswith(title))


def places(drawing):
    return {words: (x, y) for x, y, words, _ in drawing.labels}


def test_the_default_is_a_pdf_that_names_her_parts(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, WHOLE))
    outcome = run(".")
    assert (outcome.exit_code, outcome.stderr) == (0, "")
    text = text_of("preview.pdf")
    for words in ("Bow", "Stern", "Port", "Starboard", "AP", "FP", "Base line", "Summer WL"):
        assert words in text
    for words in ("Hold A", "Hold B", "DB", "Tank F1: Fuel port", "Lightship 3000 t"):
        assert words in text
    assert callable(manualgen.preview)


def test_an_empty_ship_file_is_drawn_as_a_png(tmp_path):
    outcome = run(write(tmp_path, ""), "-o", tmp_path / "empty.PNG")
    assert outcome.exit_code == 0
    assert "Missing: She has no holds." in outcome.stderr
    with Image.open(tmp_path / "empty.PNG") as image:
        assert image.format == "PNG"
        assert image.convert("L").getextrema() == (0, 255)


def test_what_is_not_toml_is_refused_and_the_last_preview_stays(tmp_path):
    (tmp_path / "preview.pdf").write_bytes(b"earlier")
    outcome = run(write(tmp_path, "[ship"), "-o", tmp_path / "preview.pdf")
    assert outcome.exit_code == 2
    assert "ship.toml" in outcome.stderr
    assert (tmp_path / "preview.pdf").read_bytes() == b"earlier"


@pytest.mark.parametrize("name", ["ship.toml", "lines.pdf"])
@pytest.mark.parametrize("left_out", ["", "length_bp = 100.0"])
def test_no_input_is_overwritten(tmp_path, name, left_out):
    write(tmp_path, WHOLE.replace("offsets.csv", "lines.pdf").replace(left_out, ""))
    (tmp_path / "lines.pdf").write_text(barge.offsets())
    before = (tmp_path / name).read_bytes()
    with pytest.raises(manualgen.InputError, match=name):
        manualgen.preview(tmp_path, tmp_path / name)
    assert (tmp_path / name).read_bytes() == before


def test_names_stay_text_in_any_script(tmp_path):
    name = r"Волга $\frac{a}$ (<b>) 长江 \ufdd0"
    toml = barge.PARTICULARS.replace("Barge", name.replace(r"\f", r"\\f"))
    manualgen.preview(write(tmp_path, toml), tmp_path / "preview.pdf")
    assert r"Волга $\frac{a}$ (<b>)" in text_of(tmp_path / "preview.pdf")


def test_port_is_up_in_a_plan_and_the_bow_is_to_the_right(tmp_path):
    ship, notes = read(tmp_path, WHOLE)
    at = places(drawing_titled(bands(ship, notes, "ship.toml"), "Plan of the tanks"))
    assert at["Port"][1] > at["F1"][1] > at["F2"][1] > at["Starboard"][1]
    assert at["Stern"][0] < at["AP"][0] < at["DB"][0] < at["F1"][0] < at["FP"][0] < at["Bow →"][0]


def test_the_number_of_a_note_stands_on_the_drawing_and_on_the_curve(tmp_path):
    ship, notes = read(tmp_path, WHOLE, hold=barge.hold_table(moment=0))
    all_bands = bands(ship, notes, "ship.toml")
    for title in ("Profile", "Plan of the holds", "Hold B"):
        assert "1" in [words for _, _, words, _ in drawing_titled(all_bands, title).headings]


def test_a_long_list_runs_on_over_the_pages(tmp_path):
    unknown_keys = "".join(f"key{number} = 1\n" for number in range(60))
    ship, notes = read(tmp_path, barge.PARTICULARS + unknown_keys)
    all_bands = bands(ship, notes, "ship.toml")
    badges = {one.headings[0][2] for b in all_bands for _, _, one in b.drawings if one.headings}
    assert badges >= {str(note.number) for note in notes}
    assert max(band.height for band in all_bands) <= HEIGHT


@pytest.mark.parametrize("example", ["bulk-carrier", "coaster", "tweendecker"])
def test_every_space_of_an_example_is_named_and_no_labels_overlap(example):
    ship = understood(read_despite_faults(Sources(EXAMPLES / example), "ship.toml"))
    all_bands = bands(ship, [], "ship.toml")
    named = " ".join(places(drawing_titled(all_bands, "Plan of the tanks"))).replace(",", "")
    assert {space.id for space in ship.spaces if space.kind == "tank"} <= set(named.split())
    for band in all_bands:
        for _, _, drawing in band.drawings:
            upright = [(x, y, words) for x, y, words, is_upright in drawing.labels if is_upright]
            for (x, y, words), (other_x, other_y, other) in combinations(sorted(upright), 2):
                assert abs(y - other_y) > 2.5 or x + text_width(words) <= other_x, (words, other)


def test_a_hatch_that_narrows_is_drawn_so(tmp_path):
    ship, notes = read(tmp_path, WHOLE.replace("coaming_top", "breadth_forward = 6.0\ncoaming_top"))
    plan = drawing_titled(bands(ship, notes, "ship.toml"), "Plan of the holds")
    (hatch,) = [stroke for stroke in plan.strokes if stroke.weight == GIRDER]
    (_, aft_starboard), (_, forward_starboard), (_, forward_port), (_, aft_port), _ = (
        hatch.path.vertices
    )
    assert (forward_port - forward_starboard) / (aft_port - aft_starboard) == pytest.approx(0.6)
