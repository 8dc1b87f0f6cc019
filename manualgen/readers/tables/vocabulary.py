"""The trade's words for our columns and their units.

They are written in lower case, without spaces or signs.
"""

from dataclasses import dataclass

from manualgen.rules.constants import GRAVITY
from manualgen.schemas.units import FOOT, LENGTH_UNITS, LONG_TON

_INCH = 100 * FOOT / 12  # cm


def _spelled(*pairs: tuple[float, str]) -> dict[str, float]:
    """The factor of each spelling, from pairs of a factor and its spellings."""
    return {word: factor for factor, words in pairs for word in words.split()}


_TONNES = "t te tonne tonnes mt metrictons т"
_LONG_TONS = "lt longton longtons lton ltons"
_LENGTHS = LENGTH_UNITS | _spelled(
    (1, "metre metres meter meters м"),
    (0.01, "centimetres centimeters см"),
    (0.001, "millimetres millimeters мм"),
    (FOOT, "feet foot"),
    (FOOT / 12, "inch inches"),
)
# A moment of a mass. It is turned into a moment of a volume by a density.
MASS_MOMENTS = _spelled(
    (1, "tm mt mmt mtm tonnem tonnesm tonnemetres mtonne mtonnes тм"),
    (LONG_TON * FOOT, "ltft ftlt"),
)
# For each dimension, the factor from each unit to ours. All kinds of length share one dict.
UNITS = {
    **dict.fromkeys(["length", "x", "y", "trim"], _LENGTHS),
    "mass": _spelled((1, _TONNES), (0.001, "kg"), (LONG_TON, _LONG_TONS)),
    "area": _spelled((1, "m2 м2 sqm"), (FOOT**2, "ft2 sqft")),
    "volume": _spelled(
        (1, "m3 м3 cum cbm cubicmetres cubicmeters"),
        (0.001, "l litres liters"),
        (FOOT**3, "ft3 cuft cft cubicfeet"),
    ),
    "inertia": _spelled((1, "m4 м4 m3m"), (FOOT**4, "ft4")) | MASS_MOMENTS,
    "density": _spelled((1, "tm3 tonnem3 mtm3 тм3"), (0.001, "kgm3")),
    "tpc": _spelled(
        (1, f"{_TONNES} tcm tonnecm tonnescm mtcm тсм"),
        (0.01, "tm"),
        (LONG_TON / _INCH, "ltin ltinch"),
    ),
    "mct": _spelled(
        (1, "tm mt tmcm mtcm tonnem tonnesm tonnesmcm tonnemcm mtmcm mmtcm тм тмсм"),
        (0.01, "tmm"),
        (LONG_TON * FOOT / _INCH, "ltftin ftltin"),
    ),
    "angle": _spelled((1, "deg degs degree degrees degres град"), (57.29577951308232, "rad")),
    "moment": MASS_MOMENTS,
    "frame": {},
    "text": {},
}
# What is a unit wherever it stands. The kN of a force is not, for KN is a lever too.
UNMISTAKABLE_UNITS = {word for units in UNITS.values() for word in units}
UNITS["force"] = _spelled(
    (1, "kn кн"), (1000, "mn мн"), (GRAVITY, f"{_TONNES} tf тс"), (GRAVITY * LONG_TON, _LONG_TONS)
)
UNITS["bending"] = _spelled((1, "knm кнм"), (1000, "mnm мнм"), (GRAVITY, "tfm тсм")) | {
    word: GRAVITY * factor for word, factor in MASS_MOMENTS.items()
}
IMPERIAL = {
    word
    for units in UNITS.values()
    for word in units
    if word.startswith(("ft", "lt", "long", "in", "fee"))
}
IMPERIAL |= {"foot", "sqft", "cuft", "cft", "cubicfeet"}


def _origin(meaning: str, names: str) -> dict[str, str]:
    leads = ("from", "fromthe", "of", "ofthe", "fwdof", "forwardof", "aftof", "abaft", "originat")
    return {lead + name: meaning for lead in leads for name in names.split()}


