"""The schema of `[rules]`.

It says which rules a ship is approved under, and what her Administration has allowed or set.
"""

from typing import Annotated

from pydantic import Field

from manualgen.errors import Faults, Place
from manualgen.rules.grain import five_degrees
from manualgen.rules.grain.criteria import MAX_HEEL, HeelLimit, deck_edge_limits_heel
from manualgen.rules.grain.editions import (
    CODE,
    CODE_IN_FORCE,
    EXISTING_BEFORE,
    FORERUNNER,
    Resolution,
)
from manualgen.schemas.fields import Date
from manualgen.schemas.model import FileModel


class Rules(FileModel):
    resolution: Resolution = CODE
    greatest_heel: Annotated[float, Field(ge=1, le=MAX_HEEL)] = MAX_HEEL
    limit_heel_to_deck_edge: bool = False  # even though the keel was laid before 1994
    five_degree_rule: bool = False
    five_degree_shift: Annotated[float, Field(ge=five_degrees.SHIFT, le=30)] = five_degrees.SHIFT
    voids_lower_vcg: bool = False
    partly_filled_untrimmed: bool = True

    @property
    def allows_partly_filled_untrimmed(self) -> bool:
        """Whether a hold may be loaded in the state `partly_filled_untrimmed`."""
        return self.partly_filled_untrimmed and self.resolution == CODE

    def heel_limit(self, keel_laid: Date) -> HeelLimit:
        by_deck_edge = self.limit_heel_to_deck_edge or deck_edge_limits_heel(keel_laid)
        return HeelLimit(by_deck_edge, self.greatest_heel)

    def check(self, keel_laid: Date, place: Place) -> None:
        """Refuse what is not open to a ship of this age."""
        faults = Faults()
        if self.resolution == FORERUNNER and keel_laid >= CODE_IN_FORCE:
            problem = (
                "a ship laid down in 1994 or later"
                " cannot have been approved under A.264(VIII) (A 8.2)"
            )
            faults.add(place / "resolution", problem, "Remove the key, or correct `keel_laid`.")
        if self.five_degree_rule and (self.resolution == CODE or keel_laid >= EXISTING_BEFORE):
            problem = (
                "the 5° rule is only for a ship under A.264(VIII)"
                " whose keel was laid before 25 May 1980"
            )
            remedy = "Remove it, or correct `resolution` and `keel_laid`."
            faults.add(place / "five_degree_rule", problem, remedy)
        if self.five_degree_shift != five_degrees.SHIFT and not self.five_degree_rule:
            problem = "this would have no effect"
            faults.add(place / "five_degree_shift", problem, "Add `five_degree_rule = true`.")
        faults.raise_any()
