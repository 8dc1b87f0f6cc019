"""Tables against themselves: the columns of each are integrals or slopes of one another, whatever the shape."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hull import imported_sheets
from manualgen.auditing.tolerances import ROUNDING, tolerance
from manualgen.numeric import Array, Mask, floats
from manualgen.readers.tables.plausibility import spikes
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, OutsideTable, SoundingTable, TrimTable

_STEP_SHARE = 0.05  # by which a step of displacement may pass what the TPC at its ends allow
_SMALL_HEEL = 12.0  # degrees; up to here KN follows from KM


def hull_against_itself(ship: Ship, ledger: Findings) -> None:
    for sheet, spots in imported_sheets(ship, ship.hull.hydrostatics):
        found = dict(zip(HYDROSTATIC_COLUMNS, sheet.values.T, strict=True))
        mass = _displacement_against_tpc(
            sheet.displacements, found["draught"], found["tpc"], spots, ledger
        )
        length = ship.particulars.length_bp
        waterplane = (
            found["draught"] + sheet.trim * (found["lcf"] - length / 2) / length
        )  # the z of its centre
        _kb_against_displacement(mass, waterplane, found["kb"], spots, ledger)
    for sheet, spots in imported_sheets(ship, ship.hull.cross_curves):
        _kn_against_km(ship, sheet, spots, ledger)


def space_against_itself(
    table: SoundingTable, spots: Sequence[TablePlace], ledger: Findings
) -> None:
    """Each layer adds its volume at a height between its two soundings, above a floor that the table itself shows."""
    sounding, volume, vcg = table["sounding"], table["volume"], table["vcg"]
    layers = np.diff(volume)
    if np.count_nonzero(layers) < 4:
        return
    steps = np.diff(volume * vcg) - layers * _middles(sounding)
    running, apart = np.append(0.0, steps.cumsum()), max(len(volume) // 3, 1)
    gained = volume[apart:] - volume[:-apart]
    floor = np.median((running[apart:] - running[:-apart])[gained > 0] / gained[gained > 0])
    # Volumes are rounded too, and a thin layer is all rounding.
    slack = (
        layers * np.diff(sounding) / 2
        + volume[1:] * tolerance("vcg", vcg[1:])
        + 0.05 * sounding[1:]
    )
    errors = _errors(steps - floor * layers, slack, sound_start=volume[0] == 0)
    errors[volume == 0] = np.nan
    for row in np.intersect1d(
        spikes(sounding, volume, tolerance("volume", volume)), np.flatnonzero(errors)
    ).tolist():
        ends = [row - 1, row + 1]  # it is the volume that is out of line, and not the centre
        fair = np.interp(sounding[row : row + 1], sounding[ends], volume[ends])
        ledger.compare(spots[row : row + 1], "volume", volume[row : row + 1], fair, "tables")
        errors[row] = np.nan
    ledger.compare(spots, "vcg", vcg, vcg - errors / np.maximum(volume, 1e-9), "tables")


def _displacement_against_tpc(
    mass: Array, draught: Array, tpc: Array, spots: Sequence[TablePlace], ledger: Findings
) -> Array:
    """Gives the displacements with their single slips put right."""
    rise = 100 * np.diff(draught)  # cm
    nominal = np.ptp(rise) < 1e-6  # draughts in even steps are exact, and others have been rounded
    rounding = min(1.0, 0.001 * mass[-1]) + (0.0 if nominal else 200 * ROUNDING) * _middles(tpc)
    slack = rise * (np.abs(np.diff(tpc)) / 2 + _STEP_SHARE * _middles(tpc)) + rounding
    residuals = np.diff(mass) - rise * _middles(tpc)
    slips = _slips(residuals, slack)
    slopes = np.diff(mass - slips) / rise
    before, after = (
        np.append(np.nan, slopes),
        np.append(slopes, np.nan),
    )  # the end rows have no slope to lie between
    allowed = tolerance("tpc", tpc) + np.abs(after - before) + np.append(rounding / rise, 0.0)
    # One step that is out of line, while TPC agrees with the other, is no fault of TPC.
    wrong_tpc = ledger.compare(spots, "tpc", tpc, (before + after) / 2, "tables", allowed)
    errors = _errors(np.where(wrong_tpc[1:] | wrong_tpc[:-1], 0.0, residuals), slack)
    ledger.compare(
        spots, "displacement", mass, mass - errors, "tables", np.minimum(*_both_sides(slack)) / 2
    )
    return floats(mass - slips)


def _kb_against_displacement(
    mass: Array, waterplane: Array, kb: Array, spots: Sequence[TablePlace], ledger: Findings
) -> None:
    """Δ · KB grows by each layer's mass times its height. The first rows together give the constant."""
    running = np.append(0.0, np.cumsum(np.diff(mass) * _middles(waterplane)))
    expected = (running + np.median((mass * kb - running)[:5])) / mass
    # A layer's centre lies within a sixth of its depth from its middle, even where it tapers to nothing.
    unsure = np.append(0.0, np.cumsum(np.diff(mass) * np.abs(np.diff(waterplane)) / 6))
    allowed = (
        tolerance("kb", expected)
        + (np.maximum(unsure, unsure[:5].max()) + ROUNDING * mass[:5].max()) / mass
    )
    ledger.compare(spots, "kb", kb, expected, "tables", allowed)


