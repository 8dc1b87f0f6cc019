"""Which of the results each chapter prints. A chapter has changed when these have."""

from typing import Any

from manualgen.booklet import chapters
from manualgen.review.changes import STATES, Json

_CAPACITY_KEYS = ("id", "name", "density", "volume", "mass", "lcg", "tcg", "vcg", "fills")
_FREE_SURFACE_KEYS = (
    "id",
    "name",
    "contents",
    "density",
    "inertia",
    "free_surface_moment",
    "correction",
)
# The loading instructions name the holds that have each of these.
_INSTRUCTION_KEYS = ("filled_untrimmed", "partly_filled_untrimmed", "specially_suitable", "members")
_STRENGTH_KEYS = (
    "limits",
    "distribution",
    "lightship_correction",
    "bonjean_computed",
    "printed_bonjean",
    "notices",
)
# The codes of the notices that each chapter prints.
_NOTICES = {
    "permissible": (
        "moment_cliff",
        "coarse_moments",
        "coarsest_moments",
        "angle_not_tabulated",
        "other_trims",
    ),
    "limit_angles": ("other_trims",),
    "cross_curves": ("angle_not_tabulated",),
    "conditions": ("no_departure", "no_arrival", "no_ballast_voyage"),
    "particulars": ("mass_changed", "lcg_changed"),
}


def chapter_contents(results: Json) -> dict[str, list[Any]]:
    """For each chapter its figures, its notices, and its items of A 6.2 and A 6.3."""
    clauses = {chapter.id: chapter.clauses for chapter in chapters.ALL}
    contents = {}
    for chapter, figures in _figures(results).items():
        codes = _NOTICES.get(chapter, ())
        notices = [notice for notice in results["notices"] if notice["code"] in codes]
        items = [item for item in results["items"] if item["clause"] in clauses[chapter]]
        contents[chapter] = [figures, notices, items]
    return contents


def working_of(hold: Json) -> list[Any]:
    """What the chapter of the working prints of one hold."""
    return [
        hold["id"],
        hold["name"],
        hold["working"],
        hold.get("combined_portions"),
        hold.get("combined_sections"),
    ]


def _figures(results: Json) -> dict[str, Any]:
    basis = results["basis"]
    holds = results["holds"]
    rules = basis.get("rules", {})
    heel_limits = [basis["deck_edge_limits_heel"], rules.get("greatest_heel")]
    return {
        "summary": [heel_limits, [_summary_of(hold) for hold in holds], _assessed(results)],
        "conventions": None,
        "instructions": [heel_limits, _instructions(results), _assessed(results)],
        "unauthorized": [
            basis["greatest_cargo_without_authorization"],
            bool(basis["summer_deadweight"]),
            results.get("without_authorization"),
        ],
        "example": _example(results),
        "form": [
            _columns(holds, "id", "name", having="is_plain"),
            results["lightship"],
            sorted({row["heel"] for row in results["cross_curves"]}),
            _form_layout(results),
        ],
        "holds": [
            _columns(holds, "id", "name", "layout", *STATES),
            rules.get("voids_lower_vcg"),
            _holds_having(holds, "rows_added", "rows_raised", "has_one_lcg"),
        ],
        "permissible": [results["permissible_moments"], heel_limits],
        "fittings": _fittings(results),
        "five_degrees": _columns(
            holds, "id", "name", "five_degree_rule", having="five_degree_rule"
        ),
        "conditions": [
            results["conditions"],
            results["plans"],
            results.get("voyages") or [],
            [voyage["id"] for voyage in results.get("voyages") or ()],
            # Conditions are paired by id, which would hide a change in their order.
            [condition["id"] for condition in results["conditions"]],
        ],
        "particulars": [
            *(results.get(key) for key in ("ship", "lightship", "modifications", "arrangement")),
            basis["summer_displacement"],
            *_references(results),
        ],
        "free_surfaces": [
            _columns(results["tanks"], *_FREE_SURFACE_KEYS),
            any(tank["soundings"] for tank in results["tanks"]),
        ],
        "capacities": _capacities(results),
        "limit_angles": [
            results["limit_angles"],
            heel_limits,
            _has_limit_angles(basis),
            "flooding" in basis["computed"] and results["arrangement"]["openings"],
        ],
        "hydrostatics": results["hydrostatics"],
        "cross_curves": results["cross_curves"],
        "load_lines": [results.get("load_lines"), _failing(results, "load_line")],
        "intact": [
            results.get("maximum_kg") or [],
            results.get("wind"),
            _has_limit_angles(basis),
            _failing(results, "intact"),
            _failing(results, "weather"),
        ],
        "strength": _strength(results),
        "assumptions": _assumptions(results),
        "working": [
            working_of(hold) for hold in holds if hold["working"] or hold.get("combined_portions")
        ],
    }


def _summary_of(hold: Json) -> list[Any]:
    filled = [hold[state] for state in ("filled_trimmed", "filled_untrimmed") if hold[state]]
    levels = [*hold["partly_filled"], *hold["partly_filled_untrimmed"]]
    return [
        hold["id"],
        _columns(filled, "volume", "moment", having="volume"),
        {"moment": max((level["moment"] for level in levels), default=None)},
    ]


def _instructions(results: Json) -> list[Any]:
    """The instructions name some holds, and give the duties for the kinds of fittings aboard."""
    holds = results["holds"]
    arrangements = [hold["arrangement"] for hold in holds if hold.get("arrangement")]
    return [
        _holds_having(holds, *_INSTRUCTION_KEYS),
        [any(hold.get(key) for hold in holds) for key in ("compartment", "five_degree_rule")],
        any(arrangement["divisions"] for arrangement in arrangements),
        sorted({arrangement["saucer"] for arrangement in arrangements} - {None}),
        any(tank.get("is_hold") for tank in results["tanks"]),
    ]


