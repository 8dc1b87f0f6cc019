"""The voids of a filled, trimmed hold before the shift (B 1.1.1 and B 1.1.2)."""

from math import radians, tan

import numpy as np

from tests.reference.strips import strip_at

TAN_30 = tan(radians(30))
STEEPEST_CAMBER = 1 / 8
RAISED_DECK = 0.3  # m
HATCHWAY_VOID = 0.150  # m, B 1.1.2
COLUMNS = (np.arange(100) + 0.5) / 100  # the midpoint rule across a strip

# Table B 1-1, in m and mm
DISTANCES = [0.5 * step for step in range(1, 17)]
STANDARD_DEPTHS = [570, 530, 500, 480, 450, 440, 430, 430, 430, 430, 450, 470, 490, 520, 550, 590]


def void_depth(distance, girder_depth):
    """Vd of B 1.1.1, with every length in metres."""
    standard = np.interp(distance, DISTANCES, STANDARD_DEPTHS)
    standard += 80 * max(distance - 8, 0)  # note 1 to table B 1-1
    return np.maximum(standard + 0.75 * (1000 * girder_depth - 600), 100) / 1000


def is_flat(edge):
    """Whether a void lies under this top (B 1.1.1)."""
    return abs(edge.slope) < TAN_30 - 1e-9


def columns(strip):
    return strip.y0 + (strip.y1 - strip.y0) * COLUMNS


def with_grain_to(strip, surface):
    """The strip with its void, where `surface` is the z of the grain in each of its columns."""
    y = columns(strip)
    depths = np.maximum(strip.top.at(y) - np.maximum(surface, strip.floor.at(y)), 0)
    breadth = strip.y1 - strip.y0
    return strip.with_void(breadth * float(depths.mean()), breadth * float((depths * y).mean()))


def trimmed(space, x):
    """The strips of the section at x, with their voids."""
    if x not in space.trimmed:
        space.trimmed[x] = [_with_void(space, x, strip) for strip in space.strips(x)]
    return space.trimmed[x]


def _with_void(space, x, strip):
    if not is_flat(strip.top):
        return strip
    hatches = space.serving(x)
    within = [hatch for hatch in hatches if hatch.starboard < strip.middle < hatch.port]
    to_starboard = [hatch for hatch in hatches if hatch.port < strip.middle]
    to_port = [hatch for hatch in hatches if hatch.starboard > strip.middle]
    if strip.in_hatchway:
        depth = HATCHWAY_VOID + within[0].cover_void
    elif within:
        hatch = within[0]
        depth = _depth(space, x, strip, hatch, space.end_length(hatch, x), hatch.end_beam_depth)
    elif to_starboard and to_port:
        half_gap = (to_port[0].starboard - to_starboard[-1].port) / 2
        depth = np.maximum(
            _depth_outboard(space, x, strip, to_starboard[-1], half_gap),
            _depth_outboard(space, x, strip, to_port[0], half_gap),
        )
    elif to_starboard:
        hatch = to_starboard[-1]
        depth = _depth_outboard(space, x, strip, hatch, space.strips(x)[-1].y1 - hatch.port)
    else:
        hatch = to_port[0]
        depth = _depth_outboard(space, x, strip, hatch, hatch.starboard - space.strips(x)[0].y0)
    return with_grain_to(strip, strip.top.at(columns(strip)) - depth)


def _depth_outboard(space, x, strip, hatch, distance):
    if hatch.beyond(x) == 0:
        return _depth(space, x, strip, hatch, distance, hatch.side_girder_depth)
    # A corner: note 2 to table B 1-1.
    distance = max(distance, space.end_length(hatch, x))
    girder_depth = min(hatch.side_girder_depth, hatch.end_beam_depth)
    return _depth(space, x, strip, hatch, distance, girder_depth)


def _depth(space, x, strip, hatch, distance, girder_depth):
    """Vd in each column, allowing for a top that is higher than the deck at the hatch (note 3)."""
    strips = space.strips(x)
    side = hatch.nearer_side(strip.middle)
    at_side = strip_at(strips, hatch.inboard(side))
    across = _without_camber(strips, strip, columns(strip)) - _without_camber(strips, at_side, side)
    lengthwise = space.deck_at_side(hatch, side, x) - space.deck_at_corner(hatch, side, x)
    height = np.maximum(across + lengthwise, 0)
    under_raised_deck = max(girder_depth, hatch.end_beam_depth)
    girder_depths = np.where(height > RAISED_DECK, under_raised_deck, girder_depth)
    return void_depth(distance, girder_depths + height)


def _without_camber(strips, strip, y):
    """The z of the deck at y in a strip, less all that camber adds from the starboard side."""
    z = strip.deck.at(y)
    for other in strips:
        if other.y0 <= strip.y0 and abs(other.deck.slope) <= STEEPEST_CAMBER:
            end = y if other is strip else other.y1
            z = z - other.deck.slope * (end - other.y0)
    return z
