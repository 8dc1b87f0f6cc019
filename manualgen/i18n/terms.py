"""The words for what results hold as codes, and the heading, unit and precision of each column."""

from dataclasses import dataclass

from manualgen.notices import N_

STATES = {
    "filled_trimmed": N_("Filled, trimmed"),
    "filled_untrimmed": N_("Filled, untrimmed"),
    "partly_filled": N_("Partly filled, trimmed level throughout"),
    "partly_filled_untrimmed": N_("Partly filled, ends untrimmed"),
    "secured": N_("Partly filled, surface secured"),
}
STAGES = {
    "departure": N_("Departure"),
    "intermediate": N_("Intermediate"),
    "arrival": N_("Arrival"),
}
CONTENTS = {
    "ballast": N_("Ballast"),
    "fuel": N_("Fuel"),
    "lubricant": N_("Lubricant"),
    "fresh_water": N_("Fresh water"),
    "other": N_("Other"),
}
# The criterion that sets a permissible moment.
GOVERNORS = {
    "heel": N_("Angle of heel"),
    "deck_edge": N_("Deck-edge immersion"),
    "residual_area": N_("Residual area"),
    "gm": N_("Initial metacentric height"),
}
# What keeps a stowage plan from carrying more grain.
LIMITS = GOVERNORS | {
    "capacity": N_("Capacity of the holds"),
    "draught": N_("Summer draught"),
    "trim": N_("Trim"),
    "draught_aft": N_("Draught aft"),
    "list": N_("List"),
    "intact": N_("General criteria of intact stability"),
    "weather": N_("Weather criterion"),
    "shear": N_("Shear force"),
    "bending": N_("Bending moment"),
    "printed_tables": N_("Reading of the printed tables"),
    "margin": N_("Margin"),
}
ZONES = {
    "tropical": N_("Tropical"),
    "summer": N_("Summer"),
    "winter": N_("Winter"),
    "winter_north_atlantic": N_("Winter North Atlantic"),
}
GOVERNOR_MARKS = {"heel": "", "deck_edge": "†", "residual_area": "*", "gm": ""}

# A manual in two languages prints these symbols once, and untranslated.
UNITS = {
    "m",
    "t",
    "m²",
    "m³",
    "m⁴",
    "t·m",
    "t/m³",
    "m³/t",
    "t/cm",
    "t·m/cm",
    "m·rad",
    "kN",
    "kN/m",
    "kN·m",
    "Pa",
    "s",
    "mm",
    "cm³",
}
METRE = N_("m")
TONNE = N_("t")
CUBIC = N_("m³")
QUARTIC = N_("m⁴")
MOMENT = N_("t·m")
DEGREE = "°"


@dataclass(frozen=True)
class Term:
    """`quantity` names the rule of precision; a column of text has none."""

    heading: str
    unit: str = ""
    quantity: str | None = None


TERMS = {
    "id": Term(N_("No.")),
    "name": Term(N_("Name")),
    "hold": Term(N_("Hold")),
    "tank": Term(N_("Tank")),
    "item": Term(N_("Item")),
    "state": Term(N_("State")),
    "stage": Term(N_("Stage")),
    "contents": Term(N_("Contents")),
    "condition": Term(N_("Condition")),
    "governed_by": Term(N_("Set by")),
    "complies": Term(N_("Meets A 7.1")),
    "trim": Term(N_("Trim"), METRE, "trim"),
    "draught": Term(N_("Draught"), METRE, "draught"),
    "displacement": Term(N_("Displacement"), TONNE, "displacement"),
    "mass": Term(N_("Mass"), TONNE, "mass"),
    "cargo_mass": Term(N_("Grain"), TONNE, "mass"),
    "density": Term(N_("Density"), N_("t/m³"), "density"),
    "percent": Term(N_("Fill"), "%%", "fill"),
    "sounding": Term(N_("Sounding"), METRE, "sounding"),
    "ullage": Term(N_("Ullage"), METRE, "ullage"),
    "volume": Term(N_("Volume"), CUBIC, "volume"),
    "stowage_factor": Term(N_("Stowage factor"), N_("m³/t"), "stowage_factor"),
    "lcg": Term("LCG", METRE, "lcg"),
    "tcg": Term("TCG", METRE, "tcg"),
    "vcg": Term("VCG", METRE, "vcg"),
    "kb": Term("KB", METRE, "kb"),
    "km": Term("KM", METRE, "km"),
    "lcb": Term("LCB", METRE, "lcb"),
    "lcf": Term("LCF", METRE, "lcf"),
    "tpc": Term("TPC", N_("t/cm"), "tpc"),
    "mct": Term("MCT", N_("t·m/cm"), "mct"),
    "kg": Term("KG", METRE, "kg"),
    "kg_fluid": Term("KGf", METRE, "kg"),
    "gm": Term("GM", METRE, "gm"),
    "kn": Term("KN", METRE, "kn"),
    "gz": Term("GZ", METRE, "gz"),
    "angle": Term(N_("Heel"), DEGREE, "angle"),
    "heel": Term(N_("Heel"), DEGREE, "heel"),
    "flooding": Term(N_("Flooding"), DEGREE, "flooding"),
    "deck_edge": Term(N_("Deck edge"), DEGREE, "deck_edge"),
    "residual_area": Term(N_("Residual area"), N_("m·rad"), "residual_area"),
    "inertia": Term(N_("Moment of inertia"), QUARTIC, "inertia"),
    "free_surface_moment": Term(N_("Free surface moment"), MOMENT, "free_surface_moment"),
    "longitudinal_moment": Term(N_("Mass × LCG"), MOMENT, "static_moment"),
    "vertical_moment": Term(N_("Mass × VCG"), MOMENT, "static_moment"),
    "moment": Term(N_("Volumetric heeling moment"), QUARTIC, "moment"),
    "heeling_moment": Term(N_("Heeling moment"), MOMENT, "heeling_moment"),
    "heeling_arm": Term(N_("Heeling arm"), METRE, "heeling_arm"),
    "permissible_moment": Term(
        N_("Maximum permissible heeling moment"), MOMENT, "permissible_moment"
    ),
    "fraction": Term(N_("Fraction"), "", "fraction"),
    "x": Term("x", METRE, "length"),
    "aft": Term(N_("From x"), METRE, "length"),
    "forward": Term(N_("to x"), METRE, "length"),
    "shear": Term(N_("Shear force"), N_("kN"), "shear"),
    "bending": Term(N_("Bending moment"), N_("kN·m"), "bending"),
    "shear_percent": Term(N_("Shear force"), "%%", "shear_percent"),
    "bending_percent": Term(N_("Bending moment"), "%%", "bending_percent"),
    "maximum_kg": Term(N_("Maximum KGf"), METRE, "maximum_kg"),
    "minimum_kg": Term(N_("Minimum KGf"), METRE, "minimum_kg"),
}
