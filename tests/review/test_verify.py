"""A manual proves itself, and an altered one does not."""

import contextlib
import hashlib
import io
import json

import pypdf
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image
from typer.testing import CliRunner

import manualgen
from manualgen.booklet.style import Style
from manualgen.cli import app
from manualgen.errors import Place
from manualgen.pdf.painting import Assets
from manualgen.pdf.render import render
from manualgen.review import page_check
from manualgen.review.opening import open_manual
from manualgen.review.page_text import pages_of
from tests.booklet.printed import Printed
from tests.review.forgery import embedded, marked, replaced, stamped, with_files, with_number
from tests.ships import BoxShip

pytestmark = pytest.mark.xdist_group("verify")
HOLDS = 2  # their page in the short manual


@pytest.fixture(scope="module")
def manual(tmp_path_factory):
    box = BoxShip(tmp_path_factory.mktemp("verify") / "box")
    box.hull(trims=(0,))
    manualgen.build(box.folder, box.folder / "out")
    return box.folder / "out" / "manual.pdf"


@pytest.fixture(scope="module")
def excerpt(manual):
    """The cover, the first page of the holds and the next, with all that the manual embeds."""
    first = json.loads(embedded(manual)["manualgen.json"])["pages"]["holds"] - 1
    writer = pypdf.PdfWriter(clone_from=manual)
    del writer.pages[first + 2 :]
    del writer.pages[1:first]
    writer.write(manual.with_name("excerpt.pdf"))
    return manual.with_name("excerpt.pdf")


@pytest.fixture
def short(excerpt, monkeypatch):
    """A manual of three pages, for forgeries to which the other pages would add only time."""
    monkeypatch.setattr(page_check, "reprinted_by", lambda *_: excerpt.read_bytes())
    return excerpt


def box_of(text, pdf):
    """Where a word stands on the page of the holds."""
    words = list(pages_of(pdf.read_bytes(), Place("")))[HOLDS - 1]
    return next(word.box for word in words if word.text == text)


def run(*arguments):
    return CliRunner().invoke(app, [*map(str, arguments)], catch_exceptions=False)


def test_a_manual_is_verified_with_the_page_of_each_item(manual):
    outcome = manualgen.verify(manual)
    pages = Printed(manual)
    assert (outcome.agrees, outcome.complete, outcome.complies) == (True, True, True)
    assert outcome.discrepancies == ()
    assert {item.clause: item.page for item in outcome.items} == {
        one.clause: pages.page_of(one.clause) for one in outcome.items
    }
    assert len(outcome.items) == 13


def test_it_is_pdf_a_3_and_embeds_its_input_under_the_fingerprint_on_each_page(manual):
    reader = pypdf.PdfReader(manual)
    files = embedded(manual)
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    associated = [one.get_object() for one in reader.root_object["/AF"]]
    assert sorted(one["/UF"] for one in associated) == sorted(files)
    assert {one["/AFRelationship"] for one in associated} == {"/Source", "/Data", "/Supplement"}
    inputs = sorted(path for path in manual.parents[1].iterdir() if path.is_file())
    assert {path.read_bytes() for path in inputs} < set(files.values())
    listing = [
        f"{hashlib.sha256(p.read_bytes()).hexdigest()}  {p.name}\n"
        for p in (*inputs, manual.with_name("results.json"))
    ]
    fingerprint = hashlib.sha256("".join(listing).encode()).hexdigest()
    assert all(fingerprint[:20] in page.replace("-", "") for page in Printed(manual).pages[1:])


def test_a_printers_logo_keeps_to_pdf_a():
    logo = io.BytesIO()
    Image.new("CMYK", (6, 3), (200, 0, 0, 0)).save(logo, "JPEG")
    assets = Assets()
    address = assets.file(*Style({"logo.jpg": logo.getvalue()}).logo)
    pdf = render(f'<style></style><img src="{address}">a', assets, ["en"], lambda step: None, None)
    (image_file,) = pypdf.PdfReader(io.BytesIO(pdf)).pages[0].images
    image = image_file.indirect_reference.get_object()
    assert (image["/ColorSpace"], "/Interpolate" in image) == ("/DeviceRGB", False)


def test_the_same_input_gives_the_same_bytes_wherever_it_lies(manual, box):
    box.hull(trims=(0,))
    manualgen.build(box.folder, box.folder / "out")
    for name in ("manual.pdf", "results.json", "tables.xlsx"):
        assert (box.folder / "out" / name).read_bytes() == manual.with_name(name).read_bytes()


