"""Holds tables against themselves.

The columns of a table are integrals or slopes of one another, whatever the shape. So the step from
each row to the next can be predicted, and its residual is what it differs from that by. Arrays have
the shape (rows,), or (rows - 1,) if they are of steps.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hull import imported_trim_tables
from manualgen.auditing.tolerances import ROUNDING, tolerance
from manualgen.numeric import Array, Mask, floats
from manualgen.readers.tables.plausibility import spikes
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, OutsideTable, SoundingTable, TrimTable

_STEP_SHARE = 0.05  # by which a step of displacement may pass what the TPC at its ends allow
_SMALL_HEEL = 12.0  # degrees; up to here KN follows from KM


def hull_against_itself(ship: Ship, ledger: Findings) -> None:
    length = ship.particulars.length_bp
    for trim_table, places in imported_trim_tables(ship, ship.hull.hydrostatics):
        columns = dict(zip(HYDROSTATIC_COLUMNS, trim_table.values.T, strict=True))
        displacement = _displacement_against_tpc(
            trim_table.displacements, columns["draught"], columns["tpc"], places, ledger
        )
        # A trimmed ship gains each layer at the height of her centre of flotation.
        waterplane_z = columns["draught"] + trim_table.trim * (columns["lcf"] - length / 2) / length
        _kb_against_displacement(displacement, waterplane_z, columns["kb"], places, ledger)
    for trim_table, places in imported_trim_tables(ship, ship.hull.cross_curves):
        _kn_against_km(ship, trim_table, places, ledger)


def space_against_itself(
    table: SoundingTable, places: Sequence[TablePlace], ledger: Findings
) -> None:
    """Check the VCG of a tank or hold against its volumes.

    Each layer adds its volume at a height between its two soundings, above a floor that the table
    itself shows.
    """
    sounding = table["sounding"]
    volume = table["volume"]
    vcg = table["vcg"]
    layers = np.diff(volume)
    if np.count_nonzero(layers) < 4:
        return
    # What a layer adds to the vertical moment, beyond what its sounding explains, is its volume
    # times the height of the floor.
    floor_moments = np.diff(volume * vcg) - layers * _middles(sounding)
    floor = _floor_height(volume, floor_moments)
    # Volumes are rounded too, and a thin layer is all rounding.
    allowed = (
        layers * np.diff(sounding) / 2
        + volume[1:] * tolerance("vcg", vcg[1:])
        + 0.05 * sounding[1:]
    )
    errors = _row_errors(floor_moments - floor * layers, allowed, trust_first_row=volume[0] == 0)
    errors[volume == 0] = np.nan
    # Where the volume has a spike, it is the volume that is out of line, and not the centre.
    spiked_rows = spikes(sounding, volume, tolerance("volume", volume))
    for row in np.intersect1d(spiked_rows, np.flatnonzero(errors)).tolist():
        neighbours = [row - 1, row + 1]
        faired = np.interp(sounding[row : row + 1], sounding[neighbours], volume[neighbours])
        ledger.compare(places[row : row + 1], "volume", volume[row : row + 1], faired, "tables")
        errors[row] = np.nan
    ledger.compare(places, "vcg", vcg, vcg - errors / np.maximum(volume, 1e-9), "tables")


def _floor_height(volume: Array, floor_moments: Array) -> float:
    """The height of sounding 0 above the baseline: the median over spans of a third of the rows."""
    running = np.append(0.0, floor_moments.cumsum())
    span = max(len(volume) // 3, 1)
    volumes = volume[span:] - volume[:-span]
    moments = running[span:] - running[:-span]
    return float(np.median(moments[volumes > 0] / volumes[volumes > 0]))


def _displacement_against_tpc(
    displacement: Array, draught: Array, tpc: Array, places: Sequence[TablePlace], ledger: Findings
) -> Array:
    """Check that TPC is the slope of the displacement.

    Gives the displacements with their isolated errors put right.
    """
    rise = 100 * np.diff(draught)  # cm
    mean_tpc = _middles(tpc)
    # Draughts in even steps are exact, and others have been rounded.
    rise_rounding = 0.0 if np.ptp(rise) < 1e-6 else 200 * ROUNDING
    rounding = min(1.0, 0.001 * displacement[-1]) + rise_rounding * mean_tpc
    step_allowed = rise * (np.abs(np.diff(tpc)) / 2 + _STEP_SHARE * mean_tpc) + rounding
    residuals = np.diff(displacement) - rise * mean_tpc
    corrected = floats(displacement - _isolated_errors(residuals, step_allowed))

    # TPC lies between the slopes before and after its row. The end rows lack one of the two.
    slopes = np.diff(corrected) / rise
    before = np.append(np.nan, slopes)
    after = np.append(slopes, np.nan)
    tpc_allowed = tolerance("tpc", tpc) + np.abs(after - before) + np.append(rounding / rise, 0.0)
    # One step that is out of line, while TPC agrees with the other, is no fault of TPC.
    wrong_tpc = ledger.compare(places, "tpc", tpc, (before + after) / 2, "tables", tpc_allowed)

    beside_wrong_tpc = wrong_tpc[1:] | wrong_tpc[:-1]
    errors = _row_errors(np.where(beside_wrong_tpc, 0.0, residuals), step_allowed)
    allowed = np.minimum(*_both_sides(step_allowed)) / 2
    ledger.compare(places, "displacement", displacement, displacement - errors, "tables", allowed)
    return corrected


def _kb_against_displacement(
    displacement: Array,
    waterplane_z: Array,
    kb: Array,
    places: Sequence[TablePlace],
    ledger: Findings,
) -> None:
    """Check that Δ · KB grows by each layer's mass times its height.

    The first five rows together give the constant of integration.
    """
    layers = np.diff(displacement)
    running = np.append(0.0, np.cumsum(layers * _middles(waterplane_z)))
    constant = np.median((displacement * kb - running)[:5])
    expected = (running + constant) / displacement
    # A layer's centre lies within a sixth of its depth from its middle, even where it tapers to
    # nothing.
    uncertainty = np.append(0.0, np.cumsum(layers * np.abs(np.diff(waterplane_z)) / 6))
    uncertainty = np.maximum(uncertainty, uncertainty[:5].max()) + ROUNDING * displacement[:5].max()
    allowed = tolerance("kb", expected) + uncertainty / displacement
    ledger.compare(places, "kb", kb, expected, "tables", allowed)


def _kn_against_km(
    ship: Ship, trim_table: TrimTable, places: Sequence[TablePlace], ledger: Findings
) -> None:
    """Check KN at the least heel by the wall-sided formula.

    That holds only in the rows where neither the bilge nor the deck edge reaches the waterline.
    """
    heel = ship.hull.heels[0]
    hydrostatics = ship.hull.hydrostatics
    trim = trim_table.trim
    try:
        displacements = np.clip(trim_table.displacements, *hydrostatics.displacement_range(trim))
        draught, kb, km = hydrostatics.at(displacements, trim)[:, :3].T
    except OutsideTable:
        return
    sin = np.sin(np.radians(heel))
    tan = np.tan(np.radians(heel))
    clearance = np.minimum(draught, ship.particulars.depth - draught) - abs(trim) / 2
    wall_sided = (clearance > ship.particulars.breadth / 2 * tan) & (heel <= _SMALL_HEEL)
    tabulated = np.abs(displacements - trim_table.displacements) < 1e-6
    expected = np.where(wall_sided & tabulated, sin * (km + (km - kb) / 2 * tan**2), np.nan)
    # Flare and tuck count for more as she heels.
    allowed = ROUNDING + expected * (0.02 + 0.004 * heel)
    cells = [replace(place, heel=heel) for place in places]
    ledger.compare(cells, "kn", trim_table.values[:, 0], expected, "tables", allowed)


def _middles(values: Array) -> Array:
    return floats((values[1:] + values[:-1]) / 2)


def _both_sides(steps: Array) -> tuple[Array, Array]:
    """For each row, the step before it and the step after; an end row has its one step twice."""
    return np.append(steps[0], steps), np.append(steps, steps[-1])


def _isolated_errors(residuals: Array, allowed: Array) -> Array:
    """By how much each row is too great, where it alone is wrong; 0 elsewhere.

    The step to such a row is off one way, and the step from it as far the other.
    """
    step_to = residuals[:-1]
    step_from = residuals[1:]
    is_off = np.abs(residuals) > allowed
    limit = np.minimum(allowed[:-1] + allowed[1:], np.abs(step_to - step_from) / 4)
    isolated = (np.abs(step_to + step_from) <= limit) & (is_off[:-1] | is_off[1:])
    return np.pad(np.where(isolated, (step_to - step_from) / 2, 0.0), 1)


def _row_errors(residuals: Array, allowed: Array, trust_first_row: bool = False) -> Array:
    """By how much each row is too great.

    A step that is off, and that no isolated error explains, is blamed on the row that it leads to.
    If the first step is off and the second is not, the first row is blamed instead.
    """
    errors = _isolated_errors(residuals, allowed)
    unexplained: Mask = (np.abs(residuals) > allowed) & (errors[1:] == 0) & (errors[:-1] == 0)
    if len(unexplained) > 1 and unexplained[0] and not unexplained[1] and not trust_first_row:
        errors[0] = -residuals[0]
        unexplained[0] = False
    errors[1:][unexplained] = residuals[unexplained]
    return errors
