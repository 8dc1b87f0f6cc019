"""Redoes the worked example as a master would.

He has the stowage plan, the printed tables and a pencil.
"""

import math
import re
import tomllib
from collections import defaultdict

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from tests.booklet.printed import NUMBER, built, figures
from tests.ships import EXAMPLES, SOFIA, needs_shared


def by_trim(lines, width=None):
    """Rows of figures under each heading that names a trim.

    Unless their `width` is given, each comes with the row of column heads that it stands under.
    """
    trim_tables = defaultdict(list)
    trim = None
    heads = None
    for line in lines:
        if match := re.match(rf"Level keel|Trim ({NUMBER}) m, by the", line):
            trim = float(match[1] or 0)
        elif line.startswith("t ") and figures(line[2:].replace("°", "")):
            heads = figures(line[2:].replace("°", ""))
        elif trim is not None:
            row = figures(line)
            expected_width = width or len(heads or ()) + 1
            if len(row) == expected_width > 1:
                trim_tables[trim].append(row if width else (heads, row))
    return trim_tables


def between(rows, entry):
    rows = np.array(sorted(rows), dtype=float)
    assert rows[0, 0] <= entry <= rows[-1, 0]
    return [np.interp(entry, rows[:, 0], column) for column in rows.T[1:]]


def at_trim(trim_tables, trim, read):
    below = max(key for key in trim_tables if key <= trim)
    above = min(key for key in trim_tables if key > trim)
    return between([[key, *read(trim_tables[key])] for key in (below, above)], trim)


def last_figures(lines, start, count):
    rows = (figures(" ".join(line.split()[-count:])) for line in lines if line.startswith(start))
    return next(row for row in rows if row)


def grain(manual, plan):
    lines = manual.lines("A 6.3.1")
    for hold, load in plan["holds"].items():
        if load["state"] == "filled_trimmed":
            volume, lcg, vcg, moment = last_figures(lines, f"Hold {hold} Filled, trimmed", 4)
        else:
            table = lines[lines.index(f"Hold {hold} · Partly filled") :]
            captions = (i for i, line in enumerate(table) if line.endswith(", partly filled"))
            table = table[: next(captions, None)]
            volume = load["mass"] * load["stowage_factor"]
            rows = [
                row[2:]
                for row in map(figures, table)
                if len(row) == 6 and row[0] + row[1] == pytest.approx(7.9)
            ]
            lcg, vcg, moment = between(rows, volume)
        yield volume / load["stowage_factor"], lcg, vcg, moment / load["stowage_factor"]


def liquids(manual, plan):
    lines = manual.lines("A 6.2.4")
    for tank, load in plan["tanks"].items():
        table = lines[next(i for i, line in enumerate(lines) if line.startswith(f"{tank} – ")) :]
        rows = [row for row in map(figures, table) if len(row) == 5][:11]
        mass = load.get("mass") or rows[-1][1] * load["percent"] / 100
        lcg, vcg = between([row[1:4] for row in rows], min(mass, rows[-1][1]))
        moment = next(row[4] for row in rows if row[1] >= mass) if mass < 0.98 * rows[-1][1] else 0
        if load.get("free_surface") == "max":
            moment = last_figures(manual.lines("A 6.2.3"), f"{tank} ", 2)[0]
        yield mass, lcg, vcg, moment


@pytest.mark.parametrize(
    ("ship", "condition"),
    [
        pytest.param(
            EXAMPLES / "coaster",
            "conditions/wheat-departure.toml",
            marks=pytest.mark.xdist_group("coaster"),
        ),
        pytest.param(
            SOFIA, "grain-arrival.toml", marks=[needs_shared, pytest.mark.xdist_group("sofia")]
        ),
    ],
)
def test_a_master_reaches_the_printed_result(ship, condition, tmp_path_factory):
    manual = built(ship, "en", tmp_path_factory.getbasetemp())
    plan = tomllib.loads((ship / condition).read_text(encoding="utf-8"))
    example = " ".join(manual.lines("A 6.3.5"))
    assert f"“{plan['name']}”" in example

    def result(name, unit):
        return float(re.search(rf"{name} = (?:(?!Step).)*?({NUMBER}) {unit}(?: |$)", example)[1])

    holds = np.array(list(grain(manual, plan)))
    tanks = np.array(list(liquids(manual, plan)))
    light = last_figures(manual.lines("A 6.2.2"), "Lightship", 4)
    stores = [(weight["mass"], weight["lcg"], weight["vcg"]) for weight in plan["weights"]]
    weights = np.array([(light[0], light[1], light[3]), *holds[:, :3], *tanks[:, :3], *stores])
    mass = weights[:, 0].sum()
    heeling = holds[:, 3].sum()
    lcg, kg = weights[:, 0] @ weights[:, 1:] / mass + (0, tanks[:, 3].sum() / mass)
    assert result("Δ", "t") == pytest.approx(mass, abs=0.3)
    assert result("KG′", "m") == pytest.approx(kg, abs=0.0015)

    upright = by_trim(manual.lines("A 6.2.6"), width=8)
    _, _, lcb, _, _, mct = between([row[1:] for row in upright[0]], mass)
    trim = mass * (lcg - lcb) / (100 * mct)
    (km,) = at_trim(upright, trim, lambda rows: between([(row[1], row[3]) for row in rows], mass))
    assert result("Trim", "m") == pytest.approx(trim, abs=0.01)
    assert result("GM", "m") == pytest.approx(km - kg, abs=0.002)

    def permissible(rows):
        usable = [(heads, row) for heads, row in rows if heads[0] <= kg < heads[-1]]
        at_kg = [
            (row[0], np.interp(kg, heads, np.array(row[1:], dtype=float))) for heads, row in usable
        ]
        return between(at_kg, mass)

    (moment,) = at_trim(by_trim(manual.lines("A 6.3.2")), trim, permissible)
    printed = re.search(
        rf"of ({NUMBER}) t·m does not exceed the permissible ({NUMBER}) t·m", example
    )
    assert float(printed[1]) == pytest.approx(heeling, abs=0.3)
    # Each step of the printed example rounds to the safe side.
    assert float(printed[2]) == pytest.approx(moment - 2.5, abs=3.5)

    trim_tables = by_trim(manual.lines("A 6.2.7"))
    heels = np.array([0, *trim_tables[0][0][0]])
    kn = np.array(
        [0, *at_trim(trim_tables, trim, lambda rows: between([row for _, row in rows], mass))]
    )
    angles = np.arange(0, 60, 0.01)
    gz = CubicSpline(heels, kn - kg * np.sin(np.radians(heels)))(angles)
    spare = gz - heeling / mass * (1 - 0.005 * angles)
    heel = angles[np.argmax(spare > 0)]
    # Neither ship floods before this angle.
    end = min(angles[np.argmax(spare)], 40)
    ordinates = np.interp(np.linspace(heel, end, 7), angles, spare)
    area = ordinates @ [1, 4, 2, 4, 2, 4, 1] * math.radians(end - heel) / 18
    printed_heel = float(re.search(rf"The curves cross at ({NUMBER})°", example)[1])
    assert printed_heel == pytest.approx(heel, abs=0.05)
    assert result("Residual area", "m·rad") == pytest.approx(area, abs=0.0015)
    assert "This condition meets the stability criteria" in example
