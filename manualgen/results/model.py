"""The results and their JSON. docs/results.md describes each key."""

import datetime
from dataclasses import dataclass, field, fields

from manualgen.errors import Fault
from manualgen.holds.results import HoldResult
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example_figures import WorkedExample
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.strength_tables import StrengthTables
from manualgen.notices import Notice
from manualgen.planning.plans import Plan
from manualgen.results.arrangement import Arrangement
from manualgen.results.buoyant_body import BuoyantBody
from manualgen.results.completeness import Item
from manualgen.results.json import json_text
from manualgen.results.modifications import Modifications
from manualgen.results.references import References
from manualgen.results.seaworthiness import LoadLines, MaximumKg, Wind
from manualgen.results.unauthorized import UnauthorizedHold
from manualgen.schemas.approval import Authorization
from manualgen.schemas.rules import Rules
from manualgen.schemas.ship_file import Lightship, Particulars, Revision
from manualgen.ship.bulkheads import Bulkheads
from manualgen.stability.flotation import Hydrostatics
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles
from manualgen.stability.tanks import TankResult
from manualgen.voyages.results import VoyagePlan

FORMAT = 1


@dataclass(frozen=True)
class Document:
    number: str | None
    revision: str
    date: datetime.date | None
    revisions: tuple[Revision, ...]


@dataclass(frozen=True)
class Basis:
    """What the figures rest on, for the manual's statement of assumptions."""

    summer_displacement: float | None
    summer_deadweight: float | None
    greatest_cargo_without_authorization: float | None  # None where A 8.3 lifts the limit
    deck_edge_limits_heel: bool
    has_flooding_angles: bool
    has_deck_edge_angles: bool
    least_trim: float
    greatest_trim: float
    # Which of hydrostatics, kn, flooding and deck_edge come from geometry.
    computed: tuple[str, ...]
    shell_factor: float | None
    rules: Rules
    buoyant_body: BuoyantBody | None  # None where the cross curves are imported
    movable_bulkheads: Bulkheads | None  # None unless it is known where they are stowed
    # Whether the exit status follows `acceptable`: the file has [strength], [wind] or [load_line].
    judged_as_seaworthy: bool = False


@dataclass(frozen=True)
class Results:
    format: int
    program_version: str
    complete: bool
    complies: bool
    ship: Particulars
    lightship: Lightship
    modifications: Modifications | None
    document: Document
    authorization: Authorization
    basis: Basis
    arrangement: Arrangement
    items: tuple[Item, ...]
    notices: tuple[Notice, ...]
    input_warnings: tuple[Fault, ...]
    hydrostatics: tuple[Hydrostatics, ...]
    cross_curves: tuple[CrossCurvePoint, ...]
    limit_angles: tuple[LimitAngles, ...]
    permissible_moments: tuple[PermissibleMoment, ...]
    tanks: tuple[TankResult, ...]
    holds: tuple[HoldResult, ...]
    conditions: tuple[ConditionResult, ...]
    plans: tuple[Plan, ...]
    worked_example: WorkedExample | None
    translations: dict[str, dict[str, str]]
    # The defaults serve a program that builds results with the fields of an earlier release.
    acceptable: bool = False
    load_lines: LoadLines | None = None
    maximum_kg: tuple[MaximumKg, ...] = ()
    wind: Wind | None = None
    strength: StrengthTables | None = None
    references: References = field(default_factory=References)
    without_authorization: tuple[UnauthorizedHold, ...] = ()
    voyages: tuple[VoyagePlan, ...] = ()

    def to_json(self) -> str:
        """One row to a line, so that two results can be compared as text."""
        entries = []
        for key in (each.name for each in fields(self)):
            value = getattr(self, key)
            if value and isinstance(value, tuple):
                text = "[\n" + ",\n".join(map(json_text, value)) + "\n]"
            else:
                text = json_text(value)
            entries.append(f'"{key}": {text}')
        return "{\n" + ",\n".join(entries) + "\n}\n"
