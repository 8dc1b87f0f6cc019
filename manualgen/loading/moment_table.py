"""The table of maximum permissible heeling moments (A 6.3.2).

Its steps are fine enough for a master to interpolate. The rows are displacements and the columns
are KGs. A span is the interval between two neighbouring rows or columns, and an array of spans has
the shape (spans, 2).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from manualgen.files.limits import MOST_GRID_POINTS
from manualgen.loading import other_trims
from manualgen.loading.condition import ConditionResult
from manualgen.loading.permissible import GOVERNORS, Governor, in_tolerances, permissible_arms
from manualgen.notices import Notice
from manualgen.numeric import Array, Mask, floats, multiples, round_step
from manualgen.precision import printed
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS
from manualgen.stability.hull_rows import printed_trims, summer_displacement

# The table starts at this share of the summer deadweight. No ship sails with less in grain, ballast
# and bunkers together.
_LIGHTEST = 0.1
_DEEPEST = 1.03  # of the summer displacement: room for the tropical and fresh-water marks
_DENSEST_GRAIN = 1.15  # m³/t; only to find how low the table's KG should start
_KG_STEP = 0.5
_KG_STEP_AT_END = 0.1  # beside the highest KG at which grain may be carried
_CLOSE_ROWS = 0.01  # of the greatest displacement; our own first rows are about twice as far apart
_REFINEMENTS = 6  # how often a span may be cut in two
_SHARE_OF_KG = 0.6  # of the tolerance; the rest is left for interpolation between rows
_SHARE_AT_SAMPLES = 0.85  # of the tolerance; the rest is left for what lies between the samples


@dataclass(frozen=True)
class PermissibleMoment:
    """`moment` is None where no grain may be carried."""

    trim: float
    displacement: float
    kg: float
    moment: float | None
    governed_by: Governor


def moment_table(
    ship: Ship, conditions: Sequence[ConditionResult] = (), more_kgs: Sequence[float] = ()
) -> tuple[tuple[PermissibleMoment, ...], tuple[Notice, ...]]:
    """The rows, which reach as far as the conditions do, and a notice if they are too coarse.

    `more_kgs` are added to its columns.
    """
    cover_kg = max((condition.kg_fluid for condition in conditions), default=0.0)
    manual = ship.manual
    trims = floats(printed_trims(ship, (ship.hull.cross_curves, *ship.hull.all)))
    displacements = np.sort(manual.displacements or _first_displacements(ship, trims, conditions))
    column_count = len(manual.kgs) if manual.kgs else 20  # an estimate, until they are chosen
    if len(trims) * len(displacements) * column_count > MOST_GRID_POINTS:
        problem = (
            f"the table of permissible moments would have more than {MOST_GRID_POINTS} figures"
        )
        remedy = "List fewer `trims`, `displacements` or `kgs`."
        raise (ship.place / "manual").error(problem, remedy)
    kgs = np.sort(manual.kgs) if manual.kgs else _refined_kgs(ship, trims, displacements, cover_kg)
    kgs = np.union1d(kgs, more_kgs)
    displacements, overstatement = _refined_displacements(ship, trims, displacements, kgs)

    arms = permissible_arms(ship, displacements[:, None], trims[:, None, None], kgs)
    moments = (arms.arm * displacements[:, None]).ravel().tolist()
    cells = product(trims.tolist(), displacements.tolist(), kgs.tolist())
    rows = zip(cells, moments, arms.allowed.flat, arms.governor.flat, strict=True)
    table = tuple(
        PermissibleMoment(*cell, moment if allowed else None, GOVERNORS[governor])
        for cell, moment, allowed, governor in rows
    )

    notices = []
    if overstatement:
        moment = printed(overstatement, "heeling_moment")
        notices.append(Notice("coarse_moments", {"moment": moment}))
    notices += other_trims.table_notices(ship, displacements, kgs)
    return table, tuple(notices)


def _refined_kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
    """Add columns where the moment bends, and where the table ends.

    The latter are there so that little of the ship's range is lost.
    """
    kgs = _first_kgs(ship, trims, displacements, cover_kg)
    spans = np.column_stack([kgs[:-1], kgs[1:]])
    masses = displacements[:, None, None]
    for _ in range(_REFINEMENTS):
        # Each span is sampled at its ends and its middle: shape (trims, displacements, spans, 3).
        arms = permissible_arms(ship, masses, trims[:, None, None, None], _samples(spans, 2))
        exact = arms.arm * masses
        at_ends = np.where(arms.allowed, exact, np.nan)[..., ::2]
        error = in_tolerances(at_ends.mean(axis=-1), exact[..., 1], displacements[:, None])
        bends = error > _SHARE_OF_KG
        table_ends = arms.allowed[..., 0] != arms.allowed[..., 2]
        is_wide = np.ptp(spans, axis=1) > _KG_STEP_AT_END + 1e-6
        is_coarse = (bends | (table_ends & is_wide)).any(axis=(0, 1))
        spans = _split(spans[is_coarse], least=0.01)
        if not spans.size:
            break
        kgs = np.union1d(kgs, spans)
    return kgs


def _refined_displacements(
    ship: Ship, trims: Array, displacements: Array, kgs: Array
) -> tuple[Array, float]:
    """Add rows until interpolation is within tolerance.

    Also gives the worst overstatement, t·m, that is still not within it.
    """
    spans = np.column_stack([displacements[:-1], displacements[1:]])
    overstatement = 0.0
    # The KGs that are tried are the printed ones and those half way between them.
    columns = np.interp(np.arange(2 * len(kgs) - 1) / 2, np.arange(len(kgs)), kgs)
    # Rows that the user lists may be too far apart to show how the moment bends between them.
    are_close = len(spans) > 1 and np.ptp(spans, axis=1).max() <= _CLOSE_ROWS * displacements[-1]
    if ship.hull.cross_curves.computed and (are_close or not ship.manual.displacements):
        # Each sample cuts the hull anew, so none is spent on a span that is plainly straight.
        spans = spans[_may_bend(ship, trims, displacements, columns)]
    for refinement in range(_REFINEMENTS + 1):
        if not spans.size:
            break
        samples = _samples(spans, 3)[..., None]  # (spans, 4, 1)
        arms = permissible_arms(ship, samples, trims[:, None, None, None], columns)
        exact = arms.arm * samples  # (trims, spans, 4, columns)
        along_rows = _read_between_columns(exact, arms.allowed)
        lower_row = along_rows[:, :, :1]
        upper_row = along_rows[:, :, -1:]
        estimate = lower_row + np.linspace(0, 1, 4)[:, None] * (upper_row - lower_row)
        error = in_tolerances(estimate, exact, samples)
        # Displacements that the user lists are printed as they are, so they are only measured.
        if refinement == _REFINEMENTS or ship.manual.displacements:
            overstatement = float(np.max(estimate - exact, where=error > 1, initial=0.0))
            break
        is_coarse = (error > _SHARE_AT_SAMPLES).any(axis=(0, 2, 3))
        spans = _split(spans[is_coarse], least=1.0)
        displacements = np.union1d(displacements, spans)
    return displacements, overstatement


def _read_between_columns(exact: Array, allowed: Mask) -> Array:
    """The moments that a master reads, shape (..., columns), if every other column is printed.

    They are NaN where the table has no figure to read.
    """
    estimate = np.where(allowed, exact, np.nan)
    estimate[..., 1::2] = (estimate[..., :-1:2] + estimate[..., 2::2]) / 2
    return estimate


def _may_bend(ship: Ship, trims: Array, displacements: Array, columns: Array) -> Mask:
    """For each span, whether the rows about it leave room for an error beyond tolerance within it.

    A span strays from its chord by less than its ends stray from the chords of their neighbours.
    Every other one of `columns` is printed.
    """
    masses = displacements[:, None]
    arms = permissible_arms(ship, masses, trims[:, None, None], columns)
    exact = arms.arm * masses  # (trims, displacements, columns)
    estimate = _read_between_columns(exact, arms.allowed)
    slopes = np.diff(arms.signed_arm * masses, axis=1) / np.diff(masses, axis=0)
    stray = np.abs(np.diff(slopes, axis=1)) * (masses[2:] - masses[:-2]) / 4
    highest_reading = np.maximum(estimate, exact)[:, 1:-1] + stray
    error = in_tolerances(highest_reading, exact[:, 1:-1], masses[1:-1])
    at_inner_rows = (error > _SHARE_AT_SAMPLES).any(axis=(0, 2))
    # The first and the last row have one neighbour only, so a bend there cannot be ruled out.
    at_rows = np.concatenate([[True], at_inner_rows, [True]])
    return np.asarray(at_rows[:-1] | at_rows[1:], dtype=np.bool_)


def _samples(spans: Array, parts: int) -> Array:
    """The values that cut each span into equal parts, with its ends; shape (spans, parts + 1)."""
    return floats(np.linspace(spans[:, 0], spans[:, 1], parts + 1, axis=1))


def _split(spans: Array, least: float) -> Array:
    """Cut each span (low, high) in two at the roundest value near its middle.

    The cut is a multiple of `least`. A span that is too short for that is kept.
    """
    steps = [least * mantissa * 10**power for power in range(4, -1, -1) for mantissa in (10, 5, 1)]
    halves = []
    for low, high in spans.tolist():
        third = (high - low) / 3
        for step in steps:
            cuts = multiples(step, low + third, high - third)
            if cuts.size:
                halves += [(low, cuts[0]), (cuts[0], high)]
                break
        else:
            halves.append((low, high))
    return floats(halves).reshape(-1, 2)


def _first_displacements(ship: Ship, trims: Array, conditions: Sequence[ConditionResult]) -> Array:
    """Evenly spaced rows over the ship's loaded range, as far as the hull's tables reach."""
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
    step = math.ceil(round_step(high - low, 48) / unit - 1e-9) * unit
    rows = multiples(step, low - step * 0.999, high + step * 0.999)
    lightest = math.ceil(first / unit) * unit
    heaviest = math.floor(last / unit) * unit
    return np.unique(np.clip(rows, lightest, heaviest))


def _first_kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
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
