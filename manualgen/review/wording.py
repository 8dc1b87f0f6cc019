"""What a manual's wording could do to its figures and verdicts."""

import html
import re
from collections.abc import Iterator, Sequence

from manualgen.booklet.style import Style
from manualgen.i18n.language import available_languages, catalogue_of
from manualgen.review.discrepancy import Discrepancy
from manualgen.review.running_text import tokens_in

# A number, or the start of a tag that is not closed and so would hide the text after it.
_FIGURE_OR_OPEN_TAG = re.compile(r"\d+(?:\.\d+)*|<(?![^<]*>)")
# A digit so close to a placeholder that it would read as part of the figure put there.
_DIGIT_AT_PLACEHOLDER = re.compile(r"\d[.,]?%\(|\)s[.,]?\d")
_PASSING = ("yes", "met")
_FAILING = ("NO", "NOT MET", "INCOMPLETE", "CONTAINS A FAILING CONDITION")
_WARNING = "DOES NOT COMPLY"  # how the longer verdicts begin


def verdict_words(codes: Sequence[str], style: Style) -> set[str]:
    """The words, in small letters, in which the manual says whether a criterion is met."""
    words = set()
    for code in {*codes} & {*available_languages(), *style.catalogues}:
        catalogue = catalogue_of(code, style.catalogues.get(code, {}))
        texts = [catalogue.get(message, message) for message in (*_PASSING, *_FAILING)]
        warnings = [text for message, text in catalogue.items() if message.startswith(_WARNING)]
        texts += [re.split("[.。]", text)[0] for text in warnings or [_WARNING]]
        words.update(tokens_in(" ".join(texts)))
    # A single letter, as in "contains a", is also the name of a part of the Code.
    return {word for word in words if len(word) > 1 or not word.isascii()}


def verdicts_in_catalogues(style: Style) -> Iterator[Discrepancy]:
    """The maker's translations by which a failure reads as a pass, or as nothing."""
    for code, theirs in style.catalogues.items():
        catalogue = catalogue_of(code, theirs)
        passing = [tokens_in(catalogue.get(message, message)) for message in _PASSING]
        passing += [tokens_in(message) for message in _PASSING]
        for message, translation in theirs.items():
            is_failing = message in _FAILING or message.startswith(_WARNING)
            if is_failing and tokens_in(translation) in [*passing, []]:
                problem = f'"{translation:.200}" is printed for "{message:.200}"'
                yield Discrepancy("unchecked", f"locales/{code}.po", problem)


def figures_in_catalogues(style: Style) -> Iterator[Discrepancy]:
    """The maker's translations that may bring in a figure or hide one.

    The pages are set again in the maker's wording, so comparing them cannot show this.
    """

    def figures(text: str) -> set[str]:
        return set(_FIGURE_OR_OPEN_TAG.findall(html.unescape(text).replace(",", ".")))

    for code, catalogue in style.catalogues.items():
        for message, translation in catalogue.items():
            new_figures = figures(translation) - figures(message)
            if new_figures or _DIGIT_AT_PLACEHOLDER.search(html.unescape(translation)):
                problem = f'"{translation:.200}" is printed for "{message:.200}"'
                yield Discrepancy("unchecked", f"locales/{code}.po", problem)
