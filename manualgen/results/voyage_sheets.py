"""The figures of voyage.pdf: a voyage's plan, and the calculation sheet of each leg."""

from dataclasses import dataclass

from manualgen.loading.condition import ConditionResult
from manualgen.results.calculation_sheet import CalculationSheet, calculation_sheets
from manualgen.ship.model import Ship
from manualgen.ship.voyage import GivenVoyage
from manualgen.stability.tanks import TankResult, tank_result
from manualgen.voyages.results import PlannedStages, VoyagePlan


@dataclass(frozen=True)
class VoyageSheets:
    plan: VoyagePlan
    sheets: tuple[CalculationSheet, ...]
    tanks: tuple[TankResult, ...]
    consumption: dict[str, float]  # tonnes a day, by the `contents` of the tanks
    bunkering_ports: tuple[int, ...]  # their indices


def voyage_sheets(ship: Ship, voyage: GivenVoyage, planned: PlannedStages) -> VoyageSheets:
    legs: list[list[ConditionResult]] = [[] for _ in voyage.legs]
    for stage, condition in zip(planned.plan.stages, planned.conditions, strict=True):
        legs[stage.leg].append(condition)
    return VoyageSheets(
        plan=planned.plan,
        sheets=calculation_sheets(ship, legs),
        tanks=tuple(tank_result(tank, None) for tank in ship.tanks.values()),
        consumption=dict(voyage.consumption),
        # The tanks of the first port are what she sets out with.
        bunkering_ports=tuple(leg for leg in voyage.legs[1:] if voyage.ports[leg].tanks),
    )
