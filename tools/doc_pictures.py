"""Draw the pictures of the README and of the docs again.

    python run.py python -m tools.doc_pictures

The patterns of voids are those that manualgen computes for the ship in tools/void_patterns. The
tutorial's pictures are drawn from the files that the tutorial itself gives. The calculator's
picture needs Chromium.
"""

import csv
import io
import shutil
import tempfile
import tomllib
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image, ImageOps

import manualgen
from tests.calculator.browser import Visit, chromium, find_chromium
from tests.docs.pages import ROOT, write_tutorial_ship

GRAIN = "#e9d8a6"
STEEL = "#1d3f63"

# Each picture's hold, and the state and portion of each section that it shows.
IN_WAY = "filled_trimmed", "hatch"
END = "filled_trimmed", "aft_end"
VOID_PATTERNS = {
    "filled-hatch": ("plain", [IN_WAY]),
    "filled-end": ("plain", [END]),
    "twin-hatches": ("twin", [IN_WAY]),
    "step": ("step", [END]),
    "partly-filled": ("plain", [("partly_filled", "hatch")]),
    "division": ("divided", [IN_WAY, ("partly_filled", "hatch")]),
    "combination": ("combined", [IN_WAY]),
    "trunk": ("trunked", [IN_WAY]),
    "untrimmed-end": ("self-trimming", [("filled_untrimmed", "aft_end")]),
    "dispensation": ("plain", [("filled_untrimmed", "hatch"), ("filled_untrimmed", "aft_end")]),
}
TUTORIAL_PAGES = "Lower tanks", "Hold 2 · Partly filled", "Stowage plan · Wheat, departure"
# The languages of each of the README's pages, and words that stand on it.
README_PAGES = (
    (["en"], "Hold 2 · Section and plan"),
    (["en"], "Criteria · Wheat, 1.25 m³/t, departure"),
    (["ru", "en"], "The steps, for each stage"),
    (["zh_Hans", "en"], "Strapping or lashing · Not to scale"),
)


def draw_void_patterns(folder: Path) -> None:
    results = manualgen.compute(ROOT / "tools" / "void_patterns")
    holds = {hold.id: hold for hold in results.holds}
    for name, (hold_id, wanted) in VOID_PATTERNS.items():
        hold = holds[hold_id]
        sections = hold.combined_sections or hold.working.sections
        by_portion = {(section.state, section.kind): section for section in sections}
        figure = Figure(figsize=(8, 2.8 * len(wanted)), layout="constrained")
        rows = figure.subplots(len(wanted), 2, squeeze=False)
        for (left, right), portion in zip(rows, wanted, strict=True):
            section = by_portion[portion]
            _draw_section(left, section, section.before, "Before the shift")
            _draw_section(right, section, section.after, f"After a shift of {section.angle:g}°")
        figure.savefig(folder / f"voids-{name}.png", dpi=100, metadata={"Software": None})


def _draw_section(axes: Axes, section: Any, voids: Any, title: str) -> None:
    outlines = [np.array(outline) for outline in (section.outline, *section.lower_outlines)]
    for outline in outlines:
        axes.fill(*outline.T, color=GRAIN, linewidth=0, zorder=1)
        axes.fill(*outline.T, fill=False, edgecolor=STEEL, linewidth=1, zorder=3)
    for void in voids:
        axes.fill(*np.transpose(void), color="white", linewidth=0.6, zorder=2)
    for hatch in section.open_hatches:
        axes.fill(*np.transpose(hatch), color=GRAIN, linewidth=1.2, zorder=4)
    for girder in section.girders:
        axes.plot(*np.transpose(girder), color=STEEL, linewidth=2, zorder=5)
    # Seen from aft, port is on the left.
    axes.set(title=title, aspect="equal", xlim=(10.4, -10.4), ylim=(1.2, 13.5))
    axes.set_axis_off()


def draw_body_plan(ship: Path, folder: Path) -> None:
    headings, *stations = csv.reader((ship / "offsets.csv").read_text().splitlines())
    heights = [float(height) for height in headings[1:]]
    figure = Figure(figsize=(8, 4.9), layout="constrained")
    axes = figure.subplots()
    for x, *cells in stations:
        # A body plan has the after body on the left and the fore body on the right.
        side = -1 if float(x) < 35 else 1
        points = [
            (side * float(cell), z) for cell, z in zip(cells, heights, strict=True) if cell != "-"
        ]
        outline = np.array([(0, points[0][1]), *points])
        axes.plot(*outline.T, marker="o", markersize=3, linewidth=1, label=f"x = {x}")
    axes.axvline(0, color="grey", linestyle="-.", linewidth=0.8)
    axes.set(xlabel="Half-breadth, m", ylabel="Waterline z, m", yticks=heights, aspect="equal")
    axes.xaxis.set_major_formatter(lambda y, position: f"{abs(y):g}")
    axes.grid(axis="y", color="0.9")
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(folder / "body-plan.png", dpi=100, metadata={"Software": None})


