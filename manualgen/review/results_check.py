"""Holds a manual's embedded results against what its input gives."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from manualgen.booklet.embedded import RESULTS
from manualgen.errors import InputError
from manualgen.notices import N_
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.review.circumstances import Case
from manualgen.review.corrections import Explained, explain, explain_refusal
from manualgen.review.discrepancy import Discrepancy, Message, shortened
from manualgen.review.earlier_releases import Json, computes_alike
from manualgen.review.example_agreement import example_contradictions
from manualgen.review.figures import ABSENT, Figure, differing_figures
from manualgen.review.recomputed import recompute
from manualgen.review.self_agreement import Relation, contradictions, plan_contradictions
from manualgen.review.voyage_agreement import voyage_contradictions
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.version import VERSION

_DIFFERS = N_("%(printed)s is embedded, and the input gives %(now)s")
_CONTRADICTS = N_("%(printed)s is embedded, and the manual’s other figures give %(now)s")


@dataclass(frozen=True)
class ResultsCheck:
    results: Results | None  # recomputed; None if that cannot be done
    explained: list[Explained]
    discrepancies: list[Discrepancy]


def check_results(ship: Ship, printed: Json, release: str) -> ResultsCheck:
    """Raises InputError if the ship is refused."""
    try:
        return _check(ship, printed, release)
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, OutsideTable):
        # Embedded results may be of any shape at all. A fault of our own shows again here.
        results = compute(ship)
    ours = json.loads(results.to_json())
    figures = differing_figures(printed, ours, VERSION)
    found = [_discrepancy(_DIFFERS, each.key, each.printed, each.now) for each in figures]
    return ResultsCheck(results, [], shortened(found))


def check_refusal(error: InputError, release: str) -> ResultsCheck:
    """An input that its release took, and printed wrong figures for, is no alteration."""
    known = [explain_refusal(release, fault.problem) for fault in error.faults]
    explained = []
    discrepancies = []
    for fault, correction in zip(error.faults, known, strict=True):
        place = ": ".join(filter(None, [fault.file, fault.place]))
        if correction:
            explained.append(
                Explained(Figure(place, "input", "accepted", fault.problem), correction)
            )
        else:
            discrepancies.append(Discrepancy("input", place, fault.problem))
    return ResultsCheck(None, explained, shortened(discrepancies))


def _check(ship: Ship, printed: Json, release: str) -> ResultsCheck:
    recomputed = recompute(ship, printed, release)
    now = json.loads(recomputed.results.to_json())
    figures = differing_figures(printed, now, release)
    # A condition that is refused is reported with its reason, and not as a row too many.
    refused = {f'conditions["{key}"]': problem for key, problem in recomputed.refused.items()}
    figures = [figure for figure in figures if figure.key not in refused]
    explained, unexplained = explain(Case(ship, release, printed), figures)
    discrepancies = [
        _discrepancy(_DIFFERS, each.key, each.printed, each.now) for each in unexplained
    ]

    gravest = max(explained, key=lambda each: each.unsafety, default=None)
    for key, problem in refused.items():
        known = explain_refusal(release, problem)
        # A corrected table may no longer take the grain, or reach the displacement.
        if not known and gravest and gravest.known.is_never_safe:
            known = gravest.known
        if known:
            figure = Figure(f"{key}.complies", "conditions.complies", True, problem)
            explained.append(Explained(figure, known))
        else:
            discrepancies.append(Discrepancy("result", f"{RESULTS}: {key}", problem))

    for relation in _broken_relations(ship, printed, now, release):
        found = _discrepancy(_CONTRADICTS, relation.key, relation.stated, relation.follows)
        if all(found.place != other.place for other in discrepancies):
            discrepancies.append(found)
    return ResultsCheck(recomputed.results, explained, shortened(discrepancies))


def _broken_relations(ship: Ship, printed: Json, now: Json, release: str) -> Iterator[Relation]:
    if printed.get("program_version") != release:
        yield Relation("program_version", printed.get("program_version", ABSENT), release)
    yield from plan_contradictions(ship, printed)
    yield from voyage_contradictions(ship, printed)
    if not computes_alike(release):
        yield from contradictions(printed, now)
        yield from example_contradictions(ship, printed)


def _discrepancy(text: str, key: str, printed: object, now: object) -> Discrepancy:
    message = Message(text, {"printed": f"{printed!s:.60}", "now": f"{now!s:.60}"})
    return Discrepancy.of("result", f"{RESULTS}: {key:.200}", message)
