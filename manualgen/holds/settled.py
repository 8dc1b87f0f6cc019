"""Heeling moments by the 5° rule of A.264(VIII).

The grain settles by 2% of its volume, and then shifts.
"""

from functools import cached_property, partial

import numpy as np

from manualgen.holds import voids
from manualgen.holds.levels import partly_filled_table
from manualgen.holds.portions import Portion
from manualgen.holds.states import HoldStates, Pattern
from manualgen.holds.stations import stations_of
from manualgen.holds.sums import Sums
from manualgen.numeric import Array, floats
from manualgen.rules.grain import five_degrees
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR, tangent
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Settled, SoundingTable


class _SettledStates(HoldStates):
    """A filled hold whose settlement lies at one depth under every top that is flatter than 30°."""

    @cached_property
    def _depth(self) -> float:
        below_floor = floats([[self.hold.floor - 1]])
        volumes = []
        flat_areas = []
        for portion in self.portions:
            stations = stations_of(portion, self.step)
            sections = stations.sections
            volumes.append(stations.weights @ sections.area_above(below_floor)[:, 0])
            flat_areas.append(stations.weights @ voids.flat_breadths(sections).sum(axis=(1, 2)))
        return float(five_degrees.SETTLEMENT * sum(volumes) / sum(flat_areas))

    def pattern(self, state: str, portion: Portion) -> Pattern:
        return Pattern(partial(voids.under_flat_tops, depths=self._depth), five_degrees.SHIFT)


def settled(hold: HoldShape, step: float | None, tolerance: float) -> Settled:
    """The moments of the filled and of the partly filled hold, m⁴.

    The partly filled hold's table is entered with the sounding as loaded, before the grain settles.
    """
    slack = _slack_table(hold, step, tolerance)
    filled = Sums.total(_SettledStates(hold).filled_trimmed).moments.max()
    if hold.feeders:
        # The grain in the two feeders is in the filled hold's mass, so their surfaces count.
        length = hold.forward - hold.aft
        slope = tangent(hold.rules.five_degree_shift)
        filled += 2 * length * hold.feeders.breadth**3 * slope / 12
    return Settled(float(filled), slack)


def _slack_table(hold: HoldShape, step: float | None, tolerance: float) -> SoundingTable:
    """The moments of a free and of an overstowed surface, by the sounding as loaded."""
    free = HoldStates(hold, free_shift=hold.rules.five_degree_shift)
    table = partly_filled_table(free, step, tolerance)
    # These are the volumes as loaded that settle to each row of that table.
    before_settling = table["volume"] / (1 - five_degrees.SETTLEMENT)
    soundings = _soundings_as_loaded(free, table, before_settling)
    volumes = np.interp(soundings, table["sounding"], table["volume"])
    settled_soundings = np.interp(volumes, before_settling, table["sounding"])

    # The rule applies no factor for the vertical shift, so the table's is taken out again.
    with_factor = np.interp(settled_soundings, table["sounding"], table["moment"])
    free_moments = with_factor / PARTLY_FILLED_FACTOR

    overstowed = HoldStates(hold, free_shift=five_degrees.OVERSTOWED_SHIFT)
    levels = hold.floor + np.maximum(settled_soundings, 1e-3)
    worse_side = Sums.total(overstowed.partly_filled(levels)).moments.max(axis=0)
    overstowed_moments = np.maximum(worse_side, 0.0) * (soundings > 0)

    rows = np.column_stack([soundings, free_moments, overstowed_moments])
    return SoundingTable(("sounding", "moment", "overstowed"), rows)


def _soundings_as_loaded(states: HoldStates, table: SoundingTable, before_settling: Array) -> Array:
    """The soundings that settle to the rows of a table, in whole centimetres, and then its top.

    `before_settling` is the volume as loaded for each row, shape (rows,).
    """
    fits = before_settling < table["volume"][-1]
    exact = np.interp(before_settling[fits], table["volume"], table["sounding"])

    # Where a division starts or ceases to count the moment jumps, so rows beside that are rounded
    # both ways.
    limits = [level for credit in states.slack_credits for level in (credit.lowest, credit.highest)]
    jumps = floats(limits) - states.hold.floor
    is_beside_jump = (np.abs(table["sounding"][fits, None] - jumps) < 0.021).any(axis=1)
    beside_jump = 100 * exact[is_beside_jump]
    centimetres = [np.round(100 * exact), np.floor(beside_jump), np.ceil(beside_jump)]
    rounded = np.concatenate(centimetres) / 100
    return np.union1d(rounded[rounded < table["sounding"][-1]], table["sounding"][-1:])
