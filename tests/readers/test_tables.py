"""Each form in which a table arrives gives what the clean file gives."""

import csv
import math

import pytest

from manualgen.assembly.read import read_ship
from tests.readers.tables import (
    TABLES,
    change,
    conventions,
    figures,
    load,
    ods,
    option,
    save,
    xls,
    xlsx,
)
from tests.ships import HEELS, BoxShip

FOOT = 0.3048
LONG_TON = 1.0160469088


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return pytest.approx(
        figures(BoxShip(tmp_path_factory.mktemp("clean") / "box")), rel=1e-8, abs=1e-7
    )


def written(mark, group=""):
    return lambda value: f"{value:,.8f}".translate(str.maketrans({".": mark, ",": group, "-": "−"}))


TEXT_FORMS = {
    "semicolons and decimal commas": {"delimiter": ";", "write": written(",")},
    "tabs and decimal commas": {"delimiter": "\t", "write": written(",", "\u202f")},
    "quoted decimal commas": {"write": written(",", ".")},
    "thousands": {"write": written(".", ",")},
    "apostrophes": {"delimiter": ";", "write": written(".", "'")},
    "old Mac": {"end": "\r"},
    "Windows": {"end": "\r\n", "encoding": "utf-8-sig"},
    "Unicode text": {"end": "\r\n", "delimiter": "\t", "encoding": "utf-16"},
    "UTF-16 unmarked": {"encoding": "utf-16-be"},
}


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_text_forms(box, clean, form):
    for name in TABLES:
        save(box, name, load(box, name), **TEXT_FORMS[form])
    assert figures(box) == clean


