"""A manual's words, numbers and dates, in one language or in two."""

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, reduce
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.lists import format_list
from babel.numbers import get_decimal_symbol

from manualgen.errors import Place
from manualgen.files.bundled import asset_folder
from manualgen.i18n.bilingual import both, decimal_mark, version
from manualgen.i18n.catalogue import Catalogue, read_catalogue
from manualgen.i18n.rewording import under_both_wordings
from manualgen.i18n.terms import UNITS
from manualgen.notices import MESSAGES, N_, Notice
from manualgen.precision import decimals, printed
from manualgen.rules.grain.editions import CODE, Resolution, cited, with_citations

SOURCE_LANGUAGE = "en"  # the messages are written in it, so it needs no catalogue
INTERNATIONAL = ("en", "fr")  # a manual must have one of them (A 3.3)
NO_VALUE = "–"
# The start of a word, and not of a placeholder. Symbols are the same in every language,
# and that of the void depth only looks like a word.
_WORD = re.compile(r"(?<!%\()\b(?!Vd)[A-Za-z][a-z]")


class Language:
    """The words and formats of one language, or of two.

    With two catalogues every text holds both versions. Tables then take the first one's decimal
    mark. A `chosen_mark` takes the place of the languages' own, in prose too.
    """

    def __init__(
        self,
        catalogues: Mapping[str, Catalogue],
        resolution: Resolution = CODE,
        chosen_mark: str | None = None,
    ) -> None:
        self.codes = tuple(catalogues)
        self.tags = tuple(code.replace("_", "-") for code in self.codes)
        self._catalogues = catalogues
        self._resolution = resolution
        self._locales = [Locale.parse("en_GB" if code == "en" else code) for code in self.codes]
        self._chosen_mark = chosen_mark
        customary_marks = [get_decimal_symbol(locale) for locale in self._locales]
        marks = [chosen_mark] if chosen_mark else customary_marks
        self.has_customary_mark = marks[0] == customary_marks[0]
        self.decimal_mark = decimal_mark(marks)
        self.has_two_marks = len(set(marks)) > 1
        self._translated: dict[str, str] = {}

    def citing(self, resolution: Resolution) -> "Language":
        """The same language, with clauses numbered as that resolution numbers them."""
        return Language(self._catalogues, resolution, self._chosen_mark)

    def with_mark(self, mark: str | None) -> "Language":
        """The same language with that decimal mark, or with its own."""
        return Language(self._catalogues, self._resolution, mark)

    def afresh(self) -> "Language":
        """The same language, which has not yet been asked for any message."""
        return Language(self._catalogues, self._resolution, self._chosen_mark)

    @cached_property
    def each_alone(self) -> list["Language"]:
        """Each of the languages on its own, for a page that shows one at a time."""
        return [
            Language({code: catalogue}, self._resolution, self._chosen_mark)
            for code, catalogue in self._catalogues.items()
        ]

    def own_name(self) -> str:
        """What the first language calls itself."""
        name = Locale.parse(self.codes[0]).get_display_name() or self.codes[0]
        return name[0].upper() + name[1:]

    def knows(self, message: str) -> bool:
        """Whether a catalogue has a text for this message."""
        return any(message in catalogue for catalogue in self._catalogues.values())

    def untranslated(self) -> dict[str, list[str]]:
        """The messages that were asked for and stayed in English, by the language lacking them."""
        worded = [text for text in self._translated if _WORD.search(text) and text not in UNITS]
        lacking = {
            code: [message for message in worded if message not in catalogue]
            for code, catalogue in self._catalogues.items()
            if code.partition("_")[0] != SOURCE_LANGUAGE
        }
        return {code: messages for code, messages in lacking.items() if messages}

    def gettext(self, message: str) -> str:
        if message not in self._translated:
            self._translated[message] = self._translate(message)
        return self._translated[message]

    def _translate(self, message: str) -> str:
        texts = [catalogue.get(message, message) for catalogue in self._catalogues.values()]
        # In two languages the symbol of a unit is printed once.
        text = message if message in UNITS and len(texts) > 1 else reduce(both, texts)
        # A no-break space keeps the letter of a clause on the same line as its number.
        return re.sub(r"\b([AB]) (?=\d)", "\\1\u00a0", with_citations(text, self._resolution))

    def __call__(self, message: str, **values: object) -> str:
        """The message as plain text."""
        return self.gettext(message) % values

    def clause(self, number: str) -> str:
        """A clause as this manual cites it, from its number of 1991."""
        return cited(number, self._resolution).replace(" ", "\u00a0")

    def own_text(self, text: str, translations: Mapping[str, str]) -> str:
        """A text of the user's own, in those of its translations that the manual needs."""
        return reduce(both, [translations.get(code, text) for code in self.codes])

    def number(self, value: float | None, quantity: str) -> str:
        """The value, rounded as the quantity requires.

        Digits are not grouped, so no comma can be taken for a decimal mark.
        """
        if value is None:
            return NO_VALUE
        return self._local(f"{printed(value, quantity):.{decimals(quantity)}f}")

    def exact(self, value: float, least_decimals: int = 0) -> str:
        """The value with the decimals that it has, up to six.

        This is for constants, scale marks and the headings of tables.
        """
        # Adding zero turns −0.0 into 0.0.
        whole, _, fraction = f"{round(value, 6) + 0.0:.6f}".partition(".")
        fraction = fraction.rstrip("0").ljust(least_decimals, "0")
        return self._local(f"{whole}.{fraction}".rstrip("."))

    def _local(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark).replace("-", "−")

    def _in_each(self, write: Callable[[int, Locale], str]) -> str:
        return reduce(both, [write(index, locale) for index, locale in enumerate(self._locales)])

    def date(self, day: datetime.date) -> str:
        return self._in_each(lambda _, locale: format_date(day, "long", locale))

    def join(self, items: Sequence[str]) -> str:
        def listed(index: int, locale: Locale) -> str:
            return format_list([version(str(item), index) for item in items], locale=locale)

        return self._in_each(listed)

    def labelled(self, label: str, value: str) -> str:
        """The value after its label, with the colon of the language that stands last."""
        return label + version(self(N_(": ")), 1) + value

    def notice(self, notice: Notice) -> str:
        values = {
            key: value if isinstance(value, str) else self.exact(value)
            for key, value in notice.values.items()
        }
        return self(MESSAGES[notice.code], **values)


