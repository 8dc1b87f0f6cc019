"""Which tables of two sets of results differ, and by how much.

Both sets are as results.json holds them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from manualgen.review.differences import differences, is_number
from manualgen.review.earlier_releases import VERDICT_KEYS, comparable
from manualgen.review.earlier_releases import Json as Json
from manualgen.rules.assessment import BENDING, DRAUGHT
from manualgen.schemas.translated_text import TEXT_KEYS

STATES = ("filled_trimmed", "filled_untrimmed", "partly_filled", "partly_filled_untrimmed")
NOISE = 1e-7  # between two machines' arithmetic; far below any printed digit
# For each table, its clause and the columns by which a row is entered.
_ENTRIES = {
    "hydrostatics": ("A 6.2.6", ("trim", "draught")),
    "cross_curves": ("A 6.2.7", ("trim", "displacement", "heel")),
    "limit_angles": ("A 6.2.5", ("trim", "displacement")),
    "permissible_moments": ("A 6.3.2", ("trim", "displacement", "kg")),
}
# The quantities whose change is reported for a condition.
_CONDITION_QUANTITIES = (
    "cargo_mass",
    "displacement",
    "kg_fluid",
    "gm",
    "trim",
    "heeling_moment",
    "permissible_moment",
    "heel",
    "residual_area",
    "complies",
    "acceptable",
    "intact.complies",
    "weather.complies",
    "strength.shear_percent",
    "strength.bending_percent",
    "strength.complies",
    "load_line.draught_allowed",
    "load_line.complies",
)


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


class _Table(NamedTuple):
    """What identifies a table in both sets of results."""

    name: str
    clause: str
    id: str | None = None
    state: str | None = None
    entered_by: tuple[str, ...] = ()


def changes(old: Json, new: Json) -> tuple[Change, ...]:
    before = dict(_tables(in_all_languages(comparable(old, new))))
    after = dict(_tables(in_all_languages(comparable(new, old))))
    changed = []
    for table in {**after, **before}:
        old_rows = before.get(table) or ()
        new_rows = after.get(table) or ()
        if old_rows and new_rows:
            # A key that only the later release has is no change.
            new_rows = [_with_keys_of(old_rows[0], row) for row in new_rows]
            if not any(differences(list(old_rows), new_rows, NOISE)):
                continue
        changed.append(_change(table, old_rows, new_rows))
    return tuple(changed)


def _with_keys_of(model: Json, row: Json) -> Json:
    # `comparable` has left a condition its further verdicts only where they count.
    return {key: value for key, value in row.items() if key in model or key in VERDICT_KEYS}


def _change(table: _Table, old_rows: Sequence[Json], new_rows: Sequence[Json]) -> Change:
    kind: Literal["added", "removed", "changed"]
    if old_rows and new_rows:
        kind = "changed"
    elif new_rows:
        kind = "added"
    else:
        kind = "removed"
    before = _by_entry(old_rows, table.entered_by)
    after = _by_entry(new_rows, table.entered_by)
    pairs = [(before[entry], row) for entry, row in after.items() if entry in before]
    return Change(
        table=table.name,
        id=table.id,
        state=table.state,
        kind=kind,
        clause=table.clause,
        needs_approval=table.clause.startswith("A 6.3"),
        amounts=tuple(_amounts(table, pairs)),
        rows_added=len(after) - len(pairs),
        rows_removed=len(before) - len(pairs),
    )


def _by_entry(rows: Sequence[Json], entered_by: Sequence[str]) -> dict[tuple[float, ...], Json]:
    return {tuple(round(row[key], 6) for key in entered_by): row for row in rows}


def in_all_languages(results: Json) -> Json:
    """The results with each name followed by its translations.

    A change in a translation then shows in the tables where it is printed.
    """
    translations = results.get("translations")
    if not translations:
        return results

    def joined(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {name: joined(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [joined(item, key) for item in value]
        if key in TEXT_KEYS and value in translations:
            texts = [text for _, text in sorted(translations[value].items())]
            return " / ".join(dict.fromkeys([value, *texts]))
        return value

    return {key: joined(value, key) for key, value in results.items()}


def _tables(results: Json) -> Iterator[tuple[_Table, Sequence[Json]]]:
    """Each table with its rows. What is not a table, such as a condition, counts as one row."""
    yield _Table("ship", "A 6.2.1"), [results["ship"]]
    yield _Table("lightship", "A 6.2.2"), [results["lightship"]]
    for tank in results["tanks"]:
        yield _Table("tanks", "A 6.2.4", tank["id"]), [tank]
    for name, (clause, entered_by) in _ENTRIES.items():
        if results[name]:
            yield _Table(name, clause, entered_by=entered_by), results[name]
    for hold in results["holds"]:
        yield from _hold_tables(hold)
    if results["worked_example"]:
        yield _Table("worked_example", "A 6.3.5"), [results["worked_example"]]
    for condition in results["conditions"]:
        yield _Table("conditions", "A 6.3.6", condition["id"]), [condition]
    for voyage in results.get("voyages") or ():
        yield _Table("voyages", "A 6.3.6", voyage["id"]), [voyage]
    yield from _seaworthiness_tables(results)


def _seaworthiness_tables(results: Json) -> Iterator[tuple[_Table, Sequence[Json]]]:
    """The tables of the rules besides the Grain Code. An earlier release has none of them."""
    load_lines = results.get("load_lines")
    if load_lines:
        for mark in load_lines["marks"]:
            water = "fresh_water" if mark["fresh_water"] else None
            yield _Table("load_lines", DRAUGHT.clause, mark["zone"], water), [mark]
    if results.get("maximum_kg"):
        table = _Table("maximum_kg", "IS 2.2", entered_by=("trim", "displacement"))
        yield table, results["maximum_kg"]
    wind = results.get("wind")
    if wind:
        constants = {key: wind[key] for key in ("pressure", "bilge_keel_area", "sharp_bilge")}
        rows = [row | constants for row in wind["rows"]]
        yield _Table("wind", "IS 2.3", entered_by=("draught",)), rows
    strength = results.get("strength")
    if strength:
        clause = BENDING.clause
        yield _Table("strength_limits", clause, entered_by=("x",)), strength["limits"]
        table = _Table("lightship_distribution", clause, entered_by=("aft", "forward"))
        yield table, strength["distribution"]
        yield _Table("bonjean", clause, entered_by=("x", "draught")), _bonjean_rows(strength)


def _bonjean_rows(strength: Json) -> list[Json]:
    bonjean = strength["bonjean"]
    return [
        {"x": x, "draught": draught, "area": area}
        for x, areas in zip(bonjean["x"], bonjean["areas"], strict=True)
        for draught, area in zip(bonjean["draughts"], areas, strict=True)
    ]


def _hold_tables(hold: Json) -> Iterator[tuple[_Table, Sequence[Json]]]:
    for state in STATES:
        if not hold[state]:
            continue
        if state.startswith("filled"):
            yield _Table("holds", "A 6.3.1", hold["id"], state), [hold[state]]
        else:
            yield _Table("holds", "A 6.3.1", hold["id"], state, ("sounding",)), hold[state]
    five_degrees = hold.get("five_degree_rule")
    if five_degrees:
        rows = [row | {"filled": five_degrees["filled"]} for row in five_degrees["partly_filled"]]
        yield _Table("five_degree_rule", "A 6.3.1", hold["id"], entered_by=("sounding",)), rows
    fittings = hold["fittings"] | {"arrangement": hold["arrangement"]}
    yield _Table("fittings", "A 6.3.3", hold["id"]), [fittings]


def _amounts(table: _Table, pairs: Sequence[tuple[Json, Json]]) -> Iterator[Amount]:
    """The greatest change of each quantity, among pairs of an old and a new row."""
    if not pairs:
        return
    _, first_new_row = pairs[0]
    quantities = _CONDITION_QUANTITIES if table.name == "conditions" else tuple(first_new_row)
    for quantity in quantities:
        amounts = []
        for old_row, new_row in pairs:
            old = _value(old_row, quantity)
            new = _value(new_row, quantity)
            if not isinstance(new, dict | list) and any(differences(old, new, NOISE)):
                entry = {key: new_row[key] for key in table.entered_by}
                amounts.append(Amount(quantity, old, new, entry))
        if amounts:
            yield max(amounts, key=_magnitude)


def _value(row: Json, quantity: str) -> Any:
    """A quantity such as "strength.complies" is within a part of the row, which may be null."""
    part, _, key = quantity.rpartition(".")
    return (row.get(part) or {}).get(key) if part else row.get(key)


def _magnitude(amount: Amount) -> Any:
    if is_number(amount.old) and is_number(amount.new):
        return abs(amount.new - amount.old)
    return 0