def test_an_altered_input_is_named(short, tmp_path):
    forged = with_files(short, tmp_path / "a.pdf", replaced("ship.toml", "vcg = 7.0", "vcg = 6.9"))
    outcome = run("verify", forged)
    assert outcome.exit_code == 1
    assert "ship.toml: the file is not the one that the manual was made with" in outcome.stdout
    assert "results.json: lightship.vcg: 7.0 is embedded, and the input gives 6.9" in outcome.stdout
    assert "NOT VERIFIED" in outcome.stdout


def test_an_altered_result_is_named_even_if_its_hash_is_made_to_fit(short, tmp_path):
    change = replaced("results.json", '"moment":400.0', '"moment":300.0')
    forged = with_files(short, tmp_path / "a.pdf", change, rehash=True)
    first, *_ = manualgen.verify(forged).discrepancies
    assert (first.kind, first.place) == ("result", 'results.json: holds["1"].filled_trimmed.moment')


def test_an_altered_number_is_named(short, tmp_path):
    outcome = manualgen.verify(with_number(short, tmp_path / "a.pdf", HOLDS, "400.0", "100.0"))
    assert [(one.place, one.problem[:30]) for one in outcome.discrepancies] == [
        (f"page {HOLDS}", '"100.0" is printed for "400.0"')
    ]


@pytest.mark.parametrize("kind", ["StrikeOut", "Highlight"])
def test_a_figure_may_be_highlighted_but_not_struck_out(short, tmp_path, kind):
    outcome = manualgen.verify(
        marked(short, tmp_path / "a.pdf", HOLDS, box_of("9600.0", short), kind)
    )
    found = [(one.place, one.problem) for one in outcome.discrepancies]
    assert found == ([(f"page {HOLDS}", '"9600.0" is struck out')] if kind == "StrikeOut" else [])


def test_a_manual_that_is_protected_against_changes_is_read(manual, tmp_path):
    writer = pypdf.PdfWriter(clone_from=manual)
    writer.encrypt(user_password="", owner_password="owner", algorithm="AES-256")
    writer.write(tmp_path / "a.pdf")
    assert open_manual(tmp_path / "a.pdf").results["ship"]["name"] == "Box"


def test_a_letter_may_be_bound_in_but_no_page_left_out(short, tmp_path):
    writer = pypdf.PdfWriter(clone_from=short)
    writer.insert_blank_page(index=0)
    writer.write(tmp_path / "a.pdf")
    assert manualgen.verify(tmp_path / "a.pdf").agrees
    del writer.pages[HOLDS]
    writer.write(tmp_path / "b.pdf")
    assert [one.problem for one in manualgen.verify(tmp_path / "b.pdf").discrepancies] == [
        '"page 2" is missing'
    ]


def test_a_number_that_is_pasted_over_another_is_found(short, tmp_path):
    x, y, *_ = box_of("400.0", short)
    outcome = manualgen.verify(stamped(short, tmp_path / "a.pdf", [(HOLDS, x, y + 2, "100.0")]))
    assert '"100.0" is printed for "400.0"' in outcome.discrepancies[0].problem


@pytest.mark.parametrize(("shift", "text"), [(0, "1"), (-5, "1"), (0, "     ")])
def test_a_digit_on_or_before_a_number_and_a_blank_patch_are_found(short, tmp_path, shift, text):
    x, y, *_ = box_of("400.0", short)
    outcome = manualgen.verify(
        stamped(short, tmp_path / "a.pdf", [(HOLDS, x + shift, y + 2, text)])
    )
    assert [(one.place, '"400.0"' in one.problem) for one in outcome.discrepancies] == [
        (f"page {HOLDS}", True)
    ]


def test_an_altered_twin_of_a_page_does_not_pass_for_a_letter(short, tmp_path):
    forged = with_number(short, tmp_path / "a.pdf", HOLDS, "400.0", "100.0")
    twin = pypdf.PdfReader(forged).pages[HOLDS - 1]
    writer = pypdf.PdfWriter(clone_from=short)
    writer.insert_page(twin, HOLDS - 1)
    writer.write(tmp_path / "b.pdf")
    misplaced, misprinted = manualgen.verify(tmp_path / "b.pdf").discrepancies
    assert "page 2, out of its place" in misplaced.problem
    assert '"100.0" is printed for "400.0"' in misprinted.problem


