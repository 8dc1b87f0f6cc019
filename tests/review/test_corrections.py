"""An earlier release's results are honest, corrected or altered, figure by figure."""

import copy
from functools import cache
from pathlib import Path

import pytest

from manualgen.assembly.read import ship_from
from manualgen.errors import InputError, Place
from manualgen.review.figures import Figure
from manualgen.review.opening import open_manual
from manualgen.review.results_check import check_refusal, check_results
from manualgen.review.safe_sides import unsafety

pytestmark = pytest.mark.xdist_group("corrections")
RELEASED = Path(__file__).parents[1] / "released"


@cache
def stored(name):
    manual = open_manual(RELEASED / name)
    return ship_from(manual.sources(), manual.manifest.ship_file), manual.results


def checked(change=lambda results: None, release="0.2.1", name="0.2.1/manual/manual.pdf"):
    ship, results = stored(name)
    results = copy.deepcopy(results) | {"program_version": release}
    change(results)
    return check_results(ship, results, release)


def places(check):
    return [each.place.removeprefix("results.json: ") for each in check.discrepancies]


def scaled(factor, *path):
    def change(results):
        for key in path[:-1]:
            results = results[key]
        results[path[-1]] *= factor

    return change


def test_the_moment_of_a_hold_with_short_boards_is_unsafe_and_no_alteration():
    check = checked(name="0.2.1/manual/short-boards.pdf")
    assert places(check) == []
    rows = {each.row.key: each.row for each in check.explained}
    row = rows['holds["1"].filled_trimmed.moment']
    assert (row.safe, row.correction) == (False, "divisions")
    assert row.printed < row.now


def test_a_forged_moment_does_not_hide_under_the_correction_of_its_hold():
    change = scaled(0.9, "holds", 0, "filled_trimmed", "moment")
    check = checked(change, name="0.2.1/manual/short-boards.pdf")
    assert places(check) == ['holds["1"].filled_trimmed.moment']


@pytest.mark.parametrize("factor", [0.97, 1.03])
@pytest.mark.parametrize(
    "path",
    [
        ("holds", 0, "partly_filled", 3, "moment"),
        ("permissible_moments", 0, "moment"),
        ("cross_curves", 5, "kn"),
        ("conditions", 0, "gm"),
        ("conditions", 0, "permissible_moment"),
        ("worked_example", "weighing", "heeling_moment"),
    ],
)
def test_an_altered_figure_is_a_discrepancy_in_either_direction(path, factor):
    assert any(place.endswith(path[-1]) for place in places(checked(scaled(factor, *path))))


@pytest.mark.parametrize("release", ["0.1.9", "0.3.0", "9.0.0"])
def test_the_corrections_of_one_release_explain_nothing_in_another(release):
    assert places(checked(release=release))


def test_a_key_or_a_row_that_its_release_had_is_missed():
    def change(results):
        del results["tanks"][0]["inertia"]
        del results["holds"][0]["partly_filled"][3]

    found = places(checked(change))
    assert [place.rpartition(".")[2] for place in found][:2] == ["inertia", "partly_filled"]


def test_an_input_that_is_refused_for_a_wrong_figure_is_unsafe_only_in_a_release_that_took_it():
    error = InputError(Place("hold.csv").fault("the moment is zero in every row", ""))
    (explained,) = check_refusal(error, "0.3.0").explained
    assert not explained.row.safe
    assert check_refusal(error, "0.5.0").discrepancies
    assert check_refusal(InputError(Place("").fault("it is negative", "")), "0.3.0").discrepancies


@pytest.mark.parametrize(
    ("name", "printed", "now", "is_safe"),
    [
        ("holds.filled_trimmed.moment", 400.0, 410.0, False),
        ("holds.filled_trimmed.moment", 410.0, 400.0, True),
        ("permissible_moments.moment", 410.0, 400.0, False),
        ("permissible_moments.moment", 400.2, 399.9, True),
        ("permissible_moments.moment", 400.0, None, False),
        ("permissible_moments.moment", None, 400.0, True),
        ("limit_angles.flooding", None, 50.0, False),
        ("limit_angles.flooding", 50.0, None, True),
        ("conditions.complies", True, False, False),
        ("conditions.complies", False, True, True),
    ],
)
def test_each_quantity_has_its_safe_side(name, printed, now, is_safe):
    assert (unsafety(Figure(name, name, printed, now)) == 0) is is_safe


def test_a_release_that_computes_as_we_do_is_checked_in_full():
    """Its worked example's form is held against ours, and it cannot have a later key."""

    def change(results):
        results["worked_example"]["agrees"] = not results["worked_example"]["agrees"]
        results["voyages"] = []

    check = checked(change, "0.5.0", "0.5.0/manual/manual.pdf")
    assert places(check) == ["worked_example.agrees", "voyages"]
