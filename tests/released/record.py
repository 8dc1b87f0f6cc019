"""Record the keys and figures of a release, from a checkout of it. See README.md."""

import json
import tempfile
from pathlib import Path

import manualgen
from tests.released import stored

FIGURES = (
    "complies displacement cargo_mass lcg kg free_surface_moment kg_fluid km gm draught trim"
    " heeling_moment permissible_moment heel heel_limit residual_area flooding_angle"
    " deck_edge_angle"
)


def rounded(value):
    return round(value, 5) if isinstance(value, float) else value


def figures_of(ship):
    with tempfile.TemporaryDirectory() as folder:
        conditions = manualgen.check_voyage(ship, stored.condition_files(ship, Path(folder)))
    figures = {}
    for condition in conditions:
        figures[condition.id] = {key: rounded(getattr(condition, key)) for key in FIGURES.split()}
    return figures


def record():
    if Path(manualgen.__file__).is_relative_to(stored.PROJECT):
        raise SystemExit("Import manualgen from a checkout of the release; see README.md.")
    (stored.RELEASE / "keys").mkdir(exist_ok=True)
    for command in stored.CALLS:
        lines = "".join(f"{path}\n" for path in sorted(stored.printed_keys(command)))
        (stored.RELEASE / "keys" / f"{command}.txt").write_text(lines, encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        manualgen.build(stored.OLDER, folder)
        headings = stored.headings_of(Path(folder, "tables.xlsx"))
    lines = "".join("\t".join(worksheet) + "\n" for worksheet in headings)
    (stored.RELEASE / "keys" / "workbook.txt").write_text(lines, encoding="utf-8")
    figures = {}
    for kind in ("examples", "starters"):
        for ship in sorted((stored.RELEASE / kind).iterdir()):
            figures[f"{kind}/{ship.name}"] = figures_of(ship)
    text = json.dumps(figures, indent=2) + "\n"
    (stored.RELEASE / "figures.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    record()
