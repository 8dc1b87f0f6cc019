"""The deck edge (A 7.1.1) and the buoyant hull. A bulwark is no part of either."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.readers.hull import sheer, station_deck
from manualgen.schemas.ship_file import Particulars

Warn = Callable[[str, str], None]  # of a problem and its remedy


@dataclass(frozen=True, eq=False)
class DeckedStations:
    stations: list[Array]  # without their bulwarks
    edge: Array  # (points, 3), to port
    tops: Array  # (points, 3), of the side as it was drawn
    shows_deck: bool  # whether any station has a point at the height of `depth`


def deck_of_stations(
    stations: Sequence[Array],
    given: Array,
    ship: Particulars,
    warn: Warn,
) -> DeckedStations:
    """`given` is the ship file's deck edge (points, 3) at rising x. It settles every doubt."""
    ends = [station_deck.top_of_side(station, ship) for station in stations]
    tops = floats([station[end] for station, end in zip(stations, ends, strict=True)])
    decked = np.flatnonzero(~station_deck.is_below_deck(tops, ship))
    if not len(decked):
        return DeckedStations(list(stations), tops[:0], tops[:0], False)
    sides = [stations[index][: ends[index] + 1] for index in decked.tolist()]
    xs = tops[decked, 0]
    heights = tops[decked, 2]
    decks = _decks(sides, ship)
    if len(given):
        decks = _given_decks(xs, heights, decks, given)
    is_cut = decks < heights - sheer.same_height(ship)
    if is_cut.any() and not len(given):
        warn(
            f"{_stretch(xs[is_cut])} the side rises up to {(heights - decks).max():.2f} m above"
            f" the deck that a depth of {ship.depth:g} m implies. That is taken as a bulwark,"
            " which is neither deck edge nor buoyancy",
            "Give `deck_edge` along the whole deck, or end each station at the deck.",
        )
    kept = list(stations)
    edge = []
    for index, deck, cut in zip(decked.tolist(), decks, is_cut, strict=True):
        end = ends[index]
        if cut:
            kept[index] = station_deck.cut_down(stations[index], deck)
            end = station_deck.top_of_side(kept[index], ship)
        edge += [kept[index][end], station_deck.gunwale_corner(kept[index], end, ship)]
    off_depth = np.abs(np.concatenate(sides)[:, 2] - ship.depth)
    shows_deck = bool(off_depth.min() <= sheer.same_height(ship))
    points = with_point_amidships(np.unique(edge, axis=0), ship)
    return DeckedStations(kept, points, tops[decked], shows_deck)


def given_deck_edge(points: Array, ship: Particulars, warn: Warn) -> Array:
    """The ship file's points, to port and at rising x; lowered if they cannot be on the deck.

    Both `points` and the result have shape (points, 3).
    """
    points = np.column_stack([points[:, 0], np.abs(points[:, 1]), points[:, 2]])
    points = points[np.lexsort((points[:, 2], points[:, 0]))]
    if not len(points):
        return points
    line = lowest_line(points)
    if sheer.is_high_amidships(line[:, 0], line[:, 2], ship):
        excess = np.interp(ship.length_bp / 2, line[:, 0], line[:, 2]) - ship.depth
        comes_down = line[:, 2].min() <= ship.depth + sheer.same_height(ship)
        has_bridge = comes_down and excess >= sheer.LEAST_SUPERSTRUCTURE
        if not has_bridge:
            warn(
                f"amidships the deck edge is {excess:.2f} m above the depth of {ship.depth:g} m."
                " It is taken no higher than the depth anywhere",
                "Give points on the deck, amidships too, and not on a bulwark; or correct `depth`.",
            )
            points[:, 2] = np.minimum(points[:, 2], ship.depth)
    return with_point_amidships(points, ship)


def lowest_line(points: Array) -> Array:
    """The lowest of the points (n, 3) at each x, in rising order of x."""
    ordered = points[np.lexsort((points[:, 2], points[:, 0]))]
    _, first_at_each_x = np.unique(ordered[:, 0], return_index=True)
    return floats(ordered[first_at_each_x])


def with_point_amidships(points: Array, ship: Particulars) -> Array:
    """The points (n, 3), with one at the depth amidships if their line passes above that.

    A straight line between points on a sheered deck passes over its lowest part.
    """
    line = lowest_line(points)
    middle = ship.length_bp / 2
    excess = np.interp(middle, line[:, 0], line[:, 2]) - ship.depth
    if not sheer.same_height(ship) < excess < sheer.LEAST_SUPERSTRUCTURE:
        return points
    amidships = (middle, np.interp(middle, line[:, 0], line[:, 1]), ship.depth)
    return np.insert(points, np.searchsorted(points[:, 0], middle), amidships, axis=0)


def _decks(sides: Sequence[Array], ship: Particulars) -> Array:
    """The height of the deck at each station, by the offsets alone. Each side is (n, 3)."""
    xs, _, heights = floats([side[-1] for side in sides]).T
    decks = heights.copy()
    tolerance = sheer.same_height(ship)
    for bulwark in sheer.bulwarks(xs, heights, ship):
        for index in bulwark.members:
            # Sheer behind a bulwark counts only where a point of the station shows it.
            levels = sides[index][:, 2]
            is_foot = np.abs(heights[index] - bulwark.height - levels) <= tolerance
            deck = levels[is_foot].max(initial=bulwark.deck)
            decks[index] = min(deck, heights[index])
    return floats(decks)


def _given_decks(xs: Array, heights: Array, inferred: Array, given: Array) -> Array:
    """The height of the deck at each station.

    It is that of the `given` line (points, 3) as far as that goes, and beyond it what the offsets
    show. The other arrays have shape (stations,).
    """
    line = lowest_line(given)
    decks = np.interp(xs, line[:, 0], line[:, 2])
    within = (xs >= line[0, 0]) & (xs <= line[-1, 0])
    # The line may follow the main deck through a poop or a forecastle, which stays buoyant.
    is_superstructure = (heights - decks >= sheer.LEAST_SUPERSTRUCTURE) & (inferred == heights)
    return np.where(within & ~is_superstructure, np.minimum(decks, heights), inferred)


def _stretch(xs: Array) -> str:
    if len(xs) == 1:
        return f"at x = {xs[0]:g} m"
    return f"between x = {xs[0]:g} and {xs[-1]:g} m"
