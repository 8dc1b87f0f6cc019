"""Which chapters a revision changes, and what its record says."""

from collections.abc import Iterator, Sequence
from typing import Any

from manualgen.booklet import chapters
from manualgen.booklet.embedded import ChangesSinceRevision
from manualgen.errors import Place
from manualgen.results.model import Document
from manualgen.review.changes import NOISE, STATES, Json, changes, in_all_languages
from manualgen.review.differences import differences
from manualgen.review.editions import edition_in, reading
from manualgen.review.opening import OpenedManual
from manualgen.schema.ship_file import Revision

_SLACK_TANK_KEYS = ("id", "name", "density", "volume", "mass", "lcg", "tcg", "vcg", "fills")
_SURFACE_KEYS = (
    "id",
    "name",
    "contents",
    "density",
    "inertia",
    "free_surface_moment",
    "correction",
)
_SLACK = ("partly_filled", "partly_filled_untrimmed")
_INSTRUCTED = ("filled_untrimmed", "partly_filled_untrimmed", "specially_suitable", "members")
_NOTICES = {
    "permissible": ("coarse_moments", "angle_not_tabulated", "other_trims"),
    "limit_angles": ("other_trims",),
    "cross_curves": ("angle_not_tabulated",),
    "conditions": ("no_departure", "no_arrival"),
    "particulars": ("mass_changed", "lcg_changed"),
}


def _printed_from(results: Json) -> dict[str, Any]:
    """For each chapter, the results that it prints."""

    def of(table: str, *keys: str, having: str = "id") -> list[dict[str, Any]]:
        return [{key: row.get(key) for key in keys} for row in results[table] if row.get(having)]

    basis, rules = results["basis"], results["basis"].get("rules", {})
    limits = [basis["deck_edge_limits_heel"], rules.get("greatest_heel")]
    states = [
        [hold["id"], *(bool(hold[key]) for key in (*STATES, "specially_suitable", "members"))]
        for hold in results["holds"]
    ]
    whole = [
        {"id": h["id"], "name": h["name"]} | (h["filled_trimmed"] or {}) | {"moment": 0}
        for h in results["holds"]
        if h["is_plain"]
    ]
    angles = [basis[key] for key in ("has_flooding_angles", "has_deck_edge_angles")]
    trims = [{row["trim"] for row in results[table]} for table in ("hydrostatics", "cross_curves")]
    worked = [hold for hold in results["holds"] if hold["working"]]
    order, example = (
        [condition["id"] for condition in results["conditions"]],
        results["worked_example"],
    )
    found = {
        "conventions": None,
        "instructions": [limits, [of("holds", "id", having=key) for key in _INSTRUCTED]],
        "example": example
        and [
            example,
            results["ship"]["length_bp"],
            [
                one
                for one in of("conditions", "id", "name", "water_density")
                if one["id"] == example["condition"]
            ],
        ],
        "form": [
            of("holds", "id", "name", having="is_plain"),
            results["lightship"],
            sorted({r["heel"] for r in results["cross_curves"]}),
            0 in trims[0],
        ],
        "holds": [
            of("holds", "id", "name", *STATES),
            rules.get("voids_lower_vcg"),
            [of("holds", "id", having=key) for key in ("rows_added", "rows_raised")],
        ],
        "permissible": [results["permissible_moments"], limits],
        "fittings": [
            of("holds", "id", "name", "fittings", "arrangement", "compartment"),
            basis["greatest_cargo_without_authorization"],
            bool(basis["summer_deadweight"]),
            [hold["id"] for hold in worked if hold["is_plain"] and hold["working"]["divisions"]],
        ],
        "five_degrees": of("holds", "id", "name", "five_degree_rule", having="five_degree_rule"),
        "conditions": [results["conditions"], results["plans"], order],
        "particulars": [
            *(results.get(key) for key in ("ship", "lightship", "modifications", "arrangement")),
            basis["summer_displacement"],
        ],
        "free_surfaces": of("tanks", *_SURFACE_KEYS),
        "capacities": [whole, of("tanks", *_SLACK_TANK_KEYS), of("tanks", "id", having="is_hold")],
        "limit_angles": [
            results["limit_angles"],
            limits,
            angles,
            "flooding" in basis["computed"] and results["arrangement"]["openings"],
        ],
        "hydrostatics": results["hydrostatics"],
        "cross_curves": results["cross_curves"],
        "assumptions": [
            [basis[key] for key in ("computed", "shell_factor", "least_trim", "greatest_trim")],
            [
                states,
                rules,
                of("holds", "id", "computed"),
                of("tanks", "id", "computed"),
                results["notices"],
            ],
            [
                results.get("authorization", {}).get(key)
                for key in ("equivalents", "exemptions", "departures")
            ],
            [angles, any(len(one) == 1 for one in trims), len(results["input_warnings"])],
            [
                of("holds", "id", having="trimming_dispensation"),
                any(hold["working"]["has_trunk"] for hold in worked),
            ],
            [of("holds", "id", having=key) for key in ("trunked", "structure_percent")],
            [any(row["hatch"].get("y") for hold in worked for row in hold["working"]["hatches"])],
            [any(hold["working"]["divisions"] for hold in worked)],
        ],
        "working": [
            _working(hold)
            for hold in results["holds"]
            if hold["working"] or hold.get("combined_portions")
        ],
    }
    codes = {
        chapter: [n for n in results["notices"] if n["code"] in _NOTICES.get(chapter, ())]
        for chapter in found
    }
    items = {
        c.id: [item for item in results["items"] if item["clause"] in c.clauses]
        for c in chapters.ALL
    }
    return {
        chapter: [printed, codes[chapter], items[chapter]] for chapter, printed in found.items()
    }


