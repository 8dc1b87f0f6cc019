"""Holds each planned voyage of a manual against its voyage file and the conditions of its stages.

The voyage is not planned again. What limits its cargo, and its alternatives, are taken as printed.
"""

from collections.abc import Iterator
from itertools import accumulate

from manualgen.review.earlier_releases import Json
from manualgen.review.self_agreement import Relation, ballast_in, margins, under
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.voyage import GivenParcel, GivenVoyage
from manualgen.voyages.consumption import LegConsumption, consumption

_MASS = 0.01  # t
_WHOLE = 0.5  # t, by which a parcel that is carried whole may be rounded
_ENDS = ("departure", "arrival")


def voyage_contradictions(ship: Ship, printed: Json) -> list[Relation]:
    plans = printed.get("voyages", [])
    listed = [voyage.id for voyage in ship.voyages]
    relations = [Relation("voyages", [plan["id"] for plan in plans], listed)]
    conditions = {condition["id"]: condition for condition in printed["conditions"]}
    for voyage, plan in zip(ship.voyages, plans, strict=False):
        relations += under(f'voyages["{plan["id"]}"]', _of_voyage(ship, voyage, plan, conditions))
    return [relation for relation in relations if not relation.holds]


def _of_voyage(ship: Ship, voyage: GivenVoyage, plan: Json, conditions: Json) -> Iterator[Relation]:
    yield Relation("name", plan["name"], voyage.name)
    yield Relation("margin_percent", plan["margin_percent"], ship.planning.margin_percent)
    yield Relation("found", plan["found"], bool(plan["stages"]))
    yield from _of_ports(voyage, plan["ports"])
    yield Relation("parcels", len(plan["parcels"]), len(voyage.parcels))
    for number, (given, parcel) in enumerate(zip(voyage.parcels, plan["parcels"], strict=False), 1):
        yield from under(f"parcels[{number}]", _of_parcel(given, parcel, plan, conditions))
    legs = consumption(ship, voyage)
    yield from _of_tank_use(plan["tank_use"], legs)
    if not plan["stages"]:
        yield Relation("cargo_mass", plan["cargo_mass"], None)
        return

    carried = sum(parcel["mass"] for parcel in plan["parcels"])
    yield Relation("cargo_mass", plan["cargo_mass"], carried, _MASS)
    named = [stage["condition"] for stage in plan["stages"]]
    stages = [conditions[key] for key in named if key in conditions]
    yield Relation("stages", named, [condition["id"] for condition in stages])
    if len(stages) < len(named):
        return
    ends = [[each["leg"], each["stage"]] for each in plan["stages"] if not _is_at_sea(each)]
    yield Relation("stages", ends, [[leg, end] for leg in voyage.legs for end in _ENDS])
    for number, (stage, condition) in enumerate(zip(plan["stages"], stages, strict=True), 1):
        key = f"stages[{number}]"
        yield from under(key, _of_stage(ship, plan, stage, condition))
        yield from under(key, _of_place(voyage, stage, condition))
        yield from under(key, _of_tanks(ship, legs[stage["leg"]], stage["day"], condition))
    yield from margins(plan, stages)


def _is_at_sea(stage: Json) -> bool:
    return stage["stage"] not in _ENDS


def _days(voyage: GivenVoyage) -> list[float]:
    """On which she is at each port."""
    return list(accumulate((port.days for port in voyage.ports[1:]), initial=0.0))


def _of_ports(voyage: GivenVoyage, calls: list[Json]) -> Iterator[Relation]:
    yield Relation("ports", len(calls), len(voyage.ports))
    visits = zip(calls, voyage.ports, _days(voyage), strict=False)
    for number, (call, port, day) in enumerate(visits, 1):
        yield Relation(f"ports[{number}].day", call["day"], day)
        for key in ("name", "water_density", "zone", "greatest_draught"):
            yield Relation(f"ports[{number}].{key}", call[key], getattr(port, key))


