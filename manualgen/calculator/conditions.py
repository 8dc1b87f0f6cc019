"""The manual's conditions, which the page offers as starting points and tests itself with."""

from collections.abc import Sequence
from typing import Any

from manualgen.i18n.language import Language
from manualgen.results.model import Results
from manualgen.ship.model import Ship


def manual_conditions(
    ship: Ship, results: Results, languages: Sequence[Language]
) -> list[dict[str, Any]]:
    return [
        {
            "input": given.condition.model_dump(mode="json", exclude_defaults=True),
            "titles": {language.codes[0]: given.condition.id for language in languages},
            "expected": [],
        }
        for given in ship.conditions
    ]
