"""Users' text stays text. `visit` fails a test on any dialog, console message or request."""

import json

import pytest

import manualgen
from tests.booklet.printed import Printed
from tests.calculator.officer import field, saved, start_from, verdict

pytestmark = pytest.mark.xdist_group("calculator-small-ships")

MARKUP = "</script><img src=x onerror=alert(1)>"


@pytest.fixture
def path(box, tmp_path):
    box.edit("ship.toml", 'name = "Box"', f'name = "{MARKUP}"')
    box.edit("ship.toml", 'id = "1"', f'id = "1"\nname = "hold {MARKUP}"')
    box.edit("ship.toml", 'id = "DB"', f'id = "DB"\nname = "tank <!--{MARKUP}"')
    box.edit("condition.toml", "mass = 6090.0", f'mass = 6090.0, grain = "grain {MARKUP}"')
    manualgen.build_calculator(box.folder, tmp_path / "calculator.html")
    return tmp_path / "calculator.html"


def test_names_that_look_like_markup_are_shown_printed_and_saved(visit, path, tmp_path):
    page = visit(path).page
    start_from(page, "slack")
    field(page, "departure.name").fill(f"voyage {MARKUP}")
    page.reload()
    assert verdict(page) != "none"
    assert MARKUP in page.title()
    assert page.inner_text("h1") == MARKUP
    assert f"hold {MARKUP}" in page.inner_text(".form")
    assert f"tank <!--{MARKUP}" in page.inner_text(".form")
    assert field(page, "departure.holds.1.grain").input_value() == f"grain {MARKUP}"

    page.pdf(path=tmp_path / "sheet.pdf", prefer_css_page_size=True)
    assert all(MARKUP in text for text in Printed(tmp_path / "sheet.pdf").pages[1:])
    assert page.locator("img").count() == 0
    condition = json.loads(saved(page, tmp_path).read_text(encoding="utf-8"))
    assert condition["holds"]["1"]["grain"] == f"grain {MARKUP}"


def test_the_policy_would_stop_a_request_or_a_script_that_got_in(visit, path, tmp_path):
    (tmp_path / "other.js").write_text("window.ran = true;")
    intruders = '<script>window.ran = true</script><script src="other.js"></script><img src="x">'
    text = path.read_text(encoding="utf-8").replace("</body>", f"{intruders}</body>")
    path.write_text(text, encoding="utf-8")
    opened = visit(path)
    assert opened.page.evaluate("window.ran") is None
    refusals = [text for text in opened.mishaps if "Content Security Policy" in text]
    assert len(refusals) >= 3
    opened.mishaps.clear()
