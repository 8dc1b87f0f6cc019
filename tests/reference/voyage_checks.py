"""A box trader's planned stages, held to her voyage and to the limits of the second calculation."""

import numpy as np

from tests.reference import all_stows, voyage_stows
from tests.reference.all_stows import ARMS, HOLD_MASSES
from tests.reference.box_trader import HOLD_HEIGHT, TANKS

ROUNDING = 0.3  # t, of masses that are written to a tenth
# By how much a stage may pass each limit, for the differences between the two calculations.
BOUNDS = {
    "load line (m)": 0.001,
    "displacement (m)": 0.001,
    "draught limit (m)": 0.002,
    "trim (m)": 0.002,
    "KG (m)": 0.01,
    "strength (% of the limit)": 0.1,
}


def voyage_faults(ship, voyage, planned):
    """What the conditions lack of the voyage, by name."""
    plan = planned.plan
    ends = [(stage.leg, stage.stage) for stage in plan.stages if stage.stage != "intermediate"]
    legs = [(leg, stage) for leg in voyage.legs for stage in ("departure", "arrival")]
    carried = sum(parcel.mass for parcel in plan.parcels)
    met = [
        ("each departure and arrival", ends == legs),
        ("the cargo is that of the parcels", abs(plan.cargo_mass - carried) <= ROUNDING),
    ]
    stows = {}
    ballasts = {}
    for stage, condition in zip(plan.stages, planned.inputs, strict=True):
        port = _port(voyage, stage)
        shares = _shares(condition)
        fuel = shares.pop("FO") * all_stows.liquid("FO", 1.0)
        burnt = stage.day * voyage.consumption
        days = voyage.day(stage.leg), voyage.day(stage.leg + 1)
        days = {"departure": days[:1], "arrival": days[1:]}.get(stage.stage, days)
        met += [
            ("the water", (condition.water_density, condition.zone) == (port.density, port.zone)),
            ("the day", days[0] <= stage.day <= days[-1]),
            ("the consumption", abs(voyage.fuel - burnt - fuel) <= ROUNDING),
            ("the same ballast in a leg", ballasts.setdefault(stage.leg, shares) == shares),
        ]
        parcels, soundings = _stow(ship, voyage, condition)
        for index, parcel in enumerate(voyage.parcels):
            masses = {
                hold: soundings[hold] * voyage_stows.tonnes_per_metre(ship, hold, parcel)
                for hold, taken in enumerate(parcels)
                if taken == index
            }
            if stage.leg not in parcel.legs:
                met.append(("a parcel only between its ports", not masses))
                continue
            asked = parcel.mass or plan.parcels[index].mass
            factors = {condition.holds[str(hold + 1)].stowage_factor for hold in masses}
            met += [
                ("a whole parcel", abs(sum(masses.values()) - asked) <= ROUNDING),
                ("a parcel's stowage factor", factors <= {parcel.stowage_factor}),
                ("a parcel's holds", set(masses) <= set(parcel.holds)),
                ("grain that stays", stows.setdefault(index, masses) == masses),
            ]
        met.append(("the capacity", soundings.max() <= HOLD_HEIGHT + 1e-3))
    return sorted({name for name, is_met in met if not is_met})


def excesses(ship, voyage, planned):
    """The most by which the stow passes each limit, in each port and on each day at sea."""
    found = dict.fromkeys(BOUNDS, -np.inf)
    for stage, condition in zip(planned.plan.stages, planned.inputs, strict=True):
        parcels, soundings = _stow(ship, voyage, condition)
        cargo = voyage_stows.cargo_sums(ship, voyage, parcels, soundings[None], stage.leg)
        shares = _shares(condition)
        states = [(shares, _port(voyage, stage))]
        if stage.stage == "departure":
            ballast = list(shares.values())[1:]
            sea = voyage_stows.at_sea(voyage.ports[stage.leg])
            days = np.linspace(voyage.day(stage.leg), voyage.day(stage.leg + 1), 3)
            states += [(voyage_stows.tank_shares(voyage, day, ballast), sea) for day in days]
        for state in states:
            for name, excess in _excesses(ship, cargo, *state).items():
                found[name] = max(found[name], float(excess[0]))
    return found


def _excesses(ship, cargo, shares, port):
    sums = cargo + all_stows.without_cargo(ship, shares)
    afloat = voyage_stows.flotation_excesses(ship, sums, port)
    draught, arm, kg = voyage_stows.stability_figures(ship, sums, port.density)
    limits = all_stows.kg_limits(ship.house_height, round(draught[0], 3), port.density, 0.0)
    percent = all_stows.strength_percent(ship, cargo[:, HOLD_MASSES], shares)
    return {f"{name} (m)": excess for name, excess in afloat.items()} | {
        "KG (m)": kg - np.interp(arm, ARMS, limits, right=0.0),
        "strength (% of the limit)": percent - (100 - ship.margin_percent),
    }


def _port(voyage, stage):
    if stage.stage == "intermediate":
        return voyage_stows.at_sea(voyage.ports[stage.leg])
    return voyage.ports[stage.leg + (stage.stage == "arrival")]


def _shares(condition):
    shares = dict.fromkeys(TANKS, 0.0)
    for key, load in condition.tanks.items():
        if load.mass is None:
            shares[key] = load.percent / 100
        else:
            shares[key] = load.mass / all_stows.liquid(key, 1.0)
    return shares


def _stow(ship, voyage, condition):
    """The parcel in each hold, which its grain names, and the soundings."""
    parcels = [None] * len(ship.holds)
    soundings = np.zeros(len(ship.holds))
    for key, load in condition.holds.items():
        hold = int(key) - 1
        parcels[hold] = int(load.grain.removeprefix("Grain "))
        per_metre = voyage_stows.tonnes_per_metre(ship, hold, voyage.parcels[parcels[hold]])
        soundings[hold] = HOLD_HEIGHT if load.state == "filled_trimmed" else load.mass / per_metre
    return parcels, soundings
