"""The product against the second calculation of A 2.2, A 2.3 and the load line, on prisms.

`python -m tests.reference.compare_intact 200` tries 200 ships, and exits with 1 if a bound is
missed.
"""

import random
import sys
from dataclasses import dataclass

import numpy as np

import manualgen
from tests.reference import intact
from tests.reference.a7 import Afloat, under_water
from tests.reference.compare_a7 import SEA, generate
from tests.reference.worst import run, write_table

ZONES = "summer", "winter", "tropical", "winter_north_atlantic"
ANGLES = np.linspace(0.0, 60.0, 301)
NO_OPENINGS = 40.0
BOUNDS = {
    "areas of A 2.2 (mm·rad)": 0.5,
    "GZ from 30° (mm)": 3.0,
    "GZ at the angle of the greatest, too low (mm)": 3.0,
    "wind lever (%)": 0.3,  # the product reads a profile from a table of it
    "steady heel (°)": 0.1,
    "roll (°)": 0.02,
    "areas a and b (mm·rad)": 1.0,
    "draught allowed (mm)": 1.0,
    "maximum KGs more than 5 mm too high": 0,
    "maximum KGs more than 20 mm too low": 0,
    "figures that only one has": 0,
    "wrong verdicts": 0,
}
SHIP_FILE = """\
format = 1
[ship]
name = "Prism"
keel_laid = 2020-01-01
length_bp = {length}
breadth = {breadth}
depth = {depth}
summer_draught = {draught}
[lightship]
mass = {light}
lcg = {middle}
vcg = {vcg}
[manual]
stowage_factors = []
trims = [0.0]
[hull]
offsets = "offsets.csv"
{openings}
[wind]
{wind}
bilge_keel_area = {bilge_keel_area}
sharp_bilge = {sharp_bilge}
pressure = {pressure}
[[holds]]
id = "1"
filled_trimmed = {{ volume = 10.0, lcg = {middle}, vcg = {vcg}, moment = 50.0 }}
[[tanks]]
id = "T"
contents = "ballast"
density = 1.0
table = "tank.csv"
"""
CONDITION = """\
id = "{id}"
stage = "departure"
zone = "{zone}"
water_density = {density}
holds.1 = {{ state = "filled_trimmed", stowage_factor = 1.25 }}
tanks.T = {{ percent = 50 }}
weights = [{{ name = "Load", mass = {mass}, lcg = {middle}, vcg = {vcg} }}]
"""
GRAIN = 8.0
TANK = 20.0, 6.0, 0.2  # the length, breadth and sounding of the water in it


@dataclass(frozen=True)
class Vessel:
    prism: object
    length: float
    house: tuple  # its length and height
    wind: dict
    wind_by_table: bool

    @property
    def depth(self):
        return self.prism.side[-1][1]

    @property
    def breadth(self):
        return 2 * self.prism.side[-1][0]

    @property
    def light(self):
        return round(0.25 * SEA * self.volume(self.prism.draught), 1)

    def volume(self, draught):
        return self.length * under_water(self.prism.section, 0.0, draught)[0]

    def windage(self, draught):
        """The area above the water, and the z of its centre."""
        length, height = self.house
        side = self.length * (self.depth - draught)
        moment = side * (self.depth + draught) / 2 + length * height * (self.depth + height / 2)
        return side + length * height, moment / (side + length * height)


def vessel(seed):
    draw = random.Random(f"wind {seed}")
    prism = generate(seed)
    length = draw.choice([80.0, 100.0, 140.0])
    house = round(length * draw.uniform(0.1, 0.9), 1), round(draw.uniform(2, 16), 1)
    keels = draw.choice([0.0, round(draw.uniform(0, 0.09) * length * prism.side[-1][0], 1)])
    wind = {
        "bilge_keel_area": keels,
        "sharp_bilge": draw.random() < 0.2,
        "pressure": draw.choice([504.0, 504.0, 300.0]),
    }
    return Vessel(prism, length, house, wind, draw.random() < 0.3)


