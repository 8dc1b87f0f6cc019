"""Tanks that are filled together, and the totals of what is in them."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.girder import Girder
from manualgen.planning.totals import FORCES, FREE_SURFACE, totals
from manualgen.ship.model import Ship, Tank
from manualgen.stability.tanks import greatest_inertia

# A tank on its own, or one with its like on the other side
Group = tuple[Tank, ...]
SLACK_SHARES = (0.02, 0.97)  # the minimum and the maximum in a slack ballast tank


def grouped(tanks: Sequence[Tank]) -> list[Group]:
    """Pair each tank with the one that is most like its mirror image, if any is near enough."""
    full = {tank.id: mass_and_centre(tank) for tank in tanks}
    pairs = []
    for tank, other in combinations(tanks, 2):
        mass, _, tcg, _ = full[tank.id]
        _, _, other_tcg, _ = full[other.id]
        mirrored = full[other.id] * (1, 1, -1, 1)
        # Masses are compared as a share of the mass, and centres as a share of the TCG.
        offset = max(abs(tcg), 1e-9)
        mismatch = np.abs(full[tank.id] - mirrored) / (mass, offset, offset, offset)
        if tcg * other_tcg < 0 and mismatch.max() < 0.25:
            pairs.append((float(mismatch.sum()), tank, other))
    groups: dict[str, Group] = {}
    for _, tank, other in sorted(pairs, key=lambda pair: pair[0]):
        if tank.id not in groups and other.id not in groups:
            groups[tank.id] = groups[other.id] = tank, other
    return list(dict.fromkeys(groups.get(tank.id, (tank,)) for tank in tanks))


def mass_and_centre(tank: Tank) -> Array:
    """The mass, LCG, TCG and VCG of a full tank."""
    centre = [tank.table[key][-1] for key in ("lcg", "tcg", "vcg")]
    return floats([tank.capacity * tank.density, *centre])


def full_tcg(tank: Tank) -> float:
    return float(tank.table["tcg"][-1])


def liquid_totals(girder: Girder, tanks: Sequence[Tank], shares: Array) -> Array:
    """The totals of tanks that are all filled to each of these shares; shape (shares, totals)."""
    sums = np.zeros((len(shares), FORCES + 2 * len(girder.stations)))
    for tank in tanks:
        table = tank.table
        volume = shares * tank.capacity
        lcg, tcg, vcg, inertia = (
            np.interp(volume, table["volume"], table[key]) for key in table.columns[2:]
        )
        is_slack = (shares > 0) & (shares < tank.pressed_full - 1e-9)
        rows = totals(volume * tank.density, lcg, tcg, vcg, is_slack * inertia * tank.density)
        sums += girder.slack(tank, volume, rows)
    return sums


def greatest_moment(tanks: Sequence[Tank]) -> float:
    """The maximum free surface moment of these tanks, t·m."""
    return sum(greatest_inertia(tank) * tank.density for tank in tanks)


def tanks_in_use(consumables: Sequence[Tank]) -> list[Tank]:
    """Of each kind and grade, the tank or the pair with the greatest free surface moment.

    Some tank of each is drawn on from the moment that the ship sails, so it is slack however full.
    Grades, such as heavy fuel and gas oil, are told apart by their density.
    """
    grades: dict[tuple[str, float], list[Tank]] = {}
    for tank in consumables:
        grades.setdefault((tank.contents, tank.density), []).append(tank)
    in_use: list[Tank] = []
    for tanks in grades.values():
        in_use += max(grouped(tanks), key=greatest_moment)
    return in_use


def consumable_totals(girder: Girder, consumables: Sequence[Tank], shares: Array) -> Array:
    """The same as `liquid_totals`, but the tanks in use have their maximum free surface."""
    in_use = tanks_in_use(consumables)
    sums = liquid_totals(girder, in_use, shares)
    sums[:, FREE_SURFACE] = greatest_moment(in_use)
    others = [tank for tank in consumables if tank not in in_use]
    return sums + liquid_totals(girder, others, shares)


def may_ballast(ship: Ship, tank: Tank) -> bool:
    """Whether a plan may fill this tank. Its table has to reach down to the empty tank."""
    allowed = ship.planning.ballast_tanks
    if allowed is not None and tank.id not in allowed:
        return False
    return tank.contents == "ballast" and not tank.is_hold and bool(tank.table["volume"][0] == 0)
