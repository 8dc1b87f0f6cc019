"""The tables of strength limits, of the lightship's items, of Bonjean areas and of windage."""

import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from manualgen.errors import InputError
from manualgen.readers.tables.bonjean import bonjean_table
from manualgen.readers.tables.distribution import distribution
from manualgen.readers.tables.strength_limits import strength_limits
from manualgen.readers.tables.windage import wind_table
from manualgen.schemas.conventions import FrameSpacing
from manualgen.schemas.ship_file import Particulars
from tests.readers.sheets import rows_of, styled_xlsx, table_files, warnings_of

SHIP = Particulars(
    name="Barge",
    keel_laid=datetime.date(2020, 1, 1),
    length_bp=60.0,
    breadth=12.0,
    depth=6.0,
    summer_draught=4.0,
)
READERS = {
    "strength": strength_limits,
    "distribution": distribution,
    "bonjean": bonjean_table,
    "wind": wind_table,
}
FRAMES = {"frames": [FrameSpacing(from_frame=0, spacing=0.5)]}
AFT_OF_MIDSHIPS = {"x_origin": "midships", "x_positive": "aft"}
LIMITS = "x,shear_positive,shear_negative,hogging,sagging\n"
LIMIT_ROWS = "10,3000,2000,30000,20000\n50,4000,2500,40000,25000\n"
ITEMS = "aft,forward,mass,lcg\n"
AREAS = "x,draught,area\n"
WINDAGE = "draught,area,centre\n"


def read(kind, text, conventions=None, warning="", **options):
    rows = rows_of(table_files(text, **conventions or {}), kind, **options)
    table = READERS[kind](rows, SHIP)
    assert warning in warnings_of(rows) if warning else not warnings_of(rows)
    return table


def figures(limits):
    return np.array(list(vars(limits).values()))


@pytest.mark.parametrize(
    ("headings", "force", "moment"),
    [
        (LIMITS, 1, 1),
        (LIMITS + "m,-,-,-,-\n", 1, 1),
        ("X [m],SF (+) [kN],SF (-) [kN],Hogging [kN·m],Sagging [kN·m]\n", 1, 1),
        ("x,Shear + t,Shear - t,BM hog t-m,BM sag t-m\n", 9.81, 9.81),
        ("x,Max SF (MT),Min SF (MT),Allowable hog (MT m),Allowable sag (MT m)\n", 9.81, 9.81),
        ("x,S.F. +ve,S.F. -ve,SWBM hogging at sea,SWBM sagging at sea\n,kN,kN,kNm,kNm\n", 1, 1),
        (
            ",Shear force,Shear force,Moment,Moment\nx,pos.,neg.,hog,sag\nm,MN,MN,MNm,MNm\n",
            1e3,
            1e3,
        ),
    ],
)
def test_limits_under_the_headings_of_loading_manuals(headings, force, moment):
    expected = np.array([[3000, 4000], [2000, 2500], [30000, 40000], [20000, 25000]])
    written = expected.T / [force, -force, moment, -moment]
    rows = [",".join(map(str, [x, *row])) for x, row in zip((10, 50), written, strict=True)]
    limits = read("strength", headings + "\n".join(rows))
    assert limits.x.tolist() == [10, 50]
    assert figures(limits.sea) == approx(expected)
    assert limits.harbour is None


def test_harbour_limits_under_merged_headings_of_a_workbook():
    names = ["SF +", "SF -", "Hog", "Sag"]
    sea = [3000, -2000, 30000, -20000]
    rows = [[], ["Frame", *names, *names], *([n, *sea, *(2 * v for v in sea)] for n in (20, 100))]

    def merge(sheet, style):
        sheet.merge_range("B1:E1", "Seagoing", style())
        sheet.merge_range("F1:I1", "Harbour", style())

    limits = read("strength", styled_xlsx(rows, {"Limits": merge}), FRAMES)
    assert limits.x.tolist() == [10, 50]
    assert figures(limits.sea)[:, 0].tolist() == [3000, 2000, 30000, 20000]
    assert figures(limits.harbour)[:, 0].tolist() == [6000, 4000, 60000, 40000]


def test_the_direction_of_x_turns_the_rows_and_leaves_the_sense_of_shear():
    text = LIMITS + "-20,4000,2500,40000,25000\n20,3000,2000,30000,20000\n"
    limits = read("strength", text, AFT_OF_MIDSHIPS)
    assert limits.x.tolist() == [10, 50]
    assert limits.sea.shear_positive.tolist() == [3000, 4000]


