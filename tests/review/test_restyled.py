"""A manual with its maker's templates, as running text. The pages are written out here."""

import pytest

from manualgen.review.own_templates import read_templates
from manualgen.review.restyled import compare
from manualgen.review.running_text import Line, Token, tokens_in

HEADING = "Sounding Volume Moment"
ROWS = [f"{n}.00 {100 + 11 * n}.5 {900 - 7 * n}.2" for n in range(1, 9)]
CRITERION = "A 7.1.3 GM, corrected for free surfaces 0.212 m ≥ 0.300 m NOT MET"
PROSE = ["The heel shall not exceed 12° at any", "stage of the voyage."]
OURS = [
    [*PROSE, CRITERION, "Hold 1", HEADING, *ROWS[:4]],
    ["Hold 1 (continued)", HEADING, *ROWS[4:]],
]
# The maker's lines and pages break elsewhere.
THEIRS = [
    ["The heel shall not exceed", "12° at any stage of the voyage.", CRITERION],
    ["Hold 1", HEADING, *ROWS[:6]],
    ["Hold 1 (continued)", HEADING, *ROWS[6:]],
]
RESULTS = {"lightship": {"mass": 1234.56}}
ADDS = {"templates/chapters/holds.html": b'{% include "original/chapters/holds.html" %} Yard note'}
REPLACES = {"templates/macros.html": b"Yard note"}
CALCULATES = {"templates/macros.html": b"Yard note {{ mass / 1.016 }}"}
ELSEWHERE = {"templates/chapters/strength.html": b"Yard note"}
STYLES = [ADDS, REPLACES, CALCULATES, ELSEWHERE]


def lines(pages, order=None):
    """`order` are the numbers of the pages that are bound, if not each once."""
    result = []
    for place, number in enumerate(order or range(1, len(pages) + 1), 1):
        foot = f"Manual Page {number} of {len(pages)}"
        for text in [*pages[number - 1], foot]:
            tokens = tuple(Token(token) for word in text.split() for token in tokens_in(word))
            result.append(Line(place, text, tokens, in_margin=text == foot))
    return result


def findings(pages, templates, order=None):
    own = read_templates(templates, RESULTS, {"holds": 1}, len(OURS))
    return compare(lines(pages, order), lines(OURS), own, {"not", "met"})


def altered(old, new):
    pages = ["\n".join(page) for page in THEIRS]
    assert sum(page.count(old) for page in pages) == 1
    return [page.replace(old, new).splitlines() for page in pages]


@pytest.mark.parametrize("templates", STYLES)
def test_other_breaks_are_no_difference(templates):
    found = findings(THEIRS, templates)
    assert (found.misprints, found.not_found, found.unaccounted) == ([], [], [])


@pytest.mark.parametrize("templates", STYLES)
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("122.5", "122.6"),
        ("122.5", "133.5"),  # which stands in the next row
        ("122.5 886.2", "886.2 122.5"),
        ("851.2", "951.2"),  # in the first row of a page
        ("12°", "15°"),
        ("0.212", "0.312"),
        ("NOT MET", "met"),
        (f"{ROWS[2]}\n", ""),
        (ROWS[2], f"{ROWS[2]}\n{ROWS[2]}"),
        (f"{ROWS[2]}\n{ROWS[3]}", f"{ROWS[3]}\n{ROWS[2]}"),
    ],
)
def test_an_alteration_fails_whatever_style_is_claimed(templates, old, new):
    assert findings(altered(old, new), templates).misprints


@pytest.mark.parametrize("templates", STYLES)
@pytest.mark.parametrize("order", [(1, 3), (1, 2), (1, 2, 2, 3), (1, 3, 2)])
def test_a_page_may_not_be_removed_doubled_or_moved(templates, order):
    assert findings(THEIRS, templates, order).misprints


def with_note(figure):
    return [*THEIRS[:-1], [*THEIRS[-1], f"Yard note {figure}"]]


def test_a_makers_figure_has_to_be_among_the_results():
    honest = findings(with_note("1234.6"), ADDS)
    assert (honest.misprints, honest.own_pages) == ([], {3})
    assert [each.printed for each in findings(with_note("1334.6"), ADDS).misprints] == ["1334.6"]


def test_nothing_may_be_added_to_a_chapter_that_is_ours():
    assert findings(with_note("1234.6"), ELSEWHERE).misprints


def test_a_figure_that_a_template_may_have_calculated_is_reported():
    found = findings(with_note("1215.1"), CALCULATES)
    assert (found.misprints, found.unaccounted) == ([], [(3, "1215.1")])


def test_a_table_that_the_maker_leaves_out_is_reported():
    found = findings(THEIRS[:1], REPLACES)
    assert found.misprints == []
    assert set(ROWS) <= {line.text for line in found.not_found}
