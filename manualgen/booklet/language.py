"""A language's words, numbers and dates."""

import datetime
from collections.abc import Sequence
from functools import cache

from babel import Locale
from babel.dates import format_date
from babel.lists import format_list
from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol

from manualgen.booklet.assets import asset_folder
from manualgen.errors import Place
from manualgen.notices import MESSAGES, Notice
from manualgen.precision import decimals, printed
from manualgen.rules.editions import CODE, Resolution, cited, with_citations

SOURCE_LANGUAGE = "en"  # the messages are written in it, so it needs no catalogue
NO_VALUE = "–"


class Language:
    def __init__(self, code: str, messages: dict[str, str], resolution: Resolution = CODE) -> None:
        self._resolution = resolution
        self.code, self._messages, self._locale = code, messages, Locale.parse(code)
        self.decimal_mark = get_decimal_symbol(self._locale)

    def gettext(self, message: str) -> str:
        return with_citations(self._messages.get(message, message), self._resolution)

    def citing(self, resolution: Resolution) -> "Language":
        return Language(self.code, self._messages, resolution)

    def clause(self, number: str) -> str:
        """From its number of 1991."""
        return cited(number, self._resolution)

    def __call__(self, message: str, **values: object) -> str:
        """The message in this language, as plain text."""
        return self.gettext(message) % values

    def number(self, value: float | None, quantity: str) -> str:
        """Rounded as the quantity requires. Digits are not grouped, so no comma can be taken for a decimal mark."""
        return NO_VALUE if value is None else self._local(f"{printed(value, quantity):.{decimals(quantity)}f}")

    def exact(self, value: float, least_decimals: int = 0) -> str:
        """With the decimals that it has, up to six: for constants, scale marks and the headings of tables."""
        whole, _, fraction = f"{round(value, 6) + 0.0:.6f}".partition(".")
        return self._local(f"{whole}.{fraction.rstrip('0').ljust(least_decimals, '0')}".rstrip("."))

    def _local(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark).replace("-", "−")

    def date(self, day: datetime.date) -> str:
        return format_date(day, "long", "en_GB" if self.code == "en" else self._locale)

    def join(self, items: Sequence[str]) -> str:
        return format_list(items, locale="en_GB" if self.code == "en" else self._locale)

    def notice(self, notice: Notice) -> str:
        values = {key: value if isinstance(value, str) else self.exact(value) for key, value in notice.values.items()}
        return self(MESSAGES[notice.code], **values)


def available_languages() -> list[str]:
    return sorted({SOURCE_LANGUAGE, *(path.stem for path in asset_folder("locales").glob("*.po"))})


@cache
def load_language(code: str) -> Language:
    if code == SOURCE_LANGUAGE:
        return Language(code, {})
    with (asset_folder("locales") / f"{code}.po").open("rb") as file:
        catalogue = read_po(file)
    return Language(code, {str(m.id): str(m.string) for m in catalogue if m.id and m.string and not m.fuzzy})


def choose_language(codes: Sequence[str], asked_at: Place) -> Language:
    known = available_languages()
    for code in codes:
        if code not in known:
            raise asked_at.error(f'there is no catalogue for the language "{code}"', f"Use one of {', '.join(known)}.")
    if len(set(codes)) > 1:
        raise asked_at.error("this release sets a manual in one language", "Build one for each, with --lang and -o.")
    return load_language(codes[0])