def test_a_source_with_the_other_signs_is_read_once_its_shear_is_named():
    text = "x,SF +,SF -,Hog,Sag\n10,2000,-3000,-30000,20000\n50,2000,-3000,-30000,20000\n"
    with pytest.raises(InputError, match="which shear limit is which"):
        read("strength", text)
    limits = read("strength", text, columns={"shear_positive": "SF -", "shear_negative": "SF +"})
    assert figures(limits.sea)[:, 0].tolist() == [3000, 2000, 30000, 20000]


def test_one_shear_serves_both_signs_and_the_sea_stands_in_for_harbour():
    text = "x,Shear ±,Hog,Sag,Harbour hog\n10,3000,3e4,2e4,5e4\n50,3000,3e4,2e4,5e4\n"
    limits = read("strength", text, warning="no `harbour_shear_positive`")
    assert figures(limits.sea)[:, 0].tolist() == [3000, 3000, 3e4, 2e4]
    assert figures(limits.harbour)[:, 0].tolist() == [3000, 3000, 5e4, 2e4]


def test_items_by_frames_with_names_and_a_total():
    text = (
        "Item;From frame;To frame;Weight [t];LCG [m]\n"
        "Hull;0;120;500,5;29,0\nEngine;4;20;80,0;\nMast;100;100;2,0;50,0\nTotal;0;120;582,5;25,9\n"
    )
    items = read("distribution", text, FRAMES)
    assert np.array(list(vars(items).values())).T.tolist() == [
        [0, 60, 500.5, 29],
        [2, 10, 80, 6],
        [50, 50, 2, 50],
    ]


@pytest.mark.parametrize(
    "text", ["aft,forward,mass\n30,10,5\n10,-30,6\n", "From,To,Mass\n10,30,5\n-30,10,6\n"]
)
def test_items_where_x_runs_aft(text):
    items = read("distribution", text, AFT_OF_MIDSHIPS)
    assert (items.aft.tolist(), items.forward.tolist()) == ([0, 20], [20, 60])


@pytest.mark.parametrize(
    ("text", "conventions"),
    [
        (AREAS + "0,2,0\n0,6,8\n30,0,0\n30,2,24\n30,6,72\n", {}),
        (
            AREAS + "30,2.1,0\n30,6.1,8\n0,6.1,72\n0,2.1,24\n",
            AFT_OF_MIDSHIPS | {"keel_thickness": 0.1},
        ),
        ("x,0,2,6\n0,,0,8\n30,0,24,72\n", {}),
        ("x;2;4,5;6\n0;0;5,0;8\n30;24;54,0;72\n", {}),
        ("Frame,T = 2.1,T = 6.1\n0,0,8\n60,24,72\n", FRAMES | {"keel_thickness": 0.1}),
        ("Draught [m],Fr 0,Fr 60\n0,,0\n2,0,24\n6,8,72\n", FRAMES),
        ("draught,30,0\n2,0,24\n6,8,72\n", AFT_OF_MIDSHIPS),
    ],
)
def test_bonjean_areas_in_each_layout(text, conventions):
    table = read("bonjean", text, conventions)
    assert table.x.tolist() == [0, 30]
    areas = [np.interp([0, 1, 4, 6], table.draughts, curve) for curve in table.areas]
    assert np.array(areas) == approx(np.array([[0, 0, 4, 8], [0, 12, 48, 72]]))


@pytest.mark.parametrize(("end", "known_to"), [(6, 8), (5, 5)])
def test_only_a_station_that_reaches_the_deck_is_carried_on_above_its_end(end, known_to):
    table = read("bonjean", AREAS + f"0,0,0\n0,{end},10\n30,0,0\n30,8,96\n")
    assert table.draughts[-1] == known_to
    assert table.areas[:, -1] == approx([10, 12 * known_to])


@given(st.permutations([(x, d) for x in (0, 25, 60) for d in (0, 3, 6)]))
def test_the_order_of_the_bonjean_rows_does_not_matter(points):
    table = read("bonjean", AREAS + "".join(f"{x},{d},{(x + 1) * d}\n" for x, d in points))
    assert table.areas.tolist() == [[0, 3, 6], [0, 78, 156], [0, 183, 366]]


