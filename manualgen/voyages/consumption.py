"""The order in which the consumables are used, and what that leaves in each tank."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil, floor

import numpy as np

from manualgen.errors import Faults
from manualgen.planning.tanks import full_tcg, mass_and_centre, tanks_in_use
from manualgen.ship.model import Ship, Tank
from manualgen.ship.voyage import GivenVoyage
from manualgen.stability.tanks import CONSUMABLES, has_free_surface

_NOTHING = 1e-6  # t or days
_ON_CENTRE_LINE = 0.02  # of the breadth; a tank with less of a TCG is drawn on alone
_HEEL_OF_TANK = 0.01  # t, left above the first row of a table that does not reach down to empty


@dataclass(frozen=True, eq=False)
class Draw:
    """Tanks that are drawn on together. Days count from the first departure."""

    rates: Mapping[Tank, float]  # t a day
    first_day: float
    last_day: float

    def taken(self, tank: Tank, day: float) -> float:
        days = min(max(day, self.first_day), self.last_day) - self.first_day
        return self.rates.get(tank, 0.0) * days


@dataclass(frozen=True, eq=False)
class LegConsumption:
    first_day: float
    last_day: float
    on_departure: Mapping[Tank, float]  # t
    draws: Sequence[Draw]

    def left(self, day: float) -> dict[Tank, float]:
        """The tonnes in each tank."""
        return {
            tank: max(mass - sum(draw.taken(tank, day) for draw in self.draws), 0.0)
            for tank, mass in self.on_departure.items()
        }

    def in_use(self, day: float) -> frozenset[Tank]:
        """The tanks that count with their maximum free surface, as the manual's rule has it.

        They are those being drawn on, and for each grade the largest of those to be used. A grade
        of which the voyage file shows no use is taken to be in use all the same.
        """
        drawn = [tank for draw in self.draws for tank in draw.rates]
        grades = {_grade(tank) for tank in drawn}
        to_be_used = [
            tank
            for tank, mass in self.on_departure.items()
            if tank.contents in CONSUMABLES
            and mass
            and (tank in drawn or _grade(tank) not in grades)
        ]
        now = [draw for draw in self.draws if draw.first_day <= day <= draw.last_day]
        return frozenset(
            [*tanks_in_use(to_be_used), *(tank for draw in now for tank in draw.rates)]
        )


def consumption(ship: Ship, voyage: GivenVoyage) -> list[LegConsumption]:
    """That of each leg. A voyage on which a consumable runs out is refused."""
    legs = []
    aboard: dict[Tank, float] = {}
    day = 0.0
    for index in voyage.legs:
        aboard |= {ship.tanks[key]: mass for key, mass in voyage.ports[index].tanks.items()}
        faults = Faults()
        draws: list[Draw] = []
        for contents, rate in voyage.consumption.items():
            with faults.gathering():
                draws += _draws(ship, voyage, index, contents, aboard, day) if rate else ()
        faults.raise_any()
        leg = LegConsumption(day, day + voyage.ports[index + 1].days, aboard, draws)
        legs.append(leg)
        day = leg.last_day
        aboard = leg.left(day)
    return legs


def _draws(
    ship: Ship,
    voyage: GivenVoyage,
    leg: int,
    contents: str,
    aboard: Mapping[Tank, float],
    day: float,
) -> Iterator[Draw]:
    """The use of one kind of consumable on one leg, which begins on this day."""
    port = voyage.ports[leg + 1]
    rate = voyage.consumption[contents]
    last_day = day + port.days
    left = {tank: mass for tank, mass in aboard.items() if tank.contents == contents}
    usable = sum(_usable(tank, mass) for tank, mass in left.items())
    if usable < rate * port.days - _NOTHING:
        # The two are rounded apart, so that a small lack still shows.
        needed = ceil((rate * port.days - _NOTHING) * 10) / 10
        had = floor((usable + _NOTHING / 2) * 10) / 10
        problem = (
            f'the {contents.replace("_", " ")} runs out before "{port.name}":'
            f" {port.days:g} days take {needed:.10g} t,"
            f" and she leaves the port before with {had:.10g} t"
        )
        if usable < sum(left.values()):
            problem += " above the first rows of its tanks' tables"
        remedy = "Put more into its tanks under [tanks], or replenish them with a port's `tanks`."
        raise (voyage.place / "consumption" / contents).error(problem, remedy)

    while day < last_day - _NOTHING and (tanks := _next_tanks(ship, left)):
        # Tanks on either side give so much each that her list stays as it is.
        levers = [abs(full_tcg(tank)) for tank in tanks[::-1]] if len(tanks) == 2 else [1.0]
        rates = {
            tank: rate * lever / sum(levers) for tank, lever in zip(tanks, levers, strict=True)
        }
        emptied = day + min(_usable(tank, left[tank]) / rates[tank] for tank in tanks)
        draw = Draw(rates, day, emptied if emptied < last_day - _NOTHING else last_day)
        yield draw
        day = draw.last_day
        left = {tank: mass - draw.taken(tank, day) for tank, mass in left.items()}


def _next_tanks(ship: Ship, left: Mapping[Tank, float]) -> tuple[Tank, ...]:
    """The next tank to be used, with its like on the other side if it lies off the centre line.

    The main grade comes first. Slack tanks come before full ones, which leaves the fewest free
    surfaces. Then the highest comes first, which keeps G low.
    """

    def order(tank: Tank) -> tuple[float, bool, float, str]:
        like = [other for other in ship.tanks.values() if _grade(other) == _grade(tank)]
        is_full = not has_free_surface(tank, left[tank] / tank.density)
        return -sum(each.capacity for each in like), is_full, -mass_and_centre(tank)[3], tank.id

    usable = sorted((tank for tank in left if _usable(tank, left[tank]) > _NOTHING), key=order)
    if not usable:
        return ()
    first = usable[0]
    off_centre = _ON_CENTRE_LINE * ship.particulars.breadth
    opposite = [
        tank
        for tank in usable
        if _grade(tank) == _grade(first) and np.sign(full_tcg(first)) * full_tcg(tank) < -off_centre
    ]
    if abs(full_tcg(first)) <= off_centre or not opposite:
        return (first,)
    mirrored = mass_and_centre(first)[1:] * (1, -1, 1)
    return first, min(opposite, key=lambda tank: np.abs(mass_and_centre(tank)[1:] - mirrored).sum())


def _usable(tank: Tank, mass: float) -> float:
    """Nothing is known of a tank below the first row of its table, so that much stays in it."""
    lowest = float(tank.table["volume"][0]) * tank.density
    return max(mass - lowest - _HEEL_OF_TANK, 0.0) if lowest else mass


def _grade(tank: Tank) -> tuple[str, float]:
    """Grades, such as heavy fuel and gas oil, are told apart by their density."""
    return tank.contents, tank.density
