"""Check how the pages of manuals and sheets look. The status is 1 if there is a fault.

python run.py python tools/check_pages.py FILE.pdf ...
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from pypdf.errors import PyPdfError
from pypdfium2 import PdfiumError

# A script finds only its own folder by itself.
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools.page_checks import breaks, captions, references, tables, text
from tools.page_checks.document import Document, Fault, read_document

CHECKS = (
    text.small_text,
    text.outside_margins,
    text.outside_cells,
    text.overlaps,
    breaks.stranded,
    breaks.running_on,
    tables.broken_tables,
    captions.misnumbered,
    references.wrong_pages,
    references.wrong_numbers,
)


def faults(document: Document) -> list[Fault]:
    found = dict.fromkeys(fault for check in CHECKS for fault in check(document))
    return sorted(found, key=lambda fault: fault.page)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE.pdf")
    status = 0
    for path in parser.parse_args(arguments).files:
        try:
            document = read_document(path)
        except (OSError, PyPdfError, PdfiumError) as error:
            parser.error(f"{path} cannot be read as a PDF ({error})")
        found = faults(document)
        for fault in found:
            print(f"{path}: page {fault.page}: {fault.problem}")
        print(f"{path}: pages: {len(document.pages)}, faults: {len(found)}")
        status = max(status, int(bool(found)))
    return status


if __name__ == "__main__":
    sys.exit(main())
