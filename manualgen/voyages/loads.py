"""What the planner may put aboard: a parcel in a space, ballast on a leg, a bulkhead in a slot."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError
from manualgen.loading.contents import grain
from manualgen.numeric import Array
from manualgen.planning.cargo import FILLED, Ends, HoldChoices
from manualgen.planning.layouts import holds_of
from manualgen.planning.tanks import SLACK_SHARES, Group, liquid_totals
from manualgen.planning.totals import MASS
from manualgen.schemas.condition_file import HoldLoad
from manualgen.ship.bulkheads import BulkheadSlot
from manualgen.ship.model import Hold, Ship
from manualgen.ship.voyage import GivenParcel
from manualgen.voyages.passage import Passage

# What a load costs, where a slack hold costs 1. A slack tank is priced as ballast instead.
_FITTING = 1.0
_SECURING = 2.0
_TRIMMING = 0.1  # of ends that might be left untrimmed


@dataclass(frozen=True, eq=False)
class Load:
    """It is aboard on `legs`, with a level from `least` to `most`. The level is in tonnes."""

    legs: range
    least: float
    most: float
    totals: Callable[[Array], Array]  # at some levels; shape (levels, totals)
    is_slack: bool
    trouble: float


@dataclass(frozen=True, eq=False)
class GrainLoad(Load):
    parcel: GivenParcel
    choices: HoldChoices

    @property
    def space(self) -> Hold:
        return self.choices.hold

    @property
    def is_secured(self) -> bool:
        return self.is_slack and self.choices.secured

    def entry(self, mass: float) -> HoldLoad:
        """As a condition gives it."""
        load = self.choices.load(mass if self.is_slack else FILLED)
        return load.model_copy(update={"grain": self.parcel.grain, "linseed": self.parcel.linseed})


@dataclass(frozen=True, eq=False)
class BallastLoad(Load):
    group: Group
    capacity: float  # t


@dataclass(frozen=True, eq=False)
class BulkheadLoad(Load):
    slot: BulkheadSlot


# The level of each load that is aboard
Stow = Mapping[Load, float]


def grain_of(stow: Stow, parcel: GivenParcel | None = None) -> dict[GrainLoad, float]:
    """The tonnes in each space, of one parcel or of all."""
    return {
        load: mass
        for load, mass in stow.items()
        if isinstance(load, GrainLoad) and parcel in (None, load.parcel)
    }


def grain_loads(
    passage: Passage, parcel: GivenParcel, securing: bool, leeway: float = 0.0
) -> Iterator[GrainLoad]:
    """Every way to put some of the parcel into one space. It may be larger by a share `leeway`."""
    ship = passage.ship
    for key in parcel.spaces:
        space = ship.holds[key]
        # The rules on bulkheads know a space's own slots, and not those of its members.
        slotted = {slot.hold for slot in ship.bulkheads.slots}
        if space.members and slotted.intersection(holds_of(ship, space)):
            continue
        for load in _ways(passage, parcel, space, securing, leeway):
            if load.most >= load.least > 0 and _is_allowed(ship, load):
                yield load


def _ways(
    passage: Passage, parcel: GivenParcel, space: Hold, securing: bool, leeway: float
) -> Iterator[GrainLoad]:
    ship = passage.ship

    def choices(ends: Ends, secured: bool = False) -> HoldChoices:
        factor = parcel.stowage_factor
        cargo = (parcel.mass or np.inf) * (1 + leeway)
        margin = ship.planning.margin_percent / 100
        return HoldChoices(ship, passage.girder, space, factor, ends, secured, cargo, margin)

    def filled(way: HoldChoices, trouble: float) -> Iterator[GrainLoad]:
        if way.filled is not None:
            mass = float(way.filled[MASS])
            yield GrainLoad(
                parcel.legs, mass, mass, _whole(way.filled), False, trouble, parcel, way
            )

    def slack(way: HoldChoices, trouble: float) -> GrainLoad:
        return GrainLoad(parcel.legs, way.least, way.most, way.slack, True, trouble, parcel, way)

    members = [ship.holds[key] for key in space.members or [space.id]]
    fittings = _FITTING * sum(bool(member.fitted_in) for member in members)
    trimmed = choices("trimmed")
    if space.tables.filled_untrimmed and space.tables.filled_trimmed:
        yield from filled(choices("untrimmed"), fittings)
        yield from filled(trimmed, fittings + _TRIMMING)
    else:
        yield from filled(trimmed, fittings)
    yield slack(trimmed, fittings + 1)
    if securing and not space.members:
        yield slack(choices("trimmed", secured=True), fittings + 1 + _SECURING)


def _is_allowed(ship: Ship, load: GrainLoad) -> bool:
    """Whether a condition may have it. A saucer, for one, may not be used with linseed."""
    try:
        grain(ship, load.space, load.entry(load.least), load.parcel.place)
    except InputError:
        return False
    return True


def ballast_loads(passage: Passage, leg: int) -> Iterator[BallastLoad]:
    """Each group of tanks, full and slack."""
    legs = range(leg, leg + 1)
    departure = passage.base[passage.departures[[leg]]]
    for group in (*passage.groups, *passage.high_side_tanks(departure)):
        full = passage.liquid(group, 1.0)
        capacity = float(full[MASS])
        yield BallastLoad(legs, capacity, capacity, _whole(full), False, 0.0, group, capacity)
        least, most = (capacity * share for share in SLACK_SHARES)
        slack = _slack_ballast(passage, group, capacity)
        yield BallastLoad(legs, least, most, slack, True, 0.0, group, capacity)


def _slack_ballast(passage: Passage, group: Group, capacity: float) -> Callable[[Array], Array]:
    return lambda masses: liquid_totals(passage.girder, group, masses / capacity)


def bulkhead_loads(passage: Passage) -> Iterator[BulkheadLoad]:
    """A bulkhead stays in its slot for the whole voyage."""
    bulkheads = passage.ship.bulkheads
    for slot in bulkheads.slots:
        row = passage.bulkheads[slot.id]
        mass = float(row[MASS])
        trouble = 0.0 if slot.id in bulkheads.stowed else _FITTING
        yield BulkheadLoad(passage.voyage.legs, mass, mass, _whole(row), False, trouble, slot)


def _whole(row: Array) -> Callable[[Array], Array]:
    return lambda levels: np.tile(row, (len(levels), 1))