def _form_layout(results: Json) -> list[Any]:
    """The ship's constants that the form prints, and what decides which lines it has."""
    trims = _trims(results["hydrostatics"])
    basis = results["basis"]
    load_lines = results.get("load_lines") or {}
    return [
        min(trims, key=abs),
        len(trims) > 1,
        results["ship"]["length_bp"],
        [load_lines.get(key) for key in ("fresh_water_allowance", "keel_thickness")],
        [basis["deck_edge_limits_heel"], basis.get("rules", {}).get("greatest_heel")],
        sorted({hold["height"] is None for hold in results["holds"]}),
        len(results["tanks"]),
        bool(results.get("wind")),
        any(row["minimum_kg"] is not None for row in results.get("maximum_kg") or ()),
    ]


def _example(results: Json) -> Any:
    example = results["worked_example"]
    if not example:
        return example
    conditions = _columns(results["conditions"], "id", "name", "water_density")
    worked = [condition for condition in conditions if condition["id"] == example["condition"]]
    return [example, _form_layout(results), worked]


def _fittings(results: Json) -> list[Any]:
    basis = results["basis"]
    holds = results["holds"]
    worked = [hold for hold in holds if hold["working"]]
    return [
        _columns(holds, "id", "name", "fittings", "arrangement", "compartment"),
        basis.get("movable_bulkheads"),
        [hold["id"] for hold in worked if hold["is_plain"] and hold["working"]["divisions"]],
    ]


def _references(results: Json) -> list[Any]:
    """What is not given is None, as it is in the results of a release that had none of these."""
    references = results.get("references") or {}
    survey = references.get("lightship", {})
    return [
        *(references.get(key) or None for key in ("frames", "draught_marks", "hold_ends")),
        survey.get("source"),
        survey.get("date"),
        (results.get("load_lines") or {}).get("keel_thickness") or None,
        (results.get("wind") or {}).get("profile"),
    ]


def _capacities(results: Json) -> list[Any]:
    # This chapter prints the volume and centre of each filled hold, but not its moment.
    holds = [
        {"id": hold["id"], "name": hold["name"]} | (hold["filled_trimmed"] or {}) | {"moment": 0}
        for hold in results["holds"]
        if hold["is_plain"]
    ]
    tanks = results["tanks"]
    return [holds, _columns(tanks, *_CAPACITY_KEYS), _columns(tanks, "id", having="is_hold")]


def _strength(results: Json) -> list[Any] | None:
    strength = results.get("strength")
    if not strength:
        return None
    return [
        {key: strength[key] for key in _STRENGTH_KEYS},
        _columns(strength["holds"] + strength["tanks"], "id", "aft", "forward"),
        _failing(results, "strength"),
    ]


def _failing(results: Json, rules: str) -> list[dict[str, Any]]:
    """The conditions that fail a set of rules, which its chapter names."""
    assessed = [condition for condition in results["conditions"] if condition.get(rules)]
    failing = [condition for condition in assessed if not condition[rules]["complies"]]
    return _columns(failing, "id", "name")


def _assumptions(results: Json) -> list[Any]:
    basis = results["basis"]
    holds = results["holds"]
    authorization = results.get("authorization", {})
    workings = [hold["working"] for hold in holds if hold["working"]]
    hatches = [row["hatch"] for working in workings for row in working["hatches"]]
    features = (*STATES, "specially_suitable", "members")
    return [
        [basis[key] for key in ("computed", "shell_factor", "least_trim", "greatest_trim")],
        [[hold["id"], *(bool(hold[key]) for key in features)] for hold in holds],
        basis.get("rules", {}),
        _columns(holds, "id", "computed"),
        _columns(results["tanks"], "id", "computed"),
        results["notices"],
        [authorization.get(key) for key in ("equivalents", "exemptions", "departures")],
        _has_limit_angles(basis),
        any(len(_trims(results[table])) == 1 for table in ("hydrostatics", "cross_curves")),
        len(results["input_warnings"]),
        _holds_having(holds, "trimming_dispensation", "trunked", "structure_percent"),
        any(working["has_trunk"] for working in workings),
        any(hatch.get("y") for hatch in hatches),
        any(hatch.get("breadth_forward") for hatch in hatches),
        basis.get("buoyant_body"),
        _columns(results["tanks"], "id", having="soundings"),
        any(working["divisions"] for working in workings),
        _assessed(results),
    ]


def _assessed(results: Json) -> list[bool]:
    """Whether the ship has the data for the weather criterion, and for strength."""
    return [bool(results.get(key)) for key in ("wind", "strength")]


def _columns(rows: list[Json], *keys: str, having: str = "id") -> list[dict[str, Any]]:
    """These keys of each row in which `having` is set."""
    return [{key: row.get(key) for key in keys} for row in rows if row.get(having)]


def _holds_having(holds: list[Json], *keys: str) -> list[list[dict[str, Any]]]:
    """For each key, the ids of the holds in which it is set."""
    return [_columns(holds, "id", having=key) for key in keys]


def _trims(rows: list[Json]) -> set[float]:
    return {row["trim"] for row in rows}


def _has_limit_angles(basis: Json) -> list[bool]:
    return [basis["has_flooding_angles"], basis["has_deck_edge_angles"]]
