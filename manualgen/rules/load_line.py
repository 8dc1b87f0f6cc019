"""The draughts of the Load Line Convention of 1966: article 12 and regulation 40.

Draughts are moulded and in metres.
"""

SEASONAL_SHARE = 1 / 48  # of the summer draught (regulations 40(3), 40(5) and 40(8))
NORTH_ATLANTIC_ADDITION = 0.050  # m of freeboard (regulation 40(6))
NORTH_ATLANTIC_LENGTH = 100.0  # m; a longer ship has no such addition
SALT_WATER = 1.025  # t/m³
FRESH_WATER = 1.000  # t/m³


def tropical_draught(summer: float) -> float:
    """Regulation 40(3)."""
    return summer + SEASONAL_SHARE * summer


def winter_draught(summer: float) -> float:
    """Regulation 40(5)."""
    return summer - SEASONAL_SHARE * summer


def winter_north_atlantic_draught(winter: float, length: float) -> float:
    """Regulation 40(6)."""
    return winter - NORTH_ATLANTIC_ADDITION if length <= NORTH_ATLANTIC_LENGTH else winter


def fresh_water_allowance(displacement: float, tpc: float) -> float:
    """In metres, from t and t/cm at the summer draught in salt water (regulation 40(7))."""
    return displacement / (40 * tpc) / 100


def uncertified_fresh_water_allowance(summer: float) -> float:
    """Where the summer displacement is not known (regulation 40(8))."""
    return SEASONAL_SHARE * summer


def draught_allowed(zone_draught: float, allowance: float, density: float) -> float:
    """The maximum draught in water of this density (article 12(2)).

    Water that is denser than salt water lessens it, since she will sink on reaching the sea.
    """
    return zone_draught + allowance * (SALT_WATER - density) / (SALT_WATER - FRESH_WATER)
