"""Test conditions for a ship whose manual has none, made from her tables.

They need only lie within those tables. Nobody would load her so, and the page does not offer them.
"""

from collections.abc import Iterator
from itertools import islice

from manualgen.errors import InputError
from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.loading.contents import contents
from manualgen.schemas.condition_file import Condition, HoldLoad, TankLoad, Weight
from manualgen.ship.model import GivenCondition, Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.flotation import hydrostatics_at

_COUNT = 2
# Of the way from her least displacement to her greatest, in the order in which they are tried.
_DEPTHS = (0.6, 0.4, 0.8, 0.2, 0.95, 0.05)
_TRIM_SHARE = 0.55  # of the range of trims, so that she lies between two tables
_HOLD_SHARE = 0.3  # of the hold's volume
_TANK_PERCENT = 40.0
_STOWAGE_FACTOR = 1.5


def stand_ins(ship: Ship) -> list[tuple[Condition, ConditionResult]]:
    """Raises InputError if her tables admit none, since the page could then not test itself."""
    found = list(islice(_worked(ship), _COUNT))
    if not found:
        problem = "no condition was found within her tables with which the calculator can be tested"
        raise ship.place.error(problem, "Give one under [[conditions]].")
    return found


def _worked(ship: Ship) -> Iterator[tuple[Condition, ConditionResult]]:
    bare = Condition(id="test", stage="departure", axes="manual")
    for start in (_with_slack_spaces(ship, bare), bare):
        for depth in _DEPTHS:
            try:
                condition = _weighed_down(ship, start, depth)
                if condition:
                    yield condition, evaluate(ship, GivenCondition(condition, ship.place))
            except (InputError, OutsideTable):
                continue  # the next may lie within her tables


def _with_slack_spaces(ship: Ship, bare: Condition) -> Condition:
    """With some grain in one hold and some liquid in one tank, as far as she has them."""
    holds = {}
    for hold in ship.holds.values():
        if table := hold.tables.partly_filled:
            mass = _HOLD_SHARE * float(table["volume"][-1]) / _STOWAGE_FACTOR
            load = HoldLoad(state="partly_filled", stowage_factor=_STOWAGE_FACTOR, mass=mass)
            holds[hold.id] = load
            break
    tanks = {tank: TankLoad(percent=_TANK_PERCENT) for tank in islice(ship.tanks, 1)}
    return bare.model_copy(update={"holds": holds, "tanks": tanks})


def _weighed_down(ship: Ship, start: Condition, depth: float) -> Condition | None:
    """With a weight that brings her to this depth. None if she lies deeper already."""
    hull = ship.hull
    by_stern, by_head = hull.trim_range
    trim = by_stern + _TRIM_SHARE * (by_head - by_stern)
    least, greatest = hull.displacement_range(trim)
    least = max(least, ship.lightship.mass)
    displacement = least + depth * (greatest - least)
    upright = hydrostatics_at(hull.hydrostatics, displacement, trim, ship.particulars.length_bp)

    holds, tanks = contents(ship, GivenCondition(start, ship.place))
    aboard = [(ship.lightship.mass, ship.lightship.lcg)]
    aboard += [(grain.mass, grain.lcg) for grain in holds]
    aboard += [(liquid.mass, liquid.lcg) for liquid in tanks]
    mass = displacement - sum(each for each, _ in aboard)
    if mass <= 0:
        return None
    moment = displacement * upright.lcb - sum(each * lcg for each, lcg in aboard)
    # It is not validated, for that would read it in the ship file's axes. `evaluate` checks it.
    weight = Weight.model_construct(
        name="Test", mass=mass, lcg=moment / mass, vcg=upright.draught / 2
    )
    return start.model_copy(update={"id": f"test-{depth}", "weights": [weight]})
