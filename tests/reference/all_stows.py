"""The most cargo among all the stows of a box trader. It shares no code with the product.

The soundings of the holds are 0.1 m apart. Each ballast tank is empty, half full or full for the
whole voyage. A stow is a row of sums, whose columns are named below.
"""

from functools import cache
from itertools import product

import numpy as np
from scipy.interpolate import CubicSpline, RegularGridInterpolator

from tests.reference import intact
from tests.reference.box_trader import (
    FILLED_MOMENT,
    FLOOR,
    HOLD_HEIGHT,
    HULL,
    LEVELS,
    TANKS,
    TRIMS,
    slack_moments,
)
from tests.reference.girder import Girder
from tests.reference.wall_sided import HEELS, SEA

MASS, LONGITUDINAL, VERTICAL, SURFACE, HEELING = range(5)
HOLD_MASSES = slice(5, 8)
STERN, BOW = HULL.stations
LENGTH = BOW - STERN
LCF = (STERN + BOW) / 2
BREADTH = HULL.breadths[0]
TONNES_PER_METRE = SEA * LENGTH * BREADTH
GIRDER = Girder(STERN, BOW, step=1.0)
FUEL_STAGES = 0.1, 1.0, 0.55
ANGLES = np.linspace(0, 60, 121)
DRAUGHTS = np.arange(4.0, 8.76, 0.25)
ARMS = np.linspace(0, 1.6, 801)
WORKED_ARMS = ARMS[::20]  # the others are read between these
KG_IN_HAND = 0.05  # so that the printed permissible moments have figures all round her


def most_cargo(ship, above):
    """0 if no stow carries more than `above`."""
    maximum_kg = _maximum_kg(ship)
    stows = _stows(ship)
    deadweight = TONNES_PER_METRE * ship.summer_draught - ship.light[0]
    stows = stows[(stows[:, MASS] > above) & (stows[:, MASS] < deadweight)]
    best = 0.0
    for ballast in product((0, 0.5, 1), repeat=3):
        left = stows[stows[:, MASS] > best]
        voyage = [dict(zip(TANKS, (fuel, *ballast), strict=True)) for fuel in FUEL_STAGES]
        for shares in voyage:
            left = left[_floats_safely(ship, left + without_cargo(ship, shares), maximum_kg)]
        for shares in voyage:
            left = left[_is_strong_enough(ship, left[:, HOLD_MASSES], shares)]
        best = left[:, MASS].max(initial=best)
    return best


def _stows(ship):
    # A hold is empty or has at least 2% of its capacity.
    soundings = np.array([0, *np.linspace(0.2, HOLD_HEIGHT, 95)])
    stows = np.zeros((1, 8))
    for index in range(len(ship.holds)):
        rows = hold_sums(ship, index, soundings, ship.stowage_factor)
        stows = (stows[:, None] + rows).reshape(-1, 8)
    return stows


def hold_sums(ship, index, soundings, stowage_factor):
    """A row for each sounding. At its whole height the hold is filled and trimmed."""
    aft, forward, breadth = ship.holds[index]
    moments = np.interp(soundings, LEVELS, slack_moments(forward - aft, breadth))
    moments[soundings >= HOLD_HEIGHT] = FILLED_MOMENT
    mass = soundings * (forward - aft) * breadth / stowage_factor
    rows = np.zeros((len(soundings), 8))
    rows[:, MASS] = mass
    rows[:, LONGITUDINAL] = mass * (aft + forward) / 2
    rows[:, VERTICAL] = mass * (FLOOR + soundings / 2)
    rows[:, HEELING] = moments / stowage_factor
    rows[:, HOLD_MASSES.start + index] = mass
    return rows


def liquid(key, share):
    aft, forward, breadth, density = TANKS[key]
    return share * FLOOR * (forward - aft) * breadth * density


def without_cargo(ship, shares):
    """The fuel is in use, so it is slack however full."""
    mass, lcg, vcg = ship.light
    sums = np.array([mass, mass * lcg, mass * vcg, 0, 0, 0, 0, 0])
    for key, share in shares.items():
        aft, forward, breadth, density = TANKS[key]
        sums[:3] += liquid(key, share) * np.array([1, (aft + forward) / 2, share * FLOOR / 2])
        if key == "FO" or 0 < share < 1:
            sums[SURFACE] += density * (forward - aft) * breadth**3 / 12
    return sums


def flotation(sums, density=SEA):
    """The draught at the LCF, the trim, and the draught amidships."""
    mass = sums[:, MASS]
    draught = mass / (density * LENGTH * BREADTH)
    longitudinal_gm = draught / 2 + LENGTH**2 / 12 / draught - sums[:, VERTICAL] / mass
    trim = HULL.length * (sums[:, LONGITUDINAL] / mass - LCF) / longitudinal_gm
    return draught, trim, draught + trim * (0.5 - LCF / HULL.length)


