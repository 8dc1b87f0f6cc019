"""A yard's logo, and a style folder from another system."""

import base64
import io

import pypdfium2
import pytest
from PIL import Image

from manualgen.booklet.style import Style, read_style
from manualgen.pdf.painting import Assets
from manualgen.pdf.render import render


def picture(kind):
    data = io.BytesIO()
    Image.new("RGB", (40, 40), "red").save(data, kind)
    return data.getvalue()


def page_with(drawing):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">{drawing}</svg>'
    assets = Assets()
    address = assets.file(svg.encode(), "image/svg+xml")
    html = f'<style>@page {{ size: 200px; margin: 0 }}</style><img src="{address}">'
    return render(html, assets, ["en"], lambda step: None, None)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("logo.png", picture("PNG")[:-20]),
        ("logo.jpg", picture("JPEG")[:-10]),
        ("logo.svg", b"<svg><rect"),
        ("logo.png", b""),
    ],
    ids=["png", "jpeg", "svg", "empty"],
)
def test_a_damaged_logo_is_warned_of(caplog, name, data):
    assert Style({name: data}).logo is None
    assert f"{name}: the logo is damaged" in caplog.text
    caplog.clear()


def test_a_picture_within_an_svg_logo_is_printed():
    address = "data:image/png;base64," + base64.b64encode(picture("PNG")).decode()
    pdf = page_with(f'<image width="200" height="200" href="{address}"/>')
    with pypdfium2.PdfDocument(pdf) as document:
        assert document[0].render().to_pil().getpixel((70, 70))[:3] == (255, 0, 0)


def test_a_picture_that_a_logo_only_names_is_warned_of(caplog):
    page_with('<image width="200" height="200" href="file:///nowhere/flag.png"/>')
    assert "is not printed" in caplog.text
    caplog.clear()


def test_text_in_a_logo_embeds_no_whole_font():
    assert len(page_with('<text y="50" font-family="serif">Good Yard</text>')) < 60_000


def test_a_folder_from_windows_or_macos_is_read(tmp_path):
    (tmp_path / "Locales").mkdir()
    for name in ("Logo.JPEG", "Locales/de.PO", "Locales/._de.po", "notes.txt"):
        (tmp_path / name).write_text(name)
    assert read_style(tmp_path).files == {
        "locales/de.po": b"Locales/de.PO",
        "logo.jpg": b"Logo.JPEG",
    }
