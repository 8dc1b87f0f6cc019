"""Have veraPDF validate every kind of PDF that manualgen writes. The status is 1 if one fails.

python run.py python tools/check_pdfa.py [--verapdf PROGRAM] [--keep DIR]
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.etree import ElementTree

import pypdf
from PIL import Image

import manualgen

HOW_TO_INSTALL = (
    "veraPDF was not found. Install it, for example with"
    " `micromamba create -p DIR -c conda-forge verapdf`,"
    " and put DIR/bin on PATH or give --verapdf DIR/bin/verapdf."
)
# The preview is a drawing to work with, which nobody files.
NOT_FOR_FILING = {"preview.pdf"}
SVG_LOGO = """\
<svg xmlns="http://www.w3.org/2000/svg" width="180" height="60">
  <linearGradient id="sea"><stop stop-color="navy"/><stop offset="1" stop-color="teal"/>
  </linearGradient>
  <rect width="180" height="60" fill="url(#sea)" opacity="0.5"/>
  <text x="10" y="40" font-size="24">Yard</text>
</svg>
"""


def made_pdfs(folder: Path) -> Iterator[Path]:
    """Write each kind of PDF, for the small ship that `init` starts from."""
    ship = folder / "ship"
    manualgen.init(ship, source="tables")
    styles = _styles(folder / "styles")
    manuals = {
        "latin-png": (["en"], styles["png"]),
        "cyrillic-jpeg": (["ru", "fr"], styles["jpeg"]),
        "chinese-svg": (["zh_Hans", "en"], styles["svg"]),
    }
    for name, (languages, style) in manuals.items():
        manualgen.build(ship, folder / name, languages=languages, style=style)
        yield folder / name / "manual.pdf"
        manualgen.verify(folder / name / "manual.pdf", report=folder / name / "verification.pdf")
        yield folder / name / "verification.pdf"

    manualgen.authorization(ship, folder / "authorization.pdf", style=styles["cmyk"])
    yield folder / "authorization.pdf"
    manualgen.plan(ship, folder / "voyage", 1.5)
    conditions = sorted((folder / "voyage").glob("*.toml"))
    manualgen.check_voyage(ship, conditions, pdf=folder / "sheet.pdf")
    yield folder / "sheet.pdf"
    manualgen.plan_voyage(ship, ship / "voyage.toml", folder / "fixture")
    yield folder / "fixture" / "voyage.pdf"
    manualgen.audit(ship, pdf=folder / "audit.pdf")
    yield folder / "audit.pdf"
    manualgen.preview(ship, folder / "preview.pdf")
    yield folder / "preview.pdf"

    _modify(ship / "ship.toml")
    first = folder / "latin-png" / "manual.pdf"
    manualgen.build(ship, folder / "revision", previous=first)
    yield folder / "revision" / "manual.pdf"
    manualgen.build(ship, folder / "revision", previous=first, addendum=True)
    yield folder / "revision" / "addendum.pdf"


def _styles(folder: Path) -> dict[str, Path]:
    """A style for each kind of logo. PDF/A has rules on transparency and on CMYK."""
    styles = {kind: folder / kind for kind in ("png", "jpeg", "cmyk", "svg")}
    for style in styles.values():
        style.mkdir(parents=True)
    size = (180, 60)
    Image.new("RGBA", size, (20, 60, 100, 128)).save(styles["png"] / "logo.png")
    Image.new("RGB", size, (20, 60, 100)).save(styles["jpeg"] / "logo.jpg")
    Image.new("CMYK", size, (200, 100, 0, 40)).save(styles["cmyk"] / "logo.jpg")
    (styles["svg"] / "logo.svg").write_text(SVG_LOGO, encoding="utf-8")
    return styles


def _modify(ship_file: Path) -> None:
    text = ship_file.read_text(encoding="utf-8").replace('revision = "0"', 'revision = "1"')
    text += '\n[[modifications]]\nrevision = "1"\n'
    text += 'added = [{ name = "Davit", mass = 2.0, lcg = 10.0, vcg = 9.0 }]\n'
    ship_file.write_text(text, encoding="utf-8")


def claims_pdf_a(pdf: Path) -> bool:
    metadata = pypdf.PdfReader(pdf).xmp_metadata
    return bool(metadata and metadata.pdfaid_part)


def validated(verapdf: Path, pdfs: Sequence[Path]) -> str:
    """veraPDF's report on the files, as XML."""
    # An installation from conda-forge has its Java beside the program.
    path = os.pathsep.join([str(verapdf.parent), os.environ.get("PATH", "")])
    command = [verapdf, "--flavour", "3b", "--format", "xml", *pdfs]
    run = subprocess.run(
        command, capture_output=True, encoding="utf-8", env={**os.environ, "PATH": path}
    )
    if "<report" not in run.stdout:
        sys.exit(f"{verapdf} gave no report:\n{run.stdout}{run.stderr}")
    return run.stdout


def faults_in(report: str, pdfs: Sequence[Path]) -> dict[Path, list[str]]:
    """The rules that each file breaks. A file passes only if the report says that it complies."""
    faults = {pdf: ["veraPDF did not pass it, and names no rule"] for pdf in pdfs}
    for job in ElementTree.fromstring(report).iter("job"):
        pdf = Path(job.findtext("item/name", ""))
        broken = [
            f"{rule.get('clause')}-{rule.get('testNumber')}: {rule.findtext('description')}"
            for rule in job.iterfind("validationReport/details/rule[@status='failed']")
        ]
        if broken or job.find("validationReport[@isCompliant='true']") is not None:
            faults[pdf] = broken
    return faults


def check(verapdf: Path, folder: Path) -> int:
    claiming = []
    for pdf in made_pdfs(folder):
        if pdf.name in NOT_FOR_FILING and not claims_pdf_a(pdf):
            print(f"{pdf.relative_to(folder)}: does not claim to be PDF/A")
        else:
            claiming.append(pdf)
    faults = faults_in(validated(verapdf, claiming), claiming)
    for pdf in claiming:
        for line in faults[pdf] or ["passes as PDF/A-3b"]:
            print(f"{pdf.relative_to(folder)}: {line}")
    return int(any(faults.values()))


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--verapdf", default="verapdf", metavar="PROGRAM", help="if not on PATH")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="a new folder for the PDFs")
    options = parser.parse_args(arguments)
    verapdf = shutil.which(options.verapdf)
    if verapdf is None:
        parser.error(HOW_TO_INSTALL)
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} exists already. Name a new folder.")
    with tempfile.TemporaryDirectory() as scratch:
        return check(Path(verapdf), (options.keep or Path(scratch)).resolve())


if __name__ == "__main__":
    sys.exit(main())
