"""Write the examples' lightship distributions, strength limits and Bonjean table again.

python run.py python -m tools.example_data
"""

import csv
import tomllib
from pathlib import Path
from typing import Any

import numpy as np

from tools.example_data.bonjean import SEA, fitted_areas
from tools.example_data.lightship import with_hull_steel
from tools.example_data.limits import limits_at
from tools.example_data.ships import EXAMPLES, Example

FOLDER = Path(__file__).resolve().parents[2] / "examples"


def write_lightship(example: Example, lightship: dict[str, Any]) -> None:
    items = with_hull_steel(
        example.items, example.stern, example.bow, lightship["mass"], lightship["lcg"]
    )
    rows = [
        {
            "name": item.name,
            "aft": item.aft,
            "forward": item.forward,
            "mass": f"{item.mass:.1f}",
            "lcg": f"{item.lcg:.2f}",
        }
        for item in items
    ]
    _write(FOLDER / example.folder / "lightship.csv", rows)


def write_limits(example: Example, size: dict[str, Any]) -> None:
    length = size["length_bp"]
    box = length * size["breadth"] * size["summer_draught"]
    block = example.summer_displacement / SEA / box
    rows = [
        {"x": x} | limits_at(x, length, size["breadth"], block) for x in example.read_out_points
    ]
    _write(FOLDER / example.folder / "strength-limits.csv", rows)


def write_bonjean(example: Example, size: dict[str, Any], hydrostatics: str) -> None:
    table = np.genfromtxt(FOLDER / example.folder / hydrostatics, delimiter=",", names=True)
    # Twenty intervals, halved at the ends, and her overhangs.
    numbers = np.array([0, 0.5, 1, 1.5, 2, 2.5, *range(3, 18), 17.5, 18, 18.5, 19, 19.5, 20])
    stations = np.array([example.stern, *(numbers * size["length_bp"] / 20), example.bow])
    draughts = np.linspace(0, size["depth"], 19)
    areas = fitted_areas(table, size, stations, draughts)
    rows = [
        {"x": f"{x:.3f}", "draught": f"{draught:.2f}", "area": f"{area:.2f}"}
        for x, column in zip(stations, areas, strict=True)
        for draught, area in zip(draughts, column, strict=True)
    ]
    _write(FOLDER / example.folder / "bonjean.csv", rows)


def _write(path: Path, rows: list[dict[str, Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    for example in EXAMPLES:
        text = (FOLDER / example.folder / "ship.toml").read_text(encoding="utf-8")
        ship = tomllib.loads(text)
        write_lightship(example, ship["lightship"])
        write_limits(example, ship["ship"])
        if "tables" in ship["hull"]:
            write_bonjean(example, ship["ship"], ship["hull"]["tables"]["hydrostatics"])


if __name__ == "__main__":
    main()
