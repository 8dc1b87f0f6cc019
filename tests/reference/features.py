"""The features that a generated case can have, and which of them go together."""

from random import Random

SHAPE = [
    "taper",
    "camber",
    "sheer",
    "raised_deck",
    "slightly_raised_deck",
    "passage",
    "two_steps",
    "raised_trunk",
    "steep_hopper",
    "flat_hopper",
    "steep_topside",
    "flat_topside",
    "unsymmetrical",
]
HATCHES = [
    "hatches_in_line",
    "hatch_off_centre",
    "twin_hatches",
    "twins_of_unequal_length",
    "twins_of_unequal_girders",
    "girders_continue",
    "cover_void",
]
TRIMMING = ["dispensation", "specially_suitable", "feeding_holes", "feeding_holes_too_few"]
DIVISIONS = [
    "centre_division",
    "off_centre_division",
    "part_length_division",
    "deep_boards",
    "shallow_boards",
    "low_division",
]
DECKS = [
    "two_decks",
    "three_decks",
    "cambered_lower_decks",
    "hatches_differ_in_length",
    "hatches_differ_in_breadth",
    "division_on_some_decks",
    "boards_hang_in_tween_deck",
    "trunked",
    "trunk_wings_untrimmed",
]
FEATURES = SHAPE + HATCHES + TRIMMING + DIVISIONS + DECKS

COMBINATION = ["two_decks", "three_decks"]
KINDS = ["girders_continue", "camber", "dispensation", "specially_suitable", *COMBINATION]
ANY_DIVISION = ["centre_division", "off_centre_division"]

# A feature needs one of these. It brings in the first if the case has none.
NEEDS = {
    "twins_of_unequal_length": [["twin_hatches"]],
    "twins_of_unequal_girders": [["twin_hatches"]],
    "feeding_holes": [["specially_suitable", "dispensation"]],
    "feeding_holes_too_few": [["specially_suitable"]],
    "specially_suitable": [["steep_topside"]],
    "part_length_division": [ANY_DIVISION],
    "deep_boards": [ANY_DIVISION],
    "shallow_boards": [ANY_DIVISION],
    "low_division": [ANY_DIVISION],
    "cambered_lower_decks": [COMBINATION],
    "hatches_differ_in_length": [COMBINATION],
    "hatches_differ_in_breadth": [COMBINATION],
    "division_on_some_decks": [COMBINATION, ["centre_division"]],
    "boards_hang_in_tween_deck": [COMBINATION, ["centre_division"]],
    "trunked": [COMBINATION],
    "trunk_wings_untrimmed": [["trunked"]],
}

# A case has at most one of each list.
RIVALS = [
    ["raised_deck", "slightly_raised_deck"],
    ["passage", "two_steps", "steep_topside", "flat_topside"],
    ["steep_hopper", "flat_hopper"],
    ["hatch_off_centre", "twin_hatches"],
    ["twin_hatches", "specially_suitable"],
    ["twin_hatches", "trunked"],
    ["raised_trunk", "specially_suitable"],
    ["dispensation", "specially_suitable", *COMBINATION],
    ["feeding_holes", "feeding_holes_too_few"],
    ["deep_boards", "shallow_boards", "low_division"],
]


def features(seed):
    """The names of the features of a seed's case.

    The first seeds take each feature alone, with what it needs. So does one in five of the rest.
    """
    if 0 <= seed < len(FEATURES):
        return frozenset(_with(set(), FEATURES[seed]))
    random = Random(f"features {seed}")
    count = 1 if random.random() < 0.2 else random.randint(2, 12)
    chosen = set()
    wanted = random.sample(FEATURES, count)
    if count > 1:
        # Left to chance, two decks would crowd out the rest: many features bring them in.
        wanted.insert(0, random.choice(KINDS))
        if wanted[0] not in COMBINATION:
            wanted = [feature for feature in wanted if feature not in DECKS]
    for feature in wanted:
        wider = _with(chosen, feature)
        if all(len(wider.intersection(rivals)) <= 1 for rivals in RIVALS):
            chosen = wider
    return frozenset(chosen)


def _with(chosen, feature):
    wider = chosen | {feature}
    for any_of in NEEDS.get(feature, []):
        if wider.isdisjoint(any_of):
            wider = _with(wider, any_of[0])
    return wider
