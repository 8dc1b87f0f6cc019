"""The planner against the list of all stows, on generated box ships.

`python -m tests.reference.compare_plans 48` tries 48 ships, and exits with 1 if a bound is missed.
"""

import sys

import manualgen
from tests.reference import box_trader
from tests.reference.all_stows import TONNES_PER_METRE, most_cargo
from tests.reference.worst import run

BOUNDS = {
    "cargo that a listed stow carries more (%)": 0.5,
    "planned conditions with a fault": 0,
}


def faults(condition, margin_percent, summer_displacement):
    """What a planned condition lacks, by name."""
    share = 1 - margin_percent / 100
    strength = condition.strength
    permissible = condition.permissible_moment or 0.0
    met = {
        "acceptable": condition.acceptable,
        "heeling moment": condition.heeling_moment <= share * permissible,
        "shear": strength is None or strength.shear_percent <= 100 * share,
        "bending": strength is None or strength.bending_percent <= 100 * share,
        "upright": abs(condition.list) <= 0.1,
        "summer displacement": condition.displacement <= summer_displacement + 0.05,
        "no notices": not condition.notices,
    }
    return [name for name, is_met in met.items() if not is_met]


def try_ship(seed, folder, worst):
    ship = box_trader.generate(seed)
    box_trader.write(ship, folder)
    plan = manualgen.plan(folder, folder / "plan", ship.stowage_factor)
    cargo = plan.cargo_mass or 0.0
    paths = sorted(folder.glob("plan/*.toml"))
    for condition in manualgen.check_voyage(folder, paths) if paths else ():
        found = faults(condition, ship.margin_percent, TONNES_PER_METRE * ship.summer_draught)
        worst.note("planned conditions with a fault", len(found))
    best = most_cargo(ship, above=0.98 * cargo)
    worst.note("cargo that a listed stow carries more (%)", 100 * (best - cargo) / max(cargo, 1))
    worst.counts[f"limited by {plan.limited_by}"] += 1
    worst.counts["plans with ballast"] += bool(plan.ballast_on_arrival)
    worst.counts["plans that a listed stow comes within 2% of"] += bool(best)


if __name__ == "__main__":
    sys.exit(run(try_ship, BOUNDS, *map(int, sys.argv[1:] or ["48"])))
