"""Bring the catalogues in locales/ up to date with the messages of the source and the templates.

python run.py python tools/catalogues.py [LANGUAGE ...]
python run.py python tools/catalogues.py --propose
python run.py python tools/catalogues.py --release
"""

import argparse
import difflib
import io
import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import tomli_w
from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import escape, read_po, unescape, write_po

from manualgen.calculator.sources import EXTRACTION
from manualgen.i18n.rewording import rewordings

ROOT = Path(__file__).resolve().parents[1]
LOCALES = ROOT / "locales"
SOURCES = [
    ("manualgen/**.py", "python"),
    ("manualgen/calculator/script/**.js", "javascript"),
    ("templates/**.html", "jinja2.ext:babel_extract"),
]
OPTIONS = {
    "manualgen/calculator/script/**.js": EXTRACTION,
    "templates/**.html": {"extensions": "jinja2.ext.do", "silent": "false"},
}
HEADER = r"""# {remark}
msgid ""
msgstr ""
"Language: {code}\n"
"Content-Type: text/plain; charset=utf-8\n"

"""
IN_USE = "The booklet's text. The translation is model-made; see docs/translating.md."
RETIRED = "Messages that only copies of released templates print. Written by tools/catalogues.py."
LEAST_LIKENESS = 0.5  # of two messages' words, for one to be suggested for the other


@cache
def messages() -> Catalog:
    """Every message that the booklet or the calculator can show, with the files that use it."""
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


def released(folder: Path = LOCALES) -> list[str]:
    """Every message that a release has had."""
    return json.loads((folder / "released" / "messages.json").read_bytes())


def record_release(wanted: Catalog, folder: Path = LOCALES) -> None:
    everything = sorted({*released(folder), *_ids(wanted)})
    text = json.dumps(everything, ensure_ascii=False, indent=0) + "\n"
    (folder / "released" / "messages.json").write_bytes(text.encode())


def update(code: str, wanted: Catalog, folder: Path = LOCALES) -> int:
    """Add new messages, retire released ones that are unused, and drop other unused ones.

    Gives the number that still need a translation.
    """
    path = folder / f"{code}.po"
    retired_path = folder / "released" / f"{code}.po"
    known = _read(retired_path) | _read(path)
    translated = {text: entry.string for text, entry in known.items() if _is_done(entry)}
    earlier = {new: old for old, new in rewordings().items() if old in translated}
    in_use = Catalog()
    for text in _ids(wanted):
        entry = known.get(text)
        if entry is None or not entry.string:
            entry = _suggestion(text, earlier.get(text), translated)
        entry.locations = wanted[text].locations
        in_use[text] = entry
    retired = Catalog()
    for text in released(folder):
        if text in translated and text not in wanted:
            retired.add(text, translated[text])
    _write(path, in_use, HEADER.format(remark=IN_USE, code=code))
    _write(retired_path, retired, HEADER.format(remark=RETIRED, code=code))
    return sum(not _is_done(entry) for entry in in_use if entry.id)


def proposals(wanted: Catalog, folder: Path = LOCALES) -> Iterator[dict[str, str]]:
    """Each retired message with the new one that is most like it, for someone to judge."""
    earlier = set(released(folder))
    new = [text for text in _ids(wanted) if text not in earlier]
    for old in sorted(earlier - set(_ids(wanted)) - set(rewordings())):
        candidates = tuple(text for text in new if fixed_parts(text) == fixed_parts(old))
        if nearest := _nearest(old, candidates):
            yield {"old": old, "new": nearest}


def fixed_parts(text: str) -> list[str]:
    """The placeholders, tags and figures, which two messages must share to share a translation."""
    return sorted(re.findall(r"%\(\w+\)s|%%|<[^>]*>|\d+(?:\.\d+)*", text))


def _suggestion(text: str, earlier: str | None, translated: dict[str, str]) -> Message:
    """The translation of the nearest message, marked as fuzzy so that it is not printed."""
    nearest = earlier or _nearest(text, tuple(sorted(translated)))
    if nearest is None:
        return Message(text)
    return Message(text, translated[nearest], flags=["fuzzy"], previous_id=nearest)


@cache
def _nearest(text: str, candidates: tuple[str, ...]) -> str | None:
    by_words = {_words(candidate): candidate for candidate in candidates}
    found = difflib.get_close_matches(_words(text), by_words, n=1, cutoff=LEAST_LIKENESS)
    return by_words[found[0]] if found else None


@cache
def _words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\w+", text.lower())) or (text,)


def _ids(catalogue: Catalog) -> list[str]:
    return [entry.id for entry in catalogue if entry.id]


def _is_done(entry: Message) -> bool:
    return bool(entry.string) and not entry.fuzzy


def _read(path: Path) -> dict[str, Message]:
    if not path.exists():
        return {}
    with path.open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id]
    for entry in entries:
        # Babel reads the lines of a previous message, "#| msgid", as a translator's comments.
        lines = [line for line in entry.user_comments if line.startswith("|")]
        entry.user_comments = [line for line in entry.user_comments if line not in lines]
        if lines and entry.fuzzy:
            entry.previous_id = ["".join(unescape(line[line.index('"') :]) for line in lines)]
    return {entry.id: entry for entry in entries}


def _write(path: Path, catalogue: Catalog, header: str) -> None:
    entries = [_entry_text(entry) for entry in catalogue if entry.id]
    path.write_bytes("".join([header, *entries]).encode())


def _entry_text(entry: Message) -> str:
    """The previous message is written here, since Babel would break its line within the quotes."""
    alone = Catalog()
    alone[entry.id] = entry
    buffer = io.BytesIO()
    write_po(buffer, alone, width=120, omit_header=True, include_lineno=False)
    text = buffer.getvalue().decode()
    for previous in entry.previous_id:
        text = text.replace("\nmsgid ", f"\n#| msgid {escape(previous)}\nmsgid ", 1)
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("languages", nargs="*", help="all that have a catalogue, if none is named")
    parser.add_argument("--propose", action="store_true", help="print candidates for reworded.toml")
    parser.add_argument("--release", action="store_true", help="record the messages as released")
    arguments = parser.parse_args()
    wanted = messages()
    if arguments.propose:
        for pair in proposals(wanted):
            print(f"[[message]]\n{tomli_w.dumps(pair)}")
    elif arguments.release:
        record_release(wanted)
    else:
        for code in arguments.languages or sorted(path.stem for path in LOCALES.glob("*.po")):
            print(f"{code}: {update(code, wanted)} of {len(wanted)} messages to translate")


if __name__ == "__main__":
    main()
