"""Warnings that do not stop the work.

Results carry codes and values; the words are chosen when they are shown.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field


def N_(message: str) -> str:
    """Mark a message for the catalogues, to be translated where it is printed."""
    return message


MESSAGES = {
    "angle_not_tabulated": N_(
        "The imported cross curves have no curve at %(angle)s°. It is taken from a smooth curve"
        " through the others."
    ),
    "coarse_cross_curves": N_(
        "The verdict depends on how the cross curves are joined: straight lines between the"
        " tabulated angles would reverse it. Cross curves at closer angles are needed to settle it."
    ),
    "single_trim": N_(
        "The trim of %(trim)s m is far from %(tabulated)s m, the only trim of a table that is used"
        " here. Tables for more trims would be more exact."
    ),
    "other_trims": N_(
        "At a trim of %(trim)s m the printed tables overstate a maximum permissible heeling"
        " moment by %(moment)s t·m. Use them only at the trims that they print, or have them made"
        " for more trims."
    ),
    "hump_beyond_flooding": N_(
        "The GZ curve has two humps, and the residual area is met only because the one beyond"
        " the angle of flooding is the higher."
    ),
    "lesser_shift_fails": N_(
        "A lesser shift of grain would fail A 7.1.2, so the residual area is ended where it would"
        " end then."
    ),
    "overloaded": N_("The displacement exceeds that at the load line by %(mass)s t."),
    "intact_not_met": N_(
        "The general criteria of intact stability are not met (%(clauses)s). Check the condition"
        " against the ship’s approved stability booklet."
    ),
    "list": N_(
        "Weights off the centre line give a list of %(angle)s°. Bring the ship upright before"
        " sailing (A 7.3)."
    ),
    "no_upright": N_("The ship does not right herself even before the grain shifts."),
    "overstow_too_light": N_(
        "The overstow in hold %(id)s is lighter than the %(mass)s t that A 16.2 needs on this"
        " surface. The surface counts as not secured."
    ),
    "unsecured_voids": N_(
        "The grain in hold %(id)s reaches the voids under a deck. Securing its surface does not"
        " stop them from shifting, so their moment counts."
    ),
    "coarse_hold_table": N_(
        "The margin is less than the error of interpolation in the table of a partly filled hold."
        " A table with closer rows is needed to settle the verdict."
    ),
    "no_tank_in_use": N_(
        "None of these tanks of consumables counts with its maximum free surface moment:"
        " %(tanks)s. A tank in use shall count with that moment, however full it is."
    ),
    "hold_overloaded": N_(
        "Hold %(id)s has more than the %(mass)s t that the ship’s data allow in it."
    ),
    "trim_limit": N_("The trim is beyond the limit of %(trim)s m in the ship’s data."),
    "draught_aft_limit": N_(
        "The draught aft is less than the %(draught)s m that the ship’s data ask for."
    ),
    "coarse_moments": N_(
        "Interpolation in the table of maximum permissible heeling moments can overstate a moment"
        " by up to %(moment)s t·m. Where the margin is less than that, check the condition by the"
        " GZ curve."
    ),
    "coarsest_moments": N_(
        "The overstatement is largest at a trim of %(trim)s m, a displacement of %(displacement)s t"
        " and a KGf of %(kg)s m."
    ),
    "moment_cliff": N_(
        "The maximum permissible heeling moment falls abruptly between %(lightest)s and"
        " %(heaviest)s t, at a KGf between %(lowest)s and %(highest)s m. The table is lowered there"
        " and marked “!”. The GZ curve may permit more, but a small error in KGf then matters."
    ),
    "not_existing": N_(
        "A 8.2 accepts approvals under resolution A.264(VIII) for keels laid before 25 May 1980,"
        " and this ship’s was laid later. Ask the Administration whether it still accepts these"
        " rules for her."
    ),
    "mass_changed": N_(
        "The modifications change the lightship mass by %(percent)s%%. Beyond 2%%, a new inclining"
        " test is usual."
    ),
    "lcg_changed": N_(
        "The modifications move the lightship’s LCG by %(percent)s%% of the length. Beyond 1%%, a"
        " new inclining test is usual."
    ),
    "no_table_of_2026": N_(
        "These specially suitable holds have no table for a partly filled hold with untrimmed ends"
        " (A 10.4): %(holds)s. Trim their ends whenever they are partly filled."
    ),
    "no_departure": N_("None of the typical conditions is a departure condition."),
    "no_arrival": N_("None of the typical conditions is an arrival condition."),
    # Of the weather criterion
    "weather_breadth": N_(
        "B/d is %(ratio)s. The formula for the angle of roll rests on ships with less than"
        " %(limit)s, and is applied all the same."
    ),
    "weather_kg": N_(
        "KG/d is %(ratio)s. The formula for the angle of roll rests on ships with %(low)s to"
        " %(high)s, and is applied all the same."
    ),
    "weather_period": N_(
        "The period of roll is %(period)s s. The formula for the angle of roll rests on ships with"
        " less than %(limit)s s, and is applied all the same."
    ),
    "weather_without_deck_edge": N_(
        "The angle of deck-edge immersion is not known, so the heel under steady wind is held"
        " against %(angle)s° alone."
    ),
    "roll_beyond_cross_curves": N_(
        "The roll to windward goes beyond %(angle)s°, where the cross curves end. Area a cannot be"
        " found, so the weather criterion counts as not met."
    ),
    # Of strength
    "lightship_corrected": N_(
        "The lightship’s distribution had to be corrected by %(mass)s%% in mass, and by %(lcg)s%%"
        " of the length in LCG. Check it against the lightship’s mass and LCG."
    ),
    "buoyancy_corrected": N_(
        "For shear and bending, the buoyancy had to be corrected by %(mass)s%% in mass, and by"
        " %(lcg)s%% of the length in LCB. Check the sectional areas against the hydrostatic table."
    ),
    # Of a planned voyage
    "ballast_on_passage": N_(
        "Take ballast on passage in %(tanks)s, in that order, before the consumables fall below"
        " %(latest)s%%. Do not begin until they are down to %(earliest)s%%."
    ),
    "securing": N_(
        "This loading is permitted only with the surface secured in these holds: %(holds)s. The"
        " weights include wire mesh (A 18) at %(mass)s kg/m². With another method, check the"
        " condition with its own mass."
    ),
    "fittings": N_("Rig the temporary fittings of these arrangements: %(ids)s."),
    "bulkheads": N_("Place the movable bulkheads in these slots: %(slots)s."),
    "blocked_by_capacity": N_(
        "No stowage plan was found: the holds cannot be loaded with this cargo."
    ),
    "blocked_by_draught": N_("No stowage plan was found: the summer draught would be exceeded."),
    "blocked_by_trim": N_("No stowage plan was found: the trim cannot be kept within its limits."),
    "blocked_by_draught_aft": N_("No stowage plan was found: the draught aft would be too small."),
    "blocked_by_list": N_(
        "No stowage plan was found: the ship could not be brought upright (A 7.3)."
    ),
    "blocked_by_gm": N_("No stowage plan was found: GM would be too small (A 7.1.3)."),
    "blocked_by_heel": N_(
        "No stowage plan was found: the angle of heel would exceed its limit (A 7.1.1)."
    ),
    "blocked_by_deck_edge": N_(
        "No stowage plan was found: the deck edge would be immersed (A 7.1.1)."
    ),
    "blocked_by_residual_area": N_(
        "No stowage plan was found: the residual area would be too small (A 7.1.2)."
    ),
    "blocked_by_intact": N_(
        "No stowage plan was found: the general criteria of the IS Code would fail."
    ),
    "blocked_by_weather": N_("No stowage plan was found: the weather criterion would fail."),
    "blocked_by_shear": N_("No stowage plan was found: the shear force would exceed its limit."),
    "blocked_by_bending": N_(
        "No stowage plan was found: the bending moment would exceed its limit."
    ),
    "blocked_by_printed_tables": N_(
        "No stowage plan was found that also complies by the printed tables and curves."
    ),
    "blocked_by_margin": N_("No stowage plan was found that keeps the margin in hand."),
    "waived_intact": N_(
        "No stowage plan was found that meets the general criteria of the IS Code. This one was"
        " planned without them."
    ),
    "waived_list": N_(
        "No stowage plan was found in which the ship is upright. Correct her list before sailing"
        " (A 7.3)."
    ),
    "waived_printed_tables": N_(
        "No stowage plan was found that also complies by the printed tables and curves. This one"
        " complies by the full calculation alone."
    ),
    "waived_margin": N_(
        "No stowage plan was found that keeps the margin in hand. This one was planned without a"
        " margin."
    ),
    "far_from_preferred_trim": N_(
        "The trim is up to %(difference)s m from the preferred one. No nearer stowage plan was"
        " found that carries as much."
    ),
    "no_ballast_voyage": N_(
        "No ballast condition is given: none was found that meets every criterion and lies within"
        " the tables."
    ),
    "cure_by_securing": N_(
        "With the surface secured (A 16 to A 18) in these holds: %(holds)s, she could carry"
        " %(mass)s t, less the mass of what secures it."
    ),
    "cure_by_lowering": N_(
        "The cure is a lower centre of gravity: more ballast low in the ship, or less weight high"
        " up."
    ),
    "cure_by_trimming": N_(
        "The cure is wider limits, tables for more trims, or ballast tanks at the ends of the ship."
    ),
    # Of a real voyage
    "limited_by_capacity": N_("The cargo is limited by the capacity of the holds."),
    "limited_by_draught": N_("The cargo is limited by the load line."),
    "limited_by_port_draught": N_("The cargo is limited by the draught that a port allows."),
    "limited_by_trim": N_("The cargo is limited by the trim."),
    "limited_by_draught_aft": N_("The cargo is limited by the draught aft."),
    "limited_by_list": N_("The cargo is limited by the list."),
    "limited_by_gm": N_("The cargo is limited by GM (A 7.1.3)."),
    "limited_by_heel": N_("The cargo is limited by the angle of heel (A 7.1.1)."),
    "limited_by_deck_edge": N_("The cargo is limited by the immersion of the deck edge (A 7.1.1)."),
    "limited_by_residual_area": N_("The cargo is limited by the residual area (A 7.1.2)."),
    "limited_by_intact": N_("The cargo is limited by the general criteria of the IS Code."),
    "limited_by_weather": N_("The cargo is limited by the weather criterion."),
    "limited_by_shear": N_("The cargo is limited by the shear force."),
    "limited_by_bending": N_("The cargo is limited by the bending moment."),
    "limited_by_printed_tables": N_(
        "The cargo is limited by what the printed tables and curves show to comply."
    ),
    "blocked_by_load_line": N_("No stowage plan was found: the load line would be under water."),
    "blocked_by_port_draught": N_(
        "No stowage plan was found: the draught that a port allows would be exceeded."
    ),
    "limit_at_departure": N_("That is so on departure from %(port)s."),
    "limit_at_intermediate": N_("That is so at sea, after leaving %(port)s."),
    "limit_at_arrival": N_("That is so on arrival at %(port)s."),
    "parcel_would_fit": N_("Of parcel %(number)s, %(mass)s t would fit in place of %(asked)s t."),
    "no_room_for_open_parcel": N_("None of the open parcel can be carried."),
    "gain_by_securing": N_(
        "With the surface secured by wire mesh (A 18) in these holds: %(holds)s, she could carry"
        " %(mass)s t, which is %(gain)s t more. To plan that, write securing = true in the voyage"
        " file."
    ),
    "zone_begins_at_port": N_(
        "She sails too deep for the zone of %(port)s, and rises to its load line only on the way."
        " If she enters that zone sooner, add its boundary to the voyage as a port and plan again."
    ),
    # Why an item of A 6 is lacking
    "no_tanks": N_("The ship file lists no tanks."),
    "no_holds": N_("The ship file lists no holds."),
    "no_filled_hold": N_("Hold %(id)s has no figures for a filled compartment."),
    "no_partly_filled_hold": N_("Hold %(id)s has no table for a partly filled compartment."),
    "no_conditions": N_("There is no loading condition with grain."),
    "no_example": N_("No loading condition with grain lies within the printed tables."),
    "short_table": N_(
        "The table ends at a displacement of %(mass)s t, short of the summer draught."
    ),
}


@dataclass(frozen=True)
class Notice:
    """One warning.

    `values` fill the message of `code`; numbers among them are rounded as they are to be shown.
    """

    code: str
    values: Mapping[str, float | str] = field(default_factory=dict)

    def __str__(self) -> str:
        words = {
            key: value if isinstance(value, str) else f"{value:.10g}"
            for key, value in self.values.items()
        }
        return MESSAGES[self.code] % words


def bulkhead_wording(mass: float) -> str:
    """The name, among a condition's weights, of a bulkhead that is put on or taken off."""
    return N_("Bulkhead in slot %(slot)s") if mass > 0 else N_("Bulkhead out of slot %(slot)s")


# What A 9 asks of a ship that has no document of authorization, in our own words.
PROVISIONS = {
    "A 9.1.1": N_("The grain weighs no more than a third of the deadweight, unless A 8.3 applies"),
    "A 9.1.2": N_("Filled holds are trimmed, and divided on the centre line over all their length"),
    "A 9.1.3": N_("The hatch covers of filled holds are closed and secured"),
    "A 9.1.4": N_("Surfaces in partly filled holds are level and secured"),
    "A 9.1.5": N_("GM is at least the required one throughout the voyage"),
    "A 9.1.6": N_("The Administration or the port’s government is satisfied with the loading"),
}
