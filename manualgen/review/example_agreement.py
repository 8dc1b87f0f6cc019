"""Holds the worked example of an earlier release against that manual's own tables."""

import json
from collections.abc import Iterator
from typing import Any

from pydantic import TypeAdapter

from manualgen.loading.by_hand import OutsidePrintedTable
from manualgen.loading.example import PrintedTables, both_methods
from manualgen.loading.example_weights import Weighing
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.results.json import json_text
from manualgen.review.differences import differences
from manualgen.review.earlier_releases import Json
from manualgen.review.self_agreement import Relation
from manualgen.ship.model import Ship
from manualgen.stability.flotation import Hydrostatics
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles

# What is read off the fair curve differs a little with the way in which that is drawn.
_OFF_THE_CURVE = {
    "heel": 0.11,
    "greatest_difference_angle": 0.31,
    "area_limit": 0.31,
    "interval": 0.06,
    "difference": 0.006,
    "product": 0.03,
    "sum_of_products": 0.1,
    "residual_area": 0.0021,
    "value": 0.11,
    "margin": 0.11,
    "gz": 0.005,
}


def example_contradictions(ship: Ship, printed: Json) -> list[Relation]:
    example = printed["worked_example"]
    if example is None:
        return []
    conditions = {condition["id"]: condition for condition in printed["conditions"]}
    condition = conditions.get(example["condition"])
    if condition is None:
        return [Relation("worked_example.condition", example["condition"], None)]
    relations = [
        *_of_weighing(example["weighing"], condition, printed["lightship"]),
        *_of_methods(ship, printed, condition["water_density"]),
    ]
    broken = [relation for relation in relations if not relation.holds]
    return [relation._replace(key=f"worked_example.{relation.key}") for relation in broken]


def _of_weighing(weighing: Json, condition: Json, lightship: Json) -> Iterator[Relation]:
    """Each line is its load as read in a table, and the totals are those of the lines."""
    lines = weighing["lines"]
    loads = [lightship, *condition["holds"], *condition["tanks"], *condition["weights"]]
    yield Relation("weighing.lines", len(lines), len(loads))
    for number, (line, load) in enumerate(zip(lines, loads, strict=False), 1):
        key = f"weighing.lines[{number}]"
        mass = line["mass"]
        yield Relation(f"{key}.mass", mass, load["mass"], 0.2 + 0.005 * abs(mass))
        for centre, moment in (("lcg", "longitudinal_moment"), ("vcg", "vertical_moment")):
            yield Relation(f"{key}.{moment}", line[moment], mass * line[centre], 0.051)
    for number, (line, grain) in enumerate(
        zip(weighing["holds"], condition["holds"], strict=False)
    ):
        key = f"weighing.holds[{number + 1}]"
        factor = line["stowage_factor"]
        yield Relation(f"{key}.mass", line["mass"], line["volume"] / factor, 0.051)
        yield Relation(
            f"{key}.heeling_moment", line["heeling_moment"], line["moment"] / factor, 0.11
        )
        yield Relation(f"{key}.moment", line["moment"], grain["moment"], 2 + 0.05 * grain["moment"])
        for name in ("mass", "lcg", "vcg"):
            yield Relation(f"{key}.{name}", line[name], lines[number + 1][name])

    def total(name: str, rows: list[Json] = lines) -> float:
        return float(sum(row[name] or 0.0 for row in rows))

    displacement = total("mass")
    follows = {
        "displacement": (displacement, 0.051),
        "longitudinal_moment": (total("longitudinal_moment"), 0.051),
        "vertical_moment": (total("vertical_moment"), 0.051),
        "free_surface_moment": (total("free_surface_moment"), 0.11),
        "heeling_moment": (total("heeling_moment", weighing["holds"]), 0.11),
        "lcg": (total("longitudinal_moment") / displacement, 0.0051),
        "kg": (total("vertical_moment") / displacement, 0.00051),
        "free_surface_correction": (total("free_surface_moment") / displacement, 0.0011),
        "kg_fluid": (weighing["kg"] + weighing["free_surface_correction"], 0.00051),
    }
    for name, (value, tolerance) in follows.items():
        yield Relation(f"weighing.{name}", weighing[name], value, tolerance)


def _of_methods(ship: Ship, printed: Json, density: float) -> Iterator[Relation]:
    example = printed["worked_example"]
    no_lines = {"holds": (), "lines": (), "cargo_mass": 0, "transverse_moment": 0, "tcg": 0}
    totals = TypeAdapter(Weighing).validate_python({**example["weighing"], **no_lines})
    tables = PrintedTables(
        hydrostatics=_rows(Hydrostatics, printed["hydrostatics"]),
        cross_curves=_rows(CrossCurvePoint, printed["cross_curves"]),
        limit_angles=_rows(LimitAngles, printed["limit_angles"]),
        permissible_moments=_rows(PermissibleMoment, printed["permissible_moments"]),
        holds=(),
        tanks=(),
        maximum_kg=(),
    )
    try:
        worked = json.loads(json_text(both_methods(ship, totals, density, tables)))
    except OutsidePrintedTable:
        yield Relation("afloat", example["afloat"]["table_displacement"], None)
        return
    for part, ours in zip(("afloat", "by_table", "by_curve"), worked, strict=True):
        for each in differences(example[part], ours, path=part):
            is_drawn = part == "by_curve" and ".points[" not in each.path
            tolerance = _OFF_THE_CURVE.get(each.path.rpartition(".")[2], 0.0) if is_drawn else 0.0
            yield Relation(each.path, each.old, each.new, tolerance + 1e-6)


def _rows(kind: type[Any], rows: list[Json]) -> list[Any]:
    adapter = TypeAdapter(kind)
    return [adapter.validate_python(row) for row in rows]
