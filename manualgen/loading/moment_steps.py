"""The rows and columns of the table of permissible moments, where the ship file lists none.

The rows are displacements, at one round step. The columns are KGs, at a wide step where the moment
is straight and a fine one beyond. Neither grows past its bound, however the moment bends.
"""

import math
from collections.abc import Sequence

import numpy as np

from manualgen.loading.condition import ConditionResult
from manualgen.loading.permissible import in_tolerances, permissible_arms
from manualgen.numeric import Array, Mask, multiples, round_step
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS
from manualgen.stability.hull_rows import summer_displacement

_MOST_ROW_STEPS = 48  # so that the rows fit on one page
_MOST_COLUMNS = 37  # so that they fit across three pages
# The table starts at this share of the summer deadweight. No ship sails with less in grain, ballast
# and bunkers together.
_LIGHTEST = 0.1
# The table ends at this share of the summer displacement, so as to reach the tropical fresh-water
# mark. Fresh water counts for 2.5%, and the tropical mark for 2.1% in a box or 2.9% in a fine hull.
_DEEPEST = 1.055
_DENSEST_GRAIN = 1.15  # m³/t; only to find how low the table's KG should start
_KG_STEP = 0.5
_FINE_KG_STEPS = (0.25, 0.1, 0.05)
# Beside the highest KG at which grain may be carried, the step is at most the greater of these.
_KG_STEP_AT_END = 0.1  # m
_SHARE_OF_BREADTH_AT_END = 0.01
_SHARE_OF_KG = 0.6  # of the tolerance; the rest is left for interpolation between rows


def column_kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
    """The widest steps that follow the moment, or else the finest for which there is room."""
    wide = _wide_kgs(ship, trims, displacements, cover_kg)
    is_coarse, has_figures = _judged_spans(ship, trims, displacements, wide)
    if not is_coarse.any():
        return wide
    start = wide[:-1][is_coarse][0]
    stop = wide[1:][has_figures][-1]
    kgs = wide
    for step in _FINE_KG_STEPS:
        finer = np.union1d(wide, multiples(step, start, stop))
        if len(finer) > _MOST_COLUMNS:
            break
        kgs = finer
        if not _judged_spans(ship, trims, displacements, kgs)[0].any():
            break
    return kgs


def _judged_spans(ship: Ship, trims: Array, displacements: Array, kgs: Array) -> tuple[Mask, Mask]:
    """For each span between two columns, whether it is too wide, and whether it has any figure.

    It is too wide where the moment bends, and where so much of the ship's range is lost beside the
    last figure of a row.
    """
    masses = displacements[:, None]
    with_middles = np.interp(np.arange(2 * len(kgs) - 1) / 2, np.arange(len(kgs)), kgs)
    arms = permissible_arms(ship, masses, trims[:, None, None], with_middles)
    exact = arms.arm * masses  # (trims, displacements, KGs)
    is_allowed = arms.allowed[..., ::2]
    printed = np.where(is_allowed, exact[..., ::2], np.nan)
    reading = (printed[..., :-1] + printed[..., 1:]) / 2
    bends = in_tolerances(reading, exact[..., 1::2], masses) > _SHARE_OF_KG
    row_ends = is_allowed[..., :-1] != is_allowed[..., 1:]
    step_at_end = max(_KG_STEP_AT_END, _SHARE_OF_BREADTH_AT_END * ship.particulars.breadth)
    is_coarse = bends | (row_ends & (np.diff(kgs) > step_at_end + 1e-6))
    has_figures = is_allowed[..., :-1] | is_allowed[..., 1:]
    return np.asarray(is_coarse.any(axis=(0, 1))), np.asarray(has_figures.any(axis=(0, 1)))


def row_displacements(
    ship: Ship, trims: Array, conditions: Sequence[ConditionResult], beyond: Sequence[float] = ()
) -> Array:
    """Evenly spaced rows over the ship's loaded range, as far as the hull's tables reach.

    They go on at the same step to the displacements `beyond`, and so none of them moves for those.
    """
    first, last = ship.hull.displacement_range(trims)
    light = ship.surveyed.mass
    summer = summer_displacement(ship) or last
    covered = [light + _LIGHTEST * (summer - light), _DEEPEST * summer]
    covered += [condition.displacement for condition in conditions]
    low = max(first, light, min(covered))
    high = min(last, max(covered))
    if high - low < 0.02 * light:
        problem = (
            f"the tables together cover {first:.0f} to {last:.0f} t,"
            f" and so no loaded condition of a ship that weighs {light:g} t light"
        )
        remedy = "Check the lightship mass, the summer draught and the tables' ranges."
        raise (ship.place / "hull").error(problem, remedy)
    # The rows are at whole tonnes, unless the ship is as small as a model.
    unit = min(1.0, 10.0 ** math.floor(math.log10((high - low) / 100)))
    step = math.ceil(round_step(high - low, _MOST_ROW_STEPS) / unit - 1e-9) * unit
    rows = multiples(step, min([low, *beyond]) - step * 0.999, max([high, *beyond]) + step * 0.999)
    lightest = math.ceil(first / unit) * unit
    heaviest = math.floor(last / unit) * unit
    return np.unique(np.clip(rows, lightest, heaviest))


def _wide_kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
    """From the lowest KG that the ship can have, to the highest at which she can carry grain."""
    hydrostatics = ship.hull.hydrostatics.at(displacements[:, None], trims)
    km = hydrostatics[..., HYDROSTATIC_COLUMNS.index("km")]
    filled_holds = [hold.tables.filled_trimmed for hold in ship.holds.values()]
    grain_vcgs = [filled.vcg for filled in filled_holds if filled]
    highest_centre = max(ship.surveyed.vcg, cover_kg, *grain_vcgs)
    highest = min(km.max() - MIN_GM, highest_centre + 0.2)
    lowest = min(_lowest_kg(ship), km.min() - 3 * _KG_STEP, highest - _KG_STEP)
    start = max(lowest - _KG_STEP / 2, _KG_STEP)
    stop = max(highest, _KG_STEP) + _KG_STEP * 0.999
    return multiples(_KG_STEP, start, stop)


def _lowest_kg(ship: Ship) -> float:
    """Add the layers of every tank and hold from the bottom up, for as long as they lower G."""
    spaces = [(tank.table, tank.density) for tank in ship.tanks.values()]
    for hold in ship.holds.values():
        if hold.is_plain and hold.tables.partly_filled:
            spaces.append((hold.tables.partly_filled, 1 / _DENSEST_GRAIN))
    layer_masses = [np.diff(table["volume"]) * density for table, density in spaces]
    layer_moments = [np.diff(table["volume"] * table["vcg"]) * density for table, density in spaces]
    # A first layer without mass stands for the light ship alone.
    masses = np.concatenate([[0.0], *layer_masses])
    moments = np.concatenate([[0.0], *layer_moments])
    bottom_up = np.argsort(moments / np.maximum(masses, 1e-9), kind="stable")
    light = ship.surveyed
    vertical_moments = light.mass * light.vcg + moments[bottom_up].cumsum()
    displacements = light.mass + masses[bottom_up].cumsum()
    return float(np.min(vertical_moments / displacements))
