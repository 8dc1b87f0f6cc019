"""What earlier releases computed otherwise, as data. docs/upgrading.md describes each."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from manualgen.notices import N_
from manualgen.review import circumstances as ship
from manualgen.review.figures import Figure

_UP_TO_0_2 = ("0.2.0", "0.2.1")
_UP_TO_0_3 = (*_UP_TO_0_2, "0.3.0")


@dataclass(frozen=True)
class Reach:
    """The figures whose names match `names`, and how far a correction can move them.

    The greatest move is `most`, in the figure's unit, plus `share` of the figure, plus `lever`
    times the displacement of its row.
    """

    names: str
    direction: Literal["up", "down", "either"] = "either"
    most: float = math.inf
    share: float = 0.0
    lever: float = 0.0

    def names_it(self, figure: Figure) -> bool:
        return re.fullmatch(self.names, figure.name + "[]" * figure.is_layout) is not None


@dataclass(frozen=True)
class KnownCorrection:
    id: str
    releases: tuple[str, ...]  # that printed the figures otherwise
    sentence: str
    applies: Callable[[ship.Case, Figure], bool]
    reaches: tuple[Reach, ...] = ()
    # Whether its reaches also hold from what the hull's tables give, read by straight lines
    from_tables: bool = False
    # Whether it moves whole columns, and so cannot explain a lone figure
    moves_many: bool = False
    # Whether it is of no known direction, so that every figure that it visibly moves is unsafe
    is_never_safe: bool = False
    refusals: str = ""  # matches the problems for which this release refuses such an input


_MOMENT = r"(permissible_moments\.moment|conditions\.permissible_moment)"
_GOVERNOR = r"(permissible_moments|conditions)\.governed_by"
_END_OF_AREA = r"conditions\.(area_limit|greatest_difference_angle)"
_HEEL = r"conditions\.(five_degree_rule\.)?heel"
_FILLED = r"holds\.filled_(un)?trimmed\.moment"
_SLACK = r"holds\.partly_filled(_untrimmed)?"
_OF_PATTERNS = (
    Reach(_FILLED),
    Reach(_SLACK + r"(\.moment|\[\])", "up"),
    Reach(_SLACK + r"\.moment", "down", most=0.1, share=0.02),
    Reach(r"holds\.filled_untrimmed\.(volume|lcg|vcg|tcg)", most=0.005, share=0.002),
    Reach(r"holds\.(working|combined_portions|five_degree_rule)\..*|holds\.combined_portions"),
)
_FREE_SURFACE = r"tanks\.((fills|soundings)\.)?(inertia|free_surface_moment|correction)"
_REFINED = N_("The arithmetic has been refined, by less than is printed.")
_AREA = N_("The end of the residual area was found less exactly.")
_TANKS = N_("The free surface of a tank was too small between rows or near its top.")
_MISREAD = N_("A file of the ship was misread, or had a fault that went unnoticed.")
_HULL_SHAPE = N_("The deck edge was taken too high, or a bulwark was counted as buoyancy.")

# Where several could explain a figure, the first is named.
KNOWN_CORRECTIONS = (
    KnownCorrection(
        "arithmetic",
        _UP_TO_0_3,
        _REFINED,
        ship.always,
        (
            Reach(_MOMENT, most=0.01),
            Reach(r"conditions\.(deck_edge_angle|flooding_angle|trim|draught\w*)", most=1e-4),
            Reach(r"limit_angles\.(deck_edge|flooding)", most=1e-3),
            Reach(r"conditions\.heel_limit", most=1e-4),
        ),
    ),
    KnownCorrection(
        "own_state",
        _UP_TO_0_2,
        N_("The hull’s figures were interpolated in tables, and are now found on her shape."),
        ship.has_hull_shape,
        (
            Reach(_MOMENT, most=0.0, lever=0.002),
            Reach(r"conditions\.(km|gm)", most=0.005),
            Reach(r"conditions\.curve\.gz", most=0.01),
            Reach(r"conditions\.residual_area", most=0.002),
            Reach(
                rf"{_HEEL}|conditions\.(flooding_angle|deck_edge_angle|heel_limit|list)", most=0.1
            ),
            Reach(r"conditions\.(trim|draught\w*)", most=0.002),
            Reach(_END_OF_AREA, most=1.0),
            Reach(_GOVERNOR),
        ),
        from_tables=True,
    ),
    KnownCorrection(
        "residual_area",
        _UP_TO_0_2,
        _AREA,
        ship.always,
        (
            Reach(_MOMENT, "down", most=0.0, lever=0.0005),
            Reach(r"conditions\.residual_area", most=0.0002),
            Reach(_END_OF_AREA, most=0.5),
            Reach(_GOVERNOR),
        ),
    ),
    KnownCorrection(
        "knuckle",
        _UP_TO_0_2,
        _AREA,
        ship.is_governed_by_area_of_shape,
        (Reach(_MOMENT, "down"),),
        moves_many=True,
    ),
    KnownCorrection(
        "lesser_shift",
        _UP_TO_0_2,
        _AREA,
        ship.fails_with_lesser_shift,
        (Reach(r"conditions\.residual_area", "down"), Reach(_END_OF_AREA, "down")),
    ),
    KnownCorrection(
        "rows",
        _UP_TO_0_3,
        _REFINED,
        ship.has_regular_computed_rows,
        (Reach(r"(hydrostatics|cross_curves|limit_angles)\[\]"),),
    ),
    KnownCorrection(
        "outlines",
        _UP_TO_0_2,
        _REFINED,
        ship.always,
        (Reach(r"holds\.working\.sections\.(before|after)"),),
    ),
    KnownCorrection(
        "deck_edge",
        _UP_TO_0_2,
        _HULL_SHAPE,
        ship.has_computed_deck_edge,
        (Reach(r"limit_angles\.deck_edge", "down"),),
        moves_many=True,
    ),
    KnownCorrection(
        "bulwark",
        _UP_TO_0_2,
        _HULL_SHAPE,
        ship.has_bulwark,
        (Reach(r"(cross_curves|limit_angles|hydrostatics|basis|arrangement\.hull)\..*"),),
        moves_many=True,
    ),
    KnownCorrection(
        "list",
        _UP_TO_0_2,
        N_("The list of an unsymmetrical hull was left out."),
        ship.is_unsymmetrical,
        (Reach(r"conditions\.list"),),
    ),
    KnownCorrection(
        "divisions",
        _UP_TO_0_2,
        N_("A division was credited where it does not reach far enough."),
        ship.has_division,
        _OF_PATTERNS,
    ),
    KnownCorrection(
        "steps",
        _UP_TO_0_2,
        N_("Voids were misplaced beside a step, a raised deck or a trunk in the top of a hold."),
        ship.has_uneven_top,
        _OF_PATTERNS,
    ),
    KnownCorrection(
        "combinations",
        _UP_TO_0_2,
        N_("Spaces that are loaded as one were worked out otherwise."),
        ship.is_combination,
        (*_OF_PATTERNS, Reach(r"holds\.fittings\.securing\..*", most=1.0, share=0.2)),
    ),
    KnownCorrection(
        "one_side",
        _UP_TO_0_2,
        N_("The load on a division with grain on one side was too small."),
        ship.has_fitting_loaded_on_one_side,
        (Reach(r"holds\.fittings\.(divisions\.(?!division\.)|bulkhead\.).*"),),
        moves_many=True,
    ),
    KnownCorrection(
        "hold_table",
        _UP_TO_0_2,
        N_("A supplied hold table gave too small a moment between its rows or near its top."),
        ship.has_supplied_hold_table,
        (Reach(_SLACK + r"(\.moment|\[\])", "up"),),
    ),
    KnownCorrection(
        "moment_for_inertia",
        _UP_TO_0_3,
        _MISREAD,
        ship.has_moment_for_inertia,
        (Reach(_FREE_SURFACE),),
        moves_many=True,
    ),
    KnownCorrection(
        "tank_table",
        _UP_TO_0_2,
        _TANKS,
        ship.has_supplied_tank_table,
        (
            Reach(_FREE_SURFACE + r"|tanks\.soundings\[\]", "up"),
            Reach(r"tanks\.fills\.sounding", "down"),
        ),
    ),
    KnownCorrection(
        "full_tank",
        _UP_TO_0_2,
        _TANKS,
        ship.is_nearly_full,
        (Reach(r"(conditions\.tanks|tanks\.fills)\.free_surface_moment", "up"),),
    ),
    KnownCorrection(
        "securing",
        _UP_TO_0_2,
        N_("Securing or overstowing a surface was credited with more than it does."),
        ship.is_secured,
        (
            Reach(r"conditions\.holds\.(moment|heeling_moment|state|secured_by)", "up"),
            Reach(r"conditions\.weights\.vcg", "up"),
        ),
        refusals="loosen strapping|overstow's centre is below",
    ),
    KnownCorrection(
        "misread_file",
        _UP_TO_0_3,
        _MISREAD,
        ship.has_doubtful_file,
        (Reach(r"(hydrostatics|cross_curves|limit_angles|tanks|holds|basis|arrangement)\b.*"),),
        moves_many=True,
        is_never_safe=True,
        refusals=(
            "never been calculated|shows the error|struck out|number format|the moment is zero"
            "|not for level keel|tables are for sea water"
        ),
    ),
)
