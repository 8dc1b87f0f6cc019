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