def available_languages() -> list[str]:
    return sorted({SOURCE_LANGUAGE, *(path.stem for path in asset_folder("locales").glob("*.po"))})


@cache
def _bundled(path: Path) -> Catalogue:
    return read_catalogue(path.read_bytes(), Place(str(path))) if path.exists() else {}


def retired_catalogue(code: str) -> Catalogue:
    """Our text for the released messages that only a user's copy of a template still prints."""
    if code == SOURCE_LANGUAGE:
        return {message: message for message in retired_catalogue("fr")}
    return _bundled(asset_folder("locales") / "released" / f"{code}.po")


def catalogue_of(code: str, theirs: Catalogue) -> Catalogue:
    """Ours, with the user's translations in place of our own."""
    ours = _bundled(asset_folder("locales") / f"{code}.po")
    retired = {} if code == SOURCE_LANGUAGE else retired_catalogue(code)
    if not theirs:
        return {**retired, **ours}
    # What they have only copied from a release is not to displace our newer words.
    own = {message: text for message, text in theirs.items() if text != retired.get(message)}
    return {**retired, **ours, **under_both_wordings(own)}


def with_international(codes: Sequence[str]) -> list[str]:
    """English is added to a language that may not stand alone."""
    codes = list(dict.fromkeys(codes))
    return codes if set(codes) & set(INTERNATIONAL) else [*codes, SOURCE_LANGUAGE]


def choose_language(
    codes: Sequence[str], asked_at: Place, more: Mapping[str, Catalogue] | None = None
) -> Language:
    """`more` are the user's own catalogues. They add to ours, or replace messages in them."""
    more = more or {}
    known = sorted({*available_languages(), *more})
    spellings = {code.lower(): code for code in known}
    codes = [spellings.get(code.lower().replace("-", "_"), code) for code in codes]
    codes = with_international(codes)
    for code in codes:
        if code not in known:
            raise asked_at.error(
                f'there is no catalogue for the language "{code}"',
                f"Use one of {', '.join(known)}.",
            )
    if len(codes) > 2:
        remedy = "Ask for one or two. Of two, one must be English or French (A 3.3)."
        raise asked_at.error(f"a manual cannot hold {', '.join(codes)} side by side", remedy)
    try:
        return Language({code: catalogue_of(code, more.get(code, {})) for code in codes})
    except (UnknownLocaleError, ValueError):
        remedy = "Name each catalogue by the code of its language, as in de.po or pt_BR.po."
        raise asked_at.error(
            f"the dates and numbers of {' or '.join(codes)} are not known", remedy
        ) from None
