"""The faults that computing would find, for a ship that already has others."""

from manualgen.assembly.partial_ship import PartialShip
from manualgen.errors import Faults
from manualgen.loading.condition import evaluate
from manualgen.loading.contents import contents
from manualgen.stability.hull_rows import check_requested_rows
from manualgen.voyages.consumption import consumption
from manualgen.voyages.plans import check_voyage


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
    for voyage in partial.ship.voyages if partial.has_all_tanks else ():
        with faults.gathering():
            if partial.floats:
                check_voyage(partial.ship, voyage)
            else:
                consumption(partial.ship, voyage)
    faults.raise_any()
