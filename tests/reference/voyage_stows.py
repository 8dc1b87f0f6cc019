"""The best among all the stows of a box trader's voyage. It shares no code with the product.

Each hold takes one parcel or none. Each ballast tank is empty, half full or full, and may change
in every port.
"""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from tests.reference import all_stows, intact
from tests.reference.all_stows import (
    ARMS,
    HEELING,
    HOLD_MASSES,
    MASS,
    SURFACE,
    TONNES_PER_METRE,
    VERTICAL,
)
from tests.reference.box_trader import HOLD_HEIGHT, HULL, TANKS, TRIMS, slack_moments
from tests.reference.box_voyages import Port
from tests.reference.wall_sided import SEA

LEAST_SOUNDING = 0.2  # a hold is empty or has at least 2% of its capacity
STEPS = 0.01, 0.01, 0.04, 0.1  # m between the soundings, by the number of them that are free
BALLASTS = sorted(product((0, 0.5, 1), repeat=3), key=sum)
DRAUGHT_STEP = 0.25  # m between the rows of the maximum KG
TRIM_IN_HAND = 0.02  # m, for a trim that is worked by hand from the printed tables
BATCH = 20_000


@dataclass(frozen=True)
class Stow:
    cargo: float
    parcels: tuple  # the index of the parcel in each hold, or None
    masses: tuple  # in each hold
    ballasts: tuple  # the share of each ballast tank, on each leg


def best_stow(ship, voyage, at_most=np.inf):
    """That with the most cargo, or None. The open parcel may get nothing."""
    best = None
    fixed = {index for index, parcel in enumerate(voyage.parcels) if parcel.mass}
    choices = [
        [None, *(index for index, parcel in enumerate(voyage.parcels) if hold in parcel.holds)]
        for hold in range(len(ship.holds))
    ]
    for parcels in product(*choices):
        if fixed <= set(parcels):
            best = _best_in(ship, voyage, parcels, best.cargo if best else 0.0, at_most) or best
    return best


def nearest_stow(ship, voyage):
    """The best without the open parcel, and with less of one of the others."""
    fixed = [parcel for parcel in voyage.parcels if parcel.mass]
    stows = []
    for index, parcel in enumerate(fixed):
        parcels = (*fixed[:index], replace(parcel, mass=None), *fixed[index + 1 :])
        asked = sum(each.mass for each in fixed)
        stows.append(best_stow(ship, replace(voyage, parcels=parcels), asked))
    return max(filter(None, stows), key=lambda stow: stow.cargo, default=None)


def tonnes_per_metre(ship, hold, parcel):
    aft, forward, breadth = ship.holds[hold]
    return (forward - aft) * breadth / parcel.stowage_factor


def cargo_sums(ship, voyage, parcels, soundings, leg):
    """Of the grain that is aboard on a leg. `soundings` has a row of three for each stow."""
    sums = np.zeros((len(soundings), 8))
    for hold, index in enumerate(parcels):
        if index is not None and leg in voyage.parcels[index].legs:
            factor = voyage.parcels[index].stowage_factor
            rows = all_stows.hold_sums(ship, hold, soundings[:, hold], factor)
            # Between the rows of her table, the true moment lies above the straight line.
            # It may use up the margin, but no more.
            aft, forward, breadth = ship.holds[hold]
            levels = soundings[:, hold].clip(max=HOLD_HEIGHT)
            true = slack_moments(forward - aft, breadth, levels) * (levels < HOLD_HEIGHT) / factor
            rows[:, HEELING] = np.maximum(rows[:, HEELING], (1 - ship.margin_percent / 100) * true)
            sums += rows
    return sums


def at_sea(port):
    """She is in sea water, and in the zone of the port that she has left."""
    return Port(zone=port.zone)


def tank_shares(voyage, day, ballast):
    fuel = (voyage.fuel - day * voyage.consumption) / all_stows.liquid("FO", 1.0)
    return dict(zip(TANKS, (fuel, *ballast), strict=True))


def flotation_excesses(ship, sums, port):
    """The metres by which each row of sums passes each limit."""
    _, trim, amidships = all_stows.flotation(sums, port.density)
    summer = ship.summer_draught
    at_summer = TONNES_PER_METRE * summer, TONNES_PER_METRE / 100
    allowed = intact.draught_allowed(summer, port.zone, port.density, *at_summer, HULL.length)
    # Her trim may lift her marks clear, but she never weighs more than when level at them.
    mark = intact.draught_allowed(summer, port.zone, SEA, *at_summer, HULL.length)
    return {
        "load line": amidships - allowed,
        "displacement": sums[:, MASS] / TONNES_PER_METRE - mark,
        "draught limit": amidships + np.abs(trim) / 2 - (port.greatest_draught or np.inf),
        "trim": np.maximum(min(TRIMS) - trim, trim - max(TRIMS)),
    }


