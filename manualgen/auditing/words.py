"""The words for what an audit holds as codes."""

from manualgen.notices import N_

TABLES = {
    "hydrostatics": N_("Hydrostatics"),
    "cross_curves": N_("Cross curves"),
    "limit_angles": N_("Limit angles"),
    "tanks": N_("Tanks"),
    "holds": N_("Holds"),
    "permissible_moments": N_("Permissible moments"),
}
# A likely cause in a few words, for the summary. Each has its remedy among the remarks.
CAUSES = {
    "factor_left_out": N_("1.12 left out"),
    "factor_twice": N_("1.12 applied twice"),
    "permissible_multiplied": N_("multiplied by 1.12"),
    "permissible_divided": N_("divided by 1.12"),
    "structure": N_("structure, %(value)s%%"),
    "mass_for_volume": N_("masses at %(value)s t/m³"),
    "moment_for_inertia": N_("free surface moments at %(value)s t/m³"),
    "sounding_datum": N_("soundings from %(value)s m"),
    "y_reversed": N_("other sign of y"),
    "x_reversed": N_("x positive aft, from x = %(value)s m"),
    "x_origin": N_("origin at x = %(value)s m"),
    "y_origin": N_("origin at y = %(value)s m"),
    "z_origin": N_("origin at z = %(value)s m"),
    "other_shape": N_("another shape"),
    "water_density": N_("water of %(value)s t/m³"),
    "shell": N_("shell factor %(value)s"),
    "draught_datum": N_("draughts from z = %(value)s m"),
    "pole": N_("levers about z = %(value)s m"),
}
REMARKS = {
    # Diagnoses
    "factor_left_out": N_(
        "UNSAFE: the moments of the partly filled hold lack the factor 1.12 (B 1.5)."
        " Multiply them by it, or declare moments_include_vertical_shift = false."
    ),
    "factor_twice": N_(
        "The moments of the partly filled hold have the factor 1.12 (B 1.5) twice."
        " Divide them by it, or declare moments_include_vertical_shift = true if that is now false."
    ),
    "permissible_multiplied": N_(
        "UNSAFE: the permissible moments are too great by the factor 1.12,"
        " which cancels the factor of B 1.5. Divide them by it."
    ),
    "permissible_divided": N_(
        "The permissible moments have been divided by 1.12."
        " With heeling moments that include this factor (B 1.5), it is applied twice."
        " Multiply the permissible moments by it."
    ),
    # Likely causes
    "structure": N_(
        "The volumes differ from the shape’s by the same share throughout, as with a deduction for"
        " structure. Give each shape the per cent in the summary as its structure_percent."
    ),
    "mass_for_volume": N_(
        "The volumes are the shape’s times the density of the liquid, so they may be masses."
        " Import the column of volumes, or divide these by the density."
    ),
    "moment_for_inertia": N_(
        "The inertias are the shape’s times the density of the liquid, so they may be free surface"
        " moments in t·m. Import the column in m⁴, or divide these by the density."
    ),
    "sounding_datum": N_(
        "The table fits the shape if its soundings start at another height than the lowest point."
        " Add the figure in the summary to each sounding."
    ),
    "y_reversed": N_(
        "The TCG fits the shape with the other sign. Check y_positive in the conventions of both"
        " files, and that the table is not that of the tank on the other side."
    ),
    "x_reversed": N_(
        "The centres fit the shape if the table’s x runs the other way."
        " Check x_positive and x_origin in the conventions of both files."
    ),
    "x_origin": N_(
        "The centres all lie the same distance forward or aft of the shape’s."
        " Check x_origin in the conventions of both files, or move the shape."
    ),
    "y_origin": N_(
        "The centres all lie the same distance to one side of the shape’s."
        " Measure both from the centre line."
    ),
    "z_origin": N_(
        "The centres all lie the same distance above or below the shape’s."
        " Measure both from the base line."
    ),
    "other_shape": N_(
        "Several columns differ, and no one factor or shift accounts for that. The table was"
        " probably computed from another shape. Hold the shape against the drawings."
    ),
    "water_density": N_(
        "The displacements are smaller than the shape’s by one factor throughout, as in lighter"
        " water. If the table is for such water, give its file that density."
    ),
    "shell": N_(
        "The displacements differ from the shape’s by one factor throughout, as with plating and"
        " appendages. Give the hull the factor in the summary as its shell_factor."
    ),
    "draught_datum": N_(
        "The displacements fit the shape if the draughts start at another height than the base"
        " line. If they are to the underside of the keel, give keel_thickness in the conventions."
    ),
    "pole": N_(
        "The levers fit the shape if they are taken about a point off the base line."
        " If they are GZ, give the KG that they assume as assumed_kg in the conventions."
    ),
    # Why something was not compared
    "no_shape": N_("The ship file gives no geometry from which to compute these figures."),
    "no_openings": N_("The angles of flooding, as the ship file lists no openings."),
    "no_deck_edge": N_("The angles of deck-edge immersion, as the ship file gives no deck edge."),
    "no_hatch": N_(
        "Figures near the top and of the filled hold that depend on a hatch, as none is given."
    ),
    "not_untrimmed": N_(
        "Filled, untrimmed: the hold is not declared specially suitable or dispensed from trimming."
    ),
    "beyond_shape": N_(
        "Rows that lie beyond the geometry, or at which the hull finds no equilibrium."
    ),
    "beyond_tables": N_("Rows whose trim, draught or displacement the hull’s tables do not cover."),
}
