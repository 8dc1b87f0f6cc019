"""Holds a manual's results against themselves, so that no figure can hide under a correction."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from manualgen.review.differences import is_number
from manualgen.review.earlier_releases import Json
from manualgen.ship.model import Ship

_CLOSE = 1e-6
_CRITERIA = {"heel": -1, "residual_area": 1, "gm": 1}  # with the sense of each one's margin


class Relation(NamedTuple):
    """A figure, and what the manual's other figures make it."""

    key: str
    stated: Any
    follows: Any
    tolerance: float = _CLOSE

    @property
    def holds(self) -> bool:
        if is_number(self.stated) and is_number(self.follows):
            return math.isclose(self.stated, self.follows, rel_tol=_CLOSE, abs_tol=self.tolerance)
        return bool(self.stated == self.follows)


def contradictions(printed: Json, now: Json) -> list[Relation]:
    """A relation is asked of the printed results only where ours do not break it too."""
    excused = {relation.key for relation in _relations(now) if not relation.holds}
    return [each for each in _relations(printed) if not each.holds and each.key not in excused]


def _relations(results: Json) -> Iterator[Relation]:
    conditions = results["conditions"]
    yield Relation("complies", results["complies"], all(each["complies"] for each in conditions))
    holds = {hold["id"]: hold for hold in results["holds"]}
    for hold in holds.values():
        yield from under(f'holds["{hold["id"]}"]', _of_hold(hold))
    for condition in conditions:
        key = f'conditions["{condition["id"]}"]'
        yield from under(key, _of_totals(condition, results["lightship"]))
        yield from under(key, _of_verdict(condition))
        for grain in condition["holds"]:
            yield from under(f'{key}.holds["{grain["id"]}"]', _of_grain(grain, holds[grain["id"]]))


def under(key: str, relations: Iterator[Relation]) -> Iterator[Relation]:
    return (relation._replace(key=f"{key}.{relation.key}") for relation in relations)


def _of_hold(hold: Json) -> Iterator[Relation]:
    working = hold["working"]
    for state in ("filled_trimmed", "filled_untrimmed"):
        if not (hold[state] and state in hold["computed"]):
            continue
        moment = hold[state]["moment"]
        if working and working["total"][state] is not None:
            total = working["total"][state]
            yield Relation(f"{state}.moment", moment, total)
            portions = sum(portion[state] or 0.0 for portion in working["portions"])
            yield Relation(f"working.total.{state}", total, portions)
        elif hold["combined_portions"] and state == "filled_trimmed":
            portions = sum(portion["moment"] for portion in hold["combined_portions"])
            yield Relation(f"{state}.moment", moment, portions)


def _of_grain(grain: Json, hold: Json) -> Iterator[Relation]:
    factor = grain["stowage_factor"]
    yield Relation("mass", grain["mass"], grain["volume"] / factor)
    yield Relation("heeling_moment", grain["heeling_moment"], grain["moment"] / factor)
    table = hold.get(grain["state"])
    for key in ("volume", "lcg", "vcg", "moment"):
        if isinstance(table, dict):
            yield Relation(key, grain[key], table[key])
        elif table:
            soundings = [row["sounding"] for row in table]
            read = np.interp(grain["sounding"], soundings, [row[key] for row in table])
            yield Relation(key, grain[key], float(read), 1e-3)


def _of_totals(condition: Json, lightship: Json) -> Iterator[Relation]:
    loads = [lightship, *condition["holds"], *condition["tanks"], *condition["weights"]]
    displacement = sum(load["mass"] for load in loads)
    free_surface = sum(tank["free_surface_moment"] for tank in condition["tanks"])
    heeling_moment = sum(grain["heeling_moment"] for grain in condition["holds"])
    follows = {
        "displacement": displacement,
        "deadweight": displacement - lightship["mass"],
        "cargo_mass": sum(grain["mass"] for grain in condition["holds"]),
        "lcg": sum(load["mass"] * load["lcg"] for load in loads) / displacement,
        "kg": sum(load["mass"] * load["vcg"] for load in loads) / displacement,
        "free_surface_moment": free_surface,
        "free_surface_correction": free_surface / displacement,
        "kg_fluid": condition["kg"] + free_surface / displacement,
        "gm": condition["km"] - condition["kg_fluid"],
        "heeling_moment": heeling_moment,
        "heeling_arm": heeling_moment / displacement,
        "draught_aft": condition["draught"] - condition["trim"] / 2,
        "draught_forward": condition["draught"] + condition["trim"] / 2,
    }
    return (Relation(key, condition[key], value) for key, value in follows.items())


