"""From a ship to her audit."""

from dataclasses import dataclass

from manualgen.auditing.consistency import hull_against_itself
from manualgen.auditing.findings import Coverage, Finding, Findings, Remark
from manualgen.auditing.groups import Group, grouped
from manualgen.auditing.holds import audit_holds
from manualgen.auditing.hull import hull_against_shape
from manualgen.auditing.permissible import audit_permissible, read_permissible
from manualgen.auditing.summary import SummaryLine, summary
from manualgen.auditing.tanks import audit_tanks
from manualgen.errors import Fault
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.model import Ship
from manualgen.version import VERSION


@dataclass(frozen=True)
class Audit:
    program_version: str
    ship: Particulars
    findings: tuple[Finding, ...]
    groups: tuple[Group, ...]
    diagnoses: tuple[Remark, ...]
    compared: tuple[Coverage, ...]
    not_compared: tuple[Remark, ...]
    warnings: tuple[Fault, ...]  # of the readers: repeated rows, spikes and the like
    summary: tuple[SummaryLine, ...] = ()
    causes: tuple[Remark, ...] = ()  # the summary's likely causes, with their remedies


def audit(ship: Ship) -> Audit:
    """Run every check on the ship's imported tables.

    A figure that fails two checks is reported by the first. Each table is therefore compared with
    the geometry, which is the better evidence, before it is compared with itself.
    """
    ledger = Findings()
    moments = read_permissible(ship)
    hull_against_shape(ship, ledger)
    hull_against_itself(ship, ledger)
    audit_tanks(ship, ledger)
    audit_holds(ship, ledger)
    audit_permissible(ship, moments, ledger)
    return Audit(
        program_version=VERSION,
        ship=ship.particulars,
        findings=ledger.findings,
        groups=grouped(ledger.findings),
        diagnoses=ledger.diagnoses,
        compared=ledger.coverage,
        not_compared=ledger.omissions,
        warnings=ship.sources.warnings,
        summary=summary(ledger),
        causes=ledger.causes,
    )
