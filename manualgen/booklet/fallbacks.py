"""Tells the maker of a document which of its text is not in the words of their style."""

import logging
import re
import textwrap
from collections.abc import Iterable

from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.i18n.language import Language, retired_catalogue
from manualgen.i18n.rewording import rewordings

_MOST_QUOTED = 90  # characters of a message
_log = logging.getLogger(__name__)


def warn_of_english(language: Language, style: Style, document: str) -> None:
    """List the messages that `language` was asked for, and had to leave in English."""
    for code, messages in language.untranslated().items():
        _warn(
            _place(style, code),
            f"{document} has English for the messages below, which have no translation",
            "Add them to this catalogue; manualgen's fr.po has them in full.",
            messages,
        )


def warn_of_lost_wording(language: Language, style: Style) -> None:
    """List the user's replacements in our languages whose messages have changed their meaning."""
    # A long message stands in a template as several strings, one after the other.
    sources = b"".join(style.files[name] for name in style.templates).decode(errors="replace")
    in_templates = re.sub(r'"\s*"', "", sources)
    for code in language.codes:
        if code not in style.catalogues:
            continue
        theirs = style.catalogues[code]
        lost = [
            message
            for message, ours in retired_catalogue(code).items()
            if theirs.get(message, ours) != ours
            and message not in rewordings()
            and message not in in_templates
        ]
        if lost:
            _warn(
                _place(style, code),
                "the messages below have been withdrawn or have changed their meaning, so"
                f' manualgen\'s own text in "{code}" is printed in place of yours',
                "Replace the messages that have taken their place, or remove these.",
                lost,
            )


def _place(style: Style, code: str) -> Place:
    return Place(str(style.folder / "locales" / f"{code}.po"))


def _warn(place: Place, problem: str, remedy: str, messages: Iterable[str]) -> None:
    lines = [textwrap.shorten(message, _MOST_QUOTED, placeholder=" …") for message in messages]
    _log.warning("%s\n  %s", place.fault(problem, remedy), "\n  ".join(lines))