def test_a_decoy_input_a_reworded_figure_and_results_that_claim_to_be_old_are_found(
    short, tmp_path
):
    def change(files):
        files["input-00-ship.toml"] = b"format = 1"
        files["po"] = b'msgid "Hold %(id)s"\nmsgstr "Hold 1%(id)s"\n'
        style = {
            "locales/en.po": {"attachment": "po", "sha256": hashlib.sha256(files["po"]).hexdigest()}
        }
        files["manualgen.json"] = json.dumps(json.loads(files["manualgen.json"]) | {"style": style})
        results = json.loads(files["results.json"]) | {"program_version": "0.1", "lightship": None}
        files["results.json"] = json.dumps(results).encode()

    forged = with_files(short, tmp_path / "a.pdf", change, rehash=True)
    places = {discrepancy.place for discrepancy in manualgen.verify(forged).discrepancies}
    assert {"input-00-ship.toml", "results.json: lightship", "locales/en.po"} <= places


def test_an_embedded_ship_reaches_no_file_of_the_reviewer(short, tmp_path):
    secret = tmp_path / "secret.csv"
    secret.write_bytes(short.parents[1].joinpath("tank.csv").read_bytes())

    def change(files):
        replaced("ship.toml", '"tank.csv"', f'"{secret.as_posix()}"')(files)
        replaced("manualgen.json", '"hold.csv"', '"../../escaped.csv"')(files)

    forged = with_files(short, tmp_path / "a.pdf", change)
    problems = [discrepancy.problem for discrepancy in manualgen.verify(forged).discrepancies]
    assert f'the file "{secret.as_posix()}" is not among those embedded' in problems
    assert not list(tmp_path.parents[1].glob("**/escaped.csv"))


ODD_RECORD = """{"revision": "A", "fingerprint": "0", "record": [], "chapters": [], "tables": [],
"withdrawn": ["holds/1/no such state"], "pages": {}, "addendum": true}"""


def test_a_record_from_which_no_pages_can_be_set_is_an_alteration(excerpt, tmp_path):
    change = replaced("manualgen.json", "null", ODD_RECORD)
    outcome = run("verify", with_files(excerpt, tmp_path / "a.pdf", change))
    assert outcome.exit_code == 1
    assert "The pages cannot be set from the embedded results" in outcome.stdout


def blank(manual, path):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(path)


def altered(change):
    """What writes a copy of the manual with this change to its embedded files."""
    return lambda manual, path: with_files(manual, path, change)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (blank, "was not made by manualgen"),
        (lambda manual, path: path.write_text("format = 1"), "not a PDF file"),
        (lambda manual, path: path.write_bytes(manual.read_bytes()[:20000]), "the PDF is damaged"),
        (altered(lambda files: files.pop("results.json")), "the PDF is damaged"),
        (altered(replaced("manualgen.json", '"format": 1', '"format": 2')), "newer format"),
        (altered(replaced("results.json", '"format": 1', '"format": 2')), "newer format"),
        (altered(replaced("results.json", "Box", "\\ud800")), "is damaged"),
        (altered(dict.clear), "has no input embedded"),
    ],
)
def test_a_pdf_that_cannot_be_verified_says_why(manual, tmp_path, make, message):
    make(manual, tmp_path / "a.pdf")
    outcome = run("verify", tmp_path / "a.pdf")
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert message in outcome.stderr


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(0, 1), st.binary(min_size=1, max_size=40))
def test_any_damage_gives_a_manual_or_our_own_error(manual, tmp_path, where, damage):
    data = manual.read_bytes()
    start = int(where * len(data))
    (tmp_path / "a.pdf").write_bytes(data[:start] + damage + data[start + len(damage) :])
    with contextlib.suppress(manualgen.InputError):
        assert open_manual(tmp_path / "a.pdf").results == json.loads(
            manual.with_name("results.json").read_text()
        )


def test_the_authorization_alone_names_the_manual_and_its_terms(box, tmp_path):
    box.hull(trims=(0,))
    box.append(
        '[authorization]\nissuer = "Example Register"\nexemptions = ["A 10.5, on the inland sea"]\n'
    )
    assert run("authorization", box.folder, "-o", tmp_path / "a.pdf").exit_code == 0
    document = Printed(tmp_path / "a.pdf")
    assert len(document.pages) == 2
    for words in (
        "UNSIGNED DRAFT",
        "Example Register",
        "Exemptions (A 5) A 10.5, on the inland sea",
        "Equivalents (A 4) none",
    ):
        assert words in document.text
    box.edit("ship.toml", "vcg = 7.0", "vcg = 8.5")
    outcome = run("authorization", box.folder, "-o", tmp_path / "b.pdf")
    assert (outcome.exit_code, (tmp_path / "b.pdf").exists()) == (1, False)
    assert 'condition "slack" fails' in outcome.stdout
