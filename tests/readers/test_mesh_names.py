"""Names in OBJ and STL files, and the white space between their words."""

import pytest

from tests.readers.meshes import BOX, measures, obj_prism, read, refusal, text_stl
from tests.readers.test_ghs import WING
from tests.shapes import box_mesh

# These have 12, 24 and 48 m³, so that each choice among them has a volume of its own.
BODIES = [obj_prism(WING, aft, aft + length) for aft, length in ((10, 1), (20, 2), (30, 4))]


def obj(*headings):
    return "".join(f"{heading}\n{body}" for heading, body in zip(headings, BODIES, strict=False))


@pytest.mark.parametrize(
    ("headings", "part", "volume", "said"),
    [
        (("g FO\no aft", "o fore", "o other\ng FW"), "FO", 36, ""),
        (("o Tank#1", "o Tank#2"), "Tank#2", 24, ""),
        (("g Tank #1", "g Tank #2"), "Tank #1", 12, ""),
        (("o FO # port side", "o FW"), "FO", 12, ""),
        (("o FO #port side", "o FW"), "FO", 12, ""),
        (("o FO\ng FO", "o FO overflow\ng FO overflow"), "FO", 12, ""),
        (("g fo", "g FO"), "FO", 24, ""),
        (("g FO", "g FO overflow"), "FO", 12, 'without "FO overflow"'),
        (("o FO\ng FO", "o FW"), "FO", 12, 'without "FW"'),
        (("o FO\ng FO", "o fore\ng FO"), "FO", 36, ""),
        (("g FO aft", "g FO fore", "g FW"), "FO", 36, 'all of "FO aft", "FO fore"'),
    ],
)
def test_a_part_is_what_has_the_closest_name(headings, part, volume, said):
    triangles, warnings = read(obj(*headings), is_hull=False, part=part)
    assert measures(triangles)[0] == pytest.approx(volume)
    assert said in warnings
    assert bool(said) == bool(warnings)


@pytest.mark.parametrize("part", [None, "Tank"])
def test_names_with_a_hash_are_not_one_body(part):
    assert '"Tank#1", "Tank#2"' in refusal(obj("o Tank#1", "o Tank#2"), is_hull=False, part=part)


def test_the_weight_of_a_point_does_not_move_it():
    lines = (f"{line} 0.5" if line[0] == "v" else line for line in BODIES[0].splitlines())
    assert measures(read("\n".join(lines), is_hull=False)[0]) == pytest.approx((12, 10.5, 5, 1))


TWO_SOLIDS = (text_stl(box_mesh(2, 2, 2), "a vertex 1 2 3") + text_stl(box_mesh())).decode()


@pytest.mark.parametrize(
    "text",
    [
        TWO_SOLIDS.replace("\n", " ").replace("endfacet ", "endfacet\n"),
        TWO_SOLIDS.replace("\n", " "),
        TWO_SOLIDS.replace("vertex ", "vertex\n\t").replace("a vertex\n\t", "a vertex "),
    ],
    ids=["a facet to a line", "one line", "numbers on the next line"],
)
def test_any_white_space_parts_the_words_of_an_stl_file(text):
    assert measures(read(text, part="hull")[0]) == pytest.approx(BOX)
    assert measures(read(text, is_hull=False, part="a vertex 1 2 3")[0])[0] == pytest.approx(8)
