"""Frames, draught marks, the lightship's source, and the opening that floods first."""

import datetime
import math

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.loading.load_line import mark_readings
from manualgen.results.references import FrameRange, references
from manualgen.stability.hull_rows import limit_angle_rows
from tests.prisms import Hull

BOX = {x: [(10, 0), (10, 12)] for x in (0, 100)}


def test_frames_run_from_perpendicular_to_perpendicular(box):
    box.append(
        "[conventions]\nframe_zero = 1.0\n"
        "frames = [{ from_frame = 0, spacing = 0.5 }, { from_frame = 20, spacing = 0.8 }]\n"
    )
    found = references(read_ship(box.folder))
    # 89 m are left from frame 20, which is 111¼ spaces.
    assert found.frames == (FrameRange(-2, 20, 0.5, 0, 11), FrameRange(20, 132, 0.8, 11, 100.6))
    assert {frame.number: frame.x for frame in found.numbered_frames}[120] == 91


def test_the_marks_read_the_waterline_where_they_stand(box):
    box.append("[draught_marks]\naft = 5\nforward = 98\n[load_line]\nkeel_thickness = 0.02\n")
    aft, forward = mark_readings(read_ship(box.folder), draught=8.0, trim=-2.0)
    # She draws 9 m at the aft perpendicular, and 2 cm less for each metre forward.
    assert (aft.marks, aft.draught) == ("aft", pytest.approx(9 - 0.1 + 0.02))
    assert (forward.marks, forward.draught) == ("forward", pytest.approx(9 - 1.96 + 0.02))


@pytest.mark.parametrize(
    ("marks", "problem"),
    [("aft = 5\nforward = -2", "order"), ("aft = 1\nforward = 2", "no place for these marks")],
)
def test_marks_that_are_measured_from_their_own_perpendicular_are_refused(box, marks, problem):
    box.append(f"[draught_marks]\n{marks}\n")
    (fault,) = manualgen.validate(box.folder)
    assert "draught_marks" in fault.place
    assert problem in fault.problem


def test_the_lightship_keeps_its_source_and_date(box):
    box.edit("ship.toml", "[lightship]", '[lightship]\nsource = "Report 7"\ndate = 2020-02-03')
    survey = references(read_ship(box.folder)).lightship
    assert (survey.source, survey.date) == ("Report 7", datetime.date(2020, 2, 3))


def test_the_opening_that_floods_first_changes_with_the_draught(tmp_path):
    draughts = (8, 11)
    lists = f"trims = [0.0]\ndisplacements = {[2050 * draught for draught in draughts]}"
    hull = Hull(tmp_path, BOX, manual=lists)
    for y, z in ((10.0, 11.9), (-5.0, 11.2)):
        hull.append(f'[[openings]]\nname = "Door"\nx = 50.0\ny = {y}\nz = {z}\n')
    light, deep = limit_angle_rows(read_ship(tmp_path))
    assert (light.opening, deep.opening) == (1, 2)
    assert light.flooding == pytest.approx(math.degrees(math.atan(3.9 / 10)), abs=0.01)
    assert deep.flooding == pytest.approx(math.degrees(math.atan(0.2 / 5)), abs=0.01)
