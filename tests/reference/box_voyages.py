"""Generated voyages of the box traders, with two or three ports and one to three parcels."""

import random
from dataclasses import dataclass, replace

import numpy as np

from tests.reference import box_trader
from tests.reference.all_stows import liquid
from tests.reference.box_trader import HOLD_HEIGHT
from tests.reference.wall_sided import SEA

# What each kind of voyage is drawn to run into, and the kinds of ship that make it.
KINDS = {
    "river": ("marks",),
    "zone": ("marks",),
    "stability": ("heel", "intact", "weather"),
    "second leg": ("shear", "bending"),
    "trim": ("trim",),
    "ballast": ("heel", "trim"),
    "mixed": ("mixed",),
    # In these two every parcel gets a mass: just under the most that she carries, or well over it.
    "barely": ("marks", "heel", "bending", "trim", "mixed"),
    "too much": ("marks", "heel", "shear", "trim", "mixed"),
}


@dataclass(frozen=True)
class Port:
    density: float = SEA
    zone: str = "summer"
    greatest_draught: float | None = None
    days: float = 0.0


@dataclass(frozen=True)
class Parcel:
    stowage_factor: float
    mass: float | None  # None in the open parcel
    legs: range
    holds: tuple = (0, 1, 2)  # the indices of those that it may go into


@dataclass(frozen=True)
class Voyage:
    ports: tuple
    parcels: tuple  # an open one comes last in a generated voyage
    fuel: float  # t on the first departure
    consumption: float  # t a day

    @property
    def legs(self):
        return range(len(self.ports) - 1)

    def day(self, port):
        return sum(each.days for each in self.ports[: port + 1])

    def with_last_mass(self, mass):
        return replace(self, parcels=(*self.parcels[:-1], replace(self.parcels[-1], mass=mass)))


def kind_of(seed):
    return list(KINDS)[seed % len(KINDS)]


def generate(seed):
    """A ship and her voyage, whose last parcel is open."""
    draw = random.Random(f"voyage {seed}")
    kind = kind_of(seed)
    of_ship = box_trader.KINDS.index(draw.choice(KINDS[kind]))
    ship = box_trader.generate(seed * len(box_trader.KINDS) + of_ship)
    mass, lcg, vcg = ship.light
    if kind == "ballast":
        ship = replace(ship, light=(mass, lcg, round(vcg + draw.uniform(0.1, 0.6), 2)))
    elif kind in ("river", "zone"):
        # She is heavier, so that she reaches her marks before her holds are full.
        ship = replace(ship, light=(mass + 2000, lcg, vcg))
    elif kind == "second leg":
        shares = np.array([1, *[draw.uniform(0.6, 0.9)] * 4])
        ship = replace(ship, limits=(ship.limits * shares[:, None]).round())
    count = 3 if kind == "second leg" else draw.choice([2, 3, 3])
    ports = tuple(_port(draw, kind, ship, index) for index in range(count))
    fuel = round(draw.uniform(0.6, 0.95) * liquid("FO", 1.0), 1)
    consumption = round(draw.uniform(0.5, 0.9) * fuel / sum(port.days for port in ports), 1)
    return ship, Voyage(ports, _parcels(draw, kind, ship, count - 1), fuel, consumption)


def _port(draw, kind, ship, index):
    density = draw.choice([SEA, SEA, 1.0, 1.012])
    zone = draw.choice(["summer"] * 3 + ["winter"])
    limit = None
    if kind == "zone":
        zone = draw.choice(["tropical", "winter"] if index else ["tropical", "summer"])
    elif (kind == "river" and index < 2) or draw.random() < 0.25:
        share = draw.uniform(0.8, 1.0) if index == 2 else draw.uniform(0.86, 1.03)
        limit = round(share * ship.summer_draught, 2)
    return Port(density, zone, limit, float(draw.randint(3, 12)) if index else 0.0)


def _parcels(draw, kind, ship, legs):
    count = draw.choice([1, 2, 2, 3] if legs == 1 else [2, 2, 2, 3])
    smallest = min((forward - aft) * breadth for aft, forward, breadth in ship.holds) * HOLD_HEIGHT
    parcels = []
    for number in range(count - 1):
        factor = round(draw.uniform(1.15, 1.5), 2)
        # One parcel in five needs two holds, where there are two for it.
        share = draw.uniform(0.8 if kind == "second leg" else 0.3, 1.0)
        share += (count == 2 and draw.random() < 0.2) * 0.8
        aboard = range(legs)
        if legs == 2 and number == 0:
            is_loaded_later = kind != "second leg" and draw.random() < 0.15
            aboard = range(1, 2) if is_loaded_later else range(1)
        holds = draw.choice([(0, 1, 2)] * 4 + [(0, 1), (1, 2)])
        parcels.append(Parcel(factor, round(share * smallest / factor, -1), aboard, holds))
    holds = draw.choice([(0, 1, 2)] * 5 + [(0, 2)])
    return (*parcels, Parcel(ship.stowage_factor, None, range(legs), holds))


def write(voyage, path):
    text = f"[tanks]\nFO = {{ mass = {voyage.fuel} }}\n[consumption]\nfuel = {voyage.consumption}\n"
    for index, port in enumerate(voyage.ports):
        text += f'[[ports]]\nname = "Port {index}"\nwater_density = {port.density}\n'
        text += f'zone = "{port.zone}"\n'
        if port.days:
            text += f"days = {port.days}\n"
        if port.greatest_draught:
            text += f"greatest_draught = {port.greatest_draught}\n"
    for index, parcel in enumerate(voyage.parcels):
        text += (
            f'[[parcels]]\ngrain = "Grain {index}"\nstowage_factor = {parcel.stowage_factor}\n'
            f'load = "Port {parcel.legs.start}"\ndischarge = "Port {parcel.legs.stop}"\n'
            f"holds = {[str(hold + 1) for hold in parcel.holds]}\n"
        )
        if parcel.mass:
            text += f"mass = {parcel.mass}\n"
    path.write_text(text, encoding="utf-8")
