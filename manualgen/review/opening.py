"""Opens a manual that comes from an outsider.

What it holds is read into memory, and no name in it becomes a path.
"""

import io
import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pypdf
from pydantic import ValidationError

from manualgen.booklet.embedded import FORMAT, MANIFEST, EmbeddedFile, Manifest
from manualgen.errors import InputError, Place
from manualgen.files.allowance import ALLOWANCE
from manualgen.files.limited_call import too_much_memory
from manualgen.files.limits import MOST_EMBEDDED_BYTES, MOST_FILE_BYTES, MOST_PAGES, MOST_PDF_BYTES
from manualgen.files.sources import Sources
from manualgen.results.model import FORMAT as RESULTS_FORMAT
from manualgen.review.unpacking import check_unpacked_size, unpacks_too_far

# Processor time, each several times what an honest manual takes.
_SECONDS_TO_OPEN = 5
_SECONDS_TO_OPEN_A_BYTE = 2e-6  # as stored
_SECONDS_TO_CHECK_A_PAGE = 0.6
_SECONDS_TO_READ_A_BYTE = 30e-6  # as stored, for the meshes among them
_ASK_MAKER = (
    "Ask its maker for the PDF as manualgen wrote it;"
    " printing or converting it drops the embedded files."
)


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
    place = Place(str(path))
    data = Sources(path.parent).read(path.name, Place(""), MOST_PDF_BYTES).data
    if b"%PDF-" not in data[:1024]:
        raise place.error("this is not a PDF file", "Name a manual.pdf that manualgen wrote.")
    seconds = _SECONDS_TO_OPEN + _SECONDS_TO_OPEN_A_BYTE * len(data)
    ALLOWANCE.extend(_SECONDS_TO_READ_A_BYTE * len(data))
    with ALLOWANCE.step(seconds), damage_refused(place):
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise place.error("the PDF is locked by a password", "Ask for a copy without one.")
        if len(reader.pages) > MOST_PAGES:
            problem = f"the PDF has more than {MOST_PAGES} pages"
            raise place.error(problem, "Check that it is the right file.")
        ALLOWANCE.extend(_SECONDS_TO_CHECK_A_PAGE * len(reader.pages))
        check_unpacked_size(reader, place)
        attachments = _Attachments(reader, place)
        manifest = _manifest(attachments.read(MANIFEST), place)
        inputs = attachments.read_all(manifest.inputs)
        style = attachments.read_all(manifest.style)
        results_text = attachments.read(manifest.results.attachment)
        results = json.loads(results_text)
        if results["format"] > RESULTS_FORMAT:
            raise _newer_format(place)
        # Whatever is in the results may have to be reported, so what cannot be written out as
        # JSON must fail here.
        json.dumps(results, ensure_ascii=False, allow_nan=False).encode()
    return OpenedManual(
        path, data, manifest, attachments.names, inputs, style, results_text, results
    )


def embedded_manifest(own_pdf: bytes) -> Manifest:
    """The manifest of a PDF that we have just written, and so need not check."""
    with _streams_as_long_as_files():
        reader = pypdf.PdfReader(io.BytesIO(own_pdf))
        file = next(file for file in reader.attachment_list if file.name == MANIFEST)
        return Manifest.model_validate_json(file.content)


class _Attachments:
    """Reads the files embedded in a PDF, up to a limit on their total size."""

    def __init__(self, reader: pypdf.PdfReader, place: Place) -> None:
        self._place = place
        self._bytes_read = 0
        # A file has a key in the PDF's list, and a name that viewers show. We write the two alike,
        # but a program that saves the PDF may number the keys.
        self._listed = [
            ((str(file.alternative_name or file.name), str(file.name)), file)
            for file in reader.attachment_list
        ]
        self.names = [shown for (shown, _), _ in self._listed]
        if not any(MANIFEST in names for names, _ in self._listed):
            raise _no_manifest(reader, place)

    def read_all(self, files: Mapping[str, EmbeddedFile]) -> dict[str, bytes]:
        return {name: self.read(file.attachment) for name, file in files.items()}

    def read(self, name: str) -> bytes:
        matches = [file for names, file in self._listed if name in names]
        if len(matches) != 1:
            problem = f'the PDF is damaged: it has {len(matches)} embedded files named "{name:.80}"'
            raise self._place.error(problem, _ASK_MAKER)
        data = matches[0].content
        self._bytes_read += len(data)
        if self._bytes_read > MOST_EMBEDDED_BYTES:
            raise _too_large(self._place)
        return data


def _no_manifest(reader: pypdf.PdfReader, place: Place) -> InputError:
    creator = str(reader.metadata.creator if reader.metadata else "")
    if creator.startswith("manualgen"):
        problem = "this PDF of manualgen's has no input embedded in it"
        remedy = "Only manuals from release 0.2 on have; build it again."
    else:
        problem = "this PDF was not made by manualgen"
        remedy = "Use `audit` on her tables."
    return place.error(problem, f"{remedy} {_ASK_MAKER}")


def _manifest(data: bytes, place: Place) -> Manifest:
    if json.loads(data)["format"] > FORMAT:
        raise _newer_format(place)
    try:
        return Manifest.model_validate_json(data)
    except ValidationError:
        raise place.error(
            f"the PDF is damaged: its {MANIFEST} cannot be read", _ASK_MAKER
        ) from None


def _newer_format(place: Place) -> InputError:
    return place.error(
        "the manual is in a newer format than this release reads", "Upgrade manualgen."
    )


def _too_large(place: Place) -> InputError:
    return place.error(
        "the embedded files unpack to more than is read", "Ask its maker to use a coarser mesh."
    )


def _streams_as_long_as_files() -> AbstractContextManager[object]:
    """Left to itself, pypdf unpacks less than the largest mesh that a manual may embed."""
    stored = MOST_FILE_BYTES + MOST_FILE_BYTES // 100  # what does not pack grows a little
    return pypdf.apply_configuration(
        maximum_declared_stream_length=stored,
        zlib_maximum_output_length=stored,
        stream_decoding_work_maximum_length=2 * stored,
    )


@contextmanager
def damage_refused(place: Place) -> Iterator[None]:
    """Turn any failure into a refusal of the PDF, and silence pypdf meanwhile.

    A damaged PDF can make its reader fail in any way at all, and log as it tries to recover.
    """
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with _streams_as_long_as_files():
            yield
    except InputError:
        raise
    except pypdf.errors.LimitReachedError:
        raise unpacks_too_far(place) from None
    except MemoryError:
        raise too_much_memory(place) from None
    except Exception as error:
        raise place.error(f"the PDF is damaged ({error!s:.80})", _ASK_MAKER) from None
    finally:
        logger.setLevel(level)
