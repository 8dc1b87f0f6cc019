"""Checks a tank that is given by its capacity alone, in the ship file or in a table."""

from collections.abc import Callable

from manualgen.errors import Place, Subject
from manualgen.files.sources import Sources
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.tables import FullTank

_SMALL_TANK = 10.0  # m³; the inertia of a smaller one may well be rounded to zero


def check_full_tank(
    tank_id: str,
    full: FullTank,
    ship: Particulars,
    sources: Sources,
    place_of: Callable[[str], Place],
) -> None:
    """`place_of` gives the place of each figure, by the name of its field."""
    about = Subject(tanks=(tank_id,))
    for key, centre, low, high in (
        ("lcg", full.lcg, -0.15 * ship.length_bp, 1.15 * ship.length_bp),
        ("tcg", full.tcg, -ship.breadth, ship.breadth),
        ("vcg", full.vcg, -0.1 * ship.depth, 3 * ship.depth + 20),
    ):
        if not low <= centre <= high:
            problem = f"the centre, at {centre:.10g} m, is not on the ship"
            remedy = "Check it and its unit, and declare any other origin under [conventions]."
            raise sources.refusal(place_of(key), problem, remedy, about)
    if full.volume > ship.length_bp * ship.breadth * ship.depth:
        problem = f"{full.volume:.10g} m³ is more than the whole ship holds"
        raise sources.refusal(place_of("volume"), problem, "Check it and its unit.", about)
    if not full.inertia and full.volume > _SMALL_TANK:
        problem = "the inertia is zero, so this tank gets no free surface at any level"
        remedy = "Give the greatest inertia that the surface has when the tank is slack."
        sources.warn(place_of("inertia"), problem, remedy, about)
