"""What `verify` found, as a PDF for the surveyor to file.

Only our own templates and catalogues word it. Whatever comes from the manual is printed as text.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from manualgen.booklet.pages import printed
from manualgen.errors import InputError, Place
from manualgen.files.output import check_folder
from manualgen.files.paths import is_same_file
from manualgen.i18n.language import (
    NO_VALUE,
    SOURCE_LANGUAGE,
    Language,
    available_languages,
    choose_language,
)
from manualgen.i18n.terms import TERMS
from manualgen.notices import N_
from manualgen.pdf import fonts
from manualgen.review.addition_reports import remarks_on_additions, remarks_on_signatures
from manualgen.review.additions import Addition
from manualgen.review.discrepancy import Discrepancy, Message
from manualgen.review.outcome import passes
from manualgen.review.verification import Verification

_LONGEST_TEXT = 260  # characters from the manual, in one place
_ADDITIONS = {
    "stamp": N_("Stamp"),
    "signature": N_("Signature"),
    "text": N_("Text"),
    "note": N_("Comment"),
    "drawing": N_("Drawing"),
    "highlight": N_("Highlight"),
    "field": N_("Form field"),
    "content": N_("Part of the page"),
    "page": N_("Page"),
    "file": N_("Attached file"),
    "other": N_("Other"),
}


@dataclass(frozen=True)
class _AdditionRow:
    """The same addition on all the pages that have it."""

    kind: str
    text: str
    pages: tuple[int, ...]
    figures: tuple[str, ...]


def check_destination(report: Path, manual: Path) -> None:
    """Refuse, before the long work, a file that the report cannot be written to."""
    place = Place(str(report))
    if is_same_file(report, manual):
        raise place.error("the manual would be written over", "Name another file for the report.")
    if report.suffix.lower() != ".pdf":
        raise place.error("a PDF would be written to this file", "Name a .pdf file.")
    check_folder(report.parent)


def report_pdf(verification: Verification) -> bytes:
    asked = list(verification.languages)
    codes = [code for code in asked if _can_print(code)][:2]
    language = _language(codes)
    words = _Words(language)
    return printed(
        "verification.html",
        language,
        lambda step: None,
        found=verification,
        ship={"name": words.text(verification.ship or NO_VALUE)},
        paper="Letter" if verification.paper == "Letter" else "A4",
        plans=(),
        words=words,
        lacking_languages=[code for code in asked if code not in language.codes],
        conditions_pass=passes(verification, verification.judged_as_seaworthy),
        discrepancies=_each_kind_in_turn(verification.discrepancies),
        discrepancy_count=sum(map(_count, verification.discrepancies)),
        additions=_addition_rows(verification.additions),
        remarks=_other_remarks(verification),
    )


def _can_print(code: str) -> bool:
    lacks_font = code.startswith("zh") and fonts.chinese() is None
    return code in available_languages() and not lacks_font


def _language(codes: Sequence[str]) -> Language:
    try:
        return choose_language(codes, Place(""))
    except InputError:
        # No release prints these two together, so the list was altered.
        return choose_language([SOURCE_LANGUAGE], Place(""))


def _other_remarks(verification: Verification) -> list[str]:
    """Those that the report does not give in its own language."""
    given = {
        *map(str, verification.unchecked),
        *remarks_on_signatures(verification.signatures),
        *remarks_on_additions(verification.additions),
    }
    return [remark for remark in verification.remarks if remark not in given]


def _count(discrepancy: Discrepancy) -> int:
    """The last of a list that was cut short stands for all the rest."""
    if discrepancy.place == "elsewhere" and discrepancy.message:
        return int(discrepancy.message.values.get("count", 1))
    return 1


def _each_kind_in_turn(discrepancies: Sequence[Discrepancy]) -> list[Discrepancy]:
    """In an order that keeps many of one kind from crowding out the one of another."""
    by_kind: dict[str, list[Discrepancy]] = {}
    for discrepancy in discrepancies:
        by_kind.setdefault(discrepancy.kind, []).append(discrepancy)
    return [each for turn in zip_longest(*by_kind.values()) for each in turn if each]


def _addition_rows(additions: Sequence[Addition]) -> list[_AdditionRow]:
    """Those that lie over a figure come first."""
    alike: dict[tuple[str, str, tuple[str, ...]], list[int]] = {}
    for addition in additions:
        pages = alike.setdefault((addition.kind, addition.text, addition.figures), [])
        if addition.page and addition.page not in pages:
            pages.append(addition.page)
    rows = [
        _AdditionRow(_ADDITIONS.get(kind, _ADDITIONS["other"]), text, tuple(pages), figures)
        for (kind, text, figures), pages in alike.items()
    ]
    return sorted(rows, key=lambda row: not row.figures)


def _printable(character: str) -> str:
    if not character.isprintable():
        return " "
    if fonts.is_in_latin_faces(character) or fonts.is_plain(character):
        return character
    # The surveyor may lack a font that the maker had, which is no reason to withhold a report.
    return f"[U+{ord(character):04X}]"


@dataclass(frozen=True)
class _Words:
    """Puts what was found into the report's language."""

    language: Language

    def text(self, text: str) -> str:
        """An outsider's text, cut short, and without the characters that would steer the layout."""
        cut = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
        return "".join(map(_printable, cut))

    def message(self, message: Message) -> str:
        values = {name: self.text(value) for name, value in message.values.items()}
        return self.language(message.text, **values)

    def place(self, discrepancy: Discrepancy) -> str:
        if page := re.fullmatch(r"page (\d{1,6})", discrepancy.place):
            return self.language(N_("page %(page)s"), page=page[1])
        if discrepancy.place.startswith("signature ") and discrepancy.kind == "page":
            return self.language(_ADDITIONS["signature"])
        if discrepancy.place in ("the pages", "elsewhere"):
            return NO_VALUE
        return self.text(discrepancy.place)

    def problem(self, discrepancy: Discrepancy) -> str:
        if discrepancy.message is None:
            return self.text(discrepancy.problem)
        problem = self.message(discrepancy.message)
        # A misprint is followed by the line in which it stands.
        before, _, line = discrepancy.problem.partition(f"{discrepancy.message}, in ")
        return f"{problem} ({self.text(line)})" if line and not before else problem

    def entries(self, at: str) -> str:
        """A row's entries, given as "trim 0, kg 5.5", under the headings of the manual's table."""
        entries = [
            f"{self.language(TERMS[key].heading)} {self.language.exact(float(value))}"
            for key, value in (entry.split() for entry in at.split(", "))
        ]
        return "; ".join(entries)

    def figure(self, value: float | bool | str | None) -> str:
        """Not rounded as in the manual, where a small correction might not show."""
        if value is None:
            return NO_VALUE
        if isinstance(value, bool):
            return self.language(N_("yes") if value else N_("no"))
        if isinstance(value, float):
            return self.language.exact(float(f"{value:.6g}"))
        return self.text(str(value))