def _of_verdict(condition: Json) -> Iterator[Relation]:
    criteria = condition["criteria"]
    yield Relation("criteria", [each["criterion"] for each in criteria], list(_CRITERIA))
    for number, (criterion, name) in enumerate(zip(criteria, _CRITERIA, strict=False), 1):
        key = f"criteria[{number}]"
        value = criterion["value"]
        yield Relation(f"{key}.value", value, condition[name])
        margin = None if value is None else _CRITERIA[name] * (value - criterion["limit"])
        yield Relation(f"{key}.margin", criterion["margin"], margin)
        complies = margin is not None and margin >= -_CLOSE
        yield Relation(f"{key}.complies", criterion["complies"], complies)
    yield Relation("heel_limit", condition["heel_limit"], criteria[0]["limit"])
    if verdict := condition["five_degree_rule"]:
        yield Relation("complies", condition["complies"], verdict["complies"])
    else:
        yield Relation("complies", condition["complies"], all(c["complies"] for c in criteria))


def plan_contradictions(ship: Ship, printed: Json) -> list[Relation]:
    """The plans are not made again, but each has to describe the conditions that it names."""
    conditions = {condition["id"]: condition for condition in printed["conditions"]}
    plans = printed["plans"]
    factors = sorted(set(ship.manual.stowage_factors)) if ship.holds else []
    relations = [Relation("plans", sorted({plan["stowage_factor"] for plan in plans}), factors)]
    for number, plan in enumerate(plans, 1):
        named = [stage["condition"] for stage in plan["stages"]]
        stages = [conditions[key] for key in named if key in conditions]
        relations.append(Relation(f"plans[{number}].stages", named, [c["id"] for c in stages]))
        if stages:
            relations += under(f"plans[{number}]", _of_plan(ship, plan, stages))
    return [relation for relation in relations if not relation.holds]


def _of_plan(ship: Ship, plan: Json, stages: list[Json]) -> Iterator[Relation]:
    departure = stages[0]
    for stage in stages:
        yield Relation("cargo_mass", plan["cargo_mass"], stage["cargo_mass"], 0.01)
        yield Relation("stowage_factor", plan["stowage_factor"], stage["stowage_factor"])
    for key, stage in (("ballast_on_departure", departure), ("ballast_on_arrival", stages[-1])):
        yield Relation(key, plan[key], ballast_in(ship, stage), 0.01)
    slack = [grain["id"] for grain in departure["holds"] if grain["sounding"] is not None]
    yield Relation("slack_holds", sorted(plan["slack_holds"]), sorted(slack))
    yield from margins(plan, stages)


def ballast_in(ship: Ship, condition: Json) -> float:
    tanks = [tank for tank in condition["tanks"] if tank["id"] in ship.tanks]
    return sum(tank["mass"] for tank in tanks if ship.tanks[tank["id"]].contents == "ballast")


def margins(plan: Json, stages: list[Json]) -> Iterator[Relation]:
    """Each margin of a plan is the least of its stages."""
    permitted = [stage for stage in stages if stage["permissible_moment"]]
    if permitted and "heeling_moment_margin" in plan:
        used = max(stage["heeling_moment"] / stage["permissible_moment"] for stage in permitted)
        yield Relation("heeling_moment_margin", plan["heeling_moment_margin"], 100 * (1 - used))
    for kind in ("shear", "bending"):
        if stages[0].get("strength"):
            used = max(stage["strength"][f"{kind}_percent"] for stage in stages)
            yield Relation(f"{kind}_margin", plan[f"{kind}_margin"], 100 - used)
