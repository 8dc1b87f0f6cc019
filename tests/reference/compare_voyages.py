"""The planner of voyages against the list of all stows, on generated box ships.

`python -m tests.reference.compare_voyages 108` tries 108 voyages, and exits with 1 if a bound is
missed. A second number is the first seed.
"""

import sys
from dataclasses import replace

from manualgen.assembly.read import read_ship
from manualgen.assembly.voyages import read_voyage
from manualgen.errors import InputError
from manualgen.voyages.plans import planned_stages
from tests.reference import box_trader, box_voyages, voyage_checks
from tests.reference.voyage_stows import best_stow, nearest_stow
from tests.reference.worst import run

MISSED = "listed stows where the planner finds none"
SHORT = "cargo that a listed stow carries more (%)"
NEAREST_SHORT = "cargo that a listed stow carries more than the nearest (%)"
FAULTS = "faults of the stages"
BOUNDS = {MISSED: 0, SHORT: 0.5, NEAREST_SHORT: 0.5, FAULTS: 0} | voyage_checks.BOUNDS
# The mass that is asked of the last parcel, as a share of the most that a listed stow has of it.
ASKED = {"barely": 0.999, "too much": 1.1}


def try_voyage(seed, folder, worst):
    ship, voyage = box_voyages.generate(seed)
    box_trader.write(ship, folder)
    kind = box_voyages.kind_of(seed)
    best = best_stow(ship, voyage)
    if kind in ASKED and best and len(voyage.parcels) - 1 in best.parcels:
        others = sum(parcel.mass for parcel in voyage.parcels[:-1])
        voyage = voyage.with_last_mass(round(ASKED[kind] * (best.cargo - others), 1))
        best = best_stow(ship, voyage)

    try:
        plan = _checked_plan(ship, voyage, folder, worst)
    except InputError as refusal:
        # A parcel that is too much may also be more than its holds take.
        assert not best and "does not fit" in str(refusal)
        worst.counts["refused for their volume"] += 1
        return
    worst.counts[f"{'a' if best else 'no'} listed stow, {'a' if plan.found else 'no'} plan"] += 1
    outcome = "no stow"
    if best and not plan.found:
        worst.note(MISSED, 1)
        outcome = f"MISSED {best}"
    elif plan.found:
        outcome = f"{plan.cargo_mass:.1f} t"
        outcome += _shortfall(SHORT, plan.cargo_mass, best, worst)
    nearest = None if plan.found else nearest_stow(ship, voyage)
    if plan.nearest:
        outcome += f", nearest {plan.nearest.cargo_mass:.1f} t"
        outcome += _shortfall(NEAREST_SHORT, plan.nearest.cargo_mass, nearest, worst)
        _try_nearest(ship, voyage, plan.nearest, folder, worst)
    elif nearest:
        worst.note(NEAREST_SHORT, 100)
        outcome += f", MISSED the nearest {nearest}"
    if plan.found and plan.limited_by:
        worst.counts[f"limited by {plan.limited_by.demand}"] += 1
        worst.counts["limited on the second leg"] += plan.limited_by.leg == 1
    worst.counts["plans with ballast"] += any(stage.ballast for stage in plan.stages)
    demand = f" ({plan.limited_by.demand})" if plan.limited_by else ""
    print(f"{seed:3} {kind:<10} {outcome}{demand}", flush=True)


def planned_in(folder, voyage):
    """The planner's stages, for the ship whose files are in `folder`."""
    box_voyages.write(voyage, folder / "voyage.toml")
    ship = read_ship(folder / "ship.toml")
    return planned_stages(ship, read_voyage(ship, folder / "voyage.toml"))


def _checked_plan(ship, voyage, folder, worst):
    """Its faults are noted in `worst`."""
    planned = planned_in(folder, voyage)
    if not planned.plan.found:
        return planned.plan

    faults = voyage_checks.voyage_faults(ship, voyage, planned)
    faults += [f"{each.id} is not acceptable" for each in planned.conditions if not each.acceptable]
    worst.note(FAULTS, len(faults))
    for name, excess in voyage_checks.excesses(ship, voyage, planned).items():
        worst.note(name, excess)
        if excess > BOUNDS[name]:
            faults.append(f"{name} by {excess:.3f}")
    if faults:
        print(f"{worst.seed:3} FAULTS: {', '.join(faults)}")
    return planned.plan


def _shortfall(name, cargo, best, worst):
    if best is None:
        return ", none listed"
    percent = 100 * (best.cargo - cargo) / best.cargo
    worst.note(name, percent)
    worst.counts["cargoes that a listed stow comes within 2% of"] += percent > -2
    return f", {100 - percent:.2f}% of the best" + (f" MISSED {best}" if percent > 0.5 else "")


def _try_nearest(ship, voyage, nearest, folder, worst):
    """A voyage with those masses must have a stow, and none may be more than was asked."""
    pairs = list(zip(voyage.parcels, nearest.parcels, strict=True))
    parcels = tuple(replace(asked, mass=near.mass) for asked, near in pairs if near.mass)
    is_less = all(near.mass <= (asked.mass or near.mass) + 0.05 for asked, near in pairs)
    plan = _checked_plan(ship, replace(voyage, parcels=parcels), folder, worst)
    worst.counts["nearest masses that were planned again"] += 1
    if not (plan.found and is_less):
        worst.note(FAULTS, 1)
        print(f"{worst.seed:3} FAULTS: the nearest has no stow, or has more than was asked")


if __name__ == "__main__":
    sys.exit(run(try_voyage, BOUNDS, *map(int, sys.argv[1:] or ["108"])))