def write(ship, folder):
    length = ship.length
    depth = ship.depth
    openings = "no_openings_below_40_degrees = true"
    if ship.prism.opening:
        y, z = ship.prism.opening
        openings = f'[[openings]]\nname = "Vent"\nx = {length / 2}\ny = {y}\nz = {z}'
    front = ship.house[0]
    roof = depth + ship.house[1]
    profile = [[0, 0], [length, 0], [length, depth], [front, depth], [front, roof], [0, roof]]
    text = SHIP_FILE.format(
        length=length,
        middle=length / 2,
        breadth=ship.breadth,
        depth=depth,
        draught=ship.prism.draught,
        light=ship.light,
        vcg=0.45 * depth,
        openings=openings,
        wind='table = "wind.csv"' if ship.wind_by_table else f"profile = {profile}",
        **{key: str(value).lower() for key, value in ship.wind.items()},
    )
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    offsets = [(x, z, y) for x in (0, length / 2, length) for y, z in ship.prism.side]
    write_table(folder / "offsets.csv", "x,z,half_breadth", offsets)
    windage = [(d, *ship.windage(d)) for d in np.linspace(0.1 * depth, depth, 200)]
    write_table(folder / "wind.csv", "draught,area,centre", windage)
    long, broad, sounding = TANK
    levels = [
        (s, s * long * broad, length / 2, 0, s / 2, long * broad**3 / 12)
        for s in (0, sounding, 2 * sounding)
    ]
    write_table(folder / "tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", levels)


def write_condition(ship, path, mass, kg, zone, density):
    """`kg` is the corrected one."""
    long, broad, sounding = TANK
    water = long * broad * sounding
    load = mass - ship.light - GRAIN - water
    others = (ship.light + GRAIN) * 0.45 * ship.depth + water * sounding / 2 + long * broad**3 / 12
    text = CONDITION.format(
        id=path.stem,
        zone=zone,
        density=density,
        mass=load,
        middle=ship.length / 2,
        vcg=(mass * kg - others) / load,
    )
    path.write_text(text, encoding="utf-8")


class Floating:
    """The ship at one draught, to be judged at any KG."""

    def __init__(self, ship, draught, density):
        prism = ship.prism
        self.ship = ship
        self.draught = draught
        self.mass = density * ship.volume(draught)
        area = ship.volume(draught) / ship.length
        self.afloat = Afloat(prism.section, area, prism.side[-1], prism.opening)
        self.kn = np.array([self.afloat.kn(heel) for heel in ANGLES.tolist()])

    def curve(self, kg):
        afloat = self.afloat
        flooding = afloat.flooding_angle if self.ship.prism.opening else NO_OPENINGS
        gz = self.kn - kg * np.sin(np.radians(ANGLES))
        return intact.Curve(ANGLES, gz, afloat.km - kg, flooding, afloat.deck_edge_angle)

    def judge(self, kg):
        ship = self.ship
        block = self.afloat.area / (ship.breadth * self.draught)
        size = self.draught, ship.length, ship.breadth, block
        exposed = intact.Exposed(self.mass, kg, *size, *ship.windage(self.draught), **ship.wind)
        curve = self.curve(kg)
        return {"intact": intact.general(curve), "weather": intact.weather(curve, exposed)}

    def telling_kg(self, rules, draw):
        """Near the KG at which she starts to fail these rules, on either side of it."""
        low = 0.3 * self.ship.depth
        high = min(self.afloat.km, 1.5 * self.ship.depth)
        for _ in range(8):
            middle = (low + high) / 2
            if self.judge(middle)[rules]["complies"]:
                low = middle
            else:
                high = middle
        return max(low + self.ship.depth * draw.uniform(-0.1, 0.06), 0.42 * self.ship.depth)


