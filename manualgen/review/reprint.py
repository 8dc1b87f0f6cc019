"""Sets a manual's pages again from what is embedded in it.

Later releases run this module from the archive of this one. They send the fields of `Order` as a
pickled dict and read the PDF from the output, so a field may be added but never changed.
"""

import json
import pickle
import sys
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path

from manualgen.booklet.embedded import MANIFEST, ChangesSinceRevision, EmbeddedFiles
from manualgen.booklet.manual import PrintOptions, manual_pdf
from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.i18n.language import choose_language
from manualgen.results.model import Results
from manualgen.review.read_back import read_back


@dataclass(frozen=True)
class Order:
    """All that decides what a manual prints, in types that every release knows."""

    file: str
    inputs: dict[str, bytes]  # the ship file first
    results: bytes
    style: dict[str, bytes]
    languages: tuple[str, ...]
    paper: str
    decimal_mark: str | None
    since: str | None  # as JSON


def reprinted(order: Order, progress: Callable[[str], object] = lambda step: None) -> bytes:
    results = read_back(Results, json.loads(order.results))
    style = Style(order.style, Path(order.file))
    language = choose_language(order.languages, Place(order.file, MANIFEST), style.catalogues)
    language = language.citing(results.basis.rules.resolution).with_mark(order.decimal_mark)
    since = ChangesSinceRevision.model_validate_json(order.since) if order.since else None
    options = PrintOptions(language, order.paper, style, since)
    return manual_pdf(results, EmbeddedFiles(order.inputs, order.results), options, progress)


if __name__ == "__main__":
    sent = pickle.load(sys.stdin.buffer)
    known = {field.name: sent[field.name] for field in fields(Order)}
    sys.stdout.buffer.write(reprinted(Order(**known)))
