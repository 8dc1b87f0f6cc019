"""What a condition may put aboard, as script/spaces.js describes it."""

import math
from dataclasses import asdict
from typing import Any, get_args

from manualgen.calculator.data.condition_schema import fields_of
from manualgen.holds.between_rows import midway_allowances, supplied_table
from manualgen.holds.scantlings import surface_breadth
from manualgen.holds.secured import unsecured_voids
from manualgen.loading.bulkheads import stands_within
from manualgen.loading.cautions import NEARLY
from manualgen.loading.contents import LINSEED, OVERFILL, ROUNDED_DOWN, table_of
from manualgen.loading.overstow import ROOM_OF_BAGS, sounded_from
from manualgen.rules.grain.fittings import overstow_height
from manualgen.schemas import units
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import State, Zone
from manualgen.ship.dimensions import CENTRES_ON_BOARD, REACH_OF_ENDS
from manualgen.ship.model import Hold, Ship, Tank
from manualgen.ship.tables import Filled, SoundingTable
from manualgen.stability.tanks import CONSUMABLES, greatest_inertia


def part(ship: Ship) -> dict[str, Any]:
    bulkheads = ship.bulkheads
    return {
        "holds": [_hold(ship, hold) for hold in ship.holds.values()],
        "tanks": [_tank(tank) for tank in ship.tanks.values()],
        "bulkheads": {
            "count": ship.movable_bulkheads,
            "slots": [asdict(slot) for slot in bulkheads.slots],
            "stowed": list(bulkheads.stowed),
            "mass": bulkheads.mass,
            "vcg": bulkheads.vcg,
        },
        "lightship": ship.lightship.model_dump(include={"mass", "lcg", "tcg", "vcg"}),
        "crew_and_stores": [weight.model_dump() for weight in ship.planning.weights],
        "axes": _axes(ship.axes),
        "zones": list(get_args(Zone)),
        "stowage_factors": {
            "units": dict(units.STOWAGE_FACTOR_UNITS),
            "range": [units.LEAST_STOWAGE_FACTOR, units.GREATEST_STOWAGE_FACTOR],
        },
        "schema": fields_of(Condition),
        "on_board": {
            "length": ship.particulars.length_bp,
            "breadth": ship.particulars.breadth,
            "centre": list(CENTRES_ON_BOARD),
            "reach": REACH_OF_ENDS,
        },
        "consumables": list(CONSUMABLES),
        "linseed": LINSEED,
        "shares": {
            "overfill": OVERFILL,
            "rounded_down": ROUNDED_DOWN,
            "room_of_bags": ROOM_OF_BAGS,
            "nearly": NEARLY,
        },
    }


def _axes(axes: Axes) -> dict[str, Any]:
    return {
        "are_ours": axes.are_ours,
        "x_origin": float(axes.x(0.0)),
        "x_sign": 1 if axes.x(1.0) > axes.x(0.0) else -1,
        "y_sign": float(axes.y(1.0)),
    }


def _hold(ship: Ship, hold: Hold) -> dict[str, Any]:
    members = [ship.holds[key] for key in hold.members] or [hold]
    figures = {state: table_of(hold, state) for state in get_args(State)}
    sounded = {state: table for state, table in figures.items() if isinstance(table, SoundingTable)}
    supplied = {state: supplied_table(hold.tables, state) for state in sounded}
    return {
        "id": hold.id,
        "name": hold.name,
        "kind": _kind(hold),
        "rooms": [_room(member) for member in members],
        "states": [state for state, table in figures.items() if table],
        "height": hold.tables.height,
        "greatest_mass": hold.greatest_mass,
        "ranges": {
            state: {column: table[column][[0, -1]].tolist() for column in ("sounding", "volume")}
            for state, table in sounded.items()
        },
        "filled": {
            state: asdict(table) for state, table in figures.items() if isinstance(table, Filled)
        },
        "tables": {
            state: _columns(table) for state, table in sounded.items() if state != "secured"
        },
        "allowances": {
            state: {"volume": table["volume"].tolist(), "midway": midway_allowances(table).tolist()}
            for state, table in supplied.items()
            if table
        },
        "securing": _securing(ship, hold) if "secured" in sounded else None,
        "has_saucer": bool(hold.shape and hold.shape.saucer),
        "bulkheads": [slot for member in members for slot in member.bulkheads],
        "slots_within": [
            slot.id
            for slot in ship.bulkheads.slots
            if any(stands_within(ship, slot, member) for member in members)
        ],
    }


def _kind(hold: Hold) -> str:
    if hold.members:
        return "combination"
    if hold.compartment:
        return "compartment"
    return "arrangement" if hold.fitted_in else "hold"


def _room(space: Hold) -> dict[str, Any]:
    if compartment := space.compartment:
        return {"hold": compartment.hold, "extent": [compartment.aft, compartment.forward]}
    return {"hold": space.fitted_in or space.id, "extent": None}


def _securing(ship: Ship, hold: Hold) -> dict[str, Any]:
    return {
        "floor": sounded_from(ship, hold),
        "overstow_height": overstow_height(surface_breadth(hold, ship)),
        "unsecured_voids": [
            {"sounding": step.sounding, "volumetric_moment": step.volumetric_moment}
            for step in unsecured_voids(ship, hold)
        ],
    }


def _tank(tank: Tank) -> dict[str, Any]:
    table = _columns(tank.table)
    soundings = table.pop("sounding")
    return {
        "id": tank.id,
        "name": tank.name,
        "contents": tank.contents,
        "density": tank.density,
        "capacity": tank.capacity,
        "is_hold": tank.is_hold,
        "soundings": soundings if tank.by_level else None,
        "table": table,
        "greatest_inertia": greatest_inertia(tank),
        "pressed_full": tank.pressed_full if math.isfinite(tank.pressed_full) else None,
    }


def _columns(table: SoundingTable) -> dict[str, list[float]]:
    return {column: table[column].tolist() for column in table.columns}
