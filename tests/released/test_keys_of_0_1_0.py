"""The JSON keys of release 0.1.0, which other programs may read. None may go."""

import json

import manualgen
from tests.released.stored import PROJECT, RELEASE, key_paths, run

# The keys of the objects at each path
RESULTS = {
    "": "format program_version complete complies ship lightship document basis arrangement items"
    " notices hydrostatics cross_curves limit_angles permissible_moments tanks holds conditions"
    " plans worked_example",
    "ship": "name keel_laid length_bp breadth depth summer_draught imo_number length_overall flag"
    " port call_sign builder class tonnage",
    "lightship": "mass lcg vcg tcg",
    "document": "number revision date revisions",
    "basis": "summer_displacement summer_deadweight greatest_cargo_without_authorization"
    " deck_edge_limits_heel has_flooding_angles has_deck_edge_angles least_trim greatest_trim"
    " computed shell_factor",
    "arrangement": "hull holds hatches tanks openings",
    "arrangement.hull": "id profile plan",
    "arrangement.holds": "id profile plan",
    "arrangement.hatches": "id profile plan",
    "arrangement.openings": "name x y z",
    "items": "clause complete lacks",
    "items.lacks": "code values",
    "notices": "code values",
    "notices.values": "moment",
    "hydrostatics": "trim draught displacement kb km lcb lcf tpc mct",
    "cross_curves": "trim displacement heel kn",
    "limit_angles": "trim displacement flooding deck_edge",
    "permissible_moments": "trim displacement kg moment governed_by",
    "holds": "id name members compartment fitted_in arrangement is_plain fittings"
    " specially_suitable height filled_trimmed filled_untrimmed partly_filled"
    " partly_filled_untrimmed computed working",
    "holds.fittings": "divisions saucer_depth bulkhead securing",
    "holds.fittings.securing": "breadth overstow_height length lashings lashing_spacing",
    "holds.filled_trimmed": "volume lcg vcg moment tcg",
    "holds.partly_filled": "sounding ullage volume lcg vcg moment tcg",
    "holds.working": "divisions hatches portions total sounding partly_filled_moment sections",
    "holds.working.hatches": "hatch feeding_holes_count greatest_hole_spacing feeding_line",
    "holds.working.hatches.hatch": "aft forward breadth coaming_top side_girder_depth"
    " end_beam_depth girders_continue cover_void feeding_holes",
    "holds.working.portions": "kind aft forward voids volume filled_trimmed untrimmed_volume"
    " filled_untrimmed partly_filled",
    "holds.working.portions.voids": "part side distance standard_depth girder_depth depth",
    "holds.working.total": "kind aft forward voids volume filled_trimmed untrimmed_volume"
    " filled_untrimmed partly_filled",
    "holds.working.sections": "state kind x angle void_area moment outline girders before after",
}
CONDITION = {
    "": "id name stage generated stowage_factor water_density complies displacement deadweight"
    " cargo_mass lcg tcg kg free_surface_moment free_surface_correction kg_fluid km gm draught"
    " draught_aft draught_forward trim list heeling_moment heeling_arm permissible_moment"
    " governed_by heel heel_limit residual_area area_limit greatest_difference_angle"
    " flooding_angle deck_edge_angle criteria holds tanks weights curve notices",
    "criteria": "criterion value limit margin complies",
    "holds": "id name grain state secured_by stowage_factor sounding ullage volume mass lcg tcg"
    " vcg moment heeling_moment",
    "tanks": "id name percent mass lcg tcg vcg free_surface free_surface_moment",
    "weights": "name mass lcg tcg vcg",
    "curve": "heel gz heeling_arm",
}


def lost(released, value):
    wanted = set()
    for path, keys in released.items():
        wanted.update(f"{path}.{key}".lstrip(".") for key in keys.split())
    return wanted - {path.replace("[]", "") for path in key_paths(value)}


def test_the_results_keep_their_keys():
    results = manualgen.compute(PROJECT / "tests" / "cases" / "barge")
    assert lost(RESULTS, json.loads(results.to_json())) == set()


def test_a_checked_condition_keeps_its_keys():
    coaster = RELEASE / "examples" / "coaster"
    outcome = run("check", coaster, coaster / "conditions" / "wheat-departure.toml", "--json")
    assert lost(CONDITION, outcome.json) == set()
