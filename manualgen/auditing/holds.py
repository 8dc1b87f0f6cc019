"""The holds' imported figures against their shapes and themselves."""

from dataclasses import replace
from functools import partial

import numpy as np

from manualgen.assembly.compartments import shortened
from manualgen.auditing.consistency import space_against_itself
from manualgen.auditing.factor import factor_causes
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hatchless import Hatchless
from manualgen.auditing.levels import Measure, expectations, row_spots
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
        tables = hold.tables
        imported = {
            state: one
            for state in _STATES
            if state not in tables.computed and (one := getattr(tables, state))
        }
        if tables.supplied:  # as its maker gave it
            imported["partly_filled"] = tables.supplied
        geometry = _geometry(hold, ship) if imported else None
        for state, given in imported.items():
            whole = TablePlace("holds", hold.id, state)
            if geometry is None:
                ledger.omit(whole, "no_shape")
            elif state != "partly_filled":
                _filled(whole, given, hold, geometry, ledger)
            elif isinstance(geometry, Hatchless):
                _partly_filled(whole, given, geometry.partly_filled, "no_hatch", ledger)
            else:
                measure = partial(
                    _measured,
                    geometry,
                    _floor(hold, ship) if hold.compartment else geometry.hold.floor,
                )
                _partly_filled(whole, given, measure, "beyond_shape", ledger)
            if state == "partly_filled":
                space_against_itself(given, row_spots(whole, given), ledger)


def _floor(hold: Hold, ship: Ship) -> float:
    """The parts of a hold are sounded from the lowest point of the whole."""
    shape = ship.holds[hold.compartment.hold if hold.compartment else hold.id].shape
    assert shape
    return shape.floor


def _geometry(hold: Hold, ship: Ship) -> HoldStates | Hatchless | None:
    if hold.members:
        shapes = [
            shape for key in hold.members if (shape := ship.holds[key].shape) and shape.hatches
        ]
        if len(shapes) < len(hold.members):
            return None
        try:
            check_stack(shapes, list(hold.members), hold.trunked, ship.place)
        except InputError:  # which is why the combination has tables of its own
            return None
        return CombinationStates(shapes, trunked=hold.trunked)
    shape, part = hold.shape, hold.compartment
    if part and (parent := ship.holds[part.hold].shape):
        bare = replace(
            parent, space=ShortenedSpace(parent.space, part.aft, part.forward), hatches=()
        )
        shape = shortened(parent, part) or bare
    if shape is None:
        return None
    return HoldStates(shape) if shape.hatches else Hatchless(shape, hold.tables, _floor(hold, ship))


def _measured(states: HoldStates, floor: float, soundings: Array) -> dict[str, Array]:
    levels, order = np.unique(np.minimum(floor + soundings, states.hold.top), return_inverse=True)
    found = Sums.total(states.partly_filled(levels))
    volume, within = (
        np.maximum(found.volume, 1e-12),
        floor + soundings <= states.hold.top + ROUNDING,
    )
    columns = {
        "volume": found.volume,
        "lcg": found.x_moment / volume,
        "vcg": found.z_moment / volume,
        "moment": PARTLY_FILLED_FACTOR * np.maximum(found.moments.max(axis=0), 0.0),
    }
    return {
        quantity: np.where(within, values[order], np.nan) for quantity, values in columns.items()
    }


def _partly_filled(
    whole: TablePlace, table: SoundingTable, measure: Measure, if_unknown: str, ledger: Findings
) -> None:
    for quantity, (expected, allowed) in expectations(table, measure).items():
        causes = None
        if quantity == "moment":
            codes = "factor_left_out", "factor_twice"
            causes = factor_causes(ledger, whole, table[quantity], expected, allowed, codes)
            if np.isnan(expected).any():
                ledger.omit(whole, if_unknown)
        ledger.compare(
            row_spots(whole, table),
            quantity,
            table[quantity],
            expected,
            "geometry",
            allowed,
            causes,
        )


def _filled(
    whole: TablePlace, given: Filled, hold: Hold, geometry: HoldStates | Hatchless, ledger: Findings
) -> None:
    trimmed, expected = whole.state == "filled_trimmed", None
    if isinstance(geometry, Hatchless):
        expected = geometry.filled() if trimmed else None
        ledger.omit(whole, "no_hatch")
    elif trimmed:
        expected = geometry.trimmed_figures()
    elif hold.members:
        ledger.omit(whole, "no_shape")
    elif hold.specially_suitable or geometry.hold.dispensation:
        expected = geometry.filled(geometry.filled_untrimmed)
    else:
        ledger.omit(whole, "not_untrimmed")
    for quantity in ("volume", "lcg", "vcg", "moment") if expected else ():
        ledger.compare(
            [whole], quantity, [getattr(given, quantity)], [getattr(expected, quantity)], "geometry"
        )
