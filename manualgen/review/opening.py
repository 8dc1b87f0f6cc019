"""Opens a manual that comes from an outsider. What it holds is read into memory, and no name in it becomes a path."""

import io
import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pypdf
from pydantic import ValidationError

from manualgen.booklet.embedded import FORMAT, MANIFEST, EmbeddedFile, Manifest
from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_EMBEDDED_BYTES, MOST_FILE_BYTES, MOST_PAGES
from manualgen.files.sources import Sources
from manualgen.results.model import FORMAT as RESULTS_FORMAT

_ASK = "Ask its maker for the PDF as manualgen wrote it; printing or converting it drops the embedded files."


@dataclass(frozen=True)
class OpenedManual:
    path: Path
    pdf: bytes
    manifest: Manifest
    attachments: list[str]
    inputs: dict[str, bytes]
    style: dict[str, bytes]
    results_text: bytes
    results: dict[str, Any]

    def sources(self) -> Sources:
        return Sources(self.path, self.inputs)


def is_pdf(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"


def open_manual(path: Path) -> OpenedManual:
    place, data = (
        Place(str(path)),
        Sources(path.parent).read(path.name, Place(""), MOST_FILE_BYTES).data,
    )
    if b"%PDF-" not in data[:1024]:
        raise place.error("this is not a PDF file", "Name a manual.pdf that manualgen wrote.")
    with damage_refused(place):
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise place.error("the PDF is locked by a password", "Ask for a copy without one.")
        if len(reader.pages) > MOST_PAGES:
            raise place.error(
                f"the PDF has more than {MOST_PAGES} pages", "Check that it is the right file."
            )
        attached = _Attached(reader, place)
        manifest = _manifest(attached.read(MANIFEST), place)
        inputs, style = (
            {name: attached.of(one) for name, one in part.items()}
            for part in (manifest.inputs, manifest.style)
        )
        text = attached.of(manifest.results)
        results = json.loads(text)
        if results["format"] > RESULTS_FORMAT:
            raise _newer(place)
        json.dumps(
            results, ensure_ascii=False, allow_nan=False
        ).encode()  # whatever is in them may have to be reported
    return OpenedManual(path, data, manifest, attached.names, inputs, style, text, results)


def embedded_manifest(own_pdf: bytes) -> Manifest:
    return Manifest.model_validate_json(
        pypdf.PdfReader(io.BytesIO(own_pdf)).attachments[MANIFEST][0]
    )


class _Attached:
    def __init__(self, reader: pypdf.PdfReader, place: Place) -> None:
        self._place, self._size = place, 0
        self._listed = [(one.name, one) for one in reader.attachment_list]
        self.names = [str(name) for name, _ in self._listed]
        if MANIFEST not in self.names:
            ours = str(reader.metadata.creator if reader.metadata else "").startswith("manualgen")
            problem = (
                "this PDF of manualgen's has no input embedded in it"
                if ours
                else "this PDF was not made by manualgen"
            )
            remedy = (
                "Only manuals from release 0.2 on have; build it again."
                if ours
                else "Use `audit` on her tables."
            )
            raise place.error(problem, f"{remedy} {_ASK}")

    def of(self, embedded: EmbeddedFile) -> bytes:
        return self.read(embedded.attachment)

    def read(self, name: str) -> bytes:
        if len(found := [one for key, one in self._listed if key == name]) != 1:
            raise self._place.error(
                f'the PDF is damaged: it has {len(found)} embedded files named "{name:.80}"', _ASK
            )
        self._size += len(data := found[0].content)
        if self._size > MOST_EMBEDDED_BYTES:
            raise _too_large(self._place)
        return data


def _manifest(data: bytes, place: Place) -> Manifest:
    if json.loads(data)["format"] > FORMAT:
        raise _newer(place)
    try:
        return Manifest.model_validate_json(data)
    except ValidationError:
        raise place.error(f"the PDF is damaged: its {MANIFEST} cannot be read", _ASK) from None


def _newer(place: Place) -> InputError:
    return place.error(
        "the manual is in a newer format than this release reads", "Upgrade manualgen."
    )


def _too_large(place: Place) -> InputError:
    return place.error(
        "the embedded files unpack to more than is read", "Ask its maker to use a coarser mesh."
    )


@contextmanager
def damage_refused(place: Place) -> Iterator[None]:
    """A damaged PDF can make its reader fail in any way at all, and log as it tries to recover."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    except InputError:
        raise
    except pypdf.errors.LimitReachedError:
        raise _too_large(place) from None
    except Exception as error:
        raise place.error(f"the PDF is damaged ({error!s:.80})", _ASK) from None
    finally:
        logger.setLevel(level)
