"""A manual's words, numbers and dates, in one language or in two."""

import datetime
import io
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.lists import format_list
from babel.messages.pofile import PoFileError, read_po
from babel.numbers import get_decimal_symbol

from manualgen.errors import Faults, Place
from manualgen.files.bundled import asset_folder
from manualgen.i18n.bilingual import both, decimal_mark, version
from manualgen.i18n.terms import UNITS
from manualgen.notices import MESSAGES, Notice
from manualgen.precision import decimals, printed
from manualgen.rules.grain.editions import CODE, Resolution, cited, with_citations

SOURCE_LANGUAGE = "en"  # the messages are written in it, so it needs no catalogue
INTERNATIONAL = ("en", "fr")  # a manual must have one of them (A 3.3)
NO_VALUE = "–"
_MARKUP = re.compile(r"%\(\w+\)s|%%|%|<[^>]*>")
Catalogue = Mapping[str, str]


class Language:
    """With two catalogues every text holds both versions. Tables then take the first one's decimal mark."""

    def __init__(self, catalogues: Mapping[str, Catalogue], resolution: Resolution = CODE) -> None:
        self.codes, self._catalogues, self._resolution = tuple(catalogues), catalogues, resolution
        self.tags = tuple(code.replace("_", "-") for code in self.codes)
        self._locales = [Locale.parse("en_GB" if code == "en" else code) for code in self.codes]
        self.decimal_mark = decimal_mark([get_decimal_symbol(locale) for locale in self._locales])
        self.has_two_marks = len({get_decimal_symbol(locale) for locale in self._locales}) > 1
        self._said: dict[str, str] = {}

    def citing(self, resolution: Resolution) -> "Language":
        return Language(self._catalogues, resolution)

    def gettext(self, message: str) -> str:
        if message not in self._said:
            each = [catalogue.get(message, message) for catalogue in self._catalogues.values()]
            text = (
                message if message in UNITS and each[1:] else reduce(both, each)
            )  # a symbol is printed once
            self._said[message] = re.sub(
                r"\b([AB]) (?=\d)", "\\1\u00a0", with_citations(text, self._resolution)
            )
        return self._said[message]

    def __call__(self, message: str, **values: object) -> str:
        """The message as plain text."""
        return self.gettext(message) % values

    def clause(self, number: str) -> str:
        """From its number of 1991."""
        return cited(number, self._resolution).replace(" ", "\u00a0")

    def own_text(self, text: str, translations: Mapping[str, str]) -> str:
        return reduce(both, [translations.get(code, text) for code in self.codes])

    def number(self, value: float | None, quantity: str) -> str:
        """Rounded as the quantity requires. Digits are not grouped, so no comma can be taken for a decimal mark."""
        return (
            NO_VALUE
            if value is None
            else self._local(f"{printed(value, quantity):.{decimals(quantity)}f}")
        )

    def exact(self, value: float, least_decimals: int = 0) -> str:
        """With the decimals that it has, up to six: for constants, scale marks and the headings of tables."""
        whole, _, fraction = f"{round(value, 6) + 0.0:.6f}".partition(".")
        return self._local(f"{whole}.{fraction.rstrip('0').ljust(least_decimals, '0')}".rstrip("."))

    def _local(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark).replace("-", "−")

    def _in_each(self, write: Callable[[int, Locale], str]) -> str:
        return reduce(both, [write(index, locale) for index, locale in enumerate(self._locales)])

    def date(self, day: datetime.date) -> str:
        return self._in_each(lambda _, locale: format_date(day, "long", locale))

    def join(self, items: Sequence[str]) -> str:
        return self._in_each(
            lambda index, locale: format_list(
                [version(str(i), index) for i in items], locale=locale
            )
        )

    def notice(self, notice: Notice) -> str:
        values = {
            key: value if isinstance(value, str) else self.exact(value)
            for key, value in notice.values.items()
        }
        return self(MESSAGES[notice.code], **values)


def available_languages() -> list[str]:
    return sorted({SOURCE_LANGUAGE, *(path.stem for path in asset_folder("locales").glob("*.po"))})


@cache
def _our_catalogue(code: str) -> Catalogue:
    path = asset_folder("locales") / f"{code}.po"
    return read_catalogue(path.read_bytes(), Place(str(path))) if path.exists() else {}


def read_catalogue(data: bytes, place: Place) -> Catalogue:
    try:
        found = [
            m
            for m in read_po(io.BytesIO(data), abort_invalid=True)
            if m.id and m.string and not m.fuzzy
        ]
    except (PoFileError, ValueError, LookupError, TypeError) as error:
        raise place.error(
            f"this is not a gettext catalogue ({error!s:.80})", "Save it as a .po file in UTF-8."
        ) from None
    faults = Faults()
    for message in found:
        if sorted(_MARKUP.findall(str(message.id))) != sorted(_MARKUP.findall(str(message.string))):
            problem = "the translation has other placeholders or tags than its message"
            faults.add(
                Place(place.file, f"line {message.lineno}"),
                problem,
                "Keep each %(name)s, %% and <b>.",
            )
    faults.raise_any()
    return {str(message.id): str(message.string) for message in found}


def with_international(codes: Sequence[str]) -> list[str]:
    """English is added to a language that may not stand alone."""
    codes = list(dict.fromkeys(codes))
    return codes if set(codes) & set(INTERNATIONAL) else [*codes, SOURCE_LANGUAGE]


def choose_language(
    codes: Sequence[str], asked_at: Place, more: Mapping[str, Catalogue] | None = None
) -> Language:
    """`more` are the user's own catalogues. They add to ours, or replace messages in them."""
    known, more = sorted({*available_languages(), *(more or ())}), more or {}
    spelled = {code.lower(): code for code in known}
    codes = with_international(
        [spelled.get(code.lower().replace("-", "_"), code) for code in codes]
    )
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
        return Language({code: {**_our_catalogue(code), **more.get(code, {})} for code in codes})
    except (UnknownLocaleError, ValueError):
        remedy = "Name each catalogue by the code of its language, as in de.po or pt_BR.po."
        raise asked_at.error(
            f"the dates and numbers of {' or '.join(codes)} are not known", remedy
        ) from None
