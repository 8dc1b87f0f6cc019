"""Names and notes that the user gives in several languages.

An example is name = { en = "Hold 1", ru = "Трюм 1" }.
"""

import re
from collections.abc import Iterator

# The keys whose values may be given in several languages.
TEXT_KEYS = frozenset(
    [
        "name",
        "description",
        "grain",
        "source",
        "flag",
        "port",
        "builder",
        "class",
        "issuer",
        "on_behalf_of",
        "place",
        "equivalents",
        "exemptions",
        "departures",
    ]
)
_LANGUAGE_CODE = re.compile(r"[a-z]{2,3}(_[A-Za-z]{2,4})*")


def _is_in_languages(value: dict[str, object]) -> bool:
    """Whether a table gives a text for each of one or more languages, and nothing else."""
    return bool(value) and all(
        _LANGUAGE_CODE.fullmatch(code) and isinstance(text, str) and 0 < len(text) <= 2000
        for code, text in value.items()
    )


def main_text(value: object) -> object:
    """The English version of a text, or else its first.

    This is the one that stands in the results, and in any language that has no version of its own.
    """
    if not isinstance(value, dict):
        return value
    if not _is_in_languages(value):
        raise ValueError(
            "this is not a text."
            ' Write one in quotes, or one to a language: { en = "...", zh_Hans = "..." }.'
        )
    return value.get("en", next(iter(value.values())))


def translations(data: object, key: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    """Each main text in a TOML document that has versions, with those versions by language."""
    if isinstance(data, dict) and key in TEXT_KEYS and _is_in_languages(data):
        versions = {code: text.strip() for code, text in data.items()}
        yield str(main_text(data)).strip(), versions
    elif isinstance(data, dict):
        for inner_key, value in data.items():
            yield from translations(value, inner_key)
    elif isinstance(data, list):
        for item in data:
            yield from translations(item, key)
