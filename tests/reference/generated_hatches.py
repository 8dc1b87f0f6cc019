"""The hatches of generated holds, but for the heights of their coamings."""

from tests.reference.heaps import FEEDING_HOLES


def draw(random, least, greatest):
    """A length, to the centimetre."""
    return round(random.uniform(least, greatest), 2)


def hatches_of_decks(random, features, aft, forward, half_breadth, decks):
    """A list of hatches for each deck, from the top down."""
    lengths = _lengths(random, features, aft, forward)
    lanes = _lanes(random, features, half_breadth)
    top = [{**length, **lane} for length in lengths for lane in lanes]
    if "twins_of_unequal_length" in features:
        for hatch in top[random.randrange(2) :: 2]:
            length = hatch["forward"] - hatch["aft"]
            end = random.choice(["aft", "forward"])
            inward = draw(random, 0.15 * length, 0.35 * length)
            hatch[end] = round(hatch[end] + (inward if end == "aft" else -inward), 2)
    openings = [top] + [_openings_below(random, features, top) for _ in range(decks - 1)]
    if "trunked" in features:
        openings[1:] = [openings[-1]] * (decks - 1)
    deepest = 1.6 if decks == 1 else 1.1
    hatches = [_fitted(random, features, each, deepest) for each in openings]
    if "cover_void" in features:
        for hatch in hatches[0]:
            hatch["cover_void"] = draw(random, 0.05, 0.35)
    return hatches


def _lengths(random, features, aft, forward):
    length = forward - aft
    first = round(aft + random.uniform(0.12, 0.25) * length, 2)
    last = round(forward - random.uniform(0.12, 0.25) * length, 2)
    if "hatches_in_line" not in features:
        return [{"aft": first, "forward": last}]
    middle = first + random.uniform(0.4, 0.6) * (last - first)
    half_gap = random.uniform(0.05, 0.1) * length
    return [
        {"aft": first, "forward": round(middle - half_gap, 2)},
        {"aft": round(middle + half_gap, 2), "forward": last},
    ]


def _lanes(random, features, half_breadth):
    if "twin_hatches" in features:
        inner = draw(random, 0.1 * half_breadth, 0.18 * half_breadth)
        half = draw(random, 0.2 * half_breadth, 0.24 * half_breadth)
        return [{"y": round(side * (inner + half), 2), "breadth": 2 * half} for side in (-1, 1)]
    least = 0.52 if "specially_suitable" in features else 0.3
    half = draw(random, least * half_breadth, 0.58 * half_breadth)
    y = 0.0
    if "hatch_off_centre" in features:
        greatest = 0.08 if "specially_suitable" in features else 0.66 - half / half_breadth
        y = random.choice([-1, 1]) * draw(random, 0.05 * half_breadth, greatest * half_breadth)
    return [{"y": y, "breadth": 2 * half}]


def _openings_below(random, features, top):
    """The openings in a lower deck. A trunk's lies within that of the top deck."""
    signs = [1] if "trunked" in features else [1, -1]
    shortest = min(hatch["forward"] - hatch["aft"] for hatch in top)
    inward_aft = 0.0
    inward_forward = 0.0
    narrower = 0.0
    if "hatches_differ_in_length" in features:
        greatest = min(0.15 * shortest, 1.5)
        inward_aft = random.choice(signs) * draw(random, 0.4 * greatest, greatest)
        inward_forward = random.choice(signs) * draw(random, 0.4 * greatest, greatest)
    if "hatches_differ_in_breadth" in features:
        narrower = random.choice(signs) * 2 * draw(random, 0.2, 0.06 * top[0]["breadth"] + 0.2)
    return [
        {
            "aft": round(hatch["aft"] + inward_aft, 2),
            "forward": round(hatch["forward"] - inward_forward, 2),
            "y": hatch["y"],
            "breadth": round(hatch["breadth"] - narrower, 2),
        }
        for hatch in top
    ]


def _fitted(random, features, openings, deepest):
    """The openings of one deck, with their girders and beams."""
    girder = draw(random, 0.35, deepest)
    beam = draw(random, 0.35, deepest)
    common = {"girders_continue": "girders_continue" in features}
    if "trunk_wings_untrimmed" in features:
        common["trunk_wings_untrimmed"] = True
    if features & {"feeding_holes", "feeding_holes_too_few"}:
        beam = draw(random, 0.8, deepest)
        common["feeding_holes"] = _feeding_holes(random, "feeding_holes" in features)
    hatches = []
    for opening in openings:
        depths = {"side_girder_depth": girder, "end_beam_depth": beam}
        if "twins_of_unequal_girders" in features and opening["y"] > 0:
            other = girder + 0.3 if girder < 0.7 else girder - 0.3
            depths["side_girder_depth"] = round(other, 2)
        hatches.append({**opening, **depths, **common})
    return hatches


def _feeding_holes(random, enough):
    diameter, greatest_spacing = random.choice(FEEDING_HOLES)
    share = random.uniform(0.6, 0.95) if enough else random.uniform(1.3, 1.5)
    return {
        "diameter": diameter,
        "spacing": round(share * greatest_spacing, 2),
        "lower_edge_depth": draw(random, 0.25, 0.45),
    }
