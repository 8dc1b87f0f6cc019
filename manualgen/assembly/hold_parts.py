"""The tabulated parts of a hold with bulkhead slots, and their sums."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from manualgen.assembly.stowage import bulkheads_of, slots_in_hold
from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables import imported_spaces
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.fields import given_keys
from manualgen.schemas.ship_file import Particulars, ShipFile
from manualgen.schemas.spaces import FilledEntry, HoldEntry, PartFiles, Slot
from manualgen.ship.model import Compartment
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable

_ROUNDING = 0.005  # m


@dataclass(frozen=True, eq=False)
class Part:
    """A length of a hold that has an imported table of its own."""

    aft: float
    forward: float
    rows: Array  # (levels, HOLD_COLUMNS); the last is the part filled and trimmed


def parts_and_extent(
    given: HoldEntry, shape: HoldShape | None, ship: ShipFile, files: TableFiles, place: Place
) -> tuple[list[Part], float, float]:
    """The tabulated parts of a hold with slots, if it has any, and the x of its ends."""
    if ship.movable_bulkheads is None:
        problem = "the number of movable bulkheads is not known"
        remedy = "Give it as `count` under [movable_bulkheads]."
        raise (place / "bulkhead_slots").error(problem, remedy)
    parts = []
    if given.parts:
        parts = _read_parts(given, given.parts, files, ship.ship, place / "parts")
    aft = shape.aft if shape and not parts else parts[0].aft
    forward = shape.forward if shape and not parts else parts[-1].forward
    _check_slots(slots_in_hold(given, aft, forward, bulkheads_of(ship)), aft, forward, place)
    return parts, aft, forward


def _check_slots(slots: Sequence[Slot], aft: float, forward: float, place: Place) -> None:
    """Refuse slots, in order of x, that overlap or leave their hold. They may touch."""
    gap_starts = [aft, *(slot.forward for slot in slots)]
    gap_ends = [*(slot.aft for slot in slots), forward]
    if any(end < start - _ROUNDING for start, end in zip(gap_starts, gap_ends, strict=True)):
        problem = (
            "the slots overlap, or are not within the hold,"
            f" which runs from {aft:g} to {forward:g} m"
        )
        raise (place / "bulkhead_slots").error(problem, "Correct their `aft` and `forward`.")


def refuse_untrimmed_figures(given: HoldEntry, place: Place) -> None:
    """Refuse them in a hold that is shortened by its parts, which have none."""
    for key in given_keys(given, "filled_untrimmed", "partly_filled_untrimmed"):
        problem = "these figures are for the whole length, of which stowed bulkheads take a part"
        remedy = "Give all the hold's own figures with the bulkheads stowed, or remove these."
        raise (place / key).error(problem, remedy)


def _read_parts(
    given: HoldEntry, names: PartFiles, files: TableFiles, ship: Particulars, place: Place
) -> list[Part]:
    """The parts of a hold, from aft to forward."""
    all_limits = files.rows(names.limits, place / "limits", "limits")
    limits = all_limits.of_space(given.id, place / "limits", "hold")
    all_rows = files.rows(names.table, place / "table", "hold")
    # This refuses a table without ids, of which every part would be given all rows.
    all_rows.texts("id")
    part_ids = limits.texts("id")
    extents = limits.numbers(["aft", "forward"]).tolist()
    includes_shift = bool(given.moments_include_vertical_shift)
    parts = []
    for part_id, (aft, forward) in zip(part_ids, extents, strict=True):
        rows = all_rows.of_space(part_id, place / "table")
        rows, _ = imported_spaces.in_order_of_level(rows, HOLD_COLUMNS[:-1])
        if len(rows) < 3:
            remedy = "Give two or more, and then the filled part."
            raise rows.place(0, "id").error("this part has too few rows", remedy)
        all_but_last = rows.take(range(len(rows) - 1))
        partly_filled = imported_spaces.partly_filled(
            all_but_last, includes_shift, given.height, ship
        )
        # The last row is the filled part, whose moment does not take the factor of B 1.5.
        filled_row = imported_spaces.partly_filled(rows, True, given.height, ship).rows[-1]
        parts.append(Part(aft, forward, np.vstack([partly_filled.rows, filled_row])))
    parts.sort(key=lambda part: part.aft)
    _check_joints(parts, place)
    return parts


def _check_joints(parts: Sequence[Part], place: Place) -> None:
    """Refuse parts that do not meet, or whose rows cannot be added level by level."""
    for before, after in pairwise(parts):
        if abs(after.aft - before.forward) > _ROUNDING:
            problem = f"the parts do not meet at x = {before.forward:g} m"
            raise (place / "limits").error(problem, "Correct their limits.")
        if not np.array_equal(before.rows[:-1, 0], after.rows[:-1, 0]):
            problem = f"the parts either side of x = {before.forward:g} m have different soundings"
            remedy = "Give all at the same soundings, from the hold's lowest point."
            raise (place / "table").error(problem, remedy)


def is_net_of_stowage(
    given: HoldEntry, parts: Sequence[Part], room: Compartment | None, place: Place
) -> bool:
    """Whether a hold's own figures are those of the `room` that its stowed bulkheads leave.

    If not, they must be those of all its parts.
    """
    if not given.filled_trimmed:
        return False
    hold_volume = given.filled_trimmed.volume
    total = sum(part.rows[-1, 1] for part in parts)
    net = sum_of_parts(parts, room, place)[1].volume if room else total
    is_net = bool(abs(net - hold_volume) < abs(total - hold_volume) - 1e-6)
    if abs((net if is_net else total) / hold_volume - 1) > 0.005:
        problem = (
            f"the last rows of the parts add up to {total:.1f} m³,"
            f" and the filled hold has {hold_volume:g} m³"
        )
        remedy = "End each part's rows with its filled, trimmed figures."
        raise (place / "parts" / "table").error(problem, remedy)
    return is_net


def sum_of_parts(
    parts: Sequence[Part], compartment: Compartment, place: Place
) -> tuple[SoundingTable, FilledEntry]:
    """A compartment's table when partly filled, and its figures when filled and trimmed."""
    within = [
        part
        for part in parts
        if part.aft > compartment.aft - _ROUNDING and part.forward < compartment.forward + _ROUNDING
    ]
    length_of_parts = sum(part.forward - part.aft for part in within)
    if abs(length_of_parts - (compartment.forward - compartment.aft)) > 10 * _ROUNDING:
        problem = f"no run of parts goes from x = {compartment.aft:g} to {compartment.forward:g} m"
        remedy = "Give each slot the limits of a part, or of a joint between two."
        raise (place / "bulkhead_slots").error(problem, remedy)

    # Each column has the shape (parts, levels).
    columns = floats([part.rows for part in within]).transpose(2, 0, 1)
    sounding, volume, lcg, vcg, moment, tcg = columns
    total_volume = volume.sum(axis=0)
    # At a level where all parts are empty, their centres are weighted by their filled volumes.
    weights = np.where(total_volume > 0, volume, volume[:, -1:])

    def mean(centre: Array) -> Array:
        return floats((centre * weights).sum(axis=0) / weights.sum(axis=0))

    rows = np.column_stack(
        [sounding[0], total_volume, mean(lcg), mean(vcg), moment.sum(axis=0), mean(tcg)]
    )
    last = dict(zip(HOLD_COLUMNS, rows[-1].tolist(), strict=True))
    filled = FilledEntry(
        volume=last["volume"], lcg=last["lcg"], vcg=last["vcg"], moment=last["moment"]
    )
    return SoundingTable(HOLD_COLUMNS, rows[:-1]), filled