_WITHOUT_EFFECT = (
    "sw insw saltwater seawater insaltwater inseawater total mean intact 100percent"
    " abovebl frombl abovebase frombase abovebaseline frombaseline abovekeel fromkeel"
    " fromcl fromcentreline fromcenterline fromzeropt fromzeropoint"
)
# What a heading may say besides, and what that means
QUALIFIERS = {
    **_origin("aft_perpendicular", "ap app aftperpendicular aftperp afterperpendicular"),
    **_origin("midships", "midships midship amidships ms"),
    **_origin("forward_perpendicular", "fp fpp forwardperpendicular fwdperp"),
    "ap": "aft_perpendicular",
    **dict.fromkeys(["amidships", "atmidships", "midships", "midship"], "midships"),
    **dict.fromkeys(["moulded", "molded", "mld"], "moulded"),
    **dict.fromkeys(["extreme", "ext", "usk"], "extreme"),
    **dict.fromkeys(_WITHOUT_EFFECT.split(), ""),
}
# The columns of a hull table that depend on the density of the water
WEIGHED = ("displacement", "tpc", "mct")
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
    "knm",
    "tonft",
    "tonsft",
    "fttons",
)


@dataclass(frozen=True)
class Quantity:
    dimension: str
    # These are besides its own name. One followed by =unit or :qualifier implies that, and one
    # that starts with ? is taken only if no other heading names the column.
    words: str