def draw_hold_section(ship: Path, folder: Path) -> None:
    hold = tomllib.loads((ship / "ship.toml").read_text())["holds"][1]
    half_outline = np.array(hold["sections"][0]["half_outline"])
    hatch = hold["hatches"][0]
    side = hatch["breadth"] / 2
    deck = half_outline[-1, 1]
    top = hatch["coaming_top"]
    foot = deck - hatch["side_girder_depth"]

    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for sign in (1, -1):
        axes.fill(sign * half_outline[:, 0], half_outline[:, 1], color=GRAIN, linewidth=0)
        axes.plot([sign * side] * 2, [foot, top], color=STEEL, linewidth=3)
    axes.fill([-side, side, side, -side], [deck, deck, top, top], color=GRAIN, alpha=0.5)
    axes.plot(*half_outline.T, color=STEEL, marker="o", linewidth=1)
    for y, z in half_outline:
        below_or_above = -14 if z < deck else 6
        offset = 5, below_or_above
        axes.annotate(f"[{y:g}, {z:.1f}]", (y, z), offset, textcoords="offset points")
    arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (-side, top + 0.3), (side, top + 0.3), arrowprops=arrow)
    axes.text(0, top + 0.45, "breadth", ha="center")
    axes.annotate("", (side - 0.25, foot), (side - 0.25, deck), arrowprops=arrow)
    axes.text(side - 0.4, foot, "side_girder_depth", ha="right")
    axes.text(side + 0.15, top, "coaming_top", va="center")
    axes.axvline(0, ymax=0.88, color="grey", linestyle="-.", linewidth=0.8)
    axes.set(xlabel="y, m", ylabel="z, m", aspect="equal", xlim=(-6.2, 7), ylim=(0, 8.8))
    figure.savefig(folder / "hold-section.png", dpi=100, metadata={"Software": None})


def page_with(words: str, ship: Path, languages: list[str], scratch: Path) -> Image.Image:
    output = scratch / "-".join([ship.name, *languages])
    if not output.exists():
        manualgen.build(ship, output, languages=languages)
    with pypdfium2.PdfDocument(output / "manual.pdf") as manual:
        # The contents name the same words, so take the last page that has them.
        pages = [page for page in manual if words in page.get_textpage().get_text_range()]
        return ImageOps.expand(pages[-1].render(scale=0.8).to_pil(), 1, "grey")


def side_by_side(images: list[Image.Image], file: Path) -> None:
    width, height = images[0].size
    row = Image.new("RGB", (len(images) * width, height))
    for index, image in enumerate(images):
        row.paste(image, (index * width, 0))
    row.quantize(64, Image.Quantize.FASTOCTREE).save(file, optimize=True)


def show_pages(tutorial_ship: Path, scratch: Path, folder: Path) -> None:
    pages = [page_with(words, tutorial_ship, ["en"], scratch) for words in TUTORIAL_PAGES]
    side_by_side(pages, folder / "tutorial-pages.png")
    example = ROOT / "examples" / "bulk-carrier"
    pages = [page_with(words, example, codes, scratch) for codes, words in README_PAGES]
    side_by_side(pages, folder / "pages.png")


def show_preview(scratch: Path, folder: Path) -> None:
    """The bulk carrier, with the top of one double-bottom tank mistyped."""
    ship = shutil.copytree(ROOT / "examples" / "bulk-carrier", scratch / "mistyped")
    text = (ship / "ship.toml").read_text()
    before, tank = text.split('id = "FO4"')
    mistyped = tank.replace("top = 1.75", "top = 7.15", 1)
    (ship / "ship.toml").write_text(f'{before}id = "FO4"{mistyped}')
    manualgen.preview(ship, scratch / "preview.png")
    with Image.open(scratch / "preview.png") as image:
        image.quantize(64, Image.Quantize.FASTOCTREE).save(folder / "preview.png", optimize=True)


def show_voyage(scratch: Path, folder: Path) -> None:
    ship = ROOT / "examples" / "bulk-carrier"
    manualgen.plan_voyage(ship, ship / "voyages" / "river.toml", scratch / "voyage")
    with pypdfium2.PdfDocument(scratch / "voyage" / "voyage.pdf") as document:
        pages = [document[index].render(scale=1.0).to_pil() for index in range(3)]
    side_by_side([ImageOps.expand(page, 1, "grey") for page in pages], folder / "voyage.png")


def show_calculator(scratch: Path, folder: Path) -> None:
    """The page with the first typical voyage, and beside it the end of its results."""
    file = scratch / "calculator.html"
    manualgen.build_calculator(ROOT / "examples" / "bulk-carrier", file)
    with chromium(find_chromium()) as browser:
        page = Visit(browser, file).page
        page.select_option("#condition", "wheat-departure")
        shots = [page.screenshot()]
        # A window as tall as the results lets their last sections be taken whole.
        page.set_viewport_size({"width": 1400, "height": 4000})
        shots += [section.screenshot() for section in page.locator(".results > section").all()[-2:]]
    whole, *curves = [Image.open(io.BytesIO(shot)) for shot in shots]
    margin = 24
    picture = Image.new("RGB", (whole.width + curves[0].width + 2 * margin, whole.height), "white")
    picture.paste(ImageOps.expand(whole, (0, 0, 1, 0), "grey"))
    top = 0
    for curve in curves:
        # Its first row of pixels may have the last rule of the section above.
        picture.paste(curve.crop((0, 2, *curve.size)), (whole.width + margin, top))
        top += curve.height
    picture = ImageOps.expand(picture, 1, "grey")
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(folder / "calculator.png", optimize=True)


if __name__ == "__main__":
    pictures = ROOT / "docs" / "pictures"
    draw_void_patterns(pictures)
    with tempfile.TemporaryDirectory() as scratch:
        tutorial_ship = write_tutorial_ship(Path(scratch))
        draw_body_plan(tutorial_ship, pictures)
        draw_hold_section(tutorial_ship, pictures)
        show_pages(tutorial_ship, Path(scratch), pictures)
        show_preview(Path(scratch), pictures)
        show_voyage(Path(scratch), pictures)
        show_calculator(Path(scratch), pictures)