def _floats_safely(ship, sums, maximum_kg):
    mass = sums[:, MASS]
    draught, trim, amidships = flotation(sums)
    arm = sums[:, HEELING] / mass / (1 - ship.margin_percent / 100)
    safe = (np.maximum(draught, amidships) <= ship.summer_draught) & (draught >= DRAUGHTS[0])
    safe &= (trim >= min(TRIMS) + 0.01) & (trim <= max(TRIMS) - 0.01) & (arm <= ARMS[-1])
    fluid_kg = (sums[:, VERTICAL] + sums[:, SURFACE]) / mass
    safe[safe] = fluid_kg[safe] <= maximum_kg((draught[safe], arm[safe]))
    return safe


def _is_strong_enough(ship, hold_masses, shares):
    return strength_percent(ship, hold_masses, shares) <= 100 - ship.margin_percent


def strength_percent(ship, hold_masses, shares):
    """Of the limit of shear or of bending, whichever is nearer."""
    mass, lcg, _ = ship.light
    fixed = _net_forces(mass, STERN, BOW, lcg).copy()
    for key, share in shares.items():
        fixed += liquid(key, share) * _net_forces(1.0, *TANKS[key][:2])
    per_tonne = np.array([_net_forces(1.0, aft, forward) for aft, forward, _ in ship.holds])
    percents = [
        GIRDER.percent(fixed[kind] + hold_masses @ per_tonne[:, kind], ship.limits[0], *columns)
        for kind, columns in enumerate((ship.limits[1:3], ship.limits[3:5]))
    ]
    return np.maximum(*percents)


@cache
def _net_forces(mass, aft, forward, lcg=None):
    """Of a load and of the buoyancy that it adds, which in a box is straight from end to end."""
    load = GIRDER.spread(mass, aft, forward, lcg)
    buoyancy = GIRDER.fitted(np.ones_like(load), mass, GIRDER.centre(load))
    return np.array(GIRDER.forces(load - buoyancy))


def _maximum_kg(ship):
    rows = [kg_limits(ship.house_height, draught, SEA) for draught in DRAUGHTS]
    return RegularGridInterpolator((DRAUGHTS, ARMS), np.array(rows))


@cache
def kg_limits(house_height, draught, density, in_hand=KG_IN_HAND):
    """The maximum KG for each heeling arm, under A 7, A 2.2 and A 2.3.

    A condition is warned unless it also passes with straight lines between the printed GZ.
    It stays `in_hand` under the KG at which she can carry no grain.
    """
    limits = np.full_like(ARMS, np.inf)
    for gz in (_smooth_gz, _chord_gz):
        by_grain = _grain_kg(draught, gz)
        by_intact = _intact_kg(house_height, draught, density, gz)
        limits = np.minimum(limits, by_grain).clip(max=min(by_grain[0] - in_hand, by_intact))
    return limits


@cache
def _floating(draught):
    """Her KN is that of her tables, on a smooth curve."""
    prism = HULL.midship_prism(draught)
    kn = CubicSpline((0, *HEELS), [0, *(prism.kn(heel) for heel in HEELS)])
    return prism, kn(ANGLES)


def _smooth_gz(draught, kg):
    return _floating(draught)[1] - kg * np.sin(np.radians(ANGLES))


def _chord_gz(draught, kg):
    printed = np.isin(ANGLES, (0, *HEELS))
    return np.interp(ANGLES, ANGLES[printed], _smooth_gz(draught, kg)[printed])


@cache
def _grain_kg(draught, gz):
    """For each arm."""
    prism, _ = _floating(draught)
    arms = np.outer(WORKED_ARMS, 1 - ANGLES / 200)
    heel_limit = min(12.0, prism.deck_edge_angle)
    low = np.zeros_like(WORKED_ARMS)
    high = np.full_like(WORKED_ARMS, prism.km - 0.3)
    for _ in range(14):
        kgs = (low + high) / 2
        spare = np.array([gz(draught, kg) for kg in kgs]) - arms
        ends = np.minimum(ANGLES[np.argmax(spare, axis=1)], min(40.0, prism.flooding_angle))
        spans = np.clip(ends[:, None] - ANGLES[:-1], 0, ANGLES[1])
        heights = np.maximum(spare[:, :-1] + spare[:, 1:], 0) / 2
        is_met = (heights * np.radians(spans)).sum(axis=1) >= 0.075
        is_met &= np.array([np.interp(heel_limit, ANGLES, row) for row in spare]) >= 0
        low = np.where(is_met, kgs, low)
        high = np.where(is_met, high, kgs)
    return np.interp(ARMS, WORKED_ARMS, low)


def _intact_kg(house_height, draught, density, gz):
    prism, _ = _floating(draught)
    roof = HULL.depth + house_height
    wind = LENGTH * (roof - draught), (roof + draught) / 2
    limit_angles = prism.flooding_angle, prism.deck_edge_angle
    mass = density * LENGTH * BREADTH * draught
    low = 0.0
    high = prism.km
    for _ in range(12):
        kg = (low + high) / 2
        curve = intact.Curve(ANGLES, gz(draught, kg), prism.km - kg, *limit_angles)
        exposed = intact.Exposed(mass, kg, draught, HULL.length, BREADTH, 1.0, *wind)
        if intact.general(curve)["complies"] and intact.weather(curve, exposed)["complies"]:
            low = kg
        else:
            high = kg
    return low
