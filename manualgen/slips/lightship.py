"""Holds the lightship against the hull and the places of her spaces."""

from collections.abc import Sequence

from manualgen.errors import Subject
from manualgen.ship.model import Ship
from manualgen.slips.hull_state import summer_row
from manualgen.slips.origins import Origin
from manualgen.slips.spaces import Space, common_lcg, tanks_of


def check_lightship(ship: Ship, spaces: Sequence[Space]) -> None:
    lightship = ship.surveyed
    particulars = ship.particulars
    length = particulars.length_bp

    def warn(key: str, problem: str, remedy: str) -> None:
        reach = 0.05 * particulars.breadth
        low = (lightship.lcg - reach, lightship.tcg - reach, lightship.vcg - reach)
        high = (lightship.lcg + reach, lightship.tcg + reach, lightship.vcg + reach)
        ship.sources.warn(
            ship.place / "lightship" / key, problem, remedy, Subject(region=(low, high))
        )

    where = f"the lightship's centre is at x = {lightship.lcg:.2f} m of {length:g} m"
    if not 0.3 * length < lightship.lcg < 0.7 * length:
        remedy = Origin(ship.axes).remedy_for_x(lightship.lcg, 0.35 * length, 0.6 * length)
        warn("lcg", f"{where}, far from midships", remedy or "Check it and its unit.")
    elif lightship.lcg > 0.515 * length and _has_engines_aft(ship, spaces):
        problem = f"{where}, forward of midships, though her holds and fuel put her engines aft"
        remedy = (
            "Its source may count x the other way (`x_positive`),"
            f" which would put it at x = {length - lightship.lcg:.2f} m. Check its sign."
        )
        warn("lcg", problem, remedy)

    if not 0.2 < lightship.vcg / particulars.depth < 1.6:
        problem = f"a VCG of {lightship.vcg:g} m does not suit a depth of {particulars.depth:g} m"
        warn("vcg", problem, "Give it in metres above the base line.")
    if abs(lightship.tcg) > 0.1 * particulars.breadth:
        problem = f"a TCG of {lightship.tcg:g} m would give the empty ship a heavy list"
        warn("tcg", problem, "Give it in metres from the centre line.")
    summer = summer_row(ship)
    if summer and not 0.04 < lightship.mass / summer["displacement"] < 0.9:
        problem = (
            f"a lightship of {lightship.mass:g} t does not suit"
            f" a summer displacement of {summer['displacement']:.0f} t"
        )
        warn("mass", problem, "Give it in tonnes, and check the summer draught.")


def _has_engines_aft(ship: Ship, spaces: Sequence[Space]) -> bool:
    """Whether she has fuel aft and none forward, and more room abaft her holds than before them."""
    length = ship.particulars.length_bp
    holds = [space for space in spaces if space.kind == "hold"]
    oil = [tank.centre[0] for tank in tanks_of(ship, spaces, "fuel", "lubricant")]
    if not (holds and oil) or min(oil) > 0.25 * length or max(oil) > 0.75 * length:
        return False
    return common_lcg(holds) > 0.51 * length
