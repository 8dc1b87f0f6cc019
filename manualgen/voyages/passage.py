"""The moments of a voyage at which the limits are checked, and the ship without cargo at each."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from manualgen.errors import Faults
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.numeric import Array, Mask, floats
from manualgen.planning.carrier import Carrier
from manualgen.planning.hull import SUMMER_REACH, TROPICAL_REACH
from manualgen.planning.limits import Water
from manualgen.planning.tanks import greatest_moment, liquid_totals
from manualgen.planning.totals import FREE_SURFACE, MASS
from manualgen.schemas.fields import Stage
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship, Tank
from manualgen.ship.voyage import GivenPort, GivenVoyage
from manualgen.stability.flotation import hydrostatics_at, reference_trim
from manualgen.voyages.consumption import LegConsumption, consumption

_STEPS = 6  # of a leg; it is also checked on either side of each change of tanks
_SAME_DAY = 1e-4


@dataclass(frozen=True, eq=False)
class Point:
    """A moment of the voyage. At sea its stage is "intermediate"."""

    leg: int
    stage: Stage
    day: float
    water: Water
    tanks: Mapping[Tank, float]  # t, in those that the voyage file fills
    in_use: frozenset[Tank]  # these count with their maximum free surface


class Passage(Carrier):
    """`base` has the totals of the ship without cargo or ballast at each of `points`.

    `legs` has the leg of each point, `departures` the first point of each leg, and `applies` the
    limits that hold at each point.
    """

    def __init__(
        self, ship: Ship, voyage: GivenVoyage, moments: Sequence[PermissibleMoment]
    ) -> None:
        self.consumption = consumption(ship, voyage)
        is_tropical = any(port.zone == "tropical" for port in voyage.ports)
        super().__init__(ship, moments, TROPICAL_REACH if is_tropical else SUMMER_REACH)
        self.voyage = voyage
        self.moments = moments

        self.points = [point for leg in voyage.legs for point in self._points_of(leg)]
        self.waters = [point.water for point in self.points]
        self.legs = np.array([point.leg for point in self.points])
        self.departures = np.searchsorted(self.legs, voyage.legs)
        self.base = self.fixed + self._liquids_aboard()
        self.applies = np.array([self._applying(point) for point in self.points])
        # The most that she can lift at each point, besides her consumables
        heaviest = {water: self.limits.heaviest(water) for water in set(self.waters)}
        self.deadweights = floats([heaviest[water] for water in self.waters])
        self.deadweights -= self.base[:, MASS] + self.bulkheads_mass
        self.leg_deadweights = np.minimum.reduceat(self.deadweights, self.departures)

        # A ballast tank that the voyage file fills is left as it is.
        given = {ship.tanks[key] for port in voyage.ports for key in port.tanks}
        free = [tuple(tank for tank in group if tank not in given) for group in self.groups]
        self.groups = [group for group in free if group]

    def _points_of(self, leg: int) -> Iterator[Point]:
        """The departure, the points at sea, and the arrival.

        At sea she is in sea water, and in the zone of the port that she has left.
        """
        used = self.consumption[leg]
        left = _water_of(self.ship, self.voyage.ports[leg])
        reached = _water_of(self.ship, self.voyage.ports[leg + 1])
        at_sea = []
        for day, in_use in _days_at_sea(used):
            tanks = {tank: round(mass, 3) for tank, mass in used.left(day).items()}
            in_use |= {tank for tank in tanks if tank.id in self.voyage.at_maximum}
            at_sea.append(Point(leg, "intermediate", day, Water(zone=left.zone), tanks, in_use))
        yield replace(at_sea[0], stage="departure", water=left)
        # A port with sea water stands for the sea outside it.
        first = 1 if left.density == SEA_WATER else 0
        last = -1 if reached.density == SEA_WATER else None
        yield from at_sea[first:last]
        yield replace(at_sea[-1], stage="arrival", water=reached)

    def _liquids_aboard(self) -> Array:
        sums = np.zeros((len(self.points), len(self.fixed)))
        for tank in self.points[-1].tanks:
            masses = floats([point.tanks.get(tank, 0.0) for point in self.points])
            rows = liquid_totals(self.girder, [tank], masses / (tank.capacity * tank.density))
            is_in_use = [tank in point.in_use for point in self.points]
            rows[is_in_use, FREE_SURFACE] = greatest_moment([tank])
            sums += rows
        return sums

    def _applying(self, point: Point) -> Mask:
        # A 7.3 has her upright when she sails. Ballast is not moved at sea to keep her so.
        waived = [] if point.stage == "departure" else ["list", "upright"]
        if any(point.leg in parcel.legs for parcel in self.voyage.parcels):
            waived.append("immersion")
        else:
            waived += ["near_trim", "preferred_trim"]
        return ~self.limits.of(*waived)


def _water_of(ship: Ship, port: GivenPort) -> Water:
    limit = (port.greatest_draught or math.inf) - ship.load_line.keel_thickness
    return Water(port.water_density, port.zone, limit)


def check_depths(ship: Ship, voyage: GivenVoyage) -> None:
    """Refuse each limit at which she could not float even if she were empty."""
    table = ship.hull.hydrostatics
    trim = reference_trim(table.trims)
    low, high = table.displacement_range(trim)
    faults = Faults()
    for port in voyage.ports:
        empty = ship.lightship.mass * SEA_WATER / port.water_density
        lightest = float(np.clip(empty, low, high))
        draught = hydrostatics_at(table, lightest, trim, ship.particulars.length_bp).draught
        if _water_of(ship, port).draught_limit < draught:
            what = "her tables begin at" if empty < low else "the lightship draws"
            problem = (
                f'{port.greatest_draught:g} m is too shallow: at "{port.name}" {what}'
                f" {draught + ship.load_line.keel_thickness:.2f} m amidships"
            )
            faults.add(port.place / "greatest_draught", problem, "Correct it: it is in metres.")
    faults.raise_any()


def _days_at_sea(used: LegConsumption) -> Iterator[tuple[float, frozenset[Tank]]]:
    """Each with the tanks in use. A day on which they change comes twice, before and after."""
    changes = np.unique([used.first_day, used.last_day, *(draw.last_day for draw in used.draws)])
    if len(changes) == 1 or not used.draws:
        yield used.first_day, used.in_use(used.first_day)
        yield used.last_day, used.in_use(used.last_day)
        return
    steps = np.linspace(used.first_day, used.last_day, _STEPS + 1).tolist()
    for first, last in pairwise(changes.tolist()):
        in_use = used.in_use((first + last) / 2)
        between = [day for day in steps if first + _SAME_DAY < day < last - _SAME_DAY]
        for day in (first, *between, last):
            yield day, in_use