def _kn_against_km(
    ship: Ship, sheet: TrimTable, spots: Sequence[TablePlace], ledger: Findings
) -> None:
    """At the least heel, by the wall-sided formula, in the rows where bilge and deck edge stay clear of the water."""
    heel, upright, size = ship.hull.heels[0], ship.hull.hydrostatics, ship.particulars
    try:
        masses = np.clip(sheet.displacements, *upright.displacement_range(sheet.trim))
        draught, kb, km = upright.at(masses, sheet.trim)[:, :3].T
    except OutsideTable:
        return
    sin, tan = np.sin(np.radians(heel)), np.tan(np.radians(heel))
    clear = np.minimum(draught, size.depth - draught) - abs(sheet.trim) / 2 > size.breadth / 2 * tan
    clear &= (np.abs(masses - sheet.displacements) < 1e-6) & (heel <= _SMALL_HEEL)
    expected = np.where(clear, sin * (km + (km - kb) / 2 * tan**2), np.nan)
    allowed = ROUNDING + expected * (
        0.02 + 0.004 * heel
    )  # flare and tuck count for more as she heels
    ledger.compare(
        [replace(spot, heel=heel) for spot in spots],
        "kn",
        sheet.values[:, 0],
        expected,
        "tables",
        allowed,
    )


def _middles(values: Array) -> Array:
    return floats((values[1:] + values[:-1]) / 2)


def _both_sides(steps: Array) -> tuple[Array, Array]:
    """For each row, the step before it and the step after; an end row has its one step twice."""
    return np.append(steps[0], steps), np.append(steps, steps[-1])


def _slips(residuals: Array, slack: Array) -> Array:
    """By how much each row is too great, where the step to it is off one way and the step from it as far the other."""
    into, out, off = residuals[:-1], residuals[1:], np.abs(residuals) > slack
    cancel = (np.abs(into + out) <= np.minimum(slack[:-1] + slack[1:], np.abs(into - out) / 4)) & (
        off[:-1] | off[1:]
    )
    return np.pad(np.where(cancel, (into - out) / 2, 0.0), 1)


def _errors(residuals: Array, slack: Array, sound_start: bool = False) -> Array:
    """The slips, and for any other step that is off, the row that it leads to, or the first row if it alone is off."""
    errors = _slips(residuals, slack)
    rest: Mask = (np.abs(residuals) > slack) & (errors[1:] == 0) & (errors[:-1] == 0)
    if len(rest) > 1 and rest[0] and not rest[1] and not sound_start:
        errors[0], rest[0] = -residuals[0], False
    errors[1:][rest] = residuals[rest]
    return errors
