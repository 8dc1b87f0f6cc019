"""The faults that computing would find, for a ship that already has others."""

from manualgen.assembly.partial_ship import PartialShip
from manualgen.errors import Faults
from manualgen.loading.condition import evaluate
from manualgen.loading.contents import contents
from manualgen.stability.hull_rows import check_requested_rows


def check_partial_ship(partial: PartialShip) -> None:
    """Raise InputError with the faults in what could be read of the ship."""
    faults = Faults()
    if partial.floats:
        with faults.gathering():
            check_requested_rows(partial.ship)
    for condition in partial.conditions:
        with faults.gathering():
            if partial.floats and condition.whole:
                evaluate(partial.ship, condition.given)
            else:
                # Without her hull or some of her weights, only the spaces' contents are checked.
                contents(partial.ship, condition.given)
    faults.raise_any()
