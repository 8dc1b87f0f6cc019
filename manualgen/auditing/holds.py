"""The holds' imported figures against their shapes and themselves."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from manualgen.assembly.compartments import shortened
from manualgen.auditing.consistency import space_against_itself
from manualgen.auditing.factor import factor_causes
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hatchless import Hatchless
from manualgen.auditing.levels import Measure, expectations, row_places
from manualgen.auditing.space_causes import AuditedSpace, note_space_causes
from manualgen.auditing.tolerances import ROUNDING
from manualgen.errors import InputError
from manualgen.holds.checks import check_stack
from manualgen.holds.combination import CombinationStates
from manualgen.holds.states import HoldStates
from manualgen.holds.sums import Sums
from manualgen.numeric import Array
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import ShortenedSpace
from manualgen.ship.tables import Filled, SoundingTable

_STATES = ("partly_filled", "filled_trimmed", "filled_untrimmed")


def audit_holds(ship: Ship, ledger: Findings) -> None:
    for hold in ship.holds.values():
        imported = _imported_figures(hold)
        geometry = _geometry(hold, ship) if imported else None
        for state, given in imported.items():
            place = TablePlace("holds", hold.id, state)
            if geometry is None:
                ledger.omit(place, "no_shape")
            elif isinstance(given, Filled):
                _compare_filled(place, given, hold, geometry, ledger)
            elif measure := _measure(state, hold, geometry, ship):
                if_unknown = "no_hatch" if isinstance(geometry, Hatchless) else "beyond_shape"
                _compare_partly_filled(place, given, hold, measure, if_unknown, ledger)
            else:
                ledger.omit(place, "no_hatch")
            # With untrimmed ends, a layer of grain does not lie between its two soundings.
            if state == "partly_filled":
                space_against_itself(given, row_places(place, given), ledger)
        if geometry:
            shape = geometry.shape if isinstance(geometry, Hatchless) else geometry.hold
            # Each hold of a combination has a deduction of its own.
            percent = None if hold.members else shape.structure_percent
            level = _measure("partly_filled", hold, geometry, ship)
            note_space_causes(AuditedSpace(TablePlace("holds", hold.id), level, percent), ledger)


def _measure(
    state: str, hold: Hold, geometry: HoldStates | Hatchless, ship: Ship
) -> Measure | None:
    """What gives the table of a partly filled state, if the geometry is enough for it."""
    if isinstance(geometry, Hatchless):
        return geometry.partly_filled if state == "partly_filled" else None
    floor = _floor(hold, ship) if hold.compartment else geometry.hold.floor
    return partial(_measured, geometry, state, floor)


def _imported_figures(hold: Hold) -> dict[str, Any]:
    """By state: a `SoundingTable` for a partly filled hold, and a `Filled` for the others."""
    tables = hold.tables
    imported = {}
    for state in _STATES:
        if state not in tables.computed and getattr(tables, state):
            imported[state] = getattr(tables, state)
    if tables.supplied:
        # The table is audited as its maker gave it.
        imported["partly_filled"] = tables.supplied
    if tables.supplied_untrimmed:
        imported["partly_filled_untrimmed"] = tables.supplied_untrimmed
    return imported


def _floor(hold: Hold, ship: Ship) -> float:
    """The parts of a hold are sounded from the lowest point of the whole."""
    shape = ship.holds[hold.compartment.hold if hold.compartment else hold.id].shape
    assert shape
    return (shape.whole or shape).floor if hold.compartment else shape.floor


def _geometry(hold: Hold, ship: Ship) -> HoldStates | Hatchless | None:
    """What the hold's figures can be computed from, if anything."""
    if hold.members:
        return _combination_geometry(hold, ship)
    shape = hold.shape
    part = hold.compartment
    parent = ship.holds[part.hold].shape if part else None
    if part and parent:
        # The plain hold may be shortened by stowed bulkheads, and its parts are not.
        parent = parent.whole or parent
        space = ShortenedSpace(parent.space, part.aft, part.forward)
        without_hatches = replace(parent, space=space, hatches=())
        shape = shortened(parent, part) or without_hatches
    if shape is None:
        return None
    if shape.hatches:
        return HoldStates(shape)
    return Hatchless(shape, hold.tables, _floor(hold, ship))


def _combination_geometry(hold: Hold, ship: Ship) -> CombinationStates | None:
    shapes = []
    for member in hold.members:
        shape = ship.holds[member].shape
        if not (shape and shape.hatches):
            return None
        shapes.append(shape)
    try:
        check_stack(shapes, list(hold.members), hold.trunked, ship.place)
    except InputError:
        # This is no fault: it is why the combination has tables of its own.
        return None
    return CombinationStates(shapes, trunked=hold.trunked)


def _measured(states: HoldStates, state: str, floor: float, soundings: Array) -> dict[str, Array]:
    """The columns of the partly filled hold by its shape, each (soundings,); NaN above its top."""
    levels, order = np.unique(np.minimum(floor + soundings, states.hold.top), return_inverse=True)
    sums = Sums.total(getattr(states, state)(levels))
    volume = np.maximum(sums.volume, 1e-12)
    within = floor + soundings <= states.hold.top + ROUNDING
    columns = {
        "volume": sums.volume,
        "lcg": sums.x_moment / volume,
        "vcg": sums.z_moment / volume,
        "moment": PARTLY_FILLED_FACTOR * np.maximum(sums.moments.max(axis=0), 0.0),
    }
    return {
        quantity: np.where(within, values[order], np.nan) for quantity, values in columns.items()
    }


def _compare_partly_filled(
    place: TablePlace,
    table: SoundingTable,
    hold: Hold,
    measure: Measure,
    if_unknown: str,
    ledger: Findings,
) -> None:
    """`if_unknown` is the code of the remark for moments that `measure` cannot give."""
    places = row_places(place, table)
    for quantity, (expected, allowed) in expectations(table, measure).items():
        if quantity == "lcg" and hold.tables.has_one_lcg:
            # The table has the filled hold's LCG in each row, and none of its maker's.
            continue
        given = table[quantity]
        causes = None
        if quantity == "moment":
            codes = ("factor_left_out", "factor_twice")
            causes = factor_causes(ledger, place, given, expected, allowed, codes)
            if np.isnan(expected).any():
                ledger.omit(place, if_unknown)
        ledger.compare(places, quantity, given, expected, "geometry", allowed, causes)


def _compare_filled(
    place: TablePlace, given: Filled, hold: Hold, geometry: HoldStates | Hatchless, ledger: Findings
) -> None:
    trimmed = place.state == "filled_trimmed"
    expected = None
    if isinstance(geometry, Hatchless):
        expected = geometry.filled() if trimmed else None
        ledger.omit(place, "no_hatch")
    elif trimmed:
        expected = geometry.trimmed_figures()
    elif hold.members:
        ledger.omit(place, "no_shape")
    elif hold.specially_suitable or geometry.hold.dispensation:
        expected = geometry.filled(geometry.filled_untrimmed)
    else:
        ledger.omit(place, "not_untrimmed")
    if expected is None:
        return
    for quantity in ("volume", "lcg", "vcg", "moment"):
        ledger.compare(
            [place], quantity, [getattr(given, quantity)], [getattr(expected, quantity)], "geometry"
        )
