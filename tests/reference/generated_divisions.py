"""The longitudinal divisions of generated holds."""

from tests.reference.generated_hatches import draw
from tests.reference.space import BESIDE, Space

CLEARANCE = 0.25  # m, from a girder or a step


def add_divisions(random, features, holds):
    spaces = [Space(hold) for hold in holds]
    lines = [0.0] if "centre_division" in features else []
    if "off_centre_division" in features:
        lines.append(_off_centre(random, spaces))
    decks = list(range(len(holds)))
    if "division_on_some_decks" in features:
        decks = sorted(random.sample(decks, random.randint(1, len(holds) - 1)))
    tween_decks = [deck for deck in decks if deck < len(holds) - 1]
    hanging = None
    if "boards_hang_in_tween_deck" in features:
        hanging = random.choice(tween_decks or [0])
        decks = sorted({*decks, hanging})
    for y in lines:
        lengths = _lengths(random, features, spaces[0].aft, spaces[0].forward)
        for deck in decks:
            if deck == len(holds) - 1:
                kinds = features
            else:
                kinds = {"deep_boards"} if deck == hanging else set()
            heights = _heights(random, kinds, spaces[deck], y)
            divisions = [{"y": y, **length, **heights} for length in lengths]
            holds[deck].setdefault("divisions", []).extend(divisions)


def _off_centre(random, spaces):
    outlines = [section["outline"] for space in spaces for section in space.sections]
    reach = min(min(max(y for y, _ in each), -min(y for y, _ in each)) for each in outlines)
    # Taper moves a corner, so all that it sweeps is avoided.
    taken = [(y, y) for space in spaces for y in space.lines]
    for space in spaces:
        for points in zip(*(section["outline"] for section in space.sections), strict=True):
            taken.append((min(y for y, _ in points), max(y for y, _ in points)))
    while True:
        y = random.choice([-1, 1]) * draw(random, 0.6, 0.85 * reach)
        if all(y < y0 - CLEARANCE or y > y1 + CLEARANCE for y0, y1 in taken):
            return y


def _lengths(random, features, aft, forward):
    if "part_length_division" not in features:
        return [{"aft": aft, "forward": forward}]
    first = round(aft + random.uniform(0.08, 0.4) * (forward - aft), 2)
    last = round(forward - random.uniform(0.08, 0.4) * (forward - aft), 2)
    choices = [[(aft, last)], [(first, forward)], [(first, last)], [(aft, first), (last, forward)]]
    return [{"aft": start, "forward": end} for start, end in random.choice(choices)]


def _heights(random, kinds, space, y):
    stations = [x + offset for x in space.cuts for offset in (-BESIDE, BESIDE)]
    spans = [space.floor_and_top(x, y) for x in stations if space.aft < x < space.forward]
    lowest_floor = min(floor for floor, _ in spans)
    floor = max(floor for floor, _ in spans)
    deck = min(top for _, top in spans)
    depth = deck - floor
    # One that is meant to reach the floor or the top does so beyond doubt.
    bottom = round(lowest_floor - 0.01, 2)
    top = round(space.top + 0.01, 2)
    if "deep_boards" in kinds:
        bottom = draw(random, floor + 0.12 * depth, floor + 0.35 * depth)
    elif "shallow_boards" in kinds:
        bottom = draw(random, deck - 0.55, deck - 0.3)
    elif "low_division" in kinds:
        top = draw(random, floor + 0.6 * depth, floor + 0.85 * depth)
    return {"bottom": bottom, "top": top}
