"""A condition judged by A 9.1, for a ship without a document of authorization."""

from dataclasses import dataclass, replace
from typing import Any

from manualgen.errors import Faults
from manualgen.holds.filled_voids import average_void_depth, is_divided_on_centre_line
from manualgen.holds.secured import unsecured_at
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain
from manualgen.rules.grain import unauthorized
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.schema.parsing import entry
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape
from manualgen.stability.hull_rows import summer_displacement


@dataclass(frozen=True)
class Provision:
    """`met` is None where only the master can confirm it. `holds` are those that fail, or are to be confirmed."""

    clause: str
    met: bool | None
    value: float | None = None
    limit: float | None = None
    holds: tuple[str, ...] = ()


@dataclass(frozen=True)
class UnauthorizedResult(ConditionResult):
    """Here `complies` means that no provision of A 9.1 fails; `criteria` still are those of A 7.1."""

    gm_required: float
    provisions: tuple[Provision, ...]


def without_authorization(ship: Ship, condition: ConditionResult) -> UnauthorizedResult:
    if (summer := summer_displacement(ship)) is None:
        problem = (
            "A 9 needs the deadweight, and the hydrostatic table stops short of the summer draught"
        )
        raise (ship.place / "hull").error(problem, "Extend the table.")
    filled = [(grain, space) for grain in condition.holds for space in _filled_spaces(ship, grain)]
    faults = Faults()
    required = 0.0
    for grain in condition.holds:
        with faults.gathering():
            required += _gm_r(ship, grain, condition.displacement)
    faults.raise_any()
    required, most = (
        max(required, MIN_GM),
        unauthorized.greatest_cargo(summer - ship.lightship.mass, ship.particulars.keel_laid),
    )
    unknown = tuple(hold.id for _, hold in filled if not (hold.shape and hold.shape.hatches))
    undivided = tuple(
        hold.id
        for grain, hold in filled
        if grain.state == "filled_untrimmed"
        or (hold.shape and hold.id not in unknown and not _is_divided(hold.shape, grain))
    )
    slack = [grain for grain in condition.holds if grain.sounding is not None]
    loose = tuple(grain.id for grain in slack if grain.state != "secured")
    closed = tuple(grain.id for grain in condition.holds if grain.sounding is None)
    closed += tuple(space.id for grain, space in filled if grain.sounding is not None)
    provisions = (
        Provision(
            "A 9.1.1", most is None or condition.cargo_mass <= most, condition.cargo_mass, most
        ),
        Provision(
            "A 9.1.2", False if undivided else None if unknown else True, holds=undivided or unknown
        ),
        Provision("A 9.1.3", None if filled else True, holds=closed),
        Provision(
            "A 9.1.4",
            False if loose else None if slack else True,
            holds=loose or tuple(g.id for g in slack),
        ),
        Provision("A 9.1.5", condition.gm >= required, condition.gm, required),
        Provision("A 9.1.6", None),
    )
    figures: dict[str, Any] = vars(condition) | {
        "complies": all(provision.met is not False for provision in provisions),
        "five_degree_rule": None,
    }
    return UnauthorizedResult(**figures, gm_required=required, provisions=provisions)


def _filled_spaces(ship: Ship, grain: Grain) -> list[Hold]:
    """Those that have the voids of a filled compartment, however the condition names them."""
    hold = ship.holds[grain.id]
    if grain.sounding is None:
        return [ship.holds[key] for key in hold.members] or [hold]
    voids = unsecured_at(ship, hold, grain.sounding)
    reached = [ship.holds[key] for key in voids.holds[::-1]] if voids else []
    # Under a surface that is not secured, the uppermost space has no voids of its own.
    uppermost = hold.members[0] if hold.members else hold.id
    return [space for space in reached if grain.state == "secured" or space.id != uppermost]


def _is_divided(shape: HoldShape, grain: Grain) -> bool:
    """Only a filled hold has its saucer."""
    return is_divided_on_centre_line(
        shape if grain.sounding is None else replace(shape, saucer=False)
    )


def _gm_r(ship: Ship, grain: Grain, displacement: float) -> float:
    """A load's share of GM_R: that of its spaces, or that by a combination's own figures if it is more."""
    hold = ship.holds[grain.id]
    spaces = _filled_spaces(ship, grain)
    options = [spaces]
    if hold.members and len(spaces) == len(hold.members) and _has_length_and_void(hold):
        options = [spaces, [hold]] if all(map(_has_length_and_void, spaces)) else [[hold]]

    def share(space: Hold) -> float:
        length, void = _length_and_void(ship, space)
        return unauthorized.gm_r(
            length, ship.particulars.breadth, void, grain.stowage_factor, displacement
        )

    return max(sum(map(share, option), 0.0) for option in options)


def _has_length_and_void(hold: Hold) -> bool:
    return bool((hold.shape and hold.shape.hatches) or (hold.length and hold.void_depth))


def _length_and_void(ship: Ship, hold: Hold) -> tuple[float, float]:
    if hold.shape and hold.shape.hatches:
        return hold.shape.forward - hold.shape.aft, average_void_depth(hold.shape)
    if hold.length and hold.void_depth:
        return hold.length, hold.void_depth
    problem = f'GM_R (A 9.1.5) needs the length and the average void depth of "{hold.id}", which has no shape'
    key, label = (
        "combinations" if hold.members else "holds",
        hold.compartment.hold if hold.compartment else hold.id,
    )
    raise entry(ship.place, key, label).error(problem, "Give `length` and `void_depth`, in metres.")
