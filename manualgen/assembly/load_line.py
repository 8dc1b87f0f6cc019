"""The load lines that the ship file assigns, as moulded draughts."""

from manualgen.errors import Faults, Place
from manualgen.rules.load_line import tropical_draught, winter_draught
from manualgen.schemas.seaworthiness import LoadLineEntry
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.seaworthiness import AssignedLoadLine

_ZONES = ("tropical", "winter", "winter_north_atlantic")
_ROUNDING = 0.0015  # m
# The Convention's steps and allowances are about a 48th of the summer draught.
_GREATEST_ALLOWANCE = 1 / 40  # of the summer draught; a box has this, and a finer hull less
_WARM_WATER = 1.2  # times the allowance, which is that for 0.995 t/m³
_GREATEST_STEP = 0.1  # of the summer draught
_THICKEST_KEEL = 0.5  # m
_IN_METRES = "Give it in metres, and not in mm or cm."


def assigned_load_line(
    given: LoadLineEntry, ship: Particulars, keel_thickness: float, place: Place
) -> AssignedLoadLine:
    """`keel_thickness` is that of the ship file's conventions."""
    _check_units(given, ship, place)
    draughts: dict[str, float] = {}
    faults = Faults()
    for zone in _ZONES:
        with faults.gathering():
            if draught := _draught(given, zone, ship, place):
                draughts[zone] = draught
    faults.raise_any()
    _check_order(given, draughts, ship, place)
    return AssignedLoadLine(
        tropical_draught=draughts.get("tropical"),
        winter_draught=draughts.get("winter"),
        winter_north_atlantic_draught=draughts.get("winter_north_atlantic"),
        fresh_water_allowance=given.fresh_water_allowance,
        summer_freeboard=given.summer_freeboard,
        keel_thickness=keel_thickness if given.keel_thickness is None else given.keel_thickness,
    )


def deepest_mark(given: LoadLineEntry, ship: Particulars) -> float:
    """A draught that the tropical fresh-water mark does not pass. It needs no hydrostatics."""
    summer = ship.summer_draught
    tropical = max(tropical_draught(summer), given.tropical_draught or 0.0)
    if given.summer_freeboard and given.tropical_freeboard:
        tropical = max(tropical, summer + given.summer_freeboard - given.tropical_freeboard)
    allowance = max(_GREATEST_ALLOWANCE * summer, given.fresh_water_allowance or 0.0)
    return tropical + _WARM_WATER * allowance


def _check_units(given: LoadLineEntry, ship: Particulars, place: Place) -> None:
    greatest = {
        "fresh_water_allowance": _GREATEST_STEP * ship.summer_draught,
        "keel_thickness": _THICKEST_KEEL,
    }
    faults = Faults()
    for key, value in given.model_dump(exclude_none=True).items():
        if value > greatest.get(key, ship.depth):
            problem = (
                f"{value:g} m is too much for a ship with a depth of {ship.depth:g} m"
                f" and a summer draught of {ship.summer_draught:g} m"
            )
            faults.add(place / key, problem, _IN_METRES)
    faults.raise_any()


def _draught(given: LoadLineEntry, zone: str, ship: Particulars, place: Place) -> float | None:
    """The draught that is assigned to a zone, by itself or as a freeboard."""
    draught: float | None = getattr(given, f"{zone}_draught")
    freeboard: float | None = getattr(given, f"{zone}_freeboard")
    if freeboard is None:
        return draught
    if given.summer_freeboard is None:
        problem = "a freeboard counts by its difference from the summer freeboard, which is missing"
        raise (place / f"{zone}_freeboard").error(problem, "Add `summer_freeboard`.")
    by_freeboard = round(ship.summer_draught + given.summer_freeboard - freeboard, 6)
    if draught is not None and abs(draught - by_freeboard) > _ROUNDING:
        problem = f"`{zone}_freeboard` gives another draught, {by_freeboard:.3f} m"
        remedy = "Keep one of the two. The draught is moulded, without the keel."
        raise (place / f"{zone}_draught").error(problem, remedy)
    return min(by_freeboard, draught or by_freeboard)


def _check_order(
    given: LoadLineEntry, draughts: dict[str, float], ship: Particulars, place: Place
) -> None:
    """From the top down, the marks are tropical, summer, winter and winter North Atlantic."""
    summer = ship.summer_draught
    winter = draughts.get("winter", winter_draught(summer))
    faults = Faults()
    for zone, draught in draughts.items():
        neighbour = "winter" if zone == "winter_north_atlantic" else "summer"
        other = winter if neighbour == "winter" else summer
        rise = draught - other
        is_misplaced = rise < -_ROUNDING if zone == "tropical" else rise > _ROUNDING
        if is_misplaced:
            fault = "above" if rise > 0 else "below"
        elif abs(rise) > _GREATEST_STEP * summer:
            fault = "far from"
        else:
            continue
        problem = (
            f"this puts the mark at a draught of {draught:.3f} m,"
            f" {fault} the {neighbour} mark at {other:.3f} m"
        )
        remedy = (
            "Check it against the load line certificate: from the deepest,"
            " the marks are tropical, summer, winter and winter North Atlantic."
        )
        if neighbour == "winter" and "winter" not in draughts:
            remedy += " Give the winter mark too, if it is not that of the Convention's rule."
        key = f"{zone}_draught" if getattr(given, f"{zone}_draught") else f"{zone}_freeboard"
        faults.add(place / key, problem, remedy)
    faults.raise_any()
