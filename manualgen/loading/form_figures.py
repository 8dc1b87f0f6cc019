"""The lines of the calculation form (A 7.2).

The worked example fills them in from the printed tables, and a calculation sheet without rounding.
"""

from dataclasses import dataclass

from manualgen.schemas.fields import Zone


@dataclass(frozen=True)
class FormFigures:
    """A figure is None where it does not exist, or where the ship's data or tables lack it."""

    # Steps 1 to 3
    heeling_moment: float
    displacement: float
    lcg: float
    tcg: float
    kg: float
    free_surface_correction: float
    kg_fluid: float
    # Step 4. The draught, LCB, LCF and MCT that follow the displacement are those of level keel.
    water_density: float
    table_displacement: float  # in sea water
    level_draught: float | None
    lcb: float | None
    lcf: float | None
    mct: float | None
    trim: float
    draught: float
    draught_aft: float
    draught_forward: float
    zone: Zone
    zone_draught: float  # at that zone's load line, in sea water
    draught_allowed: float
    km: float
    gm: float
    list: float | None
    # Step 5
    table_moment: float | None  # in sea water
    permissible_moment: float | None
    # Step 6
    heeling_arm: float
    heeling_arm_at_40: float
    flooding: float | None
    deck_edge: float | None
    heel_limit: float
    heel: float | None
    greatest_difference_angle: float
    area_limit: float
    interval: float | None
    residual_area: float
    # Step 7
    maximum_kg: float | None
    minimum_kg: float | None
    shear_percent: float | None
    bending_percent: float | None
