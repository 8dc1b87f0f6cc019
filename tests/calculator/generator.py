"""Seeded loading conditions for any ship: sound ones, failing ones and faulty ones.

Wholly random loads nearly always leave the tables, so most start from one of the manual's.
"""

import random
from typing import get_args

from pydantic import ValidationError

from manualgen.errors import InputError, Place
from manualgen.loading.contents import contents, table_of
from manualgen.loading.overstow import least_overstow, sounded_from
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.fields import Stage, State, Zone
from manualgen.schemas.units import STOWAGE_FACTOR_UNITS
from manualgen.ship.model import GivenCondition
from tests.calculator.mistakes import MISTAKES

GRAINS = ("Wheat", "Barley", "Maïs", "Linseed", "graines de lin", "Linden seed")
SECURINGS = (None, "overstowing", "overstowing", "strapping", "wire_mesh")


def conditions(ship, typical, count, seed=1):
    """`typical` are results of conditions that lie within her tables. There may be none."""
    generator = Generator(ship, typical, random.Random(seed))
    return [generator.condition(number) for number in range(count)]


class Generator:
    def __init__(self, ship, typical, chance):
        self.ship = ship
        self.typical = typical
        self.chance = chance
        self.particulars = ship.particulars
        self.mistakes = []

    def sometimes(self, share):
        return self.chance.random() < share

    def between(self, low, high, decimals=3):
        return round(self.chance.uniform(float(low), float(high)), decimals)

    def condition(self, number):
        condition = {"id": f"c{number}", "stage": self.chance.choice(get_args(Stage))}
        if self.typical and self.sometimes(0.9):
            condition |= self.like(self.chance.choice(self.typical))
        else:
            condition |= self.from_nothing()
        changes = (self.restow, self.change_tanks, self.add_weights, self.raise_kg, self.strain)
        for change, share in zip(changes, (0.35, 0.3, 0.3, 0.17, 0.1), strict=True):
            if self.sometimes(share):
                change(condition)
        if self.sometimes(0.8):
            self.trim(condition)
        self.add_options(condition)
        if self.sometimes(0.2):
            self.add_mistake(condition)
        return condition

    def like(self, result):
        """The loads of a result, given in other terms."""
        holds = {}
        for grain in result.holds:
            hold = self.ship.holds[grain.id]
            holds[grain.id] = self.grain(hold, grain.state, grain.stowage_factor, grain.sounding)
        tanks = {}
        for liquid in result.tanks:
            tanks[liquid.id] = self.liquid(self.ship.tanks[liquid.id], liquid.percent / 100)
            if liquid.free_surface == "max":
                tanks[liquid.id]["free_surface"] = "max"
        weights = [
            self.weight(weight.mass, weight.lcg, weight.vcg, weight.tcg)
            for weight in result.weights
            if weight.slot is None
        ]
        return {"holds": holds, "tanks": tanks, "weights": weights}

    def from_nothing(self):
        """Any loads, with a weight that brings her near a draught and trim that tables cover."""
        condition = {"holds": {}, "tanks": {}, "weights": []}
        for _ in self.ship.holds:
            self.restow(condition)
        self.change_tanks(condition)
        size = self.particulars
        if self.sometimes(0.7):
            box = size.length_bp * size.breadth * size.summer_draught
            lcg = size.length_bp * self.between(0.4, 0.6)
            weight = self.weight(box * self.between(0, 0.3), lcg, size.depth * self.between(0, 0.8))
            condition["weights"].append(weight)
        return condition

    def room(self, key):
        """The plain holds of which a space takes all or a part."""
        hold = self.ship.holds[key]
        if hold.members:
            return {plain for member in hold.members for plain in self.room(member)}
        return {hold.compartment.hold if hold.compartment else hold.fitted_in or key}

    def clash(self, key, other):
        first = self.ship.holds[key].compartment
        second = self.ship.holds[other].compartment
        if first and second:
            return first.overlaps(second)
        return bool(self.room(key) & self.room(other))

    def restow(self, condition):
        """Load any space in any state, in place of what was there."""
        if not self.ship.holds:
            return
        hold = self.chance.choice(list(self.ship.holds.values()))
        holds = condition["holds"]
        for key in [key for key in holds if self.clash(hold.id, key)]:
            del holds[key]
        states = [state for state in get_args(State) if table_of(hold, state)]
        holds[hold.id] = self.grain(hold, self.chance.choice(states), self.between(1.1, 2.1))

    def grain(self, hold, state, factor, sounding=None):
        load = {"state": state, "stowage_factor": self.stowage_factor(factor)}
        if self.sometimes(0.3):
            load["grain"] = self.chance.choice(GRAINS)
        if self.sometimes(0.03):
            load["linseed"] = True
        if state.startswith("filled"):
            return load
        table = table_of(hold, state)
        low, high = table["sounding"][[0, -1]]
        if sounding is None:
            sounding = low + (high - low) * self.between(0.01, 1) ** 0.6
        if self.sometimes(0.1):  # on a row, where a table may have a corner
            sounding = min(table["sounding"][1:], key=lambda row: abs(row - sounding))
        sounding = float(sounding)
        amounts = {"sounding": sounding, "mass": table.at("sounding", sounding)["volume"] / factor}
        if hold.tables.height:
            amounts["ullage"] = max(hold.tables.height - sounding, 0)
        kind = self.chance.choice(list(amounts))
        load[kind] = round(amounts[kind], 3)
        if state == "secured":
            load |= self.securing(hold, sounding, factor)
        return load

    def stowage_factor(self, factor):
        unit = self.chance.choice([None, None, *STOWAGE_FACTOR_UNITS])
        if unit is None:
            return factor
        spelling = self.chance.choice([unit, unit, unit.replace("3", "³"), unit.upper()])
        return f"{factor / STOWAGE_FACTOR_UNITS[unit]:.4f} {spelling}"

    def securing(self, hold, sounding, factor):
        method = self.chance.choice(SECURINGS)
        if method != "overstowing":
            return {"secured_by": method} if method else {}
        least = least_overstow(self.ship, hold, sounding, factor)
        keys = {"secured_by": method, "overstow_mass": self.between(0.7 * least, 1.6 * least)}
        if self.sometimes(0.4):
            surface = sounded_from(self.ship, hold) + sounding
            keys["overstow_vcg"] = self.between(surface - 0.3, surface + 2)
        return keys

    def liquid(self, tank, share):
        volume = tank.capacity * share
        amounts = {"percent": 100 * share, "mass": volume * tank.density}
        if tank.by_level:
            amounts["sounding"] = tank.table.at("volume", volume)["sounding"] if share else 0
        kind = self.chance.choice(list(amounts))
        return {kind: round(amounts[kind], 3)}

    def change_tanks(self, condition):
        tanks = list(self.ship.tanks.values())
        for tank in self.chance.sample(tanks, min(len(tanks), self.chance.randint(1, 4))):
            share = self.chance.choice([0, 1, 0.98, 0.979, *[self.between(0, 1)] * 4])
            load = self.liquid(tank, share)
            if self.sometimes(0.3):
                load["free_surface"] = self.chance.choice(["actual", "max"])
            condition["tanks"][tank.id] = load
            if tank.is_hold and self.sometimes(0.8):
                condition["holds"].pop(tank.id, None)

    def weight(self, mass, lcg, vcg, tcg=0.0):
        weight = {"name": "Deck cargo", "mass": round(mass, 1), "lcg": lcg, "vcg": vcg}
        if tcg:
            weight["tcg"] = tcg
        if self.sometimes(0.4):
            reach = self.particulars.length_bp / 12
            weight["aft"] = lcg - self.between(0.5, reach)
            weight["forward"] = lcg + self.between(0.5, reach)
        return weight

    def add_weights(self, condition):
        size = self.particulars
        for _ in range(self.chance.randint(1, 2)):
            weight = self.weight(
                self.ship.lightship.mass * self.between(0, 0.05),
                self.between(0, size.length_bp),
                self.between(0, 1.5 * size.depth),
                self.chance.choice([0, self.between(-size.breadth / 2, size.breadth / 2)]),
            )
            condition["weights"].append(weight)

    def raise_kg(self, condition):
        """A small weight far aloft takes away her GM, and leaves her within her tables."""
        size = self.particulars
        mass = self.ship.lightship.mass * self.between(0.05, 0.15)
        moment = self.ship.lightship.mass * size.breadth * self.between(0.05, 0.8)
        condition["weights"].append(self.weight(mass, size.length_bp / 2, round(moment / mass, 2)))

    def strain(self, condition):
        """Put the mass of the middle holds at her ends, or that of the end holds amidships."""
        length = self.particulars.length_bp
        holds = condition["holds"]
        if len(holds) < 3:
            return
        first, *middle, last = holds
        hogging = self.sometimes(0.5)
        mass = 0.0
        moment = 0.0
        for key in middle if hogging else (first, last):
            if filled := self.ship.holds[key].tables.filled_trimmed:
                del holds[key]
                mass += filled.volume / 2
                moment += filled.volume / 2 * filled.lcg
        if mass:
            lever = length * (self.between(0.1, 0.35) if hogging else 0.03)
            for lcg in (moment / mass - lever, moment / mass + lever):
                condition["weights"].append(self.weight(mass / 2, lcg, self.particulars.depth / 2))

    def trim(self, condition):
        """If her centre is far from that of a typical condition, bring it back with a weight."""
        try:
            given = GivenCondition(Condition.model_validate(condition), Place(""))
            holds, tanks = contents(self.ship, given)
        except (InputError, ValidationError):
            return
        items = [self.ship.lightship, *holds, *tanks, *given.condition.weights]
        mass = sum(item.mass for item in items)
        lcg = sum(item.mass * item.lcg for item in items) / mass
        nearest = min(self.typical, key=lambda each: abs(each.displacement - mass), default=None)
        wanted = (nearest or self.ship.lightship).lcg
        length = self.particulars.length_bp
        if abs(lcg - wanted) > length / 200:
            end = length * (0.1 if lcg > wanted else 0.9)
            needed = mass * (lcg - wanted) / (wanted - end)
            condition["weights"].append(self.weight(needed, end, self.particulars.depth / 2))

    def add_options(self, condition):
        if self.sometimes(0.3):
            condition["name"] = "Voyage 7, «wheat»"
        if self.sometimes(0.2):
            condition["format"] = 1
        if self.sometimes(0.4):
            densities = [1, 1.025, self.between(0.99, 1.05), self.between(1, 1.025)]
            condition["water_density"] = self.chance.choice(densities)
        if self.sometimes(0.4):
            condition["zone"] = self.chance.choice(get_args(Zone))
        if self.sometimes(0.4 if self.ship.rules.five_degree_rule else 0.01):
            condition["five_degree_rule"] = True
        slots = [slot.id for slot in self.ship.bulkheads.slots]
        if slots and self.sometimes(0.4):
            count = min(len(slots), self.ship.movable_bulkheads)
            condition["bulkheads"] = self.chance.sample(slots, count)
        if not self.ship.axes.are_ours or self.sometimes(0.2):
            self.choose_axes(condition)

    def choose_axes(self, condition):
        axes = self.chance.choice(["manual"] * 5 + ["ship_file"] * 5 + [None])
        if axes:
            condition["axes"] = axes
        if axes != "ship_file":
            return
        origin = float(self.ship.axes.x(0.0))
        forward = float(self.ship.axes.x(1.0)) - origin
        for weight in condition["weights"]:
            for key in {"lcg", "aft", "forward"} & weight.keys():
                weight[key] = (weight[key] - origin) * forward

    def add_mistake(self, condition):
        """The mistakes take turns, so that a few hundred conditions have each of them."""
        if not self.mistakes:
            self.mistakes = self.chance.sample(MISTAKES, len(MISTAKES))
        self.mistakes.pop()(self, condition)
