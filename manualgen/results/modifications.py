"""How the lightship follows from the surveyed one, and whether she should be inclined again."""

from collections.abc import Iterator
from dataclasses import dataclass

from manualgen.notices import Notice
from manualgen.precision import printed
from manualgen.schemas.ship_file import Lightship
from manualgen.ship.model import Ship
from manualgen.ship.modifications import GREATEST_LCG_CHANGE, GREATEST_MASS_CHANGE, WeightChange


@dataclass(frozen=True)
class Modifications:
    surveyed: Lightship
    changes: tuple[WeightChange, ...]


def inclining_notices(ship: Ship) -> Iterator[Notice]:
    mass_share = abs(ship.lightship.mass / ship.surveyed.mass - 1)
    lcg_share = abs(ship.lightship.lcg - ship.surveyed.lcg) / ship.particulars.length_bp
    for code, share, limit in (
        ("mass_changed", mass_share, GREATEST_MASS_CHANGE),
        ("lcg_changed", lcg_share, GREATEST_LCG_CHANGE),
    ):
        if share > limit + 1e-12:
            # The percentage is rounded as a heel is: upwards, to two decimals.
            yield Notice(code, {"percent": printed(100 * share, "heel")})
