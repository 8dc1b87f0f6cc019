"""What the stages of a listed voyage are called in the manual."""

from collections.abc import Iterable

from manualgen.i18n.language import Language
from manualgen.i18n.terms import STAGES
from manualgen.notices import N_
from manualgen.voyages.results import VoyagePlan, VoyageStage


def stage_names(voyages: Iterable[VoyagePlan], language: Language) -> dict[str, str]:
    """By the id of each stage's condition."""
    return {
        stage.condition: _name(voyage, stage, language)
        for voyage in voyages
        for stage in voyage.stages
    }


def _name(voyage: VoyagePlan, stage: VoyageStage, language: Language) -> str:
    """Such as "river · Rosario – Cádiz · Arrival · Day 18".

    Each of its tables repeats the name, so it has the voyage's id, which is short.
    """
    leg = f"{voyage.ports[stage.leg].name} – {voyage.ports[stage.leg + 1].name}"
    words = N_("At sea") if stage.stage == "intermediate" else STAGES[stage.stage]
    day = language(N_("Day")) + "\u00a0" + language.exact(round(stage.day, 1))
    return " · ".join([voyage.id, leg, language(words), day])
