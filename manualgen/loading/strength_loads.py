"""How each weight on board, and the buoyancy, is spread along the ship.

Each function gives a `Spread`, whose `forces` add up to the shear and bending of a condition.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from manualgen.errors import Place
from manualgen.loading.bulkheads import loaded_spaces, standing_slots
from manualgen.loading.contents import Grain, Liquid
from manualgen.loading.space_areas import space_areas
from manualgen.notices import Notice
from manualgen.numeric import Array
from manualgen.precision import printed
from manualgen.rules import strength
from manualgen.rules.spreads import Spread, divided, over_extent, through, total
from manualgen.rules.strength import Envelope
from manualgen.schemas.condition_file import Weight
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.modifications import WeightChange
from manualgen.ship.seaworthiness import BonjeanTable, Limits
from manualgen.ship.shapes import HullShape
from manualgen.stability.bonjean import bonjean_table, immersed_areas

_LONGEST_PIECE = 0.05  # of the length; a sloping item of the lightship is corrected in such pieces


@dataclass(frozen=True)
class Correction:
    """By how much a spread had to be changed to give the stated mass and centre."""

    mass_percent: float  # of the stated mass; positive where mass was added
    centre_percent: float  # of the length; positive where the centre was moved forward

    @classmethod
    def of(cls, spread: Spread, mass: float, lcg: float, length: float) -> "Correction":
        centre = spread.moment / spread.mass if spread.mass > 0 else lcg
        return cls(100 * (mass - spread.mass) / mass, 100 * (lcg - centre) / length)

    def exceeds(self, mass_percent: float, centre_percent: float) -> bool:
        excess = abs(self.mass_percent) - mass_percent, abs(self.centre_percent) - centre_percent
        return max(excess) > 1e-9

    def notices(self, code: str) -> tuple[Notice, ...]:
        """The warning of this code, if the correction is large enough to need it."""
        if not self.exceeds(strength.NOTICEABLE_MASS, strength.NOTICEABLE_CENTRE):
            return ()
        mass = printed(abs(self.mass_percent), "length")
        lcg = printed(abs(self.centre_percent), "length")
        return (Notice(code, {"mass": mass, "lcg": lcg}),)


@dataclass(frozen=True, eq=False)
class Envelopes:
    shear: Envelope
    bending: Envelope


@dataclass(frozen=True, eq=False)
class HullGirder:
    """What all the conditions of a ship share."""

    sea: Envelopes
    harbour: Envelopes | None
    lightship: Spread  # corrected, and with the modifications
    lightship_correction: Correction
    bonjean: BonjeanTable

    @cached_property
    def grid(self) -> Array:
        """The rows of the limits, and evenly spaced x between the first and the last."""
        rows = self.sea.shear.x
        return np.union1d(rows, np.linspace(rows[0], rows[-1], strength.INTERVALS + 1))


# Each is worked out when it is first read, and kept for as long as its ship or her shape is.
_girders: WeakKeyDictionary[Ship, HullGirder] = WeakKeyDictionary()
_bonjean_tables: WeakKeyDictionary[HullShape, BonjeanTable] = WeakKeyDictionary()


def hull_girder(ship: Ship) -> HullGirder:
    """The limits, lightship and sectional areas of a ship that has `strength`."""
    assert ship.strength
    if ship not in _girders:
        limits = ship.strength.limits

        def envelopes(given: Limits) -> Envelopes:
            shear = Envelope(limits.x, given.shear_positive, given.shear_negative)
            return Envelopes(shear, Envelope(limits.x, given.hogging, given.sagging))

        lightship, correction = _lightship(ship)
        _girders[ship] = HullGirder(
            sea=envelopes(limits.sea),
            harbour=envelopes(limits.harbour) if limits.harbour else None,
            lightship=lightship,
            lightship_correction=correction,
            bonjean=ship.strength.bonjean or _bonjean_from_shape(ship),
        )
    return _girders[ship]


def _bonjean_from_shape(ship: Ship) -> BonjeanTable:
    shape = ship.hull_shape
    assert shape
    if shape not in _bonjean_tables:
        _bonjean_tables[shape] = bonjean_table(shape, ship.particulars.depth)
    return _bonjean_tables[shape]


def _lightship(ship: Ship) -> tuple[Spread, Correction]:
    """The distribution is that of the survey, so it is corrected before the ship is modified."""
    assert ship.strength
    items = ship.strength.distribution
    surveyed = ship.surveyed
    length = ship.particulars.length_bp
    rows = np.column_stack([items.aft, items.forward, items.mass, items.lcg]).tolist()
    given = total([over_extent(mass, lcg, (aft, forward)) for aft, forward, mass, lcg in rows])
    fitted = divided(given, _LONGEST_PIECE * length).fitted(surveyed.mass, surveyed.lcg)
    if fitted is None:
        problem = f"the items cannot be corrected to the lightship's LCG of {surveyed.lcg:g} m"
        remedy = "Give items over the whole length of the ship, which agree with that LCG."
        raise (ship.place / "lightship" / "distribution").error(problem, remedy)
    lightship = total([fitted, *map(weight_spread, ship.changes)])
    return lightship, Correction.of(given, surveyed.mass, surveyed.lcg, length)


def weight_spread(weight: Weight | WeightChange) -> Spread:
    """A solid weight, which acts at a point unless it has an extent."""
    if weight.aft is None or weight.forward is None:
        return over_extent(weight.mass, weight.lcg, None)
    return over_extent(weight.mass, weight.lcg, (weight.aft, weight.forward))


def space_spread(ship: Ship, space: Hold | Tank, mass: float, lcg: float, volume: float) -> Spread:
    """The contents of a hold or tank, with the mass and the centre that its table gives them.

    The volume sets the level in a space with a shape. It is infinite for a filled hold.
    """
    if mass <= 0:
        return Spread()
    table = space_areas(ship, space)
    # The correction allows for structure, untrimmed ends and an imported table's own centre.
    fitted = through(table.x, table.at(volume)).fitted(mass, lcg) if table else None
    if fitted:
        return fitted
    assert space.extent, "a ship with [strength] is refused unless every space has an extent"
    # Tables often give zero as the centre of next to nothing, which lies in its space all the same.
    aft, forward = space.extent
    return over_extent(mass, min(max(lcg, aft), forward), space.extent)


def grain_spread(ship: Ship, grain: Grain, overstow_mass: float = 0.0) -> Spread:
    """The grain in a hold. An overstow lies on it, and is spread as it is."""
    volume = np.inf if grain.sounding is None else grain.volume
    return space_spread(ship, ship.holds[grain.id], grain.mass + overstow_mass, grain.lcg, volume)


def liquid_spread(ship: Ship, liquid: Liquid) -> Spread:
    tank = ship.tanks[liquid.id]
    return space_spread(ship, tank, liquid.mass, liquid.lcg, liquid.mass / tank.density)


def bulkheads_spread(ship: Ship, standing: Sequence[str]) -> Spread:
    """What the movable bulkheads add to the lightship when they stand in these slots."""
    moves = ship.bulkheads.moves(standing)
    return total([over_extent(mass, slot.centre, (slot.aft, slot.forward)) for slot, mass in moves])


def deadweight_spreads(
    ship: Ship, given: GivenCondition, holds: Sequence[Grain], tanks: Sequence[Liquid]
) -> Iterator[Spread]:
    """All that a condition adds to the lightship."""
    condition = given.condition
    for grain in holds:
        overstow_mass = condition.holds[grain.id].overstow_mass if grain.sounding is not None else 0
        yield grain_spread(ship, grain, overstow_mass or 0.0)
    for liquid in tanks:
        yield liquid_spread(ship, liquid)
    yield from map(weight_spread, condition.weights)
    if ship.bulkheads.mass:
        spaces = loaded_spaces(ship, condition)
        yield bulkheads_spread(ship, standing_slots(ship, spaces, condition.bulkheads, given.place))


def buoyancy_spread(
    ship: Ship, displacement: float, lcg: float, draught: float, trim: float, density: float
) -> tuple[Spread, Correction]:
    """The buoyancy as a negative load, corrected so that it balances the displacement at its LCG.

    It raises `OutsideTable` at a draught that the Bonjean table lacks.
    """
    table = hull_girder(ship).bonjean
    length = ship.particulars.length_bp
    buoyancy = through(table.x, density * immersed_areas(table, draught, trim, length))
    correction = Correction.of(buoyancy, displacement, lcg, length)
    fitted = buoyancy.fitted(displacement, lcg)
    if fitted is None or correction.exceeds(strength.INCREDIBLE_MASS, strength.INCREDIBLE_CENTRE):
        problem = (
            f"at a draught of {draught:.2f} m and a trim of {trim:.2f} m, the sectional areas give"
            f" {buoyancy.mass:.0f} t at x = {lcg - correction.centre_percent * length / 100:.2f} m,"
            f" but the hydrostatic table gives {displacement:.0f} t at x = {lcg:.2f} m"
        )
        remedy = "Give the areas of whole sections, from end to end of the same hull."
        raise _place_of_areas(ship).error(problem, remedy)
    return fitted.times(-1.0), correction


def _place_of_areas(ship: Ship) -> Place:
    is_imported = ship.strength and ship.strength.bonjean
    return ship.place / "hull" / "tables" / "bonjean" if is_imported else ship.place / "hull"
