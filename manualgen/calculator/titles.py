"""What the page's list calls a condition of the manual, in the manual's own words."""

from manualgen.i18n.language import Language
from manualgen.i18n.terms import STAGES
from manualgen.loading.condition import ConditionResult
from manualgen.notices import N_
from manualgen.planning.plans import Plan, PlannedStage
from manualgen.results.listed_voyages import port_name
from manualgen.results.model import Results

_AT_SEA = N_("At sea")
_IN_BALLAST = N_("In ballast")


def title(results: Results, condition: ConditionResult, language: Language) -> str:
    def own(text: str) -> str:
        return language.own_text(text, results.translations.get(text, {}))

    for plan in results.plans:
        for point in plan.stages:
            if point.condition == condition.id:
                return f"{_plan(plan, language)} · {_point(point, condition, language)}"
    for voyage in results.voyages:
        for number, stage in enumerate(voyage.stages, 1):
            if stage.condition == condition.id:
                port = port_name(voyage, stage)
                where = [language(STAGES[stage.stage]), own(port)] if port else [language(_AT_SEA)]
                return " · ".join([f"{own(voyage.name or voyage.id)} ({number})", *where])
    example = results.worked_example
    if example and example.constructed and example.condition == condition.id:
        return language(N_("Worked example"))
    if condition.generated and not condition.holds:
        return f"{language(_IN_BALLAST)} · {language(STAGES[condition.stage])}"
    return own(condition.name or condition.id)


def _plan(plan: Plan, language: Language) -> str:
    factor = language.exact(round(plan.stowage_factor, 4), 2)
    if plan.secured:
        return language(N_("%(factor)s m³/t, surface secured"), factor=factor)
    if plan.ends == "untrimmed":
        return language(N_("%(factor)s m³/t, ends untrimmed"), factor=factor)
    return factor + " " + language(N_("m³/t"))


def _point(point: PlannedStage, condition: ConditionResult, language: Language) -> str:
    if condition.stage != "intermediate":
        return language(STAGES[condition.stage])
    percent = language.exact(point.consumables)
    if point.ballasting:
        return language(N_("Ballasting, %(percent)s%% of consumables"), percent=percent)
    return language(N_("%(percent)s%% of consumables"), percent=percent)
