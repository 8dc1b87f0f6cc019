"""The range of KG in which a ship meets the intact criteria: A 2.2, and A 2.3 if she has [wind]."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.loading import diagram
from manualgen.loading.intact import counted_flooding, general_measures
from manualgen.loading.weather import rolling
from manualgen.loading.windage import Exposure, windage
from manualgen.numeric import Array, Mask, floats
from manualgen.rules.assessment import Measure
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullFigures
from manualgen.stability.flotation import upright_columns
from manualgen.stability.own_figures import own_figures

_TOLERANCE = 0.0005  # m; a limit is found to within this, on its safe side
_RUNGS = 12  # how many KGs are tried against the weather, before its limits are closed in on
_LOWEST_SHARE = 0.3  # of the maximum by A 2.2; no ship's G is lower


@dataclass(frozen=True, eq=False)
class IntactStates:
    """All that the intact criteria need but KG, in many states. Arrays start with (states,)."""

    kn: Array  # at the angles of the diagram
    km: Array
    draught: Array
    flooding: Array
    deck_edge: Array
    exposure: Exposure | None

    def general(self, kg: Array) -> tuple[Measure, ...]:
        return general_measures(diagram.less_weight(self.kn, kg), self.km - kg, self.flooding)

    def weather(self, kg: Array) -> tuple[Measure, ...]:
        if self.exposure is None:
            return ()
        gz = diagram.less_weight(self.kn, kg)
        return rolling(gz, self.exposure, kg, self.km - kg, self.flooding, self.deck_edge).measures

    def measures(self, kg: Array) -> tuple[Measure, ...]:
        """Every criterion that can be assessed, at a corrected KG for each state."""
        return self.general(kg) + self.weather(kg)

    def meets(self, kg: Array) -> Mask:
        return _all_met(self.measures(kg))


@dataclass(frozen=True, eq=False)
class KgRange:
    """The limits of the corrected KG in many states, each of the shape (states,)."""

    maximum: Array  # NaN where no KG meets the criteria
    minimum: Array  # NaN unless a lower KG makes her roll too far for A 2.3
    governed_by: tuple[str, ...]  # the key of the requirement that fails first above the maximum


def intact_states(
    ship: Ship,
    displacement: ArrayLike,
    trim: ArrayLike,
    density: float = SEA_WATER,
    figures: HullFigures | None = None,
) -> IntactStates:
    """The ship at these displacements and trims, which are broadcast together and flattened.

    The displacements are her own, in water of this density. `figures` are the hull's in the same
    states, if the caller has them already.
    """
    displacements, trims = map(np.ravel, np.broadcast_arrays(floats(displacement), floats(trim)))
    in_sea_water = displacements * SEA_WATER / density
    hull = ship.hull
    figures = figures or own_figures(hull, in_sea_water, trims)
    length = ship.particulars.length_bp
    upright = upright_columns(hull.close.hydrostatics, in_sea_water, trims, length)
    draught = upright[:, HYDROSTATIC_COLUMNS.index("draught")]
    table = windage(ship)
    return IntactStates(
        kn=diagram.fair_curves(figures.heels, figures.kn.reshape(-1, len(figures.heels))),
        km=figures.km.ravel(),
        draught=draught,
        flooding=counted_flooding(hull, figures.flooding.ravel()),
        deck_edge=figures.deck_edge.ravel(),
        exposure=table.exposure(draught, displacements, density) if table else None,
    )


def kg_range(states: IntactStates) -> KgRange:
    # Each general criterion only gains as G is lowered, so one search finds their limit.
    keel = np.zeros_like(states.km)
    is_possible = _all_met(states.general(keel))
    maximum, too_high = _close_in(states.general, passing=keel, failing=states.km)
    too_high = np.where(is_possible, too_high, keel)
    minimum = np.full_like(maximum, np.nan)

    if states.exposure:
        # That is not so of the weather: a stiff ship rolls further. KGs are tried from the general
        # limit down, and the first run of those that pass is her range.
        rungs = maximum * np.linspace(1.0, _LOWEST_SHARE, _RUNGS)[:, None]  # (rungs, states)
        passes = np.array([_all_met(states.weather(kg)) for kg in rungs])
        fails_lower = np.maximum.accumulate(passes, axis=0) & ~passes
        each = np.arange(len(maximum))
        top = np.argmax(passes, axis=0)
        above_top = rungs[np.maximum(top - 1, 0), each]
        maximum, fails_weather = _close_in(states.weather, rungs[top, each], above_top)
        is_calm = passes[0]
        too_high = np.where(is_possible & ~is_calm, fails_weather, too_high)
        is_possible &= passes.any(axis=0)

        bottom = np.argmax(fails_lower, axis=0)
        above_bottom = rungs[np.maximum(bottom - 1, 0), each]
        lowest, _ = _close_in(states.weather, above_bottom, rungs[bottom, each])
        minimum = np.where(is_possible & fails_lower.any(axis=0), lowest, np.nan)

    measures = states.measures(too_high)
    first_failing = np.argmin([measure.met for measure in measures], axis=0)
    governed_by = tuple(measures[index].requirement.key for index in first_failing.tolist())
    return KgRange(np.where(is_possible, maximum, np.nan), minimum, governed_by)


def _all_met(measures: tuple[Measure, ...]) -> Mask:
    return np.asarray(np.all([measure.met for measure in measures], axis=0))


def _close_in(
    measures_at: Callable[[Array], tuple[Measure, ...]], passing: Array, failing: Array
) -> tuple[Array, Array]:
    """Bisect between KGs (states,) that pass and that fail, and give the last of each kind."""
    while np.abs(failing - passing).max(initial=0.0) > _TOLERANCE:
        middle = (passing + failing) / 2
        passes = _all_met(measures_at(middle))
        passing = np.where(passes, middle, passing)
        failing = np.where(passes, failing, middle)
    return passing, failing
