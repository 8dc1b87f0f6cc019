"""A condition judged by the 5° rule of A.264(VIII), in place of the criteria of A 7.1."""

from collections.abc import Sequence
from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.loading.contents import Grain
from manualgen.loading.verdict import list_angle
from manualgen.numeric import Array
from manualgen.rules.grain import criteria
from manualgen.rules.grain.five_degrees import GREATEST_LIST
from manualgen.ship.model import Ship


@dataclass(frozen=True)
class SettledGrain:
    id: str
    moment: float  # volumetric, m⁴
    heeling_moment: float


@dataclass(frozen=True)
class FiveDegreeVerdict:
    """`heel` is None where the ship finds no equilibrium."""

    holds: tuple[SettledGrain, ...]
    heeling_moment: float
    heel: float | None
    limit: float
    complies: bool


def five_degree_verdict(
    ship: Ship, holds: Sequence[Grain], displacement: float, gz: Array, place: Place
) -> FiveDegreeVerdict:
    """Judge a condition by the list that its grain causes. `gz` is at the angles of the diagram.

    The rule gives no heeling arm, so the grain lists the ship as any weight off the centre line
    does.
    """
    if not ship.rules.five_degree_rule:
        problem = "the ship is not approved for the 5° rule"
        raise place.error(problem, "Remove the key, or state it under [rules] too.")
    settled = tuple(_settled(ship, grain, place) for grain in holds)
    heeling_moment = sum((grain.heeling_moment for grain in settled), 0.0)
    heel = list_angle(gz, heeling_moment / displacement)
    complies = heel is not None and heel <= GREATEST_LIST
    return FiveDegreeVerdict(settled, heeling_moment, heel, GREATEST_LIST, complies)


def _settled(ship: Ship, grain: Grain, place: Place) -> SettledGrain:
    tables = ship.holds[grain.id].tables.settled
    if tables is None:
        problem = (
            f'the 5° rule needs a specially suitable hold with a shape, and "{grain.id}" is none'
        )
        raise place.error(problem, "Leave it empty, or judge the condition by the usual criteria.")
    if grain.state.endswith("untrimmed"):
        raise place.error(f'the 5° rule needs hold "{grain.id}" to be trimmed', "Change its state.")
    moment = tables.filled
    if grain.sounding is not None:
        column = "overstowed" if grain.state == "secured" else "moment"
        moment = tables.slack.at("sounding", grain.sounding)[column]
    return SettledGrain(grain.id, moment, criteria.heeling_moment(moment, grain.stowage_factor))
