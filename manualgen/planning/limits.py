"""Holds many states of a ship against all the limits of a plan at once.

Each limit is one column of excesses. It is smooth, and all but linear in the totals, so that the
model can take it for a straight line.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from manualgen.loading import diagram
from manualgen.loading.load_line import displacement_allowed, draught_allowed
from manualgen.loading.permissible import GOVERNORS, arms_of
from manualgen.numeric import Array, Mask, floats
from manualgen.planning.girder import Girder
from manualgen.planning.hull import PlanHull
from manualgen.planning.printed import HAND_MARGIN, Printed
from manualgen.planning.totals import (
    FORCES,
    FREE_SURFACE,
    HEELING,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
    fluid_kg,
)
from manualgen.rules.assessment import GM, HEEL, RESIDUAL_AREA, Requirement
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.schemas.fields import Zone
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import HullFigures
from manualgen.stability.flotation import reference_trim
from manualgen.stability.hull_rows import summer_displacement

# A plan stays this far inside each limit, so that it still meets it when rounded for print.
_TRIM_MARGIN = 0.01  # m
_LENGTH_MARGIN = 0.0015  # m of draught, KG or GM
_ARM_MARGIN = 0.0002  # m

# About what share of the displacement has to be left ashore to mend a metre of each excess
PER_TRIM = 0.03
PER_GM = 0.3
PER_ARM = 1.5
PER_TCG = 1.0
PER_STRENGTH = 0.1  # and the same to mend the whole of a limit

_MOST_LIST = 0.2  # degrees; a little less than a condition is warned of
_UPRIGHT = 0.0003  # m of TCG; a list of 0.06° at the minimum GM
_NEAR_TRIM = 0.0025  # of the length, from the preferred trim
_AREA_REACH = 0.3  # m of arm beyond that for the heel, up to which that for the area is sought
_IN_HAND = 0.3  # m; what a limit that does not apply is taken to have to spare

# Each limit, and the demand that it serves. A plan names the demand.
DEMANDS = {
    "least_displacement": "capacity",
    "displacement": "draught",
    "draught": "draught",
    "port_draught_aft": "port_draught",
    "port_draught_forward": "port_draught",
    "trim_by_stern": "trim",
    "trim_by_head": "trim",
    "draught_aft": "draught_aft",
    "list_to_port": "list",
    "list_to_starboard": "list",
    "gm": "gm",
    "heel": "heel",
    "residual_area": "residual_area",
    "intact": "intact",
    "weather": "weather",
    "stiffness": "weather",
    "printed_by_stern": "printed_tables",
    "printed_by_head": "printed_tables",
    "printed_gm": "printed_tables",
    "printed_curve": "printed_tables",
    "printed_moment": "printed_tables",
    "printed_kg": "printed_tables",
    "chords": "printed_tables",
    # These are wishes, which a plan may leave unmet at a price.
    "off_centre_to_port": "upright",
    "off_centre_to_starboard": "upright",
    "aft_of_preferred": "preferred_trim",
    "forward_of_preferred": "preferred_trim",
    "far_aft_of_preferred": "near_trim",
    "far_forward_of_preferred": "near_trim",
    "wished_draught": "immersion",
    "wished_draught_aft": "immersion",
    "wished_by_stern": "immersion",
    "wished_not_by_head": "immersion",
}
STABILITY = ("gm", "heel", "residual_area", "intact", "weather")
# These seldom bind, and are put into a model only when a stow has come near them.
_SELDOM = ("port_draught", "printed_tables", "weather", "shear", "bending")
_NEAR = 0.002  # of the displacement


@dataclass(frozen=True)
class Water:
    """Where the ship floats at one stage."""

    density: float = SEA_WATER
    zone: Zone = "summer"
    draught_limit: float = math.inf  # a port's: moulded, at the deeper end


# One water for all the states, or one to each along their first axis
Waters = Water | Sequence[Water]


@dataclass(frozen=True)
class Immersion:
    """How deep a ship in ballast should float, and how far by the stern at most; metres."""

    draught: float = 0.0
    draught_aft: float = 0.0
    trim: float = 0.0


@dataclass(frozen=True)
class Terms:
    """What one search asks of every state."""

    margin: float  # the share of the heeling moment, shear and bending to keep in hand
    # The tonnes of cargo that a tonne of excess costs. Any other demand must be met.
    prices: Mapping[str, float]
    # Tonnes that are added to a limit's excess, where a full assessment has found less in hand
    tightened: Mapping[str, float] = field(default_factory=dict)
    immersion: Immersion = Immersion()


class Limits:
    """`names` and `demands` tell what each column of excesses is. Strength has the last ones."""

    def __init__(self, ship: Ship, hull: PlanHull, girder: Girder, printed: Printed) -> None:
        self._ship = ship
        self._hull = hull
        self._girder = girder
        self._printed = printed
        self._allowances = cache(self._allowances_in)
        self._summer = summer_displacement(ship) or hull.high
        self.scale = self.heaviest(Water())  # t; the size of the ship
        forces = np.repeat(["shear", "bending"], len(girder.stations)).tolist() * 2
        self.names = np.array([*DEMANDS, *forces])
        self.demands = np.array([*DEMANDS.values(), *forces])
        self.usual = ~self.of(*_SELDOM) | (self.names == "printed_kg")  # those of every model

    def _allowances_in(self, water: Water) -> tuple[float, float, float, float]:
        """The density, and the maximum displacement, draught amidships and draught at an end."""
        at_load_line = draught_allowed(self._ship, water.zone, water.density)
        return water.density, self._allowed_displacement(water), at_load_line, water.draught_limit

    def _allowed_displacement(self, water: Water) -> float:
        """Her trim may lift the marks clear, but she never weighs more than when level at them."""
        in_tables = self._hull.high * water.density / SEA_WATER
        if water.zone == "summer":
            return min(in_tables, self._summer)
        level = reference_trim(self._ship.hull.close.hydrostatics.trims)
        return min(in_tables, displacement_allowed(self._ship, water.zone, SEA_WATER, level))

    def heaviest(self, water: Water) -> float:
        """The maximum displacement at any trim."""
        density, displacement, at_load_line, at_an_end = self._allowances(water)
        hull = self._hull
        draughts = np.minimum(at_load_line, at_an_end - np.abs(hull.trims) / 2)
        at_marks = max(hull.displacements(each)[row] for row, each in enumerate(draughts.tolist()))
        return min(float(at_marks) * density / SEA_WATER, displacement)

    def prices(self, terms: Terms) -> Array:
        """The price of each column's excess, which is infinite if there may be none."""
        return floats([terms.prices.get(demand, np.inf) for demand in self.demands.tolist()])

    def of(self, *demands: str) -> Mask:
        """Which columns serve these demands."""
        return np.isin(self.demands, demands)

    def near(self, excesses: Array) -> Mask:
        """The limits that some of these states (states, limits) break or only just keep."""
        worst = excesses.max(axis=0)
        is_near: Mask = worst > -_NEAR * self.scale
        # Along the hull, only the stations at which the excess peaks are needed.
        along = np.pad(worst[len(DEMANDS) :], 1, constant_values=-np.inf)
        is_near[len(DEMANDS) :] &= (along[1:-1] >= along[:-2]) & (along[1:-1] >= along[2:])
        return is_near

    def excesses(self, states: Array, water: Waters, terms: Terms) -> Array:
        """By how much each state (..., totals) breaks each limit; shape (..., limits)."""
        rows = states.reshape(-1, states.shape[-1])
        hull = self._hull
        mass = rows[:, MASS]
        waters = [water] if isinstance(water, Water) else water
        allowances = floats([self._allowances(each) for each in waters])
        allowances = allowances.repeat(len(rows) // len(waters), axis=0).T
        in_sea_water = np.clip(mass * SEA_WATER / allowances[0], 0.95 * hull.low, 1.05 * hull.high)
        levers = hull.levers(rows, in_sea_water)
        trim = hull.trim(levers)
        readable = hull.readable(trim)
        draught = hull.draught(in_sea_water, readable)

        # Each of these is a share of the displacement.
        shares = self._flotation(mass, draught, trim, levers, allowances)
        shares |= self._wishes(draught, trim, terms.immersion)
        shares |= self._stability(rows, in_sea_water, readable, terms.margin)
        columns = mass[:, None] * np.column_stack([shares[name] for name in DEMANDS])

        strength = self._girder.shares(rows, draught, readable).reshape(len(rows), -1)
        excesses = np.hstack([columns, PER_STRENGTH * self.scale * (strength + terms.margin - 1)])
        for name, amount in terms.tightened.items():
            excesses[:, self.names == name] += amount
        return excesses.reshape(*states.shape[:-1], -1)

    def linearised(
        self, states: Array, water: Waters, terms: Terms, is_local: bool
    ) -> tuple[Array, Array]:
        """Constants (n, limits) and slopes (n, totals, limits) of the excesses near n states.

        They are `local` if they need serve only very near them.
        """
        # The first step keeps the centre of gravity. The others are metres of each lever.
        levers = np.diag([0.0, 4e-4 * self._hull.length, 0.01, 0.05, 0.05, 0.01])
        steps = states[:, MASS, None, None] * levers
        steps[:, MASS] = 0.01 * states[:, :FORCES]
        tried = np.repeat(states[:, None], 2 * FORCES + 1, axis=1)
        tried[:, 1:, :FORCES] += np.concatenate([steps, -steps], axis=1)
        excesses = self.excesses(tried, water, terms)
        present = excesses[:, 0]
        more, less = np.split(excesses[:, 1:], 2, axis=1)

        slopes = np.zeros((*states.shape, len(self.names)))
        slopes[:, :FORCES] = np.linalg.solve(steps, (more - less) / 2)
        per_force = [np.diag(PER_STRENGTH * self.scale / side) for side in self._girder.limits]
        slopes[:, FORCES:, len(DEMANDS) :] = np.hstack(per_force)
        # The last KG of the printed table changes by steps, which follow KM in the long run.
        stepped = list(DEMANDS).index("printed_kg")
        slopes[..., stepped] = slopes[..., list(DEMANDS).index("gm")]
        if is_local:
            slopes[:, :FORCES, stepped] = 0.0
            slopes[:, MASS, stepped] = -PER_GM * fluid_kg(states)
            slopes[:, [VERTICAL, FREE_SURFACE], stepped] = PER_GM
        # Where the table is not read in a state, it sets no limit near it.
        is_unread = np.isclose(present[:, stepped], -PER_GM * _IN_HAND * states[:, MASS])
        slopes[is_unread, :, stepped] = 0.0
        return present - (states[:, None] @ slopes)[:, 0], slopes

    def attained(self, states: Array) -> dict[Requirement, Array]:
        """The value of each criterion of A 7.1, in states (n, totals) in sea water."""
        figures = self._figures(states)
        kg = fluid_kg(states)
        gz = diagram.righting_arms(figures.heels, figures.kn, kg)
        residual = diagram.residual(gz, states[:, HEELING] / states[:, MASS], figures.flooding)
        return {HEEL: residual.heel, RESIDUAL_AREA: residual.area, GM: figures.km - kg}

    def governor(self, state: Array) -> str:
        """What sets the permissible moment of one state in sea water, GM aside."""
        figures = self._figures(state[None])
        kg = np.minimum(fluid_kg(state), figures.km - MIN_GM)
        return GOVERNORS[int(arms_of(self._ship, figures, kg).governor[0])]

    def _figures(self, states: Array) -> HullFigures:
        hull = self._hull
        mass = np.clip(states[:, MASS], hull.low, hull.high)
        return hull.figures(mass, hull.readable(hull.trim(hull.levers(states, mass))))

    def _flotation(
        self, mass: Array, draught: Array, trim: Array, levers: Array, allowances: Array
    ) -> dict[str, Array]:
        hull = self._hull
        # The levers at the limits of trim are straighter in the totals than the trim itself.
        by_stern = levers[0] * np.diff(hull.trims)[0] / (levers[1] - levers[0])
        by_head = -levers[-1] * np.diff(hull.trims)[-1] / (levers[-1] - levers[-2])
        least_aft = self._ship.planning.least_draught_aft or -99.0
        density, displacement, allowed, at_an_end = allowances
        # Where no port limits the draught, the whole of it is in hand.
        at_an_end = np.minimum(at_an_end - _LENGTH_MARGIN, 2 * allowed)
        return {
            "least_displacement": hull.low * density / SEA_WATER / mass - 1,
            "displacement": 1 - displacement / mass,
            "draught": (draught - allowed) / allowed,
            "port_draught_aft": (draught - trim / 2 - at_an_end) / allowed,
            "port_draught_forward": (draught + trim / 2 - at_an_end) / allowed,
            "trim_by_stern": PER_TRIM * (by_stern + _TRIM_MARGIN),
            "trim_by_head": PER_TRIM * (by_head + _TRIM_MARGIN),
            "draught_aft": PER_TRIM * (least_aft + _LENGTH_MARGIN - draught + trim / 2),
        }

    def _wishes(self, draught: Array, trim: Array, immersion: Immersion) -> dict[str, Array]:
        forward = trim - (self._ship.planning.preferred_trim or 0.0)
        near = _NEAR_TRIM * self._hull.length
        metres = {
            "aft_of_preferred": -forward,
            "forward_of_preferred": forward,
            "far_aft_of_preferred": -forward - near,
            "far_forward_of_preferred": forward - near,
            # Sinking her takes far more ballast than trimming her.
            "wished_draught": 8 * (immersion.draught - draught),
            "wished_draught_aft": 4 * (immersion.draught_aft - draught + trim / 2),
            "wished_by_stern": 4 * (immersion.trim - trim),
            "wished_not_by_head": 8 * trim,
        }
        return {name: PER_TRIM * excess for name, excess in metres.items()}

    def _stability(
        self, states: Array, mass: Array, trim: Array, margin: float
    ) -> dict[str, Array]:
        hull = self._hull
        printed = self._printed
        kg = fluid_kg(states)
        arm = states[:, HEELING] / states[:, MASS] + _ARM_MARGIN
        figures = hull.figures(mass, trim)
        gm = figures.km - kg
        intact, weather, stiffness = hull.kg_limits(mass, trim)
        off_centre = states[:, TRANSVERSE] / states[:, MASS] - hull.tcb(mass)
        listing = math.tan(math.radians(_MOST_LIST)) * gm

        hand_kg = kg + HAND_MARGIN
        hand_trim = printed.trim(mass, states[:, LONGITUDINAL] / states[:, MASS])
        by_stern, by_head = printed.beyond_trims(hand_trim)
        hand_trim = hull.readable(hand_trim)
        by_hand = printed.figures(mass, hand_trim)
        read_arm, last_kg = printed.reading(mass, hand_trim, hand_kg)
        # Without grain, nobody looks for a permissible moment.
        has_grain = states[:, HEELING] != 0
        is_read = has_grain & ~np.isnan(read_arm)

        faired = diagram.righting_arms(figures.heels, figures.kn, kg)
        drawn = diagram.righting_arms(by_hand.heels, by_hand.kn, hand_kg)
        drawn = np.pad(drawn, ((0, 0), (0, faired.shape[1] - drawn.shape[1])), mode="edge")
        curves = [faired, _chords(figures, kg), drawn]
        (by_heel, _, _), (by_area, by_chords, by_drawn_curve) = self._arms(
            curves, [figures, figures, by_hand]
        )
        return {
            "list_to_port": PER_TCG * (off_centre - listing),
            "list_to_starboard": PER_TCG * (-off_centre - listing),
            "off_centre_to_port": PER_TCG * (off_centre - _UPRIGHT),
            "off_centre_to_starboard": PER_TCG * (-off_centre - _UPRIGHT),
            "gm": PER_GM * (MIN_GM + _LENGTH_MARGIN - gm),
            "heel": PER_ARM * (arm / (1 - margin) - by_heel),
            "residual_area": PER_ARM * (arm / (1 - margin) - by_area),
            "intact": PER_GM * (kg + _LENGTH_MARGIN - intact),
            "weather": PER_GM * (kg + _LENGTH_MARGIN - weather),
            "stiffness": PER_GM * (stiffness + _LENGTH_MARGIN - kg),
            "printed_by_stern": PER_TRIM * by_stern,
            "printed_by_head": PER_TRIM * by_head,
            "printed_gm": PER_GM * (MIN_GM + hand_kg - by_hand.km),
            "printed_curve": PER_ARM * (arm - by_drawn_curve),
            "printed_moment": PER_ARM * np.where(is_read, arm - read_arm, -_IN_HAND),
            "printed_kg": PER_GM * np.where(is_read, hand_kg - last_kg, -_IN_HAND),
            "chords": PER_ARM * (arm - by_chords),
        }

    def _arms(self, curves: list[Array], figures: list[HullFigures]) -> tuple[Array, Array]:
        """The permissible arms by the heel and by the area; each has the shape (curves, states).

        The area's arm is capped by the heel's, except in the first curves. Both run on below zero,
        so that a ship that cannot carry grain is shown the way back.
        """
        # All the curves are worked in one pass, which takes little longer than one of them.
        gz = np.vstack(curves)
        flooding = np.concatenate([each.flooding for each in figures])
        limit = self._ship.heel_limit.at(np.concatenate([each.deck_edge for each in figures]))
        by_heel = diagram.arm_at_heel_limit(gz, limit)
        reach = np.where(np.arange(len(gz)) < len(curves[0]), _AREA_REACH, 0.0)
        by_area = diagram.arm_at_area_limit(gz, flooding, by_heel + reach)
        at_limit = gz[np.arange(len(gz)), np.rint(limit / diagram.STEP).astype(np.intp)]
        lacking = np.minimum(at_limit, 0.0)
        shape = (len(curves), -1)
        return (by_heel + lacking).reshape(shape), (by_area + lacking).reshape(shape)


def _chords(figures: HullFigures, kg: Array) -> Array:
    """GZ at the angles of the diagram, along straight lines between the tabulated heels."""
    tabulated = figures.kn - kg[:, None] * np.sin(np.radians(figures.heels))
    return floats(tabulated @ _chord_shares(figures.heels))


@cache
def _chord_shares(heels: tuple[float, ...]) -> Array:
    """The share of each tabulated heel in each angle of the diagram; shape (heels, angles)."""
    angles = diagram.diagram_angles(heels)
    return floats([np.interp(angles, (0, *heels), (0, *unit)) for unit in np.eye(len(heels))])
