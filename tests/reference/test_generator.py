"""The generated cases are valid ships, and the second calculation can work them."""

from itertools import combinations, pairwise
from math import atan, degrees

import pytest

from tests.reference.calculation import figures
from tests.reference.features import FEATURES, features
from tests.reference.generator import case, levels
from tests.reference.space import BESIDE, Space
from tests.reference.strips import between
from tests.sampling import every


def check_sections(space):
    xs = [section["x"] for section in space.sections]
    assert xs == sorted(xs)
    assert 10 <= xs[0] < xs[1]
    assert xs[-2] < xs[-1] <= 60
    assert space.top <= 20
    for aft, forward in pairwise(space.sections):
        assert len(aft["outline"]) == len(forward["outline"])


def check_strips(strips):
    assert 12 - 1e-6 <= strips[-1].y1 - strips[0].y0 <= 32
    for strip in strips:
        assert min(strip.floor.z0, strip.floor.z1) >= 1
        assert min(strip.deck.z0 - strip.floor.z0, strip.deck.z1 - strip.floor.z1) > 0.5
        assert abs(degrees(atan(abs(strip.deck.slope))) - 30) > 1
        assert not 0.08 < abs(strip.deck.slope) < 0.17


def check_hatches(space, x):
    strips = space.strips(x)
    for hatch in space.serving(x):
        assert space.aft < hatch.aft < hatch.forward < space.forward
        assert strips[0].y0 + 0.5 < hatch.starboard < hatch.port < strips[-1].y1 - 0.5
        for strip in between(strips, hatch.starboard, hatch.port):
            assert strip.deck.z0 - hatch.side_girder_depth > strip.floor.z0 + 0.5
            if hatch.beyond(x) == 0:
                assert -1e-4 < hatch.coaming_top - strip.deck.z0 <= 2.5
                assert -1e-4 < hatch.coaming_top - strip.deck.z1 <= 2.5
    for one, other in combinations(space.hatches, 2):
        assert not (one.in_line_with(other) and one.abreast_of(other))


def check_divisions(space, x):
    strips = space.strips(x)
    present = space.divisions_at(x)
    assert len({division.y for division in present}) == len(present)
    for division in present:
        assert strips[0].y0 < division.y < strips[-1].y1
        assert space.aft <= division.aft < division.forward <= space.forward
        assert 1 <= division.bottom < division.top <= 20


def check_case(seed):
    for hold in case(seed)["holds"]:
        space = Space(hold)
        check_sections(space)
        for x in {cut + offset for cut in space.cuts for offset in (-BESIDE, BESIDE)}:
            if space.aft < x < space.forward:
                check_strips(space.strips(x))
                check_hatches(space, x)
                check_divisions(space, x)


def test_cases_are_valid_ships():
    for seed in range(200):
        check_case(seed)


def test_each_feature_comes_alone_and_mixed():
    for seed, feature in enumerate(FEATURES):
        assert feature in features(seed)
    mixed = [features(seed) for seed in range(200) if len(features(seed)) > 4]
    assert set().union(*mixed) == set(FEATURES)


def mirror_image(hold):
    sections = [
        {"x": section["x"], "outline": [[-y, z] for y, z in section["outline"]]}
        for section in hold["sections"]
    ]
    hatches = [hatch | {"y": -hatch["y"]} for hatch in hold["hatches"]]
    divisions = [division | {"y": -division["y"]} for division in hold.get("divisions", [])]
    return hold | {"sections": sections, "hatches": hatches, "divisions": divisions}


@pytest.mark.parametrize("seed", every(4, range(50, 58)))
def test_a_mirror_image_has_the_same_figures(seed):
    original = case(seed)
    image = original | {"holds": [mirror_image(hold) for hold in original["holds"]]}
    level = levels(original)[-1]
    expected = figures(original, [level])
    found = figures(image, [level])
    assert found["filled_trimmed"] == pytest.approx(expected["filled_trimmed"])
    assert found["partly_filled"][level] == pytest.approx(expected["partly_filled"][level])
