"""A 9.1, for a ship without a document of authorization: her holds, and a condition judged."""

from dataclasses import dataclass, replace
from typing import Any

from manualgen.errors import Faults
from manualgen.holds.filled_voids import average_void_depth, is_divided_on_centre_line
from manualgen.holds.scantlings import surface_breadth
from manualgen.holds.secured import unsecured_at
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain
from manualgen.rules.grain import unauthorized
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.schemas.parsing import entry
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape
from manualgen.stability.hull_rows import summer_displacement


@dataclass(frozen=True)
class Provision:
    """One provision of A 9.1.

    `met` is None where only the master can confirm it. `holds` are those that fail, or are to be
    confirmed.
    """

    clause: str
    met: bool | None
    value: float | None = None
    limit: float | None = None
    holds: tuple[str, ...] = ()


@dataclass(frozen=True)
class UnauthorizedResult(ConditionResult):
    """A condition with the provisions of A 9.1.

    Here `complies` means that no provision of A 9.1 fails; `criteria` still are those of A 7.1.
    """

    gm_required: float
    provisions: tuple[Provision, ...]


@dataclass(frozen=True)
class UnauthorizedHold:
    """What A 9.1 asks of one hold when it is filled.

    Its share of GM_R is `gm_coefficient`, m⁴, divided by the stowage factor and the displacement.
    """

    id: str
    division_depth: float | None  # None in a 'tween deck, where it goes from deck to deck
    # These are None where the ship's data lack them.
    length: float | None
    void_depth: float | None
    gm_coefficient: float | None


def unauthorized_holds(ship: Ship) -> tuple[UnauthorizedHold, ...]:
    return tuple(_unauthorized_hold(ship, hold) for hold in ship.holds.values() if hold.is_plain)


def _unauthorized_hold(ship: Ship, hold: Hold) -> UnauthorizedHold:
    depth = None
    if not (hold.shape and hold.shape.tween_deck):
        depth = unauthorized.division_depth(surface_breadth(hold, ship))
    if not _has_length_and_void(hold):
        return UnauthorizedHold(hold.id, depth, hold.length, hold.void_depth, None)
    length, void_depth = _length_and_void(ship, hold)
    breadth = ship.particulars.breadth
    coefficient = unauthorized.gm_r(length, breadth, void_depth, stowage_factor=1, displacement=1)
    return UnauthorizedHold(hold.id, depth, length, void_depth, coefficient)


def without_authorization(ship: Ship, condition: ConditionResult) -> UnauthorizedResult:
    summer = summer_displacement(ship)
    if summer is None:
        problem = (
            "A 9 needs the deadweight, and the hydrostatic table stops short of the summer draught"
        )
        raise (ship.place / "hull").error(problem, "Extend the table.")
    filled = [(grain, space) for grain in condition.holds for space in _filled_spaces(ship, grain)]
    gm_required = _gm_required(ship, condition)
    provisions = (
        _cargo_provision(ship, condition, deadweight=summer - ship.lightship.mass),
        _division_provision(filled),
        _hatch_provision(condition, filled),
        _securing_provision(condition),
        Provision("A 9.1.5", condition.gm >= gm_required, condition.gm, gm_required),
        Provision("A 9.1.6", None),
    )
    complies = all(provision.met is not False for provision in provisions)
    figures: dict[str, Any] = vars(condition) | {
        "complies": complies,
        "acceptable": complies and condition.meets_other_rules,
        "five_degree_rule": None,
    }
    return UnauthorizedResult(**figures, gm_required=gm_required, provisions=provisions)


def _cargo_provision(ship: Ship, condition: ConditionResult, deadweight: float) -> Provision:
    """The limit on the mass of grain (A 9.1.1), which A 8.3 lifts for an existing ship."""
    limit = unauthorized.greatest_cargo(deadweight, ship.particulars.keel_laid)
    met = limit is None or condition.cargo_mass <= limit
    return Provision("A 9.1.1", met, condition.cargo_mass, limit)


