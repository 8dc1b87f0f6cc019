"""The readers that are fuzzed, each with its seeds and its kind of mutation."""

import io
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pypdf

from manualgen.assembly.read import ship_from
from manualgen.assembly.voyages import read_voyage
from manualgen.booklet.embedded import MANIFEST, RESULTS
from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.tables.files import TableFiles
from manualgen.results.json import json_text
from manualgen.review.diff import diff
from manualgen.review.opening import open_manual
from manualgen.review.page_text import pages_of
from manualgen.review.revision import changes_since
from manualgen.review.verify import verify
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import FileOptions
from manualgen.ship.model import Ship
from tools.fuzzing import seeds
from tools.fuzzing.mutations import mutated, mutated_archive, mutated_json

Files = dict[str, bytes]
_ROOT = Path(__file__).resolve().parents[2]
_COASTER = _ROOT / "examples" / "coaster"
_STARTERS = _ROOT / "manualgen" / "starters"
_BARGE = _ROOT / "tests" / "cases" / "barge"
_MANUAL = _ROOT / "tests" / "released" / "0.2.1" / "manual" / "manual.pdf"
_SHIP = "ship.toml"
_TABLE_KINDS = {
    "hydrostatics.csv": "hydrostatics",
    "cross-curves.csv": "cross_curves",
    "flooding-angles.csv": "flooding",
    "bonjean.csv": "bonjean",
    "holds.csv": "hold",
    "tanks.csv": "tank",
    "lightship.csv": "distribution",
    "strength-limits.csv": "strength",
}


@dataclass(frozen=True)
class Target:
    seeds: Callable[[], Files]
    mutate: Callable[[bytes, Random], bytes]
    read: Callable[[str, bytes], object]  # is given the seed's name, and what became of it
    runs: int  # in a campaign, by what each costs


@cache
def _folder(folder: Path) -> Files:
    paths = sorted(path for path in folder.rglob("*") if path.suffix in (".csv", ".toml"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _tables() -> Files:
    return {name: _folder(_COASTER)[name] for name in _TABLE_KINDS}


def _short_tables() -> Files:
    """In these, a mutation often meets the headings."""
    return {name: b"".join(data.splitlines(True)[:8]) for name, data in _tables().items()}


def _offsets() -> Files:
    return {"offsets.csv": _folder(_BARGE)["offsets.csv"]}


def _workbooks() -> Files:
    table = _folder(_BARGE)["offsets.csv"]
    return {"offsets.xlsx": seeds.xlsx(table), "offsets.ods": seeds.ods(table)}


def _meshes() -> Files:
    return {"hull.obj": seeds.obj(), "text.stl": seeds.text_stl(), "hull.stl": seeds.binary_stl()}


def _read_table(name: str, data: bytes) -> None:
    files = TableFiles(Sources(Path(), {name: data}), Axes(90.0, Conventions()))
    files.rows(FileOptions(file=name), Place(_SHIP), _TABLE_KINDS[name], density=1.0)


def _read_coaster(name: str, data: bytes) -> None:
    ship_from(Sources(Path(), _folder(_COASTER) | {name: data}), _SHIP)


def _read_barge(key: str, name: str, data: bytes) -> None:
    hull = f'{key} = "{name}"\ndeck_edge = [[0.0, 10.0, 12.0], [100.0, 10.0, 12.0]]'
    ship = _folder(_BARGE)[_SHIP].replace(b'offsets = "offsets.csv"', hull.encode())
    ship_from(Sources(Path(), {_SHIP: ship, name: data}), _SHIP)


def _voyages() -> Files:
    """The starter's voyage with its commented keys, and without its remarks."""
    text = re.sub(rb"(?m)^# (\w+ = )", rb"\1", _folder(_STARTERS)["voyage.toml"])
    return {"voyage.toml": re.sub(rb" *#.*", b"", text)}


@cache
def _starter() -> Ship:
    files = _folder(_STARTERS / "tables") | _folder(_STARTERS)
    ship = files["particulars.toml"] + b"\n" + files[_SHIP]
    return ship_from(Sources(Path(), files | {_SHIP: ship}), _SHIP)


def _read_voyage(name: str, data: bytes) -> None:
    _with_file(data, partial(read_voyage, _starter()), name)


@cache
def _attachments() -> Files:
    return {file.name: file.content for file in pypdf.PdfReader(_MANUAL).attachment_list}


def _records() -> Files:
    return {name: _attachments()[name] for name in (MANIFEST, RESULTS)}


def _pdf(files: Files, pages: int | None = 1) -> bytes:
    """The manual's first pages with these attachments. No object is packed, so each can change."""
    writer = pypdf.PdfWriter()
    for page in pypdf.PdfReader(_MANUAL).pages[:pages]:
        writer.add_page(page, excluded_keys=["/Annots"])
    for name, data in files.items():
        writer.add_attachment(name, data)
    pdf = io.BytesIO()
    writer.write(pdf)
    return pdf.getvalue()


def _pdfs() -> Files:
    # The results are cut down, or nearly every mutation would fall among their figures.
    return {"short.pdf": _pdf(_attachments() | {RESULTS: b'{"format": 1}'})}


def _with_file(data: bytes, read: Callable[[Path], object], name: str = "manual.pdf") -> None:
    with TemporaryDirectory() as folder:
        path = Path(folder) / name
        path.write_bytes(data)
        read(path)


def _read_pdf(name: str, data: bytes) -> None:
    _with_file(data, lambda path: list(pages_of(open_manual(path).pdf, Place(name))))


def _compare(name: str, data: bytes) -> None:
    """What `diff` and `build --previous` do with a manual."""

    def read(path: Path) -> None:
        json_text(diff(path, _MANUAL))
        revised = json.loads(_attachments()[RESULTS])
        revised["document"]["revision"] = "next"
        changes_since(open_manual(path), revised, False, Place(""))

    _with_file(_pdf(_attachments() | {name: data}), read)


def _verify(name: str, data: bytes) -> None:
    pdf = _pdf(_attachments() | {name: data}, pages=None)
    _with_file(pdf, lambda path: json_text(verify(path, lambda step: None)))


TARGETS = {
    "tables": Target(_short_tables, mutated, _read_table, 2000),
    "ship": Target(_tables, mutated, _read_coaster, 80),
    "offsets": Target(_offsets, mutated, partial(_read_barge, "offsets"), 600),
    "workbooks": Target(_workbooks, mutated_archive, partial(_read_barge, "offsets"), 100),
    "meshes": Target(_meshes, mutated, partial(_read_barge, "mesh"), 900),
    "ghs": Target(lambda: {"hull.gf": seeds.ghs()}, mutated, partial(_read_barge, "mesh"), 900),
    "voyage": Target(_voyages, mutated, _read_voyage, 2000),
    "pdf": Target(_pdfs, mutated, _read_pdf, 500),
    "records": Target(_records, mutated_json, _compare, 100),
    "verify": Target(_records, mutated_json, _verify, 10),
}