_DRAUGHT = Quantity(
    "length",
    "draft t d tirantdeau tirant calado diepgang tiefgang осадка meandraught meandraft"
    " mouldeddraught:moulded mouldeddraft:moulded moldeddraft:moulded ?tk:extreme"
    " ?keeldraught:extreme ?keeldraft:extreme ?extremedraught:extreme ?extremedraft:extreme",
)
_DISPLACEMENT = Quantity(
    "mass",
    "disp displ displt dispt δ deplacement desplazamiento водоизмещение ?dispsw ?displsw"
    " ?dispfw:fresh ?displfw:fresh ?totaldisplacement ?waterverplaatsing ?verdrangung",
)
_HULL = {
    "trim": Quantity("trim", "assiette asiento дифферент"),
    "draught": _DRAUGHT,
    "displacement": _DISPLACEMENT,
}
_SPACE = {
    "id": Quantity("text", "tankid holdid tankno holdno ?tank ?tankname ?compartment ?space"),
    "sounding": Quantity(
        "length", "sound sdg innage depthofcargo depthofgrain sonde ?soundingdepth"
    ),
    "ullage": Quantity("length", "ull creux"),
    "volume": Quantity(
        "volume",
        "vol v capacity netvolume объем ?netcapacity ?totalvolume ?100percentvolume ?vnet"
        " ?tankvolume ?volnet",
    ),
    "lcg": Quantity("x", "xg cgx ?longitudinalcentreofgravity ?longitudinalcenterofgravity"),
    "vcg": Quantity("length", "kg zg cgz ?verticalcentreofgravity ?verticalcenterofgravity"),
}
_STATION = {
    "x": Quantity("x", "xpos xposition ?position ?pos ?distance ?dist ?location"),
    "frame": Quantity("frame", "fr frameno frno framenumber"),
}
# The words for these are in `limit_headings.py`.
_LIMITS = {
    **dict.fromkeys(["shear_positive", "shear_negative", "shear"], Quantity("force", "")),
    **dict.fromkeys(["hogging", "sagging"], Quantity("bending", "")),
}
# For each kind of table, its columns by our name
KINDS = {
    "hydrostatics": _HULL
    | {
        "km": Quantity(
            "length",
            "kmt tkm kmtransverse transversekm kmtrans zm zmo ?transversemetacentre"
            " ?transversemetacenter",
        ),
        "bm": Quantity("length", "bmt tbm"),
        "kml": Quantity("length", "lkm kmlong kmlongitudinal longitudinalkm"),
        "bml": Quantity("length", "lbm bmlong bmlongitudinal longitudinalbm"),
        "kb": Quantity("length", "vcb zb zc ?verticalcentreofbuoyancy ?verticalcenterofbuoyancy"),
        "lcb": Quantity("x", "xb xc ?longitudinalcentreofbuoyancy ?longitudinalcenterofbuoyancy"),
        "lcf": Quantity(
            "x", "xf lca ?longitudinalcentreofflotation ?longitudinalcenterofflotation"
        ),
        "tpc": Quantity(
            "tpc", "tpcm tp1cm tpc1cm tonnespercm immersion tpi=ltin ?tcp ?tonnespercmimmersion"
        ),
        "waterplane_area": Quantity("area", "wpa awp aw awl waterplane wparea ?waterplarea"),
        "mct": Quantity(
            "mct",
            "mtc mctc mct1cm mtc1cm mt1cm mtcm mctcm momenttochangetrim momenttotrim mti=ltftin"
            " ?momenttochangetrim1cm ?momenttotrim1cm",
        ),
    },
    "cross_curves": _HULL,
    "cross_curve_points": _HULL
    | {
        "heel": Quantity("angle", "angle heelangle angleofheel heelingangle phi φ θ gite крен"),
        "kn": Quantity("length", "gz lk"),
    },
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
        "tcg": Quantity("y", "yg cgy ?transversecentreofgravity ?transversecenterofgravity"),
        "inertia": Quantity(
            "inertia",
            "i it ix ixx imom moi momentofinertia transverseinertia inertie ?maxinertia ?imax"
            " ?maxi ?maxit ?itmax ?greatestinertia ?maximuminertia ?fsm:moment ?fsmt:moment"
            " ?maxfsm:moment ?fsmmax:moment ?fsmom:moment ?frsm:moment ?freesurfacemoment:moment"
            " ?transversemomentofinertia",
        ),
        # These two only show the density at which a free surface moment is given.
        "mass": Quantity("mass", "?weight ?wt ?capacityt=t ?capacitytonne=t ?capacitytonnes=t"),
        "density": Quantity("density", "?sg ?spgr ?specificgravity ?rho"),
    },
    "hold": _SPACE
    | {
        "moment": Quantity(
            "inertia",
            "vhm volumetricheelingmoment volumetricmoment volheelingmoment grainmoment grainmoments"
            " transversegrainmoment transversegrainmoments transversgrainmoments"
            " ?heelingmoment:moment ?grainheelingmoment:moment ?ghm:moment",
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
    "distribution": {
        "aft": Quantity("x", "xaft aftend aftx aftlimit xa from xfrom start xstart x1 xmin"),
        "forward": Quantity(
            "x",
            "fwd fore xfwd xfore xforward fwdend foreend forwardend fwdx fwdlimit forwardlimit xf"
            " to xto end xend x2 xmax",
        ),
        "aft_frame": Quantity("frame", "frameaft fromframe framefrom fromfr aftfr startframe"),
        "forward_frame": Quantity(
            "frame", "fwdframe framefwd foreframe toframe frameto tofr fwdfr endframe"
        ),
        "mass": Quantity("mass", "weight wt ?w"),
        "lcg": _SPACE["lcg"],
    },
    "bonjean": _STATION
    | {
        "draught": Quantity("length", f"{_DRAUGHT.words} ?waterline ?wl ?z"),
        "area": Quantity("area", "sectionarea sectionalarea immersedarea ?a"),
    },
    "strength": _STATION | _LIMITS | {f"harbour_{name}": limit for name, limit in _LIMITS.items()},
    "wind": {
        "draught": _DRAUGHT,
        "area": Quantity(
            "area",
            "windage windagearea windarea lateralarea sidearea projectedarea profilearea"
            " lateralwindagearea projectedlateralarea areaabovewater ?a ?av",
        ),
        "centre": Quantity(
            "length", "center centroid centreofarea centerofarea centreheight vca ?vcg ?zc"
        ),
    },
    "permissible_moments": _HULL
    | {
        "kg": Quantity("length", "vcg kgfluid kgcorrected"),
        "moment": Quantity(
            "moment", "permissiblemoment allowablemoment maximummoment heelingmoment"
        ),
    },
}
