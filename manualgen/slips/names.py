"""What the id and the name of a space say of where it lies."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from manualgen.slips.spaces import Space

PORT = 1
STARBOARD = -1
FORWARD = 1
AFT = -1

# The patterns are matched against `_words`: lower case, without accents, set off by single spaces.
_SIDE_WORDS = {
    PORT: re.compile(
        r"\b(port(side)?|babord?|bac?kboo?rd\w*|лев(ыи|ого|ая|ое|ом)?|лб|л б|ps|bb)\b|左|\bp$"
        r"|(?<=\d )p\b"
    ),
    STARBOARD: re.compile(
        r"\b(starboard|stbd?|sb|tribord|estribor|stuurboord\w*|steuerbord\w*"
        r"|прав(ыи|ого|ая|ое|ом)?|пр? ?б)\b|右|\bs$|(?<=\d )s\b"
    ),
}
# These mean a side only where another space differs by nothing else, as FOP does from FOS. Alone,
# ER is the engine room and the P of FP is the peak.
_TWIN_MARKS = (
    ("p", "s"),
    ("ps", "sb"),
    ("bb", "sb"),
    ("bb", "stb"),
    ("bd", "td"),
    ("br", "er"),
    ("bab", "trib"),
    ("л", "п"),
)
_END_WORDS = {
    FORWARD: re.compile(
        r"\b(fore ?peak|forward peak|fwd peak|fpt|f p t|voorpiek\w*|vorpiek\w*|форпик\w*"
        r"|(peak|pic|coqueron) avant|(pique|rasel) (de )?proa)\b|[艏首]尖[舱艙]"
    ),
    AFT: re.compile(
        r"\b(aft(er)? ?peak|apt|a p t|achterpiek\w*|ахтерпик\w*"
        r"|(peak|pic|coqueron) arriere|(pique|rasel) (de )?popa)\b|[艉尾]尖[舱艙]"
    ),
}
_END_IDS = {"fp": FORWARD, "ap": AFT}


def _words(text: str) -> str:
    """The text in lower case without accents, with one space between words and numbers."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"\d+|[^\W\d_]+", plain))


def sides_named(spaces: Sequence[Space]) -> dict[Space, dict[str, int]]:
    """For each space, those of its id and names that say a side, with that side."""
    words = {space: {text: _words(text) for text in (*space.names, space.id)} for space in spaces}
    known = {(space.kind, label) for space in spaces for label in words[space].values()}
    named: dict[Space, dict[str, int]] = {}
    for space in spaces:
        for text, label in words[space].items():
            sides = _sides_in_words(label)
            if not sides:
                sides = {side for side, twin in _twins(label) if (space.kind, twin) in known}
            # "P/S" and "port and starboard" are both sides.
            if len(sides) == 1:
                named.setdefault(space, {})[text] = sides.pop()
    return named


def _sides_in_words(label: str) -> set[int]:
    if re.search(r"\b(p (and )?s|s (and )?p)\b", label):
        return {PORT, STARBOARD}
    return {side for side, pattern in _SIDE_WORDS.items() if pattern.search(label)}


def _twins(label: str) -> Iterator[tuple[int, str]]:
    """Each side that a label may mean, with the label that its twin would then have."""
    for port, starboard in _TWIN_MARKS:
        for side, own, other in ((PORT, port, starboard), (STARBOARD, starboard, port)):
            for mark in re.finditer(rf"{own}\b", label):
                yield side, label[: mark.start()] + other + label[mark.end() :]


def twins_named(spaces: Sequence[Space]) -> list[tuple[Space, Space]]:
    """The pairs, port first, whose ids or names differ by nothing but their sides."""
    by_label: dict[str, dict[int, list[Space]]] = {}
    for space, labels in sides_named(spaces).items():
        for text, side in labels.items():
            label = _SIDE_WORDS[side].sub("", _words(text))
            if label == _words(text):
                label = label[:-1]
            by_label.setdefault(label.strip(), {}).setdefault(side, []).append(space)
    pairs = [
        (sides[PORT][0], sides[STARBOARD][0])
        for sides in by_label.values()
        if len(set(sides.get(PORT, ()))) == len(set(sides.get(STARBOARD, ()))) == 1
    ]
    return list(dict.fromkeys(pairs))


def end_named(space: Space) -> int | None:
    """FORWARD for a fore peak and AFT for an after peak."""
    labels = [_words(text) for text in (*space.names, space.id)]
    ends = {end for end, pattern in _END_WORDS.items() if any(map(pattern.search, labels))}
    # With a name that says otherwise, FP may as well be "fuel, port".
    if not space.names and labels[-1] in _END_IDS and abs(space.centre[1]) < 0.1:
        return _END_IDS[labels[-1]]
    return ends.pop() if len(ends) == 1 else None
