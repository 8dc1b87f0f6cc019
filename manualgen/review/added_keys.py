"""Which keys of the results each release brought, and so which an earlier manual may lack."""

import re

# A key is given by its path without the rows. What lies within it came with it, or later.
_ADDED = {
    "0.3.0": """
        holds.combined_portions.holds holds.combined_sections holds.rows_added holds.rows_raised
        holds.fittings.securing.unsecured_voids holds.structure_percent holds.trunked
        holds.working.divisions.bands holds.working.hatches.hatch.deck
        holds.working.hatches.hatch.y holds.working.sections.lower_outlines
        holds.working.sections.open_hatches tanks.is_hold tanks.pressed_full
    """,
    "0.5.0": """
        acceptable load_lines maximum_kg references strength wind without_authorization
        basis.buoyant_body basis.judged_as_seaworthy basis.movable_bulkheads
        conditions.acceptable conditions.intact conditions.load_line conditions.strength
        conditions.weather conditions.weights.slot holds.has_one_lcg holds.layout
        holds.fittings.securing.unsecured_voids.ullage holds.working.hatches.hatch.breadth_forward
        limit_angles.opening modifications.changes.aft modifications.changes.forward
        permissible_moments.exact_moment permissible_moments.lowered_for
        plans.bending_margin plans.cargo_bound plans.gap_percent plans.heeling_moment_margin
        plans.margin_percent plans.secured plans.shear_margin
        worked_example.agrees worked_example.constructed worked_example.form
        worked_example.kg_limits worked_example.outcomes worked_example.weighing.cargo_mass
        worked_example.weighing.holds.by_level worked_example.weighing.holds.sounding
        worked_example.weighing.holds.tcg worked_example.weighing.holds.ullage
        worked_example.weighing.lines.tcg worked_example.weighing.lines.transverse_moment
        worked_example.weighing.tcg worked_example.weighing.transverse_moment
    """,
    "0.6.0": "voyages",
}


def keys_added_since(release: str) -> frozenset[str]:
    later = [keys for added_in, keys in _ADDED.items() if _order(added_in) > _order(release)]
    return frozenset(" ".join(later).split())


def _order(release: str) -> list[int]:
    return [int(number) for number in re.findall("[0-9]{1,9}", release)]