def try_ship(seed, folder, worst):
    ship = vessel(seed)
    draw = random.Random(f"conditions {seed}")
    write(ship, folder)
    # With little freeboard, her cross curves end just past her marks.
    deepest = max(ship.prism.draught, 0.9 * ship.depth)
    states = []
    for rules, shares in (("intact", (0.6, 1)), ("weather", (0.6, 1)), ("intact", (0.97, 1.03))):
        density = draw.choice([SEA, SEA, 1.0, 1.012, 1.03])
        draught = min(ship.prism.draught * draw.uniform(*shares), deepest)
        floating = Floating(ship, draught, density)
        kg = floating.telling_kg(rules, draw)
        zone = draw.choice(ZONES)
        path = folder / f"c{len(states)}.toml"
        write_condition(ship, path, floating.mass, kg, zone, density)
        states.append((path, floating, kg, zone, density))
    conditions = manualgen.check_voyage(folder, [state[0] for state in states])
    for found, (_, floating, kg, zone, density) in zip(conditions, states, strict=True):
        _figures(found, floating, kg, worst)
        _verdicts(found, floating, kg, worst)
        _load_line(found.load_line, floating, zone, density, worst)
    if seed % 5 == 0:  # since it takes all the results of a manual
        for row in draw.sample(manualgen.compute(folder).maximum_kg, 4):
            _maximum_kg(row, Floating(ship, row.draught, SEA), worst)


def _maximum_kg(row, floating, worst):
    def complies(kg):
        return all(figures["complies"] for figures in floating.judge(kg).values())

    worst.counts[f"maximum KG governed by {row.governed_by}"] += 1
    if row.kg is not None:
        worst.note("maximum KGs more than 5 mm too high", not complies(row.kg - 0.005))
        worst.note("maximum KGs more than 20 mm too low", complies(row.kg + 0.02))


def _figures(found, floating, kg, worst):
    expected = floating.judge(kg)

    def compare(name, rules, key, scale):
        ours = getattr(getattr(found, rules), key)
        theirs = expected[rules][key]
        worst.note("figures that only one has", (ours is None) != (theirs is None))
        if ours is not None and theirs is not None:
            worst.note(name, scale * abs(ours - theirs))

    for key in ("area_30", "area_40", "area_30_40"):
        compare("areas of A 2.2 (mm·rad)", "intact", key, 1000)
    compare("GZ from 30° (mm)", "intact", "gz_30", 1000)
    # On a flat top the angle is ill defined, so the height there is compared.
    curve = floating.curve(kg)
    lack = curve.gz.max() - curve.at(found.intact.angle_of_greatest_gz)
    worst.note("GZ at the angle of the greatest, too low (mm)", 1000 * lack)
    lever = expected["weather"]["wind_lever"]
    compare("wind lever (%)", "weather", "wind_lever", 100 / lever)
    compare("roll (°)", "weather", "roll_angle", 1)
    # So are the crossings, where GZ barely reaches the gust.
    if curve.gm > 0 and curve.gz.max() > 1.5 * lever + 0.02:
        compare("steady heel (°)", "weather", "steady_heel", 1)
        compare("areas a and b (mm·rad)", "weather", "area_a", 1000)
        compare("areas a and b (mm·rad)", "weather", "area_b", 1000)


def _verdicts(found, floating, kg, worst):
    """A verdict may differ only if 5 mm of KG would change it."""
    near = [floating.judge(kg + change) for change in (-0.005, 0, 0.005)]
    for rules in ("intact", "weather"):
        complies = getattr(found, rules).complies
        worst.counts[f"{rules} {'met' if complies else 'failed'}"] += 1
        worst.note("wrong verdicts", all(each[rules]["complies"] != complies for each in near))


def _load_line(found, floating, zone, density, worst):
    ship = floating.ship
    summer = ship.prism.draught
    tpc = SEA * (ship.volume(summer + 0.005) - ship.volume(summer - 0.005))
    displacement = SEA * ship.volume(summer)
    allowed = intact.draught_allowed(summer, zone, density, displacement, tpc, ship.length)
    worst.note("draught allowed (mm)", 1000 * abs(found.draught_allowed - allowed))
    worst.counts[f"load line {'met' if found.complies else 'failed'}"] += 1
    if abs(floating.draught - allowed) > 0.001:
        worst.note("wrong verdicts", found.complies != (floating.draught < allowed))


if __name__ == "__main__":
    sys.exit(run(try_ship, BOUNDS, *map(int, sys.argv[1:] or ["200"])))
