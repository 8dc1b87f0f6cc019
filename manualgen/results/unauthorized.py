"""A condition judged by A 9.1, for a ship without a document of authorization."""

from dataclasses import dataclass, replace
from typing import Any

from manualgen.errors import Faults
from manualgen.holds.filled_voids import average_void_depth, is_divided_on_centre_line
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import filled_below
from manualgen.rules import unauthorized
from manualgen.rules.criteria import MIN_GM
from manualgen.ship.model import Hold, Ship
from manualgen.ship.toml_file import entry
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
        problem = "A 9 needs the deadweight, and the hydrostatic table stops short of the summer draught"
        raise (ship.place / "hull").error(problem, "Extend the table.")
    filled = [(grain, ship.holds[grain.id]) for grain in condition.holds if grain.sounding is None]
    filled += [
        (replace(grain, state="filled_trimmed"), hold)
        for grain in condition.holds
        for hold in filled_below(ship, grain)
    ]
    faults, required = Faults(), 0.0
    for grain, hold in filled:
        with faults.gathering():
            length, void = _length_and_void(ship, hold)
            required += unauthorized.gm_r(
                length, ship.particulars.breadth, void, grain.stowage_factor, condition.displacement
            )
    faults.raise_any()
    required, most = (
        max(required, MIN_GM),
        unauthorized.greatest_cargo(summer - ship.lightship.mass, ship.particulars.keel_laid),
    )
    unknown = tuple(hold.id for _, hold in filled if not (hold.shape and hold.shape.hatches))
    undivided = tuple(
        hold.id
        for grain, hold in filled
        if grain.state != "filled_trimmed"
        or (hold.shape and hold.id not in unknown and not is_divided_on_centre_line(hold.shape))
    )
    slack = [grain for grain in condition.holds if grain.sounding is not None]
    loose = tuple(grain.id for grain in slack if grain.state != "secured")
    provisions = (
        Provision("A 9.1.1", most is None or condition.cargo_mass <= most, condition.cargo_mass, most),
        Provision("A 9.1.2", False if undivided else None if unknown else True, holds=undivided or unknown),
        Provision("A 9.1.3", None if filled else True, holds=tuple(hold.id for _, hold in filled)),
        Provision("A 9.1.4", False if loose else None if slack else True, holds=loose or tuple(g.id for g in slack)),
        Provision("A 9.1.5", condition.gm >= required, condition.gm, required),
        Provision("A 9.1.6", None),
    )
    figures: dict[str, Any] = vars(condition) | {
        "complies": all(provision.met is not False for provision in provisions),
        "five_degree_rule": None,
    }
    return UnauthorizedResult(**figures, gm_required=required, provisions=provisions)


def _length_and_void(ship: Ship, hold: Hold) -> tuple[float, float]:
    if hold.shape and hold.shape.hatches:
        return hold.shape.forward - hold.shape.aft, average_void_depth(hold.shape)
    if hold.length and hold.void_depth:
        return hold.length, hold.void_depth
    problem = f'GM_R (A 9.1.5) needs the length and the average void depth of "{hold.id}", which has no shape'
    key, label = "combinations" if hold.members else "holds", hold.compartment.hold if hold.compartment else hold.id
    raise entry(ship.place, key, label).error(problem, "Give `length` and `void_depth`, in metres.")