def _working(hold: Json) -> list[Any]:
    return [
        hold["id"],
        hold["name"],
        hold["working"],
        hold.get("combined_portions"),
        hold.get("combined_sections"),
    ]


def _is_recited(old: Json, new: Json) -> bool:
    """Under another resolution every clause has another number."""
    return len({side["basis"].get("rules", {}).get("resolution") for side in (old, new)}) > 1


def changed_chapters(old: Json, new: Json) -> tuple[str, ...]:
    before, after = _printed_from(in_all_languages(old)), _printed_from(in_all_languages(new))
    recited = _is_recited(old, new)
    return tuple(
        key
        for key in after
        if (recited and after[key][0]) or any(differences(before[key], after[key], NOISE))
    )


def needing_approval(changed: Sequence[str]) -> tuple[str, ...]:
    clauses = {
        clause for chapter in chapters.ALL if chapter.id in changed for clause in chapter.clauses
    }
    return tuple(
        sorted(
            {clause for clause in clauses if clause.startswith("A 6.3")}
            | {"A 6.3.1" for c in changed if c == "five_degrees"}
        )
    )


def since(previous: OpenedManual, new: Json, addendum: bool, place: Place) -> ChangesSinceRevision:
    """`place` is that of the new revision's number."""
    manifest, old = previous.manifest, previous.results
    with reading(edition_in(previous)):
        document, changed, found = old["document"], changed_chapters(old, new), changes(old, new)
        revisions = tuple(Revision.model_validate(one) for one in document["revisions"])
        record = chapters.record(
            Document(document["number"], document["revision"], document["date"], revisions),
            manifest.since,
        )
        keys = {
            "/".join(filter(None, [c.table, c.id, c.state])): c.kind
            for c in found
            if c.table in ("holds", "conditions")
        }
        tables = [key for key, kind in keys.items() if kind != "removed"]
        tables += _other_tables(in_all_languages(old), in_all_languages(new))
        numbers = [side["ship"]["imo_number"] for side in (old, new)]
    if all(numbers) and numbers[0] != numbers[1]:
        raise Place(str(previous.path)).error(
            f"this is the manual of another ship, IMO {numbers[0]}", "Name this ship's."
        )
    if new["document"]["revision"] in [one.revision for one in record]:
        problem = (
            f'{previous.path} has revision "{new["document"]["revision"]}" in its record already'
        )
        raise place.error(problem, "Give this manual a new `revision` under [manual].")
    if addendum and not changed:
        raise Place("", "--addendum").error(
            f"no chapter has changed since {previous.path}", "Leave the option out."
        )
    pages = manifest.since.pages if manifest.since and manifest.since.addendum else {}
    for (
        chapter,
        page,
    ) in manifest.pages.items():  # an addendum has only some of the holds and conditions
        earlier = (
            f"{pages[chapter]}, "
            if chapter in pages and chapter in ("holds", "conditions", "working")
            else ""
        )
        pages = pages | {chapter: f"{earlier}{document['revision']}/{page}"}
    return ChangesSinceRevision(
        revision=document["revision"],
        fingerprint=manifest.fingerprint,
        record=tuple(record),
        chapters=changed,
        tables=tuple(tables),
        withdrawn=tuple(key for key, kind in keys.items() if kind == "removed"),
        pages=pages,
        addendum=addendum,
    )


def _other_tables(old: Json, new: Json) -> Iterator[str]:
    """Those that print differently though their own figures may be the same."""
    recited = _is_recited(old, new)
    before = {} if recited else {hold["id"]: hold for hold in old["holds"]}
    for hold in new["holds"]:
        if (was := before.get(hold["id"])) is None or any(
            differences(_working(was), _working(hold), NOISE)
        ):
            yield f"working/{hold['id']}"
        if recited or (was and was["name"] != hold["name"]):
            yield from (f"holds/{hold['id']}/{state}" for state in STATES)
        # A hold with fittings may have been printed as a reference to the tables of the hold without them.
        if (
            (plain := before.get(hold.get("fitted_in")))
            and was
            and all(was[key] == plain[key] for key in _SLACK)
        ):
            now = next((one for one in new["holds"] if one["id"] == plain["id"]), plain)
            if any(now[key] != hold[key] for key in _SLACK):
                yield from (f"holds/{hold['id']}/{state}" for state in _SLACK)
    if recited:
        yield from (f"conditions/{one['id']}" for one in new["conditions"])