LAYOUTS = {
    "titles": lambda head, rows: [
        ["M/V Box"],
        ["Hull no.", 12, "Draft of 1 May"],
        [],
        head,
        *rows,
        [],
        ["Checked"],
    ],
    "empty rows and columns": lambda head, rows: [
        [""] * 3,
        *(r for row in (head, *rows) for r in (["", *row, ""], [])),
    ],
    "case and spacing": lambda head, rows: [[f"  {heading.upper()} " for heading in head], *rows],
    "falling": lambda head, rows: [head, *rows[::-1]],
    "other columns": lambda head, rows: [
        [*head, "Remark", "Cb"],
        *([*row, "1,5 t; ok", "NaN"] for row in rows),
    ],
    "page breaks": lambda head, rows: [head, *rows[:3], head, *rows[3:]],
    "equal repeats": lambda head, rows: [head, *rows[:3], *rows[2:]],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(box, clean, layout):
    for name in TABLES:
        headings, *rows = load(box, name)
        save(box, name, LAYOUTS[layout](headings, rows))
    assert figures(box) == clean


HEADINGS = [
    ("hydrostatics.csv", ["Trim,Draft,Disp.,VCB,KMT,LCB,LCF,TPC,MCT 1cm"]),
    (
        "hydrostatics.csv",
        ["Trim (m),Draft mld (m),Δ(tonne),KB (m),TKM (m),LCB from AP,LCF,TPC (tonnes),MTC (t ‐ m)"],
    ),
    (
        "hydrostatics.csv",
        ["trim,draught,displacement,kb,km,lcb,lcf,tpc,mct", "m,m,t,m,m,m,m,t/cm,t·m/cm"],
    ),
    (
        "hydrostatics.csv",
        [",Mean,,Heights,,,,Tonnes,Moment to", "Trim,draft,Displ,KB,KM,LCB,LCF,per cm,change trim"],
    ),
    ("kn.csv", ["Trim,Draft," + ",".join(f"KN {heel}°" for heel in HEELS)]),
    (
        "kn.csv",
        ["Trim,Draft,KN (m)" + "," * 8, "[m],[m]," + ",".join(f"{heel} deg" for heel in HEELS)],
    ),
    ("flooding.csv", ['"trim, m",Осадка/Draft,Angle of flooding [°]']),
    ("tank.csv", ["Sounding [m],Volume [m3],LCG,TCG,VCG,Moment of inertia [m⁴]"]),
]


@pytest.mark.parametrize(("name", "lines"), HEADINGS)
def test_the_trades_headings(box, clean, name, lines):
    save(box, name, [*csv.reader(lines), *load(box, name)[1:]])
    assert figures(box) == clean


def test_a_declared_code_page_and_map(box, clean):
    headings, *rows = load(box, "tank.csv")
    save(
        box,
        "tank.csv",
        [["Уровень, см", "Ёмкость", *headings[2:]], *([100 * r[0], *r[1:]] for r in rows)],
        encoding="cp1251",
    )
    assert "Уровень" in box.refusal()
    option(
        box,
        "tank.csv",
        'encoding = "cp1251", columns = { sounding = "уровень", volume = "Ёмкость" }',
    )
    assert figures(box) == clean


def test_units_in_headings_and_declared(box, clean):
    def per(unit):
        return lambda value: value / unit

    feet = {
        key: (f"{key} (ft)", per(FOOT)) for key in ("trim", "draught", "kb", "km", "lcb", "lcf")
    }
    trimming = {"tpc": ("TPI", per(LONG_TON / 2.54)), "mct": ("MTI", per(LONG_TON * FOOT / 2.54))}
    change(
        box,
        "hydrostatics.csv",
        displacement=("Displ. (long tons)", per(LONG_TON)),
        **feet,
        **trimming,
    )
    lengths = {key: (key, per(FOOT)) for key in ("sounding", "lcg", "vcg")}
    change(
        box,
        "hold.csv",
        volume=("Volume [cu ft]", per(FOOT**3)),
        moment=("VHM", per(FOOT**4)),
        **lengths,
    )
    option(box, "hold.csv", 'unit = "ft"')
    assert "`VHM` has no unit" in box.refusal()
    box.edit("ship.toml", 'unit = "ft"', 'unit = "ft", units = { moment = "ft⁴" }')
    change(box, "tank.csv", sounding=("Sounding mm", per(0.001)))
    assert figures(box) == clean


def test_ullages_and_waterplane_areas(box, clean):
    change(box, "tank.csv", sounding=("Ullage", lambda sounding: 2.6 - sounding))
    change(box, "hold.csv", sounding=("Ullage", lambda sounding: 16 - sounding))
    change(box, "hydrostatics.csv", tpc=("WPA [m²]", lambda tpc: 2000))
    assert figures(box) == clean
    box.edit("ship.toml", "height = 16.0", "")
    assert "Give that as the `height`" in box.refusal()


@pytest.mark.parametrize(
    ("declared", "convert"),
    [
        ('x_origin = "midships"', lambda x: x - 50),
        ('x_origin = "forward_perpendicular"\nx_positive = "aft"', lambda x: 100 - x),
        (
            'x_origin = "midships"\nx_positive = "aft"',
            lambda x: f"{abs(x - 50):.9f} {'FA'[x < 50]}",
        ),
        (
            "frames = [{ from_frame = 0, spacing = 0.5 }, { from_frame = 20, spacing = 0.8 }]",
            lambda x: f"#65{x - 46:+.9f}",
        ),
    ],
)
def test_other_ways_to_give_x(box, clean, declared, convert):
    expected = box.check()
    box.edit("tank.csv", "0,0,0,0,0,0", "0,0,50,0,0.25,0")
    change(box, "hydrostatics.csv", lcb=("lcb", convert), lcf=("lcf", convert))
    for name in ("hold.csv", "tank.csv"):
        change(box, name, lcg=("lcg", convert))
    for _ in range(2):
        box.edit("ship.toml", "lcg = 50.0", f"lcg  = {convert(50)!r}")
    conventions(box, declared)
    assert figures(box) == clean
    assert box.check().trim == pytest.approx(expected.trim, abs=1e-6)


def test_the_zeros_of_an_empty_tank_are_no_position_in_any_axes(box):
    change(box, "tank.csv", lcg=("lcg", lambda x: x and x - 40))
    option(box, "tank.csv", 'conventions = { x_origin = "midships" }')
    assert read_ship(box.folder).tanks["DB"].table["lcg"].tolist() == [60] * 5


def test_weights_of_a_condition_file_must_say_their_axes(box):
    conventions(box, 'y_positive = "starboard"')
    text = (
        box.condition.read_text()
        + '[[weights]]\nname = "Crane"\nmass = 20\nlcg = 50\nvcg = 9\ntcg = 4\n'
    )
    box.condition.write_text(text)
    assert 'axes = "manual"' in box.refusal()
    for axes, tcg in (("manual", 4), ("Manual", 4), ("ship_file", -4), ("Ship file", -4)):
        box.condition.write_text(f'axes = "{axes}"\n{text}')
        assert box.check().weights[0].tcg == tcg


def test_y_to_starboard(box):
    change(box, "tank.csv", tcg=("tcg", lambda y: 3))
    conventions(box, 'y_positive = "starboard"')
    assert box.check().tanks[0].tcg == -3


def test_trim_by_the_stern_extreme_draughts_and_gz(box, clean):
    for name in TABLES[:4]:
        change(
            box,
            name,
            trim=("trim", lambda trim: -trim),
            draught=("draught", lambda draught: draught + 0.018),
        )

    def as_gz(heel):
        return lambda kn: kn - 7 * math.sin(math.radians(heel))

    change(box, "kn.csv", **{str(heel): (f"GZ {heel}", as_gz(heel)) for heel in HEELS})
    assert 'trim_positive = "by_the_stern"' in box.refusal()
    conventions(box, 'trim_positive = "by_the_stern"\nkeel_thickness = 0.018')
    assert "`assumed_kg` is not given" in box.refusal()
    box.append("assumed_kg = 7.0\n")
    assert figures(box) == clean


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks(box, clean, write):
    (box.folder / "book").write_bytes(
        write({f"Лист {name[:2]} ": load(box, name) for name in TABLES})
    )
    for name in TABLES:
        box.edit("ship.toml", f'"{name}"', f'{{ file = "book", sheet = "лист {name[:2]}" }}')
    assert figures(box) == clean


@pytest.mark.parametrize(
    "text",
    [
        "x,0,WL 4,WL 12\n0,-,3,5\n50,8,10,10\n100,1,2,4\n",
        "z (mm),x = 0,x = 50000,x = 100000\n"
        "12000,5000,10000,4000\n4000,3000,10000,2000\n0,,8000,1000\n",
        "Frame;0;4,0;12,0\n0;;3;5\n100;8;10;10\n200;1;2;4\n",
    ],
)
def test_offsets_in_a_wide_layout(barge, text):
    points = [
        (0, 4, 3),
        (0, 12, 5),
        (50, 0, 8),
        (50, 4, 10),
        (50, 12, 10),
        (100, 0, 1),
        (100, 4, 2),
        (100, 12, 4),
    ]
    barge.table("offsets.csv", "x,z,half_breadth", points)
    without_holds = (barge.folder / "ship.toml").read_text().partition("[[holds]]")[0]
    ship = without_holds.replace("displacements", "#")
    (barge.folder / "ship.toml").write_text(
        ship + "[conventions]\nframes = [{ from_frame = 0, spacing = 0.5 }]"
    )
    expected = read_ship(barge.folder).hull_shape.triangles
    (barge.folder / "offsets.csv").write_text(text)
    assert read_ship(barge.folder).hull_shape.triangles == pytest.approx(expected)


def test_tons_in_a_mapped_heading_are_tonnes_with_a_warning(box, clean):
    box.edit("hydrostatics.csv", "displacement", "Displ (tons)")
    option(box, "hydrostatics.csv", 'columns = { displacement = "Displ (tons)" }')
    assert figures(box) == clean
    assert "is taken as tonnes" in str(read_ship(box.folder).sources.warnings[0])