def stability_figures(ship, sums, density):
    """The draught, the heeling arm with its margin, and KG with the free surfaces."""
    mass = sums[:, MASS]
    arm = sums[:, HEELING] / mass / (1 - ship.margin_percent / 100)
    kg = (sums[:, VERTICAL] + sums[:, SURFACE]) / mass
    return all_stows.flotation(sums, density)[0], arm, kg


def _best_in(ship, voyage, parcels, above, at_most):
    """With these parcels in the holds. The heaviest stows are tried first."""
    soundings = _soundings(ship, voyage, parcels)
    per_metre = [
        0.0 if index is None else tonnes_per_metre(ship, hold, voyage.parcels[index])
        for hold, index in enumerate(parcels)
    ]
    cargoes = soundings @ per_metre
    order = np.argsort(-cargoes)
    order = order[(cargoes[order] > above + 1e-6) & (cargoes[order] <= at_most)]
    for start in range(0, len(order), BATCH):
        left = order[start : start + BATCH]
        ballasts = np.zeros((len(soundings), len(voyage.legs)), dtype=int)
        for leg in voyage.legs:
            sums = cargo_sums(ship, voyage, parcels, soundings[left], leg)
            ballasts[left, leg] = _least_ballasts(ship, voyage, leg, sums)
            left = left[ballasts[left, leg] >= 0]
        if len(left):
            masses = (soundings[left[0]] * per_metre).round(1).tolist()
            taken = tuple(BALLASTS[number] for number in ballasts[left[0]])
            return Stow(float(cargoes[left[0]]), parcels, tuple(masses), taken)
    return None


def _soundings(ship, voyage, parcels):
    """A row of three for each stow that has these parcels in the holds."""
    fixed = sum(parcel.mass is not None for parcel in voyage.parcels)
    step = STEPS[len(parcels) - parcels.count(None) - fixed]
    levels = np.linspace(HOLD_HEIGHT, LEAST_SOUNDING, round(9.4 / step) + 1)
    stows = np.zeros((1, len(parcels)))
    for index, parcel in enumerate(voyage.parcels):
        holds = [hold for hold, taken in enumerate(parcels) if taken == index]
        rows = _spreads(ship, parcel, holds, levels)
        stows = (stows[:, None] + rows).reshape(-1, len(parcels))
    return stows


def _spreads(ship, parcel, holds, levels):
    """The ways to spread a parcel over its holds. Of a given mass, each in turn takes the rest."""
    if parcel.mass is None:
        return _grid(holds, levels)
    per_metre = np.array([tonnes_per_metre(ship, hold, parcel) for hold in range(3)])
    spreads = []
    for last in holds:
        rows = _grid([hold for hold in holds if hold != last], levels)
        rows[:, last] = (parcel.mass - rows @ per_metre) / per_metre[last]
        spreads.append(rows[(rows[:, last] >= LEAST_SOUNDING) & (rows[:, last] <= HOLD_HEIGHT)])
    return np.concatenate(spreads)


def _grid(holds, levels):
    axes = [levels if hold in holds else [0.0] for hold in range(3)]
    return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)


def _least_ballasts(ship, voyage, leg, cargo):
    """For each row of sums, the number of a ballast with which she makes the leg, or -1."""
    left_port, next_port = voyage.ports[leg : leg + 2]
    first = voyage.day(leg)
    last = voyage.day(leg + 1)
    stages = [(first, left_port), (last, next_port)]
    stages += [(day, at_sea(left_port)) for day in (first, (first + last) / 2, last)]
    found = np.full(len(cargo), -1)
    for number, ballast in enumerate(BALLASTS):
        left = np.flatnonzero(found < 0)
        for is_kept in (_floats, _is_stable, _is_strong):
            for day, port in stages:
                if len(left):
                    left = left[is_kept(ship, cargo[left], tank_shares(voyage, day, ballast), port)]
        found[left] = number
    return found


def _floats(ship, cargo, shares, port):
    excesses = flotation_excesses(ship, cargo + all_stows.without_cargo(ship, shares), port)
    excesses["trim"] += TRIM_IN_HAND
    return np.max(list(excesses.values()), axis=0) <= 0


def _is_stable(ship, cargo, shares, port):
    sums = cargo + all_stows.without_cargo(ship, shares)
    draught, arm, kg = stability_figures(ship, sums, port.density)
    rows = draught // DRAUGHT_STEP
    draughts = DRAUGHT_STEP * np.arange(rows.min(), rows.max() + 2)
    limits = [all_stows.kg_limits(ship.house_height, each, port.density) for each in draughts]
    maximum_kg = RegularGridInterpolator((draughts, ARMS), limits, bounds_error=False, fill_value=0)
    return kg <= maximum_kg((draught, arm))


def _is_strong(ship, cargo, shares, _):
    percent = all_stows.strength_percent(ship, cargo[:, HOLD_MASSES], shares)
    return percent <= 100 - ship.margin_percent
