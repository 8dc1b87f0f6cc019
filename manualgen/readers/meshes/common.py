"""What the readers of STL, OBJ and GHS files have in common."""

from collections.abc import Iterable

from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_TRIANGLES

LARGEST_COORDINATE = 1e7  # in the file's unit
UNIT_NAMES = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "ft": "feet", "in": "inches"}


def check_count(triangles: int, place: Place) -> None:
    if triangles > MOST_TRIANGLES:
        raise place.error(
            f"the mesh has more than the {MOST_TRIANGLES:,} triangles that are read",
            "Use a coarser one.",
        )


def coordinate(word: str) -> float:
    """The value of a word. One that is no usable number raises ValueError.

    Where blanks part the numbers, a comma can only be a decimal mark.
    """
    value = float(word.replace(",", ".").replace("−", "-"))
    # Python also reads "nan" and "1_000" as numbers. Neither passes this test.
    if not abs(value) < LARGEST_COORDINATE or "_" in word:
        raise ValueError(word)
    return value


def listed(names: Iterable[str]) -> str:
    """The distinct names in quotes, as a message lists them."""
    distinct = list(dict.fromkeys(names))
    listing = ", ".join(f'"{name:.40}"' for name in distinct[:30])
    return f"{listing} and more" if len(distinct) > 30 else listing


def no_such_part(part: str, names: Iterable[str], file: Place) -> InputError:
    known = listed(names)
    if known:
        remedy = f"Give one of {known} as `part`."
    else:
        remedy = "Leave out `part`: the file names none."
    return file.error(f'there is no part "{part}" in the file', remedy)
