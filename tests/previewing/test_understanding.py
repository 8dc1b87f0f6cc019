"""What a preview takes from a ship's files, finished or not, and what it marks."""

import math

import pytest
from pytest import approx

from manualgen.previewing.outlines import bounds
from tests.previewing import barge
from tests.previewing.barge import HOLD, HULL, LIGHTSHIP, PARTICULARS, TANK, WHOLE, read


def space(ship, space_id):
    return next(space for space in ship.spaces if space.id == space_id)


def corners(thing):
    return bounds(thing.triangles).ravel().tolist()


def strip(chart, column):
    return next(strip for strip in chart.strips if strip.column == column)


def test_a_sound_ship_is_whole_and_has_no_note(tmp_path):
    ship, notes = read(tmp_path, WHOLE)
    assert (notes, ship.missing) == ([], ())
    assert corners(ship.hull) == approx([0, -10, 0, 100, 10, 13])
    assert corners(space(ship, "A")) == approx([10, -9, 1.5, 40, 9, 12])
    assert space(ship, "F1").centre == approx([90, 5, 3])
    assert space(ship, "B").box.ravel() == approx([50, -9, 1.5, 80, 9, 10.5])
    assert [chart.file for chart in ship.charts] == ["hold.csv", "tanks.csv", "tanks.csv"]


@pytest.mark.parametrize(
    ("left_out", "named"),
    [
        (LIGHTSHIP, "lightship"),
        (HULL, "hull"),
        ("length_bp = 100.0\n", "length_bp"),
        ("breadth = 20.0\n", "breadth"),
        (PARTICULARS, "depth"),
    ],
)
def test_the_rest_is_drawn_when_a_part_is_missing(tmp_path, left_out, named):
    ship, notes = read(tmp_path, WHOLE.replace(left_out, ""))
    assert named in " ".join(ship.missing)
    assert notes[0].is_refusal
    assert corners(space(ship, "A")) == approx([10, -9, 1.5, 40, 9, 12])
    assert corners(space(ship, "DB"))[::3] == approx([10, 40])
    assert len(ship.charts) == 3


def test_a_hull_of_the_wrong_size_is_drawn_as_it_was_read(tmp_path):
    ship, (note,) = read(tmp_path, WHOLE, offsets=barge.offsets(length=60))
    assert corners(ship.hull) == approx([0, -10, 0, 60, 10, 13])
    assert note.hull and note.is_refusal


def test_a_hold_outside_the_hull_is_drawn_where_it_was_put(tmp_path):
    ship, (note,) = read(tmp_path, WHOLE.replace("x = 40.0", "x = 140.0"))
    assert corners(space(ship, "A"))[3] == 140
    assert [marked.id for marked in note.spaces] == ["A"]


def test_a_misspelt_key_hides_neither_the_hold_nor_its_hatch(tmp_path):
    ship, notes = read(tmp_path, WHOLE.replace("end_beam_depth", "end_beem"))
    hold = space(ship, "A")
    assert hold.refused
    assert [(hatch.aft, hatch.forward) for hatch in hold.hatches] == [(16, 34)]
    assert {note.spaces for note in notes} == {(hold,)}


def test_positions_are_drawn_in_our_axes(tmp_path):
    conventions = '[conventions]\nx_origin = "midships"\nx_positive = "aft"\n'
    ship, _ = read(tmp_path, PARTICULARS + conventions + LIGHTSHIP)
    assert ship.points[0].position == approx([2, 0, 6.5])


def test_an_overlap_marks_both_spaces_and_what_they_share(tmp_path):
    text = PARTICULARS + LIGHTSHIP + HULL + HOLD + TANK.replace("top = 1.5", "top = 5.1")
    _, (note,) = read(tmp_path, text)
    assert {marked.id for marked in note.spaces} == {"A", "DB"}
    assert note.region.ravel() == approx([10, -9, 1.5, 40, 9, 5.1], abs=0.3)


def test_slips_are_marked_in_an_unfinished_ship_too(tmp_path):
    _, notes = read(tmp_path, WHOLE.replace(LIGHTSHIP, ""), tanks=barge.tank_tables(port=-5))
    (warning,) = [note for note in notes if not note.is_refusal]
    assert {marked.id for marked in warning.spaces} == {"F1", "F2"}


def test_a_row_of_a_shared_file_marks_its_own_tank_alone(tmp_path):
    mistyped = barge.tank_tables().replace("F2,3,60,90,", "F2,3,60,80,")
    _, (note,) = read(tmp_path, WHOLE, tanks=mistyped)
    (mark,) = note.charts
    assert mark.chart.title == "Tank F2: Fuel starboard"
    assert (set(mark.columns), mark.entry) == ({"lcg"}, 3)
    assert [marked.id for marked in note.spaces] == ["F2"]


def test_refused_centres_from_midships_are_drawn_at_the_stern(tmp_path):
    text = PARTICULARS + LIGHTSHIP + barge.TABULATED_HULL
    ship, notes = read(tmp_path, text, hydrostatics=barge.hydrostatics(lcb=1))
    (note,) = [note for note in notes if note.fault.file == "hydrostatics.csv"]
    assert strip(ship.charts[0], "lcb").curves[0].values == approx([1] * 9)
    assert note.points[0].position == approx([1, 0, 4])


def test_hydrostatics_stand_beside_those_of_the_shape(tmp_path):
    text = PARTICULARS + LIGHTSHIP + HULL + 'tables = { hydrostatics = "hydrostatics.csv" }\n'
    ship, _ = read(tmp_path, text)
    _, of_shape = strip(ship.charts[0], "km").curves
    assert of_shape.values == approx(of_shape.entries / 2 + 20**2 / (12 * of_shape.entries))


def test_zero_moments_stand_beside_those_of_a_box(tmp_path):
    ship, (note,) = read(tmp_path, WHOLE, hold=barge.hold_table(moment=0))
    imported, of_box = strip(ship.charts[0], "moment").curves
    assert not imported.values.any()
    assert of_box.values == approx(1.12 * 30 * 18**3 * math.tan(math.radians(25)) / 12)
    assert "moment" in note.charts[0].columns


def test_a_tank_by_capacity_stands_at_its_centre(tmp_path):
    figures = "capacity = 50.0\nlcg = 5.0\ntcg = -2.0\nvcg = 9.0\ninertia = 20.0\n"
    ship, _ = read(tmp_path, PARTICULARS + TANK.partition("box")[0] + figures)
    assert space(ship, "DB").centre == approx([5, -2, 9])
    assert not ship.charts


def test_tanks_of_one_row_stand_at_their_centres(tmp_path):
    rows = "id,volume,lcg,tcg,vcg,inertia\nF1,60,12,4,1,20\nF2,60,14,-4,1,20\n"
    ship, _ = read(tmp_path, WHOLE, tanks=rows)
    assert space(ship, "F2").centre == approx([14, -4, 1])
    assert [chart.file for chart in ship.charts if chart.has_curves] == ["hold.csv"]
