"""Heeling moments by the 5° rule of A.264(VIII): the grain settles by 2% of its volume, and then shifts."""

from functools import cached_property, partial

import numpy as np

from manualgen.holds import voids
from manualgen.holds.levels import partly_filled_table
from manualgen.holds.portions import Portion
from manualgen.holds.states import HoldStates, Pattern
from manualgen.holds.stations import stations_of
from manualgen.holds.sums import Sums
from manualgen.numeric import floats
from manualgen.rules.grain import five_degrees
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR, tangent
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Settled, SoundingTable


class _SettledStates(HoldStates):
    """Filled, the settlement lies at one depth under every top that is flatter than 30°."""

    @cached_property
    def _depth(self) -> float:
        lengths = [stations_of(portion, self.step) for portion in self.portions]
        volume = sum(
            one.weights @ one.sections.area_above(floats([[self.hold.floor - 1]]))[:, 0]
            for one in lengths
        )
        area = sum(
            one.weights @ voids.flat_breadths(one.sections).sum(axis=(1, 2)) for one in lengths
        )
        return float(five_degrees.SETTLEMENT * volume / area)

    def pattern(self, state: str, portion: Portion) -> Pattern:
        return Pattern(partial(voids.under_flat_tops, depths=self._depth), five_degrees.SHIFT)


def settled(hold: HoldShape, step: float | None, tolerance: float) -> Settled:
    """The slack table is entered with the sounding as loaded, before the grain settles."""
    free = HoldStates(hold, free_shift=hold.rules.five_degree_shift)
    table = partly_filled_table(free, step, tolerance)
    volumes = table["volume"] / (1 - five_degrees.SETTLEMENT)  # that settle to each row
    top = table["volume"][-1]
    exact = np.interp(volumes[volumes < top], table["volume"], table["sounding"])
    # Where a division starts or ceases to count the moment jumps, so rows beside that are rounded both ways.
    limits = floats(
        [level - hold.floor for one in free.slack_credits for level in (one.lowest, one.highest)]
    )
    beside = (
        100 * exact[(np.abs(table["sounding"][volumes < top, None] - limits) < 0.021).any(axis=1)]
    )
    rounded = np.concatenate([np.round(100 * exact), np.floor(beside), np.ceil(beside)]) / 100
    loaded = np.union1d(rounded[rounded < table["sounding"][-1]], table["sounding"][-1:])
    sunk = np.interp(
        np.interp(loaded, table["sounding"], table["volume"]), volumes, table["sounding"]
    )
    overstowed = HoldStates(hold, free_shift=five_degrees.OVERSTOWED_SHIFT).partly_filled(
        hold.floor + np.maximum(sunk, 1e-3)
    )
    moments = np.interp(sunk, table["sounding"], table["moment"]) / PARTLY_FILLED_FACTOR
    rows = np.column_stack(
        [
            loaded,
            moments,
            np.maximum(Sums.total(overstowed).moments.max(axis=0), 0.0) * (loaded > 0),
        ]
    )
    filled = Sums.total(_SettledStates(hold).filled_trimmed).moments.max()
    if hold.feeders:  # their grain is in the filled hold's mass
        filled += (
            2
            * (hold.forward - hold.aft)
            * hold.feeders.breadth**3
            * tangent(hold.rules.five_degree_shift)
            / 12
        )
    return Settled(float(filled), SoundingTable(("sounding", "moment", "overstowed"), rows))
