"""Seeded holds and combinations, in the ship file's keys. `features(seed)` names what each has."""

from itertools import pairwise
from math import ceil
from random import Random

from tests.reference import generated_shapes as shapes
from tests.reference.features import features
from tests.reference.generated_divisions import add_divisions
from tests.reference.generated_hatches import draw, hatches_of_decks

AFT = 10.0


def case(seed):
    """{"holds": [from the top down], "trunked": bool}, the same for a seed on every run."""
    random = Random(f"case {seed}")
    has = features(seed)
    count = 3 if "three_decks" in has else 2 if "two_decks" in has else 1
    forward = AFT + draw(random, 24 if "hatches_in_line" in has else 16, 50)
    half_breadth = draw(random, 7.5, 16 if count == 1 else 13)
    sides = [half_breadth, half_breadth]
    if "unsymmetrical" in has:
        sides[random.randrange(2)] = round(random.uniform(0.88, 0.96) * half_breadth, 2)
    hatches = hatches_of_decks(random, has, AFT, forward, min(sides), count)
    floor = draw(random, 1.1, 2)
    decks = _decks(random, has, floor, count)

    every_hatch = [hatch for each in hatches for hatch in each]
    room = min(side - _outermost(every_hatch, sign)[0] for sign, side in _signed(sides))
    greatest_inset = min(0.25 * room, 1.5 if count == 1 else 0.6, (sum(sides) - 12) / 2)
    stations = shapes.stations(random, has, AFT, forward, hatches[0], greatest_inset)
    under_upper_deck = decks[0].crown - (decks[1].crown if count > 1 else floor)
    tops, hoppers = _sides(random, has, sides, decks, floor, hatches[0], under_upper_deck)

    holds = []
    for index, deck in enumerate(decks):
        floors = hoppers if index == count - 1 else [decks[index + 1]] * 2
        sections = shapes.sections(stations, sides, floors, tops if index == 0 else [deck] * 2)
        holds.append({"sections": sections, "hatches": hatches[index]})
    _add_coamings(random, hatches, decks, stations)
    holds[0]["trimming_dispensation"] = "dispensation" in has
    holds[0]["specially_suitable"] = "specially_suitable" in has
    add_divisions(random, has, holds)
    return {"holds": holds, "trunked": "trunked" in has}


def levels(case):
    """Some levels z that are worth comparing: low, half way, near each deck, and in the hatch."""
    heights = [
        [z for section in hold["sections"] for _, z in section["outline"]] for hold in case["holds"]
    ]
    floor = min(heights[-1])
    coaming = min(hatch["coaming_top"] for hatch in case["holds"][0]["hatches"])
    chosen = [floor + share * (coaming - floor) for share in (0.08, 0.45, 0.75)]
    chosen += [max(lower) + 0.3 for lower in heights[1:]]
    chosen += [coaming - 1.3, coaming - 0.4]
    return sorted({round(z, 3) for z in chosen})


def _signed(sides):
    return zip((-1, 1), sides, strict=True)


def _outermost(hatches, sign):
    """How far the hatches reach from the centre line on one side, and their least breadth."""
    reach = max(sign * hatch["y"] + hatch["breadth"] / 2 for hatch in hatches)
    return reach, min(hatch["breadth"] for hatch in hatches)


def _decks(random, has, floor, count):
    """The decks, from the top down."""
    upper_camber = round(random.uniform(0.015, 0.05), 3) if "camber" in has else 0.0
    if count == 1:
        depth = draw(random, 13.5 if "specially_suitable" in has else 8, 15)
        return [shapes.Deck(round(floor + depth, 2), upper_camber)]
    decks = []
    z = floor + draw(random, 5, 6)
    for _ in range(count - 1):
        camber = round(random.uniform(0.01, 0.03), 3) if "cambered_lower_decks" in has else 0.0
        decks.insert(0, shapes.Deck(round(z, 2), camber))
        z += draw(random, 3.5, 4.5)
    return [shapes.Deck(round(z, 2), upper_camber), *decks]


def _sides(random, has, sides, decks, floor, hatches, depth):
    """The upper deck and the hopper of each side. They are drawn alike unless unsymmetrical."""
    seeds = [random.random()] * 2
    kinds = [has, has]
    if "unsymmetrical" in has:
        seeds[1] = random.random()
        if "specially_suitable" not in has and random.random() < 0.5:
            kinds[random.randrange(2)] = frozenset()
    tops = []
    hoppers = []
    for (sign, side), seed, kind in zip(_signed(sides), seeds, kinds, strict=True):
        own = Random(seed)
        hoppers.append(shapes.hopper(own, kind, floor, side, decks[-1].crown - floor))
        tops.append(shapes.top(own, kind, decks[0], _outermost(hatches, sign), side, depth))
    return tops, hoppers


def _add_coamings(random, hatches, decks, stations):
    height = draw(random, 0.6, 1.4)
    for index, deck in enumerate(decks):
        for hatch in hatches[index]:
            highest = deck.at(max(abs(hatch["y"]) - hatch["breadth"] / 2, 0))
            # A lower hatch is flush.
            hatch["coaming_top"] = round(highest, 6)
            if index == 0:
                highest += _greatest_rise(stations, hatch)
                hatch["coaming_top"] = ceil(100 * (highest + height)) / 100


def _greatest_rise(stations, hatch):
    """The most that sheer lifts the deck within the length of a hatch."""
    rises = []
    for aft, forward in pairwise(stations):
        if max(aft.x, hatch["aft"]) < min(forward.x, hatch["forward"]):
            for x in (max(aft.x, hatch["aft"]), min(forward.x, hatch["forward"])):
                share = (x - aft.x) / (forward.x - aft.x)
                rises.append(aft.rise + share * (forward.rise - aft.rise))
    return max(rises)
