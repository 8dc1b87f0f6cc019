"""The trade's words for our columns and their units.

They are written in lower case, without spaces or signs.
"""

from dataclasses import dataclass

from manualgen.schemas.units import FOOT, LENGTH_UNITS, LONG_TON

_INCH = 100 * FOOT / 12  # cm


def _spelled(*pairs: tuple[float, str]) -> dict[str, float]:
    """The factor of each spelling, from pairs of a factor and its spellings."""
    return {word: factor for factor, words in pairs for word in words.split()}


_TONNES = "t te tonne tonnes mt metrictons т"
_LONG_TONS = "lt longton longtons lton ltons"
_LENGTHS = LENGTH_UNITS | _spelled(
    (1, "metre metres meter meters м"),
    (0.01, "см"),
    (0.001, "мм"),
    (FOOT, "feet foot"),
    (FOOT / 12, "inch inches"),
)
# For each dimension, the factor from each unit to ours. All kinds of length share one dict.
UNITS = {
    **dict.fromkeys(["length", "x", "y", "trim"], _LENGTHS),
    "mass": _spelled((1, _TONNES), (0.001, "kg"), (LONG_TON, _LONG_TONS)),
    "area": _spelled((1, "m2 м2 sqm"), (FOOT**2, "ft2 sqft")),
    "volume": _spelled((1, "m3 м3 cum cbm"), (0.001, "l litres liters"), (FOOT**3, "ft3 cuft cft")),
    "inertia": _spelled((1, "m4 м4 m3m"), (FOOT**4, "ft4")),
    "tpc": _spelled(
        (1, f"{_TONNES} tcm tonnescm mtcm тсм"), (0.01, "tm"), (LONG_TON / _INCH, "ltin ltinch")
    ),
    "mct": _spelled(
        (1, "tm mt tmcm mtcm tonnem tonnesm tonnesmcm tonnemcm mtmcm тм тмсм"),
        (0.01, "tmm"),
        (LONG_TON * FOOT / _INCH, "ltftin ftltin"),
    ),
    "angle": _spelled((1, "deg degs degree degrees degres град"), (57.29577951308232, "rad")),
    "moment": _spelled((1, "tm mt tonnem tonnesm тм"), (LONG_TON * FOOT, "ltft ftlt")),
    "frame": {},
    "text": {},
}
IMPERIAL = {
    word
    for units in UNITS.values()
    for word in units
    if word.startswith(("ft", "lt", "long", "in", "fee"))
}
IMPERIAL |= {"foot", "sqft", "cuft", "cft"}

# What a heading may say besides, and what that means
QUALIFIERS = {
    **dict.fromkeys(
        ["fromap", "fromaftperpendicular", "fromapp", "fwdofap", "ap"], "aft_perpendicular"
    ),
    **dict.fromkeys(["frommidships", "frommidship", "fromamidships", "fromms"], "midships"),
    **dict.fromkeys(["fromfp", "fromforwardperpendicular"], "forward_perpendicular"),
    **dict.fromkeys(["moulded", "molded", "mld"], "moulded"),
    **dict.fromkeys(["extreme", "ext", "usk"], "extreme"),
    **dict.fromkeys(
        ["sw", "insw", "saltwater", "seawater", "total", "mean", "abovebl", "frombl", "fromcl"], ""
    ),
}
# What, standing over one of our names, makes it another quantity
OTHER_SENSES = {
    **dict.fromkeys(["displacement", "tpc", "mct"], ("fw", "fresh", "freshwater")),
    **dict.fromkeys(["km", "inertia"], ("longitudinal", "long", "longl")),
    "draught": ("aft", "fwd", "fore", "forward", "ap", "fp"),
}
# Units that a heading may state, but that are ambiguous or that we do not convert
UNKNOWN_UNITS = (
    "ton",
    "tons",
    "percent",
    "bbl",
    "bbls",
    "barrels",
    "gal",
    "usgal",
    "gallons",
    "bu",
    "bushels",
    "ftin",
)


@dataclass(frozen=True)
class Quantity:
    dimension: str
    words: str  # besides its own name; one followed by =unit implies that unit


_DRAUGHT = Quantity("length", "draft t d tirantdeau tirant calado diepgang tiefgang осадка")
_DISPLACEMENT = Quantity(
    "mass", "disp displ displt dispt δ deplacement desplazamiento водоизмещение"
)
_HULL = {
    "trim": Quantity("trim", "assiette asiento дифферент"),
    "draught": _DRAUGHT,
    "displacement": _DISPLACEMENT,
}
_SPACE = {
    "id": Quantity("text", "tankid holdid tankno holdno"),
    "sounding": Quantity("length", "sound sdg innage depthofcargo depthofgrain sonde"),
    "ullage": Quantity("length", "ull creux"),
    "volume": Quantity("volume", "vol v capacity netvolume объем"),
    "lcg": Quantity("x", "xg cgx"),
    "vcg": Quantity("length", "kg zg cgz"),
}
# For each kind of table, its columns by our name
KINDS = {
    "hydrostatics": _HULL
    | {
        "km": Quantity("length", "kmt tkm kmtransverse transversekm kmtrans zm zmo"),
        "kb": Quantity("length", "vcb zb zc"),
        "lcb": Quantity("x", "xb xc"),
        "lcf": Quantity("x", "xf lca"),
        "tpc": Quantity("tpc", "tpcm tp1cm tpc1cm tonnespercm immersion tpi=ltin"),
        "waterplane_area": Quantity("area", "wpa awp aw awl waterplane wparea"),
        "mct": Quantity(
            "mct",
            "mtc mctc mct1cm mtc1cm mt1cm mtcm mctcm momenttochangetrim momenttotrim mti=ltftin",
        ),
    },
    "cross_curves": _HULL,
    "flooding": _HULL
    | {
        "angle": Quantity(
            "angle",
            "flooding floodangle floodingangle angleofflooding downflooding"
            " downfloodingangle θf φf",
        )
    },
    "deck_edge": _HULL
    | {
        "angle": Quantity(
            "angle",
            "deckedge deckangle deckedgeangle deckimmersion deckimmersionangle deckedgeimmersion",
        )
    },
    "tank": _SPACE
    | {
        "tcg": Quantity("y", "yg cgy"),
        "inertia": Quantity(
            "inertia", "i it ix ixx imom moi momentofinertia transverseinertia inertie"
        ),
    },
    "hold": _SPACE
    | {
        "moment": Quantity(
            "inertia",
            "vhm volumetricheelingmoment volumetricmoment volheelingmoment grainmoment grainmoments"
            " transversegrainmoment transversegrainmoments transversgrainmoments",
        )
    },
    "limits": {
        "id": Quantity("text", "part"),
        "hold": Quantity("text", ""),
        "aft": Quantity("x", ""),
        "forward": Quantity("x", "fwd"),
    },
    "offsets": {
        "x": Quantity("x", ""),
        "frame": Quantity("frame", "fr frameno"),
        "z": Quantity("length", "height waterline wl"),
        "half_breadth": Quantity("length", "y hb halfbeam halfwidth"),
    },
    "permissible_moments": _HULL
    | {
        "kg": Quantity("length", "vcg kgfluid kgcorrected"),
        "moment": Quantity(
            "moment", "permissiblemoment allowablemoment maximummoment heelingmoment"
        ),
    },
}
