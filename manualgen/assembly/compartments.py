"""The compartments that movable grain bulkheads make in a hold.

They come from its shape, or from tables of its parts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import TypeVar

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables import imported_spaces
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.spaces import Division, FilledEntry, Hatch, HoldEntry, PartFiles, Slot
from manualgen.ship.model import Compartment
from manualgen.ship.shapes import HoldShape, ShortenedSpace
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable

_ROUNDING = 0.005  # m
_SHORTEST_HATCH = 1.0  # m; a compartment with less cannot be loaded

_Fitting = TypeVar("_Fitting", Hatch, Division)


def compartments(
    given: HoldEntry, aft: float, forward: float, count: int, place: Place
) -> Iterator[tuple[str, Compartment]]:
    """Each length between two bulkheads, or a bulkhead and an end of the hold, with its id.

    The hold runs from `aft` to `forward`, and the ship has `count` movable bulkheads.
    """
    slots = sorted(given.bulkhead_slots, key=lambda slot: slot.aft)
    gap_starts = [aft, *(slot.forward for slot in slots)]
    gap_ends = [*(slot.aft for slot in slots), forward]
    if any(end <= start for start, end in zip(gap_starts, gap_ends, strict=True)):
        problem = (
            "the slots overlap, or are not within the hold,"
            f" which runs from {aft:g} to {forward:g} m"
        )
        raise (place / "bulkhead_slots").error(problem, "Correct their `aft` and `forward`.")
    # None stands for an end of the hold.
    boundaries: list[Slot | None] = [None, *slots, None]
    for aft_slot, forward_slot in combinations(boundaries, 2):
        bulkheads = tuple(slot.id for slot in (aft_slot, forward_slot) if slot)
        if not 0 < len(bulkheads) <= count:
            continue
        compartment = Compartment(
            hold=given.id,
            aft=aft_slot.forward if aft_slot else aft,
            forward=forward_slot.aft if forward_slot else forward,
            bulkheads=bulkheads,
        )
        aft_name = aft_slot.id if aft_slot else "aft"
        forward_name = forward_slot.id if forward_slot else "fwd"
        yield f"{given.id}:{aft_name}-{forward_name}", compartment


def shortened(shape: HoldShape, part: Compartment) -> HoldShape | None:
    """The shape of a compartment of a hold, or None if it has no hatch to be loaded through."""
    hatches = [_cut_to(hatch, part) for hatch in shape.hatches]
    hatches = [hatch for hatch in hatches if hatch.forward - hatch.aft >= _SHORTEST_HATCH]
    if not hatches:
        return None
    divisions = [_cut_to(division, part) for division in shape.divisions]
    divisions = [division for division in divisions if division.forward - division.aft > _ROUNDING]
    return replace(
        shape,
        space=ShortenedSpace(shape.space, part.aft, part.forward),
        hatches=tuple(hatches),
        divisions=tuple(divisions),
        feeders=None,
        whole=shape,
    )


def _cut_to(fitting: _Fitting, compartment: Compartment) -> _Fitting:
    """What lies within a compartment of a hatch or a division.

    Of one that lies wholly outside, the length is not positive.
    """
    aft = max(fitting.aft, compartment.aft)
    forward = min(fitting.forward, compartment.forward)
    changes = {"aft": aft, "forward": forward}
    if isinstance(fitting, Hatch) and fitting.tapers:
        changes["breadth"] = float(fitting.breadth_at(aft))
        changes["breadth_forward"] = float(fitting.breadth_at(forward))
    return fitting.model_copy(update=changes)


@dataclass(frozen=True, eq=False)
class Part:
    """A length of a hold that has an imported table of its own."""

    aft: float
    forward: float
    rows: Array  # (levels, HOLD_COLUMNS); the last is the part filled and trimmed


def read_parts(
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
    if given.filled_trimmed:
        _check_total_volume(parts, given.filled_trimmed.volume, place)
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


def _check_total_volume(parts: Sequence[Part], hold_volume: float, place: Place) -> None:
    total = sum(part.rows[-1, 1] for part in parts)
    if abs(total / hold_volume - 1) > 0.005:
        problem = (
            f"the last rows of the parts add up to {total:.1f} m³,"
            f" and the filled hold has {hold_volume:g} m³"
        )
        remedy = "End each part's rows with its filled, trimmed figures."
        raise (place / "table").error(problem, remedy)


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
