"""Ties each figure that differs to the known correction that explains it, if one does."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from manualgen.review.circumstances import Case
from manualgen.review.differences import is_number
from manualgen.review.figures import ABSENT, Figure, brief, entry_of
from manualgen.review.known_corrections import KNOWN_CORRECTIONS, KnownCorrection, Reach
from manualgen.review.safe_sides import unsafety
from manualgen.review.verification import Correction, Explanation

_WORST = 5  # figures that are shown of one correction
_FELT = 1e-3  # the least change of a table's figure that explains a change in what is read from it
_HULL = ("hydrostatics", "cross_curves", "limit_angles")
_LOADS = ("conditions.holds", "conditions.tanks", "conditions.weights")
_GRAIN_MOMENTS = ("moment", "heeling_moment", "filled", "partly_filled", "partly_filled_untrimmed")
# What a change of a grain moment alone can change in a condition
_OF_GRAIN_MOMENT = re.compile(
    r"conditions\.(holds\.(heeling_)?moment|heeling_\w+|heel|residual_area|area_limit"
    r"|greatest_difference_angle|curve\.heeling_arm|five_degree_rule\..*)"
)
_OF_DECK_EDGE = re.compile(
    r"permissible_moments\..*|conditions\.(deck_edge_angle|heel_limit|permissible_moment)"
)
_OF_HULL = re.compile(
    r"(permissible_moments|basis|items|complete|tanks\.correction)\b.*"
    r"|conditions\.(?!holds|tanks|weights|\w*mass|displacement|deadweight|kg|[lt]cg|heeling).*"
)
# These repeat other figures of their condition, and are held against those.
_VERDICTS = re.compile(r"(conditions\.(five_degree_rule\.)?)?complies|conditions\.criteria\..*")
_CHOICES = re.compile(r"conditions\.(\w+\.)?(id|name|stage|generated|stowage_factor|water_density)")
_NOT_PRINTED = ("holds.working.sections.before", "holds.working.sections.after")


@dataclass(frozen=True)
class Explained:
    figure: Figure
    known: KnownCorrection

    @property
    def unsafety(self) -> float:
        return unsafety(self.figure, either_side=self.known.is_never_safe)

    @property
    def row(self) -> Correction:
        figure = self.figure
        return Correction(
            key=figure.key,
            printed=brief(figure.printed),
            now=brief(figure.now),
            safe=not self.unsafety,
            correction=self.known.id,
            at=entry_of(figure),
        )


def explain(case: Case, figures: Sequence[Figure]) -> tuple[list[Explained], list[Figure]]:
    """The figures that a known correction explains, and those that none does."""
    known = [each for each in KNOWN_CORRECTIONS if case.release in each.releases]
    found = [(figure, _own_correction(case, known, figure)) for figure in figures]
    counts = Counter(each.id for figure, each in found if each and not figure.is_layout)
    explained = []
    rest = []
    for figure, correction in found:
        if correction and not (correction.moves_many and counts[correction.id] < 2):
            explained.append(Explained(figure, correction))
        else:
            rest.append(figure)

    causes = _Causes(case, explained)
    unexplained = []
    for figure in sorted(rest, key=_is_verdict):
        is_verdict = _is_verdict(figure)
        if cause := _gravest_in_condition(figure, explained) if is_verdict else causes.of(figure):
            explained.append(Explained(figure, cause))
        else:
            unexplained.append(figure)
    listed = [each for each in explained if _is_printed(each.figure)]
    return listed, unexplained


def _is_verdict(figure: Figure) -> bool:
    return _VERDICTS.fullmatch(figure.name) is not None and not _is_key_amiss(figure)


def _gravest_in_condition(
    verdict: Figure, explained: Sequence[Explained]
) -> KnownCorrection | None:
    """The verdict of the whole manual has no owner, and so follows any condition."""
    own = [
        each
        for each in explained
        if each.figure.name.startswith("conditions.") and verdict.owner in ("", each.figure.owner)
    ]
    return max(own, key=lambda each: each.unsafety).known if own else None


def _is_printed(figure: Figure) -> bool:
    return not figure.is_layout and figure.name not in _NOT_PRINTED


def explain_refusal(release: str, problem: str) -> KnownCorrection | None:
    """The correction by which this release refuses what that one printed wrong figures for."""
    for known in KNOWN_CORRECTIONS:
        if release in known.releases and known.refusals and re.search(known.refusals, problem):
            return known
    return None


def _own_correction(
    case: Case, known: Sequence[KnownCorrection], figure: Figure
) -> KnownCorrection | None:
    if _is_key_amiss(figure):
        return None
    for correction in known:
        reaches = [reach for reach in correction.reaches if reach.names_it(figure)]
        if not (reaches and correction.applies(case, figure)):
            continue
        if any(_is_within(reach, figure) for reach in reaches):
            return correction
        if correction.from_tables:
            rest = case.beside_tables.get(figure.key)
            if rest is None or any(_is_within(reach, rest) for reach in reaches):
                return correction
    return None


def _is_key_amiss(figure: Figure) -> bool:
    """No correction adds or removes a key, though one may do so with a row."""
    return ABSENT in (figure.printed, figure.now) and not figure.key.endswith("]")


def _is_within(reach: Reach, figure: Figure) -> bool:
    if not (is_number(figure.printed) and is_number(figure.now)):
        return reach.most == math.inf or _is_at_end_of_table(reach, figure)
    change = figure.now - figure.printed
    if reach.direction != "either" and (change > 0) != (reach.direction == "up"):
        return False
    most = reach.most + reach.share * abs(figure.now)
    return bool(abs(change) <= most + reach.lever * figure.row_now.get("displacement", 0.0))


def _is_at_end_of_table(reach: Reach, figure: Figure) -> bool:
    """A small change can put a dash in place of a small permissible moment, or the reverse."""
    if not reach.lever:
        return False
    as_numbers = replace(figure, printed=figure.printed or 0.0, now=figure.now or 0.0)
    return is_number(as_numbers.printed) and _is_within(reach, as_numbers)


class _Causes:
    """The corrections of tables and loads, which carry over to what is worked from those."""

    def __init__(self, case: Case, explained: Sequence[Explained]) -> None:
        self._loads = {
            condition["id"]: [
                (kind, load["id"]) for kind in ("holds", "tanks") for load in condition[kind]
            ]
            for condition in case.printed["conditions"]
        }
        # By the table and its owner, and then by the last part of the figure's name
        self._found: dict[tuple[str, str], dict[str, KnownCorrection]] = defaultdict(dict)
        for each in explained:
            figure = each.figure
            table = figure.name.partition(".")[0]
            is_source = table != "conditions" or figure.name.startswith(_LOADS)
            is_step = figure.name.startswith(("holds.working", "holds.fittings", "holds.combined"))
            if is_source and not is_step and _is_felt(each):
                source = ("hull", "") if table in _HULL else (table, figure.owner)
                self._found[source].setdefault(figure.name.rpartition(".")[2], each.known)

    def of(self, figure: Figure) -> KnownCorrection | None:
        if _is_key_amiss(figure) or _CHOICES.fullmatch(figure.name):
            return None
        return next(self._candidates(figure), None)

    def _candidates(self, figure: Figure) -> Iterator[KnownCorrection]:
        if figure.name.startswith("conditions."):
            for source in (*self._loads.get(figure.owner, ()), ("conditions", figure.owner)):
                for quantity, known in self._found[source].items():
                    is_grain_moment = source[0] != "tanks" and quantity in _GRAIN_MOMENTS
                    if not is_grain_moment or _OF_GRAIN_MOMENT.fullmatch(figure.name):
                        yield known
        for quantity, known in self._found["hull", ""].items():
            if (_OF_DECK_EDGE if quantity == "deck_edge" else _OF_HULL).fullmatch(figure.name):
                yield known


def _is_felt(explained: Explained) -> bool:
    figure = explained.figure
    if is_number(figure.printed) and is_number(figure.now):
        return bool(abs(figure.now - figure.printed) > _FELT)
    # Other rows of a hull's table change nothing, as her shape is cut anew for each state.
    return figure.name not in _HULL


def explanations(explained: Sequence[Explained]) -> tuple[Explanation, ...]:
    """The figures by correction, with the worst first."""
    groups: dict[str, list[Explained]] = defaultdict(list)
    for each in sorted(explained, key=_gravity, reverse=True):
        groups[each.known.id].append(each)
    return tuple(
        Explanation(
            id=key,
            sentence=group[0].known.sentence,
            figures=len(group),
            unsafe=sum(bool(each.unsafety) for each in group),
            worst=tuple(each.row for each in group[:_WORST]),
        )
        for key, group in groups.items()
    )


def _gravity(explained: Explained) -> tuple[bool, bool, float, float]:
    """A share overrates the small permissible moments at the edge of their table."""
    figure = explained.figure
    share = explained.unsafety
    is_figure = is_number(figure.printed) and is_number(figure.now)
    change = abs(figure.now - figure.printed) if is_figure else 0.0
    if share and is_figure and figure.name.endswith(("moments.moment", "permissible_moment")):
        share = change / figure.row_now["displacement"]
    return share > 0, figure.printed is True, share, change
