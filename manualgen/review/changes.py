"""Which tables of two sets of results differ, and by how much. Both are as results.json holds them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from manualgen.review.differences import differences, is_number
from manualgen.schema.translated_text import TEXT_KEYS

Json = Mapping[str, Any]
STATES = ("filled_trimmed", "filled_untrimmed", "partly_filled", "partly_filled_untrimmed")
NOISE = 1e-7  # between two machines' arithmetic; far below any printed digit
_ENTRIES = {
    "hydrostatics": ("A 6.2.6", ("trim", "draught")),
    "cross_curves": ("A 6.2.7", ("trim", "displacement", "heel")),
    "limit_angles": ("A 6.2.5", ("trim", "displacement")),
    "permissible_moments": ("A 6.3.2", ("trim", "displacement", "kg")),
}
_OF_A_CONDITION = (
    "cargo_mass",
    "displacement",
    "kg_fluid",
    "gm",
    "trim",
    "heeling_moment",
    "permissible_moment",
)
_OF_A_CONDITION += ("heel", "residual_area", "complies")  # type: ignore[assignment]


@dataclass(frozen=True)
class Amount:
    """The greatest change of one quantity, and the row in which it is."""

    quantity: str
    old: Any
    new: Any
    at: dict[str, float]


@dataclass(frozen=True)
class Change:
    table: str
    id: str | None
    state: str | None
    kind: Literal["added", "removed", "changed"]
    clause: str
    needs_approval: bool
    amounts: tuple[Amount, ...]
    rows_added: int
    rows_removed: int


def changes(old: Json, new: Json) -> tuple[Change, ...]:
    before, after = dict(_tables(in_all_languages(old))), dict(_tables(in_all_languages(new)))
    found = []
    for key in {**after, **before}:
        (table, name, state, clause, entry), first, second = key, before.get(key), after.get(key)
        if first and second:  # a key that only the later release has is no change
            second = [
                {key: value for key, value in row.items() if key in first[0]} for row in second
            ]
        if first and second and not any(differences(list(first), list(second), NOISE)):
            continue
        rows = [
            {tuple(round(row[k], 6) for k in entry): row for row in side or ()}
            for side in (first, second)
        ]
        shared = [(rows[0][at], rows[1][at]) for at in rows[1] if at in rows[0]]
        found.append(
            Change(
                table,
                name,
                state,
                "changed" if first and second else "added" if second else "removed",
                clause,
                clause.startswith("A 6.3"),
                tuple(_amounts(shared, entry, _OF_A_CONDITION if table == "conditions" else ())),
                len(rows[1]) - len(shared),
                len(rows[0]) - len(shared),
            )
        )
    return tuple(found)


def in_all_languages(results: Json) -> Json:
    """With each name followed by its translations, so that a change in one of those shows where it is printed."""
    translations = results.get("translations")

    def joined(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {name: joined(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [joined(item, key) for item in value]
        if translations and key in TEXT_KEYS and value in translations:
            return " / ".join(
                dict.fromkeys([value, *(text for _, text in sorted(translations[value].items()))])
            )
        return value

    return {key: joined(value, key) for key, value in results.items()} if translations else results


_Key = tuple[
    str, str | None, str | None, str, tuple[str, ...]
]  # table, id, state, clause, what a row is entered by


def _tables(results: Json) -> Iterator[tuple[_Key, Sequence[Json]]]:
    yield ("ship", None, None, "A 6.2.1", ()), [results["ship"]]
    yield ("lightship", None, None, "A 6.2.2", ()), [results["lightship"]]
    for tank in results["tanks"]:
        yield ("tanks", tank["id"], None, "A 6.2.4", ()), [tank]
    for table, (clause, entry) in _ENTRIES.items():
        if results[table]:
            yield (table, None, None, clause, entry), results[table]
    for hold in results["holds"]:
        for state in (state for state in STATES if hold[state]):
            filled = state.startswith("filled")
            key = "holds", hold["id"], state, "A 6.3.1", () if filled else ("sounding",)
            yield key, [hold[state]] if filled else hold[state]
        if five := hold.get("five_degree_rule"):
            rows = [row | {"filled": five["filled"]} for row in five["partly_filled"]]
            yield ("five_degree_rule", hold["id"], None, "A 6.3.1", ("sounding",)), rows
        yield (
            ("fittings", hold["id"], None, "A 6.3.3", ()),
            [hold["fittings"] | {"arrangement": hold["arrangement"]}],
        )
    if example := results["worked_example"]:
        yield ("worked_example", None, None, "A 6.3.5", ()), [example]
    for condition in results["conditions"]:
        yield ("conditions", condition["id"], None, "A 6.3.6", ()), [condition]


def _amounts(
    pairs: Sequence[tuple[Json, Json]], entry: Sequence[str], only: Sequence[str]
) -> Iterator[Amount]:
    for quantity in only or (pairs[0][1] if pairs else ()):
        values = [(first.get(quantity), second[quantity], second) for first, second in pairs]
        changed = [
            one
            for one in values
            if not isinstance(one[1], dict | list) and any(differences(*one[:2], NOISE))
        ]
        if changed:
            old, new, row = max(
                changed,
                key=lambda v: abs(v[1] - v[0]) if is_number(v[0]) and is_number(v[1]) else 0,
            )
            yield Amount(quantity, old, new, {key: row[key] for key in entry})
