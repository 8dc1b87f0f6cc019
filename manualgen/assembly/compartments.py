"""The compartments that movable grain bulkheads make in a hold, from its shape or from tables of its parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables import imported
from manualgen.readers.tables.files import TableFiles
from manualgen.schema.ship_file import Particulars
from manualgen.schema.spaces import FilledEntry, HoldEntry, PartFiles, Slot
from manualgen.ship.model import Compartment
from manualgen.ship.shapes import HoldShape, ShortenedSpace
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable

_ROUNDING = 0.005  # m
_SHORTEST_HATCH = 1.0  # m; a compartment with less cannot be loaded


def compartments(
    given: HoldEntry, aft: float, forward: float, count: int, place: Place
) -> Iterator[tuple[str, Compartment]]:
    """Each length between two bulkheads, or a bulkhead and an end of the hold, with its id."""
    slots: list[Slot | None] = [
        None,
        *sorted(given.bulkhead_slots, key=lambda slot: slot.aft),
        None,
    ]
    ends = [aft, *(x for slot in slots if slot for x in (slot.aft, slot.forward)), forward]
    if any(after <= before for before, after in zip(ends[::2], ends[1::2], strict=True)):
        problem = f"the slots overlap, or are not within the hold, which runs from {aft:g} to {forward:g} m"
        raise (place / "bulkhead_slots").error(problem, "Correct their `aft` and `forward`.")
    for first, last in combinations(slots, 2):
        if 0 < len(bulkheads := tuple(slot.id for slot in (first, last) if slot)) <= count:
            name = f"{given.id}:{first.id if first else 'aft'}-{last.id if last else 'fwd'}"
            yield (
                name,
                Compartment(
                    given.id,
                    first.forward if first else aft,
                    last.aft if last else forward,
                    bulkheads,
                ),
            )


def shortened(shape: HoldShape, part: Compartment) -> HoldShape | None:
    """None if it has no hatch to be loaded through."""
    hatches, divisions = (
        [
            one.model_copy(
                update={"aft": max(one.aft, part.aft), "forward": min(one.forward, part.forward)}
            )
            for one in group
        ]
        for group in (shape.hatches, shape.divisions)
    )
    if not (
        kept := tuple(hatch for hatch in hatches if hatch.forward - hatch.aft >= _SHORTEST_HATCH)
    ):
        return None
    walls = tuple(division for division in divisions if division.forward - division.aft > _ROUNDING)
    space = ShortenedSpace(shape.space, part.aft, part.forward)
    return replace(shape, space=space, hatches=kept, divisions=walls, feeders=None, whole=shape)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Part:
    aft: float
    forward: float
    rows: Array  # of HOLD_COLUMNS; the last is the part filled and trimmed


def read_parts(
    given: HoldEntry, names: PartFiles, files: TableFiles, ship: Particulars, place: Place
) -> list[Part]:
    """From aft to forward."""
    limits, parts = (
        files.rows(names.limits, place / "limits", "limits").of_space(
            given.id, place / "limits", "hold"
        ),
        [],
    )
    rows = files.rows(names.table, place / "table", "hold")
    rows.texts("id")  # without them, every part would be given all rows
    for key, (aft, forward) in zip(
        limits.texts("id"), limits.numbers(["aft", "forward"]).tolist(), strict=True
    ):
        own, _ = imported.in_order_of_level(rows.of_space(key, place / "table"), HOLD_COLUMNS[:-1])
        if len(own) < 3:
            raise own.place(0, "id").error(
                "this part has too few rows", "Give two or more, and then the filled part."
            )
        slack = imported.partly_filled(
            own.take(range(len(own) - 1)),
            bool(given.moments_include_vertical_shift),
            given.height,
            ship,
        )
        parts.append(
            Part(
                aft,
                forward,
                np.vstack(
                    [slack.rows, imported.partly_filled(own, True, given.height, ship).rows[-1]]
                ),
            )
        )
    parts.sort(key=lambda part: part.aft)
    for before, after in pairwise(parts):
        if abs(after.aft - before.forward) > _ROUNDING:
            raise (place / "limits").error(
                f"the parts do not meet at x = {before.forward:g} m", "Correct their limits."
            )
        if not np.array_equal(before.rows[:-1, 0], after.rows[:-1, 0]):
            problem = f"the parts either side of x = {before.forward:g} m have different soundings"
            raise (place / "table").error(
                problem, "Give all at the same soundings, from the hold's lowest point."
            )
    whole = given.filled_trimmed.volume if given.filled_trimmed else None
    if whole and abs((total := sum(part.rows[-1, 1] for part in parts)) / whole - 1) > 0.005:
        problem = f"the last rows of the parts add up to {total:.1f} m³, and the filled hold has {whole:g} m³"
        raise (place / "table").error(
            problem, "End each part's rows with its filled, trimmed figures."
        )
    return parts


def summed(
    parts: Sequence[Part], compartment: Compartment, place: Place
) -> tuple[SoundingTable, FilledEntry]:
    within = [
        p
        for p in parts
        if p.aft > compartment.aft - _ROUNDING and p.forward < compartment.forward + _ROUNDING
    ]
    if (
        abs(
            sum(part.forward - part.aft for part in within)
            - (compartment.forward - compartment.aft)
        )
        > 10 * _ROUNDING
    ):
        problem = f"no run of parts goes from x = {compartment.aft:g} to {compartment.forward:g} m"
        raise (place / "bulkhead_slots").error(
            problem, "Give each slot the limits of a part, or of a joint between two."
        )
    sounding, volume, lcg, vcg, moment, tcg = floats([part.rows for part in within]).transpose(
        2, 0, 1
    )
    shares = np.where(volume.sum(axis=0) > 0, volume, volume[:, -1:])
    lcgs, vcgs, tcgs = (
        (centre * shares).sum(axis=0) / shares.sum(axis=0) for centre in (lcg, vcg, tcg)
    )
    rows = np.column_stack([sounding[0], volume.sum(axis=0), lcgs, vcgs, moment.sum(axis=0), tcgs])
    filled = dict(zip(HOLD_COLUMNS[1:5], rows[-1, 1:5].tolist(), strict=True))
    return SoundingTable(HOLD_COLUMNS, rows[:-1]), FilledEntry(**filled)