def _division_provision(filled: list[tuple[Grain, Hold]]) -> Provision:
    """Each filled space must be trimmed, and divided on the centre line (A 9.1.2)."""
    unknown = tuple(hold.id for _, hold in filled if not (hold.shape and hold.shape.hatches))
    failing = []
    for grain, hold in filled:
        undivided = hold.shape and hold.id not in unknown and not _is_divided(hold.shape, grain)
        if grain.state == "filled_untrimmed" or undivided:
            failing.append(hold.id)
    if failing:
        return Provision("A 9.1.2", False, holds=tuple(failing))
    return Provision("A 9.1.2", None if unknown else True, holds=unknown)


def _hatch_provision(condition: ConditionResult, filled: list[tuple[Grain, Hold]]) -> Provision:
    """Only the master can confirm that the hatches of the filled spaces are closed (A 9.1.3)."""
    holds = [grain.id for grain in condition.holds if grain.sounding is None]
    holds += [space.id for grain, space in filled if grain.sounding is not None]
    return Provision("A 9.1.3", None if filled else True, holds=tuple(holds))


def _securing_provision(condition: ConditionResult) -> Provision:
    """The surface in each partly filled hold must be secured (A 9.1.4)."""
    slack = [grain for grain in condition.holds if grain.sounding is not None]
    unsecured = tuple(grain.id for grain in slack if grain.state != "secured")
    if unsecured:
        return Provision("A 9.1.4", False, holds=unsecured)
    return Provision("A 9.1.4", None if slack else True, holds=tuple(grain.id for grain in slack))


def _gm_required(ship: Ship, condition: ConditionResult) -> float:
    """The greater of GM_R and the least GM of any ship with grain (A 9.1.5)."""
    faults = Faults()
    gm_r = 0.0
    for grain in condition.holds:
        with faults.gathering():
            gm_r += _gm_r(ship, grain, condition.displacement)
    faults.raise_any()
    return max(gm_r, MIN_GM)


def _filled_spaces(ship: Ship, grain: Grain) -> list[Hold]:
    """The spaces that have the voids of a filled compartment, however the condition names them."""
    hold = ship.holds[grain.id]
    if grain.sounding is None:
        return [ship.holds[key] for key in hold.members] or [hold]
    voids = unsecured_at(ship, hold, grain.sounding)
    reached = [ship.holds[key] for key in voids.holds[::-1]] if voids else []
    # Under a surface that is not secured, the uppermost space has no voids of its own.
    uppermost = hold.members[0] if hold.members else hold.id
    return [space for space in reached if grain.state == "secured" or space.id != uppermost]


def _is_divided(shape: HoldShape, grain: Grain) -> bool:
    if grain.sounding is not None:
        # Only a filled hold has its saucer.
        shape = replace(shape, saucer=False)
    return is_divided_on_centre_line(shape)


def _gm_r(ship: Ship, grain: Grain, displacement: float) -> float:
    """A load's share of GM_R.

    It is that of its spaces, or that by a combination's own figures if it is more.
    """
    hold = ship.holds[grain.id]
    spaces = _filled_spaces(ship, grain)
    options = [spaces]
    if hold.members and len(spaces) == len(hold.members) and _has_length_and_void(hold):
        options = [spaces, [hold]] if all(map(_has_length_and_void, spaces)) else [[hold]]

    def share(space: Hold) -> float:
        length, void_depth = _length_and_void(ship, space)
        breadth = ship.particulars.breadth
        return unauthorized.gm_r(length, breadth, void_depth, grain.stowage_factor, displacement)

    return max(sum(map(share, option), 0.0) for option in options)


def _has_length_and_void(hold: Hold) -> bool:
    return bool((hold.shape and hold.shape.hatches) or (hold.length and hold.void_depth))


def _length_and_void(ship: Ship, hold: Hold) -> tuple[float, float]:
    if hold.shape and hold.shape.hatches:
        return hold.shape.forward - hold.shape.aft, average_void_depth(hold.shape)
    if hold.length and hold.void_depth:
        return hold.length, hold.void_depth
    problem = (
        f'GM_R (A 9.1.5) needs the length and the average void depth of "{hold.id}",'
        " which has no shape"
    )
    key = "combinations" if hold.members else "holds"
    label = hold.compartment.hold if hold.compartment else hold.id
    raise entry(ship.place, key, label).error(problem, "Give `length` and `void_depth`, in metres.")
