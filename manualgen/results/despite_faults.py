"""The faults that computing would find, for a ship that already has others."""

from manualgen.assembly.partial_ship import PartialShip
from manualgen.errors import Faults
from manualgen.loading.condition import evaluate
from manualgen.loading.contents import contents
from manualgen.stability.hull_rows import check_requested_rows


def judge(remains: PartialShip) -> None:
    faults = Faults()
    if remains.floats:
        with faults.gathering():
            check_requested_rows(remains.ship)
    for read in remains.conditions:
        with faults.gathering():
            (evaluate if remains.floats and read.whole else contents)(remains.ship, read.given)
    faults.raise_any()
