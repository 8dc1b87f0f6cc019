"""Rebuilds the loading of a planned condition from a manual's results, to be judged again."""

from collections.abc import Iterator, Mapping
from typing import Any

from manualgen.loading.wire_mesh import mesh_weight
from manualgen.schemas.condition_file import Condition, HoldLoad, TankLoad, Weight
from manualgen.ship.model import GivenCondition, Ship

Json = Mapping[str, Any]

_SAME = 1e-6  # t and m
_NOISE = 1e-12  # per cent


def loading_of(ship: Ship, printed: Json, name: str | None = None) -> GivenCondition:
    """Only the choices of the planner are taken over: states, masses of grain and fillings.

    A weight counts only if the ship's files have it, and then as they give it.
    """
    weights = {weight["name"]: weight for weight in printed["weights"]}
    condition = Condition(
        id=printed["id"],
        name=name,
        stage=printed["stage"],
        water_density=printed["water_density"],
        zone=(printed.get("load_line") or {}).get("zone", "summer"),
        bulkheads=_standing_bulkheads(ship, printed),
        holds={
            grain["id"]: _hold_load(grain, weights.get(f"{grain['id']} (A 16)"))
            for grain in printed["holds"]
        },
        tanks={
            tank["id"]: TankLoad(percent=_percent(tank), free_surface=tank["free_surface"])
            for tank in printed["tanks"]
        },
        weights=list(_weights(ship, printed)),
    )
    return GivenCondition(condition, ship.place)


def _percent(tank: Json) -> float:
    """A round percentage has passed through a volume, which must not move it across a limit.

    One that came from a mass is left as it is, since the bending moment would show its rounding.
    """
    percent: float = tank["percent"]
    rounded = round(percent, 6)
    return rounded if abs(rounded - percent) < _NOISE else percent


def _hold_load(grain: Json, overstow: Json | None) -> HoldLoad:
    keys: dict[str, Any] = {
        key: grain[key] for key in ("state", "stowage_factor", "grain", "secured_by")
    }
    if grain["sounding"] is not None:
        keys["mass"] = grain["mass"]
    if overstow:
        keys["state"] = "secured"
        keys["secured_by"] = "overstowing"
        keys["overstow_mass"] = overstow["mass"]
        keys["overstow_vcg"] = overstow["vcg"]
    return HoldLoad(**keys)


def _weights(ship: Ship, printed: Json) -> Iterator[Weight]:
    # The worked example's own condition may be a variant of a given one.
    known = [*ship.planning.weights]
    known += [weight for given in ship.conditions for weight in given.condition.weights]
    meshed = {
        f"{grain['id']} (A 18)": grain
        for grain in printed["holds"]
        if grain["secured_by"] == "wire_mesh" and grain["id"] in ship.holds
    }
    for weight in printed["weights"]:
        match = next((each for each in known if _is_same(each, weight)), None)
        if match:
            yield match
        elif grain := meshed.get(weight["name"]):
            yield mesh_weight(ship, ship.holds[grain["id"]], grain["volume"])


def _is_same(weight: Weight, printed: Json) -> bool:
    figures = ("mass", "lcg", "tcg", "vcg")
    is_alike = all(abs(getattr(weight, key) - printed[key]) < _SAME for key in figures)
    return is_alike and weight.name == printed["name"]


def _standing_bulkheads(ship: Ship, printed: Json) -> list[str] | None:
    moves = [weight for weight in printed["weights"] if weight.get("slot")]
    if not moves:
        return None
    left = {weight["slot"] for weight in moves if weight["mass"] < 0}
    entered = [weight["slot"] for weight in moves if weight["mass"] > 0]
    return [slot for slot in ship.bulkheads.stowed if slot not in left] + entered
