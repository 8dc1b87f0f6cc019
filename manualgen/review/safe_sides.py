"""On which side of the true figure a printed one is unsafe."""

from manualgen.precision import decimals, printed
from manualgen.review.differences import is_number
from manualgen.review.figures import ABSENT, Figure

# Each figure by the last part of its key, with the quantity as which it is printed.
_UNSAFE_IF_LESS = {
    "moment": "moment",
    "volumetric_moment": "moment",
    "filled": "moment",
    "overstowed": "moment",
    "heeling_moment": "heeling_moment",
    "heeling_arm": "heeling_arm",
    "heel": "heel",
    "inertia": "inertia",
    "free_surface_moment": "free_surface_moment",
    "free_surface_correction": "free_surface_correction",
    "correction": "free_surface_correction",
    "vcg": "vcg",
    "kg": "kg",
    "kg_fluid": "kg",
}
_UNSAFE_IF_MORE = {
    "permissible_moment": "permissible_moment",
    "kn": "kn",
    "km": "km",
    "gm": "gm",
    "gz": "gz",
    "residual_area": "residual_area",
    "heel_limit": "heel_limit",
    "flooding": "flooding",
    "flooding_angle": "flooding",
    "deck_edge": "deck_edge",
    "deck_edge_angle": "deck_edge",
}
_MORE_IS_WEAKER = ("greatest_spacing", "lashing_spacing")  # among the scantlings
# Those that may mislead on either side, where they are not printed as lengths
_EITHER_SIDE = {
    "volume": "volume",
    "mass": "mass",
    "cargo_mass": "mass",
    "deadweight": "mass",
    "displacement": "displacement",
    "mct": "mct",
    "percent": "fill",
    "list": "list",
}
# Steps on the way to a figure, which is judged itself. Nobody loads by them.
_STEPS = (
    "arrangement.",
    "basis.",
    "holds.working",
    "holds.combined_",
    "holds.rows_",
    "conditions.criteria",
    "conditions.curve",
    "conditions.area_limit",
    "conditions.greatest_difference_angle",
    "conditions.governed_by",
    "permissible_moments.governed_by",
)
_LIMIT_ANGLES = ("flooding", "deck_edge")


def unsafety(figure: Figure, either_side: bool = False) -> float:
    """How far the printed figure lies on the unsafe side, as a share of itself or of ours.

    It is 0 within one unit of the last printed digit, which a rounding may turn either way.
    """
    if figure.name.startswith(_STEPS):
        return 0.0
    if isinstance(figure.printed, bool):
        return float(figure.printed)  # a verdict that was too good
    quantity, side = _quantity_and_side(figure)
    if not (is_number(figure.printed) and is_number(figure.now)):
        # Where the manual has no figure it permits nothing, but a missing angle sets no limit.
        if quantity in _LIMIT_ANGLES:
            return float(figure.printed is None)
        return float(figure.printed not in (None, ABSENT, []))
    # The page has the figure rounded, often to its safe side.
    excess = printed(figure.printed, quantity) - figure.now
    excess = excess * side if side and not either_side else abs(excess)
    if min(excess, abs(figure.printed - figure.now)) <= 10.0 ** -decimals(quantity):
        return 0.0
    return float(excess / max(abs(figure.printed), abs(figure.now)))


def _quantity_and_side(figure: Figure) -> tuple[str, int]:
    """The side is 1 where too much is unsafe, -1 where too little is, and 0 where either is."""
    key = figure.name.rpartition(".")[2]
    if figure.name == "permissible_moments.moment":
        return "permissible_moment", 1
    if key in _UNSAFE_IF_LESS:
        return _UNSAFE_IF_LESS[key], -1
    if key in _UNSAFE_IF_MORE:
        return _UNSAFE_IF_MORE[key], 1
    if figure.name.startswith("holds.fittings"):
        return "draught", 1 if key in _MORE_IS_WEAKER else -1
    return _EITHER_SIDE.get(key, "length"), 0
