"""The table of maximum permissible heeling moments (A 6.3.2), with steps fine enough for a master to interpolate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from manualgen.files.limits import MOST_GRID_POINTS
from manualgen.loading import other_trims
from manualgen.loading.condition import ConditionResult
from manualgen.loading.permissible import GOVERNORS, Governor, in_tolerances, permissible_arms
from manualgen.loading.permissible import LEVER_TOLERANCE as LEVER_TOLERANCE
from manualgen.notices import Notice
from manualgen.numeric import Array, Mask, floats, multiples, round_step
from manualgen.precision import printed
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS
from manualgen.stability.hull_rows import printed_trims, summer_displacement

_LIGHTEST = (
    0.1  # of the summer deadweight; no ship sails with less in grain, ballast and bunkers together
)
_DEEPEST = 1.03  # of the summer displacement: room for the tropical and fresh-water marks
_DENSEST_GRAIN = 1.15  # m³/t; only to find how low the table's KG should start
_KG_STEP, _KG_STEP_AT_END = 0.5, 0.1
_REFINEMENTS = 6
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
    ship: Ship, conditions: Sequence[ConditionResult] = ()
) -> tuple[tuple[PermissibleMoment, ...], tuple[Notice, ...]]:
    """The rows, which reach as far as the conditions do, and a notice if they are too coarse."""
    cover_kg = max((condition.kg_fluid for condition in conditions), default=0.0)
    manual, trims = (
        ship.manual,
        floats(printed_trims(ship, (ship.hull.cross_curves, *ship.hull.all))),
    )
    displacements = np.sort(manual.displacements or _displacements(ship, trims, conditions))
    if len(trims) * len(displacements) * len(manual.kgs or range(20)) > MOST_GRID_POINTS:
        problem = (
            f"the table of permissible moments would have more than {MOST_GRID_POINTS} figures"
        )
        raise (ship.place / "manual").error(
            problem, "List fewer `trims`, `displacements` or `kgs`."
        )
    kgs = np.sort(manual.kgs) if manual.kgs else _refined_kgs(ship, trims, displacements, cover_kg)
    displacements, excess = _refined_displacements(ship, trims, displacements, kgs)
    found = permissible_arms(ship, displacements[:, None], trims[:, None, None], kgs)
    moments = (found.arm * displacements[:, None]).ravel().tolist()
    cells = product(trims.tolist(), displacements.tolist(), kgs.tolist())
    table = tuple(
        PermissibleMoment(*cell, moment if allowed else None, GOVERNORS[governor])
        for cell, moment, allowed, governor in zip(
            cells, moments, found.allowed.flat, found.governor.flat, strict=True
        )
    )
    notices = list(other_trims.table_notices(ship, displacements, kgs))
    if excess:
        notices.insert(0, Notice("coarse_moments", {"moment": printed(excess, "heeling_moment")}))
    return table, tuple(notices)


def _refined_kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
    """Add columns where the moment bends, and where the table ends, so that little of the ship's range is lost."""
    kgs = _kgs(ship, trims, displacements, cover_kg)
    spans = np.column_stack([kgs[:-1], kgs[1:]])
    for _ in range(_REFINEMENTS):
        found = permissible_arms(
            ship, displacements[:, None, None], trims[:, None, None, None], _across(spans, 2)
        )
        exact = found.arm * displacements[:, None, None]
        ends = np.where(found.allowed, exact, np.nan)[..., ::2]
        bent = (
            in_tolerances(ends.mean(axis=-1), exact[..., 1], displacements[:, None]) > _SHARE_OF_KG
        )
        ending = (found.allowed[..., 0] != found.allowed[..., 2]) & (
            np.ptp(spans, axis=1) > _KG_STEP_AT_END + 1e-6
        )
        if not (spans := _split(spans[(bent | ending).any(axis=(0, 1))], least=0.01)).size:
            break
        kgs = np.union1d(kgs, spans)
    return kgs


def _refined_displacements(
    ship: Ship, trims: Array, displacements: Array, kgs: Array
) -> tuple[Array, float]:
    """Add rows until interpolation is within tolerance. Also gives the worst overstatement, t·m, that is still not."""
    spans, worst = np.column_stack([displacements[:-1], displacements[1:]]), 0.0
    columns = np.interp(np.arange(2 * len(kgs) - 1) / 2, np.arange(len(kgs)), kgs)
    if ship.hull.cross_curves.computed and not ship.manual.displacements:
        # Each sample cuts the hull anew, so none is spent on a span that is plainly straight.
        spans = spans[_may_bend(ship, trims, displacements, columns)]
    for refinement in range(_REFINEMENTS + 1):
        if not spans.size:
            break
        samples = _across(spans, 3)[..., None]  # (spans, 4, 1)
        found = permissible_arms(ship, samples, trims[:, None, None, None], columns)
        exact = found.arm * samples
        estimate = np.where(found.allowed, exact, np.nan)
        estimate[..., 1::2] = (estimate[..., :-1:2] + estimate[..., 2::2]) / 2
        estimate = estimate[:, :, :1] + np.linspace(0, 1, 4)[:, None] * (
            estimate[:, :, -1:] - estimate[:, :, :1]
        )
        share = in_tolerances(estimate, exact, samples)
        if refinement == _REFINEMENTS or ship.manual.displacements:
            worst = float(np.max(estimate - exact, where=share > 1, initial=0.0))
            break
        spans = _split(spans[(share > _SHARE_AT_SAMPLES).any(axis=(0, 2, 3))], least=1.0)
        displacements = np.union1d(displacements, spans)
    return displacements, worst


