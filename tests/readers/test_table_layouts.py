"""Tables as stability programs and spreadsheets lay them out."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from manualgen.errors import InputError
from manualgen.readers.tables.two_way import HEEL_PREFIXES, columns_headed_by_values
from tests.readers.table_text import by_trim, figures, read
from tests.readers.tables import xlsx

UPRIGHT = [[1, 738, 12.5], [2, 1476, 7], [3, 2214, 5.5]]
LEVERS = [[738, 2.2, 3.4, 4.2], [1476, 1.2, 2.5, 4.0]]


@pytest.mark.parametrize(
    "text",
    [
        "Reed Bunting\ndraught displacement km\n1 738 12.5\n2 1476 7\n3 2214 5.5",
        "Draft (m) Displ. (t) KMt m\n1,0 738,0 12,5\n2,0 1476,0 7,0\n3,0 2214,0 5,5",
        """
          HYDROSTATIC PARTICULARS                   Page 1
          Trim = 0.00 m     Density: 1.025

          Draft Amidships   Displacement   WL Length     KMt
                        m          tonne           m      cm
          --------------------------------------------------
                    1.000          738.0       60.00    1250
                    2.000         1476.0                 700
          \f  HYDROSTATIC PARTICULARS               Page 2
          Draft Amidships   Displacement   WL Length     KMt
                        m          tonne           m      cm
          --------------------------------------------------
                    3.000         2214.0       60.00     550
          ==================================================
        """,
        "  T     DISP    LCB    KMT\n  m        t            m\n"
        "1.0    738.0  1.0 F  12.50\n2.0  1 476.0  0.5 A   7.00\n3.0  2 214.0  0.7 A   5.50",
        "| T | Δ | KM |\n|---|---|---|\n| 1 | 738 | 12.5 |\n|2|1476|7|\n|3|2214|5.5|\n+---+",
        "Draft m,Displ t,KM m\nm,t,m\n1,738,12.5\n2,1476,7\n3,2214,5.5",
        "T,Δ,KM\n1 m,738 t,12.5 m\n2 m,1476 t,7 m\n3m,2214t,5.5m",
        "T,TK,DISPSW,KMT\nm,m,t,m\n1,1.02,738,12.5\n2,2.02,1476,7\n3,3.02,2214,5.5",
        "T,Δ,KM\n1,738,12.5\n2,1476,7\nPage 1 of 2\nAurora\nT,Δ,KM\n3,2214,5.5\nPage 2 of 2",
        "T,Δ,KM\n1,738,12.5\n2,1476,7\n\nKM,T,Δ\n5.5,3,2214",
        "T,Δ\n1,738\n2,1476\n3,2214\n\nT,KM\n1,12.5\n2,7\n3,5.5",
        "T,Δ,KM\n1,738,12.5\n2,1476,7\n3,2214,5.5\nTotal,4428,",
        "T,Δ,KM\n1,738,12.5\n2,1476,7\n3,2214,5.5\n,4428,25",
        "Draft Amidships m,1,2,3\nDisplacement t,738,1476,2214\nHeel deg,0,0,0\n"
        "Draft at FP m,1,2,3\nTrim (+ve by stern) m,0,0,0\nKMt m,12.5,7,5.5",
        "Aurora\nDraught,m,1,2\nΔ,t,738,1476\nKM,mm,12500,7000\nDraught,m,3,3\nΔ,t,2214,2214\n"
        "KM,mm,5500,5500",
        "Draught m         1.0      2.0      3.0\nDisplacement t    738     1476     2214\n"
        "MCT 1 cm         36.9     36.9     36.9\nKMt m            12.5      7.0      5.5",
    ],
)
def test_hydrostatics_in_any_layout_give_the_same_figures(text):
    (rows,) = read(text, "hydrostatics").by_trim().values()
    rows = rows.in_order("draught", ["displacement"])
    assert figures(rows, "draught", "displacement", "km") == UPRIGHT


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.integers(7, 14), min_size=3, max_size=3), st.sampled_from("<>^"))
def test_the_widths_and_the_alignment_of_spaced_columns_do_not_matter(widths, alignment):
    lines = [
        "  ".join(f"{cell:{alignment}{width}}" for cell, width in zip(row, widths, strict=True))
        for row in [["Draft m", "Displ t", "KM m"], *UPRIGHT]
    ]
    rows = read("\n".join(lines), "hydrostatics")
    assert figures(rows, "draught", "displacement", "km") == UPRIGHT


@pytest.mark.parametrize(
    "text",
    [
        "displacement,heel,kn\n738,10,2.2\n738,20,3.4\n738,40,4.2\n"
        "1476,10,1.2\n1476,20,2.5\n1476,40,4",
        "Angle (deg);Δ;KN [mm]\n40;738;4200\n40;1476;4000\n20;738;3400\n20;1476;2500\n"
        "10;738;2200\n10;1476;1200",
        "Displacement (intact) tonne,KN 10.0 deg. Starb.,KN 20.0 deg. Starb.,KN 40.0 deg. Starb.\n"
        "738,2.2,3.4,4.2\n1476,1.2,2.5,4",
        "displacement,738,1476\n10,2.2,1.2\n20,3.4,2.5\n40,4.2,4",
        ",Displacement (t),\nHeel,738,1476\n10°,2.2,1.2\n20°,3.4,2.5\n40°,4.2,4",
        "Displ t   738  1476\nKN 10     2.2   1.2\nKN 20     3.4   2.5\nKN 40     4.2   4.0",
        "displacement 10 20 40\n738 2.2 3.4 4.2\n1476 1.2 2.5 4",
        "         Angle of heel\nDispl (t)   10.00s   20.00s   40.00s\n"
        "    738.0    2.200    3.400    4.200\n   1476.0    1.200    2.500    4.000",
        "Δ,10,20\n738,2.2,3.4\n1476,1.2,2.5\nΔ,40\n738,4.2\n1476,4",
        "KN in cm\nΔ,10,20,40\n738,220,340,420\n1476,120,250,400",
    ],
)
def test_cross_curves_in_any_layout_give_the_same_figures(text):
    rows = read(text, "cross_curves")
    angles = columns_headed_by_values(rows, HEEL_PREFIXES, "length", "angle")
    assert list(angles) == ["10", "20", "40"]
    assert rows.numbers(["displacement", "10", "20", "40"]) == pytest.approx(np.array(LEVERS))


LEVEL = "T,LCB\n1,30\n2,30\n"
TRIMMED = "T,LCB\n1,25\n2,27.5\n"
BOTH = {-1.0: [[1, 25], [2, 27.5]], 0.0: [[1, 30], [2, 30]]}


@pytest.mark.parametrize(
    "text",
    [
        f"TRIM = 0.00 m\n{LEVEL}\nTRIM = -1.00 m\n{TRIMMED}",
        f"Even keel\n{LEVEL}Trim 1.0 m by the stern\n{TRIMMED}",
        f"Fixed Trim = 1 m (+ve by stern)\n{TRIMMED}Fixed Trim = 0 m (+ve by stern)\n{LEVEL}",
        f"Trim,0,m\n{LEVEL}Trim,-100,cm\n{TRIMMED}",
        f"Trim: zero\n{LEVEL}Trim: Aft 1.00/60.00\n{TRIMMED}",
        "T,LCB\nTrim 0 m\n1,30\n2,30\nTrim -1 m\n1,25\n2,27.5",
        f"Trim 0 m\n{LEVEL}Trim -1 m\nT,LCB\n1,25\nPage 3\nT,LCB\n2,27.5",
        ",Trim 0 m,Trim -1 m\nT,LCB,LCB\n1,30,25\n2,30,27.5",
        "Trim 0 m\nT,1,2\nLCB,30,30\nTrim -1 m\nT,1,2\nLCB,25,27.5",
        f"Trim 0.0 m\n{LEVEL}Trim -1.0 m\n{TRIMMED}".replace(",", "   "),
    ],
)
def test_one_block_to_each_trim(text):
    assert by_trim(read(text, "hydrostatics"), "draught", "lcb") == BOTH


def test_one_sheet_to_each_trim_among_other_sheets():
    level = [["T", "LCB"], [1, 30], [2, 30]]
    book = xlsx(
        {
            "Notes": [["Read me"], ["first"]],
            "Even keel": level,
            "Trim -1.00": [["T", "LCB"], [1, 25], [2, "2?.5"]],
            "KN trim 0": [["T", 10, 20, 40], [1, 2.2, 3.4, 4.2]],
        }
    )
    rows = read(book, "hydrostatics").by_trim()
    assert figures(rows[0.0], "draught", "lcb") == BOTH[0.0]
    with pytest.raises(InputError, match=r'sheet "Trim -1\.00", cell C5'):
        figures(rows[-1.0], "lcb")


@pytest.mark.parametrize("name", ["Trim -1.00", "trim_1m", "-1.0", "Trim - 1"])
def test_a_sheet_for_a_trim_is_not_taken_for_level_keel(name):
    book = xlsx({name: [["T", "LCB"], [1, 25], [2, 27.5]]})
    with pytest.raises(InputError, match=r"name of sheet.*Declare its trim"):
        read(book, "hydrostatics")


@pytest.mark.parametrize("title", ["1 m aft", "Trim 1.00 A", "For 1 m of trim by the stern"])
def test_a_trim_whose_sense_is_in_words_needs_no_declaration(title):
    assert by_trim(read(f"{title}\n{TRIMMED}", "hydrostatics"), "draught", "lcb") == {-1: BOTH[-1]}


@pytest.mark.parametrize(
    ("headings", "options"),
    [
        ("Vol trim -1,Vol trim 0,Vol trim 1", {}),
        ("Vol trim -1,Vol trim 0,Vol trim 1", {"columns": {"volume": "Vol trim 0"}}),
        ("Trim -1,Volume,Trim 1", {}),
    ],
)
def test_a_tank_is_read_from_its_column_for_level_keel(headings, options):
    rows = read(f"sounding,{headings},lcg\n0,2,0,1,20\n1,55,60,65,21", "tank", **options)
    assert figures(rows, "sounding", "volume", "lcg") == [[0, 0, 20], [1, 60, 21]]


def test_a_tank_is_read_from_its_block_for_level_keel():
    text = "Trim -1 m\nsounding,volume\n0,2\n1,55\nTrim 0 m\nsounding,volume\n0,0\n1,60"
    assert figures(read(text, "tank"), "sounding", "volume") == [[0, 0], [1, 60]]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"{LEVEL}Trim -1 m\n{TRIMMED}", "line 1: this part of the table does not state its trim"),
        (f"Trim 1\n{LEVEL}Trim 2\n{TRIMMED}", "may only count the tables"),
        (f"Trim 0\n{LEVEL}Trim 50\n{TRIMMED}", "not understood as a trim"),
        (f"Trim 0\n{LEVEL}Trim -1 m by the head\n{TRIMMED}", "the sign and the words disagree"),
        (f"Trim -1 m\n{TRIMMED}", "Declare its trim"),
        (f"Trim 0\n{LEVEL}Trim -1; density 1.000\n{TRIMMED}", "do not state the same density"),
        (f"Trim 0\n{LEVEL}Trim -1\nT,LCB [ft]\n1,82\n2,90", "some trims only"),
        (f"Trim 0\n{LEVEL}3.O,30\nTrim -1\n{TRIMMED}", r'line 5.*"3\.O" is not a number'),
        (f"Trim 0\n{LEVEL}Trim -1\nT,LCB\nl,25\n2,27.5\n3,28", r'line 7.*"l" is not a number'),
        (f"Trim 0\n{LEVEL}3,30,5\nTrim -1\n{TRIMMED}", "line 5: the row has 3 cells"),
        ("T KB LCB\n1 0.5 30\n2 30\n3 1.5 30.25", "line 3"),
        ("T KB LCB\ncm m\n100 0.5 30\n200 1 30", "line 2: the spaces do not show"),
        ("T,LCB\n1,30\n200 cm,30", "line 3.*not in the unit of its column"),
        ("T,1,2,3\nLCB,30,x,30", "line 2, column `lcb`"),
    ],
)
def test_what_a_layout_leaves_in_doubt_is_refused(text, says):
    with pytest.raises(InputError, match=says):
        by_trim(read(text, "hydrostatics"), "draught", "lcb")


@pytest.mark.parametrize(
    ("points", "says"),
    [
        ("738,10,2.2\n738,10,2.3", "line 3.*line 2 has another KN"),
        ("738,10,2.2\n738,20,3.4\n900,10,2", "line 4.*no row for 20°"),
    ],
)
def test_points_of_cross_curves_must_make_a_whole_table(points, says):
    with pytest.raises(InputError, match=says):
        read(f"displacement,heel,kn\n{points}", "cross_curves")