def _of_parcel(
    given: GivenParcel, parcel: Json, plan: Json, conditions: Json
) -> Iterator[Relation]:
    yield Relation("grain", parcel["grain"], given.grain)
    yield Relation("stowage_factor", parcel["stowage_factor"], given.stowage_factor)
    yield Relation("asked", parcel["asked"], given.mass)
    yield Relation("load", parcel["load"], given.legs.start)
    yield Relation("discharge", parcel["discharge"], given.legs.stop)
    allowed = [space for space in parcel["holds"] if space in given.spaces]
    yield Relation("holds", parcel["holds"], allowed)
    if not plan["stages"]:
        yield Relation("mass", parcel["mass"], 0.0)
    elif given.mass:
        yield Relation("mass", parcel["mass"], given.mass, _WHOLE)
    for stage in plan["stages"]:
        if stage["leg"] not in given.legs or stage["condition"] not in conditions:
            continue
        aboard = conditions[stage["condition"]]["holds"]
        loads = [grain for grain in aboard if grain["id"] in parcel["holds"]]
        yield Relation("mass", parcel["mass"], sum(grain["mass"] for grain in loads), _MASS)
        for grain in loads:
            yield Relation("grain", parcel["grain"], grain["grain"])
            yield Relation("stowage_factor", parcel["stowage_factor"], grain["stowage_factor"])


def _of_stage(ship: Ship, plan: Json, stage: Json, condition: Json) -> Iterator[Relation]:
    yield Relation("stage", stage["stage"], condition["stage"])
    leg = stage["leg"]
    aboard = [parcel for parcel in plan["parcels"] if parcel["load"] <= leg < parcel["discharge"]]
    stowed = sorted(space for parcel in aboard for space in parcel["holds"])
    yield Relation("condition.holds", sorted(grain["id"] for grain in condition["holds"]), stowed)
    yield Relation("ballast", stage["ballast"], ballast_in(ship, condition), _MASS)
    moulded = max(condition["draught_aft"], condition["draught_forward"])
    deepest = moulded + ship.load_line.keel_thickness
    yield Relation("deepest_draught", stage["deepest_draught"], deepest)


def _of_place(voyage: GivenVoyage, stage: Json, condition: Json) -> Iterator[Relation]:
    """The day, water and zone of a stage. At sea she is in the zone of the port that she left."""
    days = _days(voyage)
    index = stage["leg"] + 1 if stage["stage"] == "arrival" else stage["leg"]
    port = voyage.ports[index]
    yield Relation("condition.load_line.zone", condition["load_line"]["zone"], port.zone)
    if _is_at_sea(stage):
        yield Relation("day", stage["day"], min(max(stage["day"], days[index]), days[index + 1]))
        yield Relation("condition.water_density", condition["water_density"], SEA_WATER)
    else:
        yield Relation("day", stage["day"], days[index])
        yield Relation("condition.water_density", condition["water_density"], port.water_density)


def _of_tanks(ship: Ship, leg: LegConsumption, day: float, condition: Json) -> Iterator[Relation]:
    """But for the planner's ballast, each tank has what the voyage file leaves in it that day."""
    left = {tank.id: mass for tank, mass in leg.left(day).items()}
    printed = {tank["id"]: tank["mass"] for tank in condition["tanks"]}
    for tank in ship.tanks.values():
        if tank.id in left or tank.contents != "ballast":
            key = f'condition.tanks["{tank.id}"].mass'
            yield Relation(key, printed.get(tank.id, 0.0), left.get(tank.id, 0.0), _MASS)


def _of_tank_use(uses: list[Json], legs: list[LegConsumption]) -> Iterator[Relation]:
    """The rows together cover the draws on the tanks, and each reaches as far as its own."""
    draws = [draw for leg in legs for draw in leg.draws]
    covered = 0
    for number, use in enumerate(uses, 1):
        key = f"tank_use[{number}]"
        own = [
            draw
            for draw in draws
            if {(tank.contents, tank.id) for tank in draw.rates}
            == {(use["contents"], tank) for tank in use["tanks"]}
            and use["first_day"] <= (draw.first_day + draw.last_day) / 2 <= use["last_day"]
        ]
        covered += len(own)
        yield Relation(f"{key}.first_day", use["first_day"], own[0].first_day if own else None)
        yield Relation(f"{key}.last_day", use["last_day"], own[-1].last_day if own else None)
    yield Relation("tank_use", covered, len(draws))
