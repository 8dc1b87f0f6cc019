"""What a number format, such as `0.00 "ft"`, adds to the figure that it shows."""

import re
from functools import cache

# Quoted text, an escaped character, a colour or a condition, padding, an exponent, or a character.
_TOKEN = re.compile(r'"[^"]*"?|\\.|\[[^\]]*\]?|[_*].|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_PLACEHOLDERS = ("0", "#", "?", "general", "@")
_AROUND_A_FIGURE = " \u00a0\u202f()[]+-−–.,:="


def plain_label(label: str) -> str:
    """Without the signs and brackets that belong to the figure."""
    return label.strip(_AROUND_A_FIGURE)[:40]


def is_date(code: str) -> bool:
    tokens = _TOKEN.findall(code.lower())
    return any(re.fullmatch(r"[dmyhs]|\[[hms]+\]", token) for token in tokens)


def format_marks(code: str, value: float) -> dict[str, str]:
    return _marks(code, (value > 0) - (value < 0))


@cache
def _marks(code: str, sign: int) -> dict[str, str]:
    tokens, is_own_section = _section(code, sign)
    digits = [index for index, token in enumerate(tokens) if token.lower() in _PLACEHOLDERS]
    if not digits or is_date(code):
        return {}
    before = _printed(tokens[: digits[0]])
    after = _printed(tokens[digits[-1] + 1 :])
    label = plain_label(f"{plain_label(before)} {plain_label(after)}")
    # A comma after the last digit divides by a thousand.
    is_scaled = tokens[digits[-1] + 1 : digits[-1] + 2] == [","]
    shows_minus = bool(re.search(r"[-−–(]$", before.strip()) or after.strip() == "-")
    is_coloured = any(token.startswith("[") for token in tokens)
    gains_minus = sign > 0 and shows_minus and not label
    loses_minus = sign < 0 and is_own_section and not (shows_minus or is_coloured or label)
    return {
        "label": label,
        "fault": "scaled" if is_scaled else "",
        "doubt": "sign" if gains_minus or loses_minus else "",
    }


def _section(code: str, sign: int) -> tuple[list[str], bool]:
    """The tokens that show a number of this sign, and whether they are for that sign alone."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    index = {1: 0, -1: 1, 0: 2}[sign]
    # Sections with conditions, such as [>100], are not chosen by the sign.
    if index >= len(sections) or "@" in sections[index] or re.search(r"\[[<>=]", code):
        return sections[0], False
    return sections[index], True


def _printed(tokens: list[str]) -> str:
    printed = ""
    for token in tokens:
        if token.startswith('"'):
            printed += token.strip('"')
        elif token.startswith("\\"):
            printed += token[1:]
        elif len(token) == 1:
            printed += token
    return printed