def test_windage_by_draughts_to_the_keel():
    text = "Draft [m],Lateral area [m2],Centroid above BL [m]\n5.02,300,7.5\n2.02,480,6\n"
    table = read("wind", text, {"keel_thickness": 0.02})
    assert np.array(list(vars(table).values())).tolist() == [[2, 5], [480, 300], [6, 7.5]]


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("strength", LIMITS.replace(",sagging", ",other") + LIMIT_ROWS, "no column `sagging`"),
        ("strength", LIMITS + "0,0,0,0,0\n" + LIMIT_ROWS, "line 2, column `hogging`: a limit of z"),
        ("strength", LIMITS + LIMIT_ROWS + "55,1,1,1,-1\n", "line 4, column `sagging`: .* sign"),
        ("strength", LIMITS + LIMIT_ROWS + "30,1,1,1,1\n", "should rise"),
        ("strength", LIMITS + LIMIT_ROWS + "90,1,1,1,1\n", "x = 90 m, which is not on the ship"),
        ("strength", LIMITS + "10,3000,2000,30000,20000\n", "too few"),
        ("strength", "Limits in harbour\n" + LIMITS + LIMIT_ROWS, "those at sea decide"),
        ("strength", "All in tonnes and t·m\n" + LIMITS + LIMIT_ROWS, "has no unit"),
        ("strength", LIMITS.replace("hogging", "hog [t m]") + LIMIT_ROWS, "has no unit"),
        ("strength", LIMITS.replace("hogging", "hog kNm x1000") + LIMIT_ROWS, "not understood"),
        ("strength", LIMITS.replace("hogging", "hog [kN]") + LIMIT_ROWS, "not understood"),
        ("distribution", ITEMS + "0,60,500,30\n20,10,5,15\n", "line 3, .* lies abaft"),
        ("distribution", ITEMS + "60,0,500,30\n", "x_positive"),
        ("distribution", ITEMS + "0,60,500,30\n10,20,5,25\n", "line 3, column `lcg`"),
        ("distribution", ITEMS + "0,60,-500,30\n", "negative"),
        ("distribution", ITEMS + "-30,30,500,0\n", "not on the ship"),
        ("distribution", "aft,forward,Weight [t/m]\n0,60,10\n", "not understood"),
        ("bonjean", AREAS + "0,0,0\n0,2,9\n0,6,8\n30,6,72\n", "line 4, .* falls from 9 to 8"),
        ("bonjean", AREAS + "0,2,1\n0,2,9\n30,6,72\n", "another area"),
        ("bonjean", AREAS + "0,0,0\n0,6,8\n", "only one station"),
        ("bonjean", AREAS + "0,600,8\n30,600,72\n", "does not suit a depth"),
        ("bonjean", AREAS + "-30,6,8\n30,6,72\n", "not on the ship"),
        ("bonjean", "draught,Fr 0,Fr 60\n6,8,72\n", "frame spacings"),
        ("bonjean", "x,area\n0,8\n30,72\n", "no column `draught`"),
        ("wind", WINDAGE + "2,300,6\n5,480,7.5\n", "line 3, column `area`: the area grows"),
        ("wind", WINDAGE + "2,480,4\n5,300,2.5\n", "line 3, column `centre`: .* base line"),
        ("wind", WINDAGE + "2,48,6\n5,30,7.5\n", "hull's side alone"),
        ("wind", WINDAGE + "200,480,600\n500,300,750\n", "does not suit a depth"),
    ],
)
def test_refusals(kind, text, message):
    with pytest.raises(InputError, match=message):
        read(kind, text)


@pytest.mark.parametrize(
    ("kind", "text", "warning"),
    [
        ("strength", LIMITS + "10,300,200,3000,2000\n50,300,200,3000,2000\n", "very small limit"),
        ("strength", "x,SF,Qn,Hog,Sag\n" + LIMIT_ROWS, "`Qn` was left out"),
        (
            "strength",
            "x,SF,Hog,Sag,Port hog\n10,3000,3e4,2e4,1e4\n50,3000,3e4,2e4,1e4\n",
            "less than that at sea",
        ),
        ("wind", WINDAGE + "1,540,5\n4,360,5\n", "not a lever"),
        ("wind", WINDAGE + "2,480,6\n3,420,6.5\n", "below the summer draught"),
    ],
)
def test_warnings(kind, text, warning):
    assert read(kind, text, warning=warning)
