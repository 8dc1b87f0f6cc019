"""Names and notes that the user gives in several languages, as in name = { en = "Hold 1", ru = "Трюм 1" }."""

import re
from collections.abc import Iterator

TEXT_KEYS = frozenset(
    [
        "name",
        "description",
        "grain",
        "flag",
        "port",
        "builder",
        "class",
        "issuer",
        "on_behalf_of",
        "place",
    ]
) | {"equivalents", "exemptions", "departures"}
_CODE = re.compile(r"[a-z]{2,3}(_[A-Za-z]{2,4})*")


def _is_in_languages(value: dict[str, object]) -> bool:
    return bool(value) and all(
        _CODE.fullmatch(k) and isinstance(t, str) and 0 < len(t) <= 2000 for k, t in value.items()
    )


def main_text(value: object) -> object:
    """The one that stands in the results, and in any language that has none: the English, or else the first."""
    if not isinstance(value, dict):
        return value
    if not _is_in_languages(value):
        raise ValueError(
            'this is not a text. Write one in quotes, or one to a language: { en = "...", zh_Hans = "..." }.'
        )
    return value.get("en", next(iter(value.values())))


def translations(data: object, key: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    """Each main text in a TOML document that has versions, with them."""
    if isinstance(data, dict) and key in TEXT_KEYS and _is_in_languages(data):
        yield str(main_text(data)).strip(), {code: text.strip() for code, text in data.items()}
    elif isinstance(data, dict | list):
        for inner, value in (
            data.items() if isinstance(data, dict) else ((key, item) for item in data)
        ):
            yield from translations(value, inner)