def _may_bend(ship: Ship, trims: Array, displacements: Array, columns: Array) -> Mask:
    """For each span, whether the rows about it leave room for an error beyond tolerance within it.

    A span strays from its chord by less than its ends stray from the chords of their neighbours.
    Every other one of `columns` is printed.
    """
    masses = displacements[:, None]
    found = permissible_arms(ship, masses, trims[:, None, None], columns)
    exact = found.arm * masses
    estimate = np.where(found.allowed, exact, np.nan)
    estimate[..., 1::2] = (estimate[..., :-1:2] + estimate[..., 2::2]) / 2
    slopes = np.diff(found.signed_arm * masses, axis=1) / np.diff(masses, axis=0)
    stray = np.abs(np.diff(slopes, axis=1)) * (masses[2:] - masses[:-2]) / 4
    inner = np.s_[:, 1:-1]
    share = in_tolerances(np.maximum(estimate, exact)[inner] + stray, exact[inner], masses[1:-1])
    by_row = np.concatenate([[True], (share > _SHARE_AT_SAMPLES).any(axis=(0, 2)), [True]])
    return np.asarray(by_row[:-1] | by_row[1:], dtype=np.bool_)


def _across(spans: Array, parts: int) -> Array:
    return floats(np.linspace(spans[:, 0], spans[:, 1], parts + 1, axis=1))


def _split(spans: Array, least: float) -> Array:
    """Cut each span (low, high) in two at the roundest value near its middle; one too short for that is kept."""
    steps = [least * mantissa * 10**power for power in range(4, -1, -1) for mantissa in (10, 5, 1)]
    halves = []
    for low, high in spans.tolist():
        near = (
            value
            for step in steps
            for value in multiples(step, low + (high - low) / 3, high - (high - low) / 3)
        )
        cut = next(near, None)
        halves += [(low, high)] if cut is None else [(low, cut), (cut, high)]
    return floats(halves).reshape(-1, 2)


def _displacements(ship: Ship, trims: Array, conditions: Sequence[ConditionResult]) -> Array:
    first, last = ship.hull.displacement_range(trims)
    light, summer = ship.surveyed.mass, summer_displacement(ship) or last
    covered = [
        light + _LIGHTEST * (summer - light),
        _DEEPEST * summer,
        *(c.displacement for c in conditions),
    ]
    low, high = max(first, light, min(covered)), min(last, max(covered))
    if high - low < 0.02 * light:
        raise (ship.place / "hull").error(
            f"the tables together cover {first:.0f} to {last:.0f} t, and so no loaded condition of a ship that weighs"
            f" {ship.surveyed.mass:g} t light",
            "Check the lightship mass, the summer draught and the tables' ranges.",
        )
    unit = min(
        1.0, 10.0 ** math.floor(math.log10((high - low) / 100))
    )  # whole tonnes, but for a model
    step = math.ceil(round_step(high - low, 48) / unit - 1e-9) * unit
    knots = multiples(step, low - step * 0.999, high + step * 0.999)
    return np.unique(np.clip(knots, math.ceil(first / unit) * unit, math.floor(last / unit) * unit))


def _kgs(ship: Ship, trims: Array, displacements: Array, cover_kg: float) -> Array:
    """From the lowest KG that the ship can have, to the highest at which she can carry grain."""
    km = ship.hull.hydrostatics.at(displacements[:, None], trims)[
        ..., HYDROSTATIC_COLUMNS.index("km")
    ]
    filled = [
        hold.tables.filled_trimmed.vcg for hold in ship.holds.values() if hold.tables.filled_trimmed
    ]
    highest = min(km.max() - MIN_GM, max(ship.surveyed.vcg, cover_kg, *filled) + 0.2)
    lowest = min(_lowest_kg(ship), km.min() - 3 * _KG_STEP, highest - _KG_STEP)
    return multiples(
        _KG_STEP, max(lowest - _KG_STEP / 2, _KG_STEP), max(highest, _KG_STEP) + _KG_STEP * 0.999
    )


def _lowest_kg(ship: Ship) -> float:
    """Add the layers of every tank and hold from the bottom up, for as long as they bring G down."""
    whole = [hold for hold in ship.holds.values() if hold.is_plain]
    spaces = [(tank.table, tank.density) for tank in ship.tanks.values()]
    spaces += [
        (table, 1 / _DENSEST_GRAIN) for hold in whole if (table := hold.tables.partly_filled)
    ]
    masses = np.concatenate(
        [[0.0], *(np.diff(table["volume"]) * density for table, density in spaces)]
    )
    moments = np.concatenate(
        [[0.0], *(np.diff(table["volume"] * table["vcg"]) * density for table, density in spaces)]
    )
    order = np.argsort(moments / np.maximum(masses, 1e-9), kind="stable")
    light = ship.surveyed
    return float(
        np.min(
            (light.mass * light.vcg + moments[order].cumsum())
            / (light.mass + masses[order].cumsum())
        )
    )
