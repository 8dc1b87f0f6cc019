"""The headings of a table of strength limits, whose words come in any order.

"Permissible SF (+), harbour [kN]" and "Harbour" over "Shear force" over "pos." are one column.
"""

import re
from collections.abc import Sequence

_SENSES = {
    "shear": "shear shearing sf swsf sfs",
    "hogging": "hogging hog hogg",
    "sagging": "sagging sag sagg",
    "bending": "bending bm swbm moment moments",
    "positive": "positive pos plus",
    "negative": "negative neg minus min minimum",
    "harbour": "harbour harbor harb port sheltered",
    "sea": "sea seagoing ocean",
    "": "permissible perm allowable allowed allow max maximum limit limits still water sw force"
    " forces vertical at in going condition conditions ve",
}
_SENSE_OF = {word: sense for sense, spellings in _SENSES.items() for word in spellings.split()}
_BOTH_SIGNS = re.compile(r"±|\+ ?/? ?[-−–]")
# A dash between words, as in "Shear - sea" and "t-m", is no sign.
_MINUS = re.compile(r"[-−–](?=\s*($|[)\](\[,]|ve\b|(kn|mn|t|mt)\b))", re.I)


def with_signs_in_words(pieces: Sequence[str]) -> str:
    """The heading as one text, in which + and − are spelled out."""
    # Under a name that has its sign, a lone dash stands for no unit.
    if re.search(r"\+|pos", " ".join(pieces), re.I):
        pieces = [piece for piece in pieces if piece not in "-−–"]
    spelled = [_MINUS.sub(" negative ", _BOTH_SIGNS.sub(" ", piece)) for piece in pieces]
    return " ".join(spelled).replace("+", " positive ")


def limit_named(heading_words: Sequence[str]) -> tuple[str, list[str]] | None:
    """Our name for the column, if it is a limit, and the words that are left, such as its unit."""
    joined = re.sub(r"\b([sb]) ([fm])\b", r"\1\2", " ".join(heading_words)).split()
    senses = {_SENSE_OF[word] for word in joined if word in _SENSE_OF}
    rest = [word for word in joined if word not in _SENSE_OF]
    signs = senses & {"positive", "negative"}
    bends = senses & {"hogging", "sagging"}
    if len(bends) == 1 and "shear" not in senses:
        name = bends.pop()
    elif "shear" in senses and len(signs) < 2 and not bends:
        name = "_".join(["shear", *signs])
    else:
        return None
    # A limit for both sea and harbour is one for the sea.
    is_harbour = "harbour" in senses and "sea" not in senses
    return f"harbour_{name}" if is_harbour else name, rest
