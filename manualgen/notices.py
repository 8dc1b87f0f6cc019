"""Warnings that do not stop the work. Results carry codes and values; the words are chosen when they are shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field


def N_(message: str) -> str:
    """Mark a message for the catalogues, to be translated where it is printed."""
    return message


MESSAGES = {
    "angle_not_tabulated": N_(
        "The imported cross curves have no curve at %(angle)s°. It is taken from a smooth curve through the others."
    ),
    "coarse_cross_curves": N_(
        "The verdict depends on how the cross curves are joined: straight lines between the tabulated angles would"
        " reverse it. Cross curves at closer angles are needed to settle it."
    ),
    "single_trim": N_(
        "The trim of %(trim)s m is far from %(tabulated)s m, the only trim of a table that is used here."
        " Tables for more trims would be more exact."
    ),
    "overloaded": N_("The displacement exceeds that at the summer draught by %(mass)s t."),
    "list": N_("Weights off the centre line give a list of %(angle)s°. Bring the ship upright before sailing (A 7.3)."),
    "coarse_moments": N_(
        "Interpolation in the table of permissible moments can overstate a moment by up to %(moment)s t·m."
        " Where the margin is less than that, check the condition by the GZ curve."
    ),
    "no_departure": N_("None of the typical conditions is a departure condition."),
    "no_arrival": N_("None of the typical conditions is an arrival condition."),
    # Why an item of A 6 is lacking
    "no_tanks": N_("The ship file lists no tanks."),
    "no_holds": N_("The ship file lists no holds."),
    "no_filled_hold": N_("Hold %(id)s has no figures for a filled compartment."),
    "no_partly_filled_hold": N_("Hold %(id)s has no table for a partly filled compartment."),
    "no_conditions": N_("There is no loading condition with grain."),
    "no_example": N_("No loading condition with grain lies within the printed tables."),
    "short_table": N_("The table ends at a displacement of %(mass)s t, short of the summer draught."),
}


@dataclass(frozen=True)
class Notice:
    """`values` fill the message of `code`; numbers among them are rounded as they are to be shown."""

    code: str
    values: Mapping[str, float | str] = field(default_factory=dict)

    def __str__(self) -> str:
        words = {key: value if isinstance(value, str) else f"{value:.10g}" for key, value in self.values.items()}
        return MESSAGES[self.code] % words
