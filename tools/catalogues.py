"""Bring the catalogues in locales/ up to date with the messages of the source and the templates.

python run.py python tools/catalogues.py [LANGUAGE ...]
"""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]
SOURCES = [("manualgen/**.py", "python"), ("templates/**.html", "jinja2.ext:babel_extract")]
OPTIONS = {"templates/**.html": {"extensions": "jinja2.ext.do", "silent": "false"}}
HEADER = r"""# The booklet's text. The translation is model-made; see docs/translating.md.
msgid ""
msgstr ""
"Language: {code}\n"
"Content-Type: text/plain; charset=utf-8\n"

"""


def messages() -> Catalog:
    """Every message that the booklet can print, with the files that use it."""
    found = Catalog()
    extracted = extract_from_dir(
        ROOT,
        SOURCES,
        OPTIONS,
        keywords={"_": None, "N_": None},
        directory_filter=lambda path: (
            Path(path).relative_to(ROOT).parts[0] in ("manualgen", "templates")
        ),
    )
    for file, _, message, _, _ in extracted:
        found.add(message, locations=[(file, 0)])
    return found


def update(code: str, wanted: Catalog) -> int:
    """Add new messages and drop unused ones. Gives the number that still need a translation."""
    path = ROOT / "locales" / f"{code}.po"
    old = Catalog()
    if path.exists():
        with path.open("rb") as file:
            old = read_po(file)
    new = Catalog()
    for message in filter(lambda message: message.id, wanted):
        known = old.get(message.id)
        kept = (
            {"string": known.string, "flags": known.flags, "user_comments": known.user_comments}
            if known
            else {}
        )
        new.add(message.id, locations=message.locations, **kept)
    with path.open("wb") as file:
        file.write(HEADER.format(code=code).encode())
        write_po(file, new, width=120, omit_header=True, include_lineno=False)
    return sum(1 for message in new if message.id and (message.fuzzy or not message.string))


if __name__ == "__main__":
    everything = messages()
    for language in sys.argv[1:] or sorted(path.stem for path in (ROOT / "locales").glob("*.po")):
        print(
            f"{language}: {update(language, everything)} of {len(everything)} messages to translate"
        )
