"""What a title, a heading or the name of a sheet says in words: a density, an axis, a unit."""

import contextlib
import re
from collections.abc import Iterator

from manualgen.schemas import units

_NUMBER = r"\d+(?:[.,]\d+)?"
_CUBIC_METRE = r"(?:[mм] ?\^?[3³]|cu\.? ?m|cbm)"
_DENSITY_UNIT = (
    rf"(?:(?:t|te|mt|tonnes?|kg|т|кг) ?(?:/|per) ?{_CUBIC_METRE}"
    r"|g ?/ ?cm\^?[3³]|kg ?/ ?(?:l|dm[3³])\b|lbs? ?/ ?(?:ft\^?[3³]|cu\.? ?ft))"
)
_DENSITY_NAME = (
    r"(?:densit[yeé]|densidad|dichte|dichtheid|masse volumique|specific (?:gravity|weight)"
    r"|\bsp\.? ?gr|\bs\.? ?g(?![a-z])|\brho|ρ|γ|плотность)"
)
_DENSITY = re.compile(
    rf"(?:{_DENSITY_NAME}(?:\W*{_DENSITY_UNIT})?[^\d;]{{0,40}}?(?P<named>{_NUMBER})"
    r"|\b(?:water|sw|fw)\W{0,4}(?P<of_water>[01][.,]\d{2,})(?! ?m\b)"
    rf"|(?P<with_unit>{_NUMBER})(?= ?{_DENSITY_UNIT}))(?: ?(?P<unit>{_DENSITY_UNIT}))?",
    re.I,
)
# In the heading of a mass, as in "Displacement (1.025)", the figure alone is enough.
_BARE_DENSITY = re.compile(r"(?<![\d.,])(?:1[.,]0\d{1,3}|0[.,][6-9]\d{1,3})(?![\d.,])")
_POUNDS_PER_CUBIC_FOOT = 0.00045359237 / units.FOOT**3  # t/m³
_STOWAGE_UNIT = r"(?:m|ft)\^?[3³] ?/ ?[lm]?t\b"
_STOWAGE_FACTOR = re.compile(
    rf"(?:(?:stowage factor|\bs\.? ?f\b)\W{{0,5}}|(?={_NUMBER} ?{_STOWAGE_UNIT}))"
    rf"(?P<factor>{_NUMBER}(?: ?{_STOWAGE_UNIT})?)",
    re.I,
)
FRESH_WATER = re.compile(
    r"\bfresh(?![ -]?water allowance)|(?:\b|disp|displ)f\.?w\b(?!\.?a\b)|eau douce|пресн", re.I
)
SALT_WATER = re.compile(r"\b(?:salt|sea ?water)|(?:\b|disp|displ)s\.?w\b|eau de mer|морск", re.I)

DIRECTION = (
    r"(?:(?:to|by|towards?|when|if|is) )?(?:the )?"
    r"(?:forward|fwd|fore|head|bow|aft|stern|port(?: ?side)?|ps|starboard|starb|stbd|stb|sb)\b"
)
_SIGN = r"(?:\+ ?ve\b|\+|\bpos(?:itive)?\b|[-−–] ?ve\b|\bneg(?:ative)?\b|(?<=[(\[,;/])\s?[-−–])"
_SENSE = re.compile(
    rf"(?P<sign>{_SIGN})[\s.:=)\]]*(?:values? )?(?P<direction>{DIRECTION})"
    rf"|\b(?P<direction_first>{DIRECTION})(?P<origin> of \w+)?[\s.:=(\[]*(?:is )?"
    rf"(?P<sign_last>{_SIGN}|[-−–](?=[)\]]))(?! ?\d)",
    re.I,
)
_OPPOSITES = {"forward": "aft", "aft": "forward", "port": "starboard", "starboard": "port"}


def densities(text: str, is_heading: bool = False) -> list[float]:
    """The densities, t/m³, that the text states."""
    found = []
    for match in _DENSITY.finditer(text):
        figure = match["named"] or match["of_water"] or match["with_unit"]
        value = float(figure.replace(",", "."))
        # The 1 of "Density: see page 1" is no density.
        is_given = match["unit"] or not figure.isdigit() or re.search("[=:] ?.$", match[0])
        if (match["unit"] or "").lower().startswith("lb"):
            found.append(round(value * _POUNDS_PER_CUBIC_FOOT, 3))
        elif 400 <= value <= 2000:
            found.append(value / 1000)
        elif 0.4 <= value <= 2 and is_given:
            found.append(value)
    if is_heading and not found:
        found = [float(figure.replace(",", ".")) for figure in _BARE_DENSITY.findall(text)]
    return list(dict.fromkeys(found))


def stowage_factors(text: str) -> list[float]:
    """The stowage factors, m³/t, that the text states."""
    found = []
    for match in _STOWAGE_FACTOR.finditer(text):
        with contextlib.suppress(ValueError):
            found.append(units.stowage_factor(match["factor"].replace(",", ".")))
    return list(dict.fromkeys(found))


def without_densities(heading: str) -> str:
    """Without what states a density or a stowage factor, and the word that leads up to it."""
    for pattern in (_STOWAGE_FACTOR, _DENSITY, _BARE_DENSITY):
        heading = pattern.sub("\0", heading)
    return re.sub(r"(?:\b(?:at|for|in)\W*)?\0", " ", heading)


def direction_of(phrase: str) -> str:
    """ "forward", "aft", "port" or "starboard", for a match of DIRECTION or for its initial."""
    word = phrase.lower().removesuffix("side").split()[-1]
    if word in ("a", "aft", "stern"):
        return "aft"
    return {"p": "port", "s": "starboard"}.get(word[0], "forward")


def senses(text: str) -> set[str]:
    """The directions that the text calls positive, as in "+ve aft" or "negative by the stern"."""
    return set(_positive_directions(text))


def _positive_directions(text: str) -> Iterator[str]:
    for match in _SENSE.finditer(text):
        direction = direction_of(match["direction"] or match["direction_first"])
        is_positive = (match["sign"] or match["sign_last"]).strip().lower()[0] in "+p"
        yield direction if is_positive else _OPPOSITES[direction]


def without_senses(text: str) -> str:
    return _SENSE.sub(lambda match: f" {match['origin'] or ''} ", text)
