"""Each form in which a table arrives gives what the clean file gives, or a refusal that names the cause."""

import contextlib
import csv
import datetime
import io
import math
import re
import zipfile

import numpy as np
import pytest
import xlsxwriter
import xlwt
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import manualgen
from manualgen.assembly.read import read_ship
from tests.ships import HEELS, BoxShip

FOOT, LONG_TON = 0.3048, 1.0160469088
TABLES = ("hydrostatics.csv", "kn.csv", "flooding.csv", "deck-edge.csv", "hold.csv", "tank.csv")


def figures(box):
    ship = read_ship(box.folder)
    sheets = [table.sheet(index) for table in ship.hull.all for index in range(len(table.trims))]
    parts = [part for sheet in sheets for part in ([sheet.trim], sheet.displacements, sheet.values)]
    spaces = ship.tanks["DB"].table.rows, ship.holds["1"].tables.partly_filled.rows
    return np.concatenate([np.ravel(part) for part in (*parts, *spaces, ship.hull.heels)])


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return pytest.approx(figures(BoxShip(tmp_path_factory.mktemp("clean") / "box")), rel=1e-8, abs=1e-7)


def load(box, name):
    headings, *rows = csv.reader(io.StringIO((box.folder / name).read_text()))
    return [headings, *([float(cell) for cell in row] for row in rows)]


def save(box, name, rows, delimiter=",", write="{:.12g}".format, end="\n", encoding="utf-8"):
    text = io.StringIO()
    cells = ([cell if isinstance(cell, str) else write(cell) for cell in row] for row in rows)
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(cells)
    (box.folder / name).write_bytes(text.getvalue().encode(encoding))


def option(box, name, text):
    box.edit("ship.toml", f'"{name}"', f'{{ file = "{name}", {text} }}')


def change(box, name, **columns):
    """Each is a new heading and a function of the old value."""
    headings, *rows = load(box, name)
    for key, (heading, convert) in columns.items():
        index = headings.index(key)
        headings[index] = heading
        for row in rows:
            row[index] = convert(row[index])
    save(box, name, [headings, *rows])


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
    "titles": lambda head, rows: [["M/V Box"], ["Hull no.", 12, "Draft of 1 May"], [], head, *rows, [], ["Checked"]],
    "empty rows and columns": lambda head, rows: [
        [""] * 3,
        *(r for row in (head, *rows) for r in (["", *row, ""], [])),
    ],
    "case and spacing": lambda head, rows: [[f"  {heading.upper()} " for heading in head], *rows],
    "falling": lambda head, rows: [head, *rows[::-1]],
    "other columns": lambda head, rows: [[*head, "Remark", "Cb"], *([*row, "1,5 t; ok", "NaN"] for row in rows)],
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
    ("hydrostatics.csv", ["Trim (m),Draft mld (m),Δ(tonne),KB (m),TKM (m),LCB from AP,LCF,TPC (tonnes),MTC (t ‐ m)"]),
    ("hydrostatics.csv", ["trim,draught,displacement,kb,km,lcb,lcf,tpc,mct", "m,m,t,m,m,m,m,t/cm,t·m/cm"]),
    ("hydrostatics.csv", [",Mean,,Heights,,,,Tonnes,Moment to", "Trim,draft,Displ,KB,KM,LCB,LCF,per cm,change trim"]),
    ("kn.csv", ["Trim,Draft," + ",".join(f"KN {heel}°" for heel in HEELS)]),
    ("kn.csv", ["Trim,Draft,KN (m)" + "," * 8, "[m],[m]," + ",".join(f"{heel} deg" for heel in HEELS)]),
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
    assert "declare its code page" in box.refusal()
    option(box, "tank.csv", 'encoding = "cp1251", columns = { sounding = "уровень", volume = "Ёмкость" }')
    assert figures(box) == clean


def test_units_in_headings_and_declared(box, clean):
    def per(unit):
        return lambda value: value / unit

    feet = {key: (f"{key} (ft)", per(FOOT)) for key in ("trim", "draught", "kb", "km", "lcb", "lcf")}
    trimming = {"tpc": ("TPI", per(LONG_TON / 2.54)), "mct": ("MTI", per(LONG_TON * FOOT / 2.54))}
    change(box, "hydrostatics.csv", displacement=("Displ. (long tons)", per(LONG_TON)), **feet, **trimming)
    lengths = {key: (key, per(FOOT)) for key in ("sounding", "lcg", "vcg")}
    change(box, "hold.csv", volume=("Volume [cu ft]", per(FOOT**3)), moment=("VHM", per(FOOT**4)), **lengths)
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


def conventions(box, text):
    box.append(f"\n[conventions]\n{text}\n")


@pytest.mark.parametrize(
    ("declared", "convert"),
    [
        ('x_origin = "midships"', lambda x: x - 50),
        ('x_origin = "forward_perpendicular"\nx_positive = "aft"', lambda x: 100 - x),
        ('x_origin = "midships"\nx_positive = "aft"', lambda x: f"{abs(x - 50):.9f} {'FA'[x < 50]}"),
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
    text = box.condition.read_text() + '[[weights]]\nname = "Crane"\nmass = 20\nlcg = 50\nvcg = 9\ntcg = 4\n'
    box.condition.write_text(text)
    assert 'axes = "manual"' in box.refusal()
    for axes, tcg in (("manual", 4), ("ship_file", -4)):
        box.condition.write_text(f'axes = "{axes}"\n{text}')
        assert box.check().weights[0].tcg == tcg


def test_y_to_starboard(box):
    change(box, "tank.csv", tcg=("tcg", lambda y: 3))
    conventions(box, 'y_positive = "starboard"')
    assert box.check().tanks[0].tcg == -3


def test_trim_by_the_stern_extreme_draughts_and_gz(box, clean):
    for name in TABLES[:4]:
        change(box, name, trim=("trim", lambda trim: -trim), draught=("draught", lambda draught: draught + 0.018))
    change(box, "kn.csv", **{str(h): (f"GZ {h}", lambda kn, h=h: kn - 7 * math.sin(math.radians(h))) for h in HEELS})
    assert 'trim_positive = "by_the_stern"' in box.refusal()
    conventions(box, 'trim_positive = "by_the_stern"\nkeel_thickness = 0.018')
    assert "`assumed_kg` is not given" in box.refusal()
    box.append("assumed_kg = 7.0\n")
    assert figures(box) == clean


def xlsx(sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, row in rows.items() if isinstance(rows, dict) else enumerate(rows, 2):
                sheet.write_row(line, 1, row)
    return data.getvalue()


def xls(sheets):
    data, book = io.BytesIO(), xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(line, column, cell)
    book.save(data)
    return data.getvalue()


def ods(sheets, repeats=1):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    start = f'<table:table-row table:number-rows-repeated="{repeats}">'
    lines = {name: [start + "".join(map(cell, row)) + "</table:table-row>" for row in sheets[name]] for name in sheets}
    tables = "".join(f'<table:table table:name="{name}">{"".join(lines[name])}</table:table>' for name in sheets)
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        book.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return data.getvalue()


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks(box, clean, write):
    (box.folder / "book").write_bytes(write({f"Лист {name[:2]} ": load(box, name) for name in TABLES}))
    for name in TABLES:
        box.edit("ship.toml", f'"{name}"', f'{{ file = "book", sheet = "лист {name[:2]}" }}')
    assert figures(box) == clean


def test_faults_in_a_workbook_name_the_sheet_and_the_cell(box):
    rows = load(box, "tank.csv")
    rows[2][0] = datetime.date(2026, 5, 1)
    (box.folder / "tank.csv").write_bytes(xlsx({"DB": rows, "Notes": [["none"]]}))
    assert 'with one of "DB", "Notes"' in box.refusal()
    option(box, "tank.csv", 'sheet = "DB"')
    assert 'sheet "DB", cell B5 (`sounding`): "2026-05-01" is not a number' in box.refusal()


def zip_bomb():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book, book.open("a.xml", "w") as member:
        for _ in range(101):
            member.write(bytes(10**6))
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (zip_bomb, "unpacks to more than 100 MB"),
        (lambda: xlsx({"a": {0: [1], 1_000_000: [None] * 16000 + [1]}}), "too large to be read"),
        (lambda: ods({"a": [[1.0] * 50]}, repeats=10**9), "too large to be read|more than 100000 rows"),
        (lambda: b"sounding,volume\n" + b"1,2\n" * 100_001, "more than 100000 rows"),
        (lambda: bytes(20_000_001), "larger than the 20 MB"),
    ],
)
def test_limits(box, make, message):
    (box.folder / "tank.csv").write_bytes(make())
    assert re.search(message, box.refusal())


def test_too_many_permissible_moments_are_refused(box):
    lists = {
        "trims": np.linspace(-2, 1, 20),
        "displacements": np.linspace(18e3, 24e3, 400),
        "kgs": np.linspace(4, 8, 200),
    }
    box.edit("ship.toml", "[manual]", "[manual]\n" + "\n".join(f"{k} = {v.tolist()}" for k, v in lists.items()))
    assert "more than 1000000 figures" in box.refusal()


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("hydrostatics.csv", "displacement", "Displacement (FW)", '"fw" is not understood'),
        ("hydrostatics.csv", "displacement", "Displ. tons", '"tons" is not understood'),
        ("hydrostatics.csv", "draught", "Draft aft", '"aft" is not understood'),
        ("hydrostatics.csv", "draught", "Draft (extreme)", "Give `keel_thickness`"),
        ("hydrostatics.csv", "lcb", "LCB from midships", 'x_origin = "midships"'),
        ("hydrostatics.csv", "tpc", "TPC (t/m)", "times as fast as TPC says"),
        ("hydrostatics.csv", "kb,km", "TKM,KMT", "two columns, `TKM` and `KMT`, could be `km`"),
        ("hydrostatics.csv", "trim,", "Trim by stern,", "`Trim by stern` is not understood"),
        (
            "hydrostatics.csv",
            "1,9,18450",
            "1,8.75,18450",
            "line 4, column `draught`: this row has the draught of line 3",
        ),
        ("kn.csv", ",20,", ",2O,", "`2O` is not a further angle"),
        ("tank.csv", "1.5,600,50", "1.5,600,-50", "is not on the ship"),
        ("tank.csv", "1.5,600,50", "1.5,600,50 F", "measured from midships"),
        ("tank.csv", "0.75", '"0,75"', '"0,75" is not a number'),
        ("tank.csv", "0.75", '"1,750"', '"1,750" has another decimal mark'),
        ("tank.csv", "0.75", "nan", '"nan" is not a number'),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused(box, name, old, new, message):
    box.edit(name, old, new)
    assert message in box.refusal()


def test_a_comma_that_reads_either_way_has_to_be_declared(box):
    (box.folder / "flooding.csv").write_text("displacement;angle\n17,000;50\n25,000;45\n")
    assert "could be a decimal mark or set off thousands" in box.refusal()
    option(box, "flooding.csv", 'decimal_mark = "."')
    assert box.check().flooding_angle == pytest.approx(50 - 5 * 3500 / 8000)


def test_a_mistyped_id_does_not_shorten_a_table(box):
    headings, *rows = load(box, "tank.csv")
    save(box, "tank.csv", [["id", *headings], *(["DB", *row] for row in rows[:-1]), ["D8", *rows[-1]]])
    assert 'line 6, column `id`: no other row has the id "D8"' in box.refusal()


def test_a_column_beside_the_angles_is_not_left_out_silently(box):
    box.edit("kn.csv", ",5,", ",five,")
    assert "the column `five` was left out" in str(read_ship(box.folder).sources.warnings[0])


def test_a_trim_in_the_title_has_to_be_declared(box):
    (box.folder / "flooding.csv").write_text("Angles at a trim of -0.5 m\ndisplacement,angle\n17000,50\n25000,45\n")
    assert "not for level keel" in box.refusal()
    option(box, "flooding.csv", "trim = -0.5")
    assert read_ship(box.folder).hull.flooding.trims == (-0.5,)


def slip(box, name, line, column, by):
    rows = load(box, name)
    rows[line - 1][column] += by
    save(box, name, rows)


@pytest.mark.parametrize(
    ("name", "line", "column", "by", "warning"),
    [
        ("hydrostatics.csv", 6, 4, 0.2, "line 6, column `km`: 8.458"),
        ("hydrostatics.csv", 16, 5, 9, "line 16, column `lcb`"),
        ("hydrostatics.csv", 6, 2, 90, "line 6, column `displacement`: the displacement rises by 602.5 t"),
        ("kn.csv", 7, 6, 0.2, "line 7, column `20`"),
        ("kn.csv", 2, 2, 0.09, "line 2, column `5`: KN is 0.804 m, where KM · sin 5° is 0.712 m"),
        ("flooding.csv", 9, 2, 10, "line 9, column `angle`: 70 is out of line"),
        ("hold.csv", 5, 3, -0.5, "line 5, column `vcg`: the centre does not rise"),
        ("hold.csv", 5, 4, -900, "line 5, column `moment`"),
    ],
)
def test_a_likely_typo_is_a_warning_with_its_row(box, name, line, column, by, warning):
    assert read_ship(box.folder).sources.warnings == ()
    slip(box, name, line, column, by)
    assert f"{name}: {warning}" in "\n".join(map(str, read_ship(box.folder).sources.warnings))


@pytest.mark.parametrize(
    "text",
    [
        "x,0,WL 4,WL 12\n0,-,3,5\n50,8,10,10\n100,1,2,4\n",
        "z (mm),x = 0,x = 50000,x = 100000\n12000,5000,10000,4000\n4000,3000,10000,2000\n0,,8000,1000\n",
        "Frame;0;4,0;12,0\n0;;3;5\n100;8;10;10\n200;1;2;4\n",
    ],
)
def test_offsets_in_a_wide_layout(barge, text):
    points = [(0, 4, 3), (0, 12, 5), (50, 0, 8), (50, 4, 10), (50, 12, 10), (100, 0, 1), (100, 4, 2), (100, 12, 4)]
    barge.table("offsets.csv", "x,z,half_breadth", points)
    ship = (barge.folder / "ship.toml").read_text().partition("[[holds]]")[0].replace("displacements", "#")
    (barge.folder / "ship.toml").write_text(ship + "[conventions]\nframes = [{ from_frame = 0, spacing = 0.5 }]")
    expected = read_ship(barge.folder).hull_shape.triangles
    (barge.folder / "offsets.csv").write_text(text)
    assert read_ship(barge.folder).hull_shape.triangles == pytest.approx(expected)


CELLS = st.sampled_from(
    ["", "1", "-2,5", "1.234", "1,234", "3 F", "#4", "1e99", "Draft", "KN 5°", "m", "x", "z", "trim", "5", "A"]
)


@settings(max_examples=70, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(TABLES),
    st.binary(max_size=60) | st.lists(st.tuples(st.integers(0, 5), st.integers(0, 8), CELLS), max_size=6),
)
def test_any_table_gives_a_ship_or_our_own_error(box, name, damage):
    original = (box.folder / name).read_bytes()
    if isinstance(damage, bytes):
        (box.folder / name).write_bytes(damage)
    else:
        rows = load(box, name)
        for row, column, cell in damage:
            rows[row][column % len(rows[row])] = cell
        save(box, name, rows, delimiter=";")
    try:
        with contextlib.suppress(manualgen.InputError):
            assert np.isfinite(figures(box)).all()
    finally:
        (box.folder / name).write_bytes(original)


@settings(max_examples=50, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), max_size=5))
def test_any_offsets_give_a_ship_or_our_own_error(barge, rows):
    save(barge, "offsets.csv", [["x", "0", "5"], *rows] if len(rows) % 2 else rows, delimiter=";")
    with pytest.raises(manualgen.InputError):
        read_ship(barge.folder)


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from([xlsx, xls, ods]), st.floats(0, 1), st.binary(min_size=1, max_size=8))
def test_any_workbook_gives_a_ship_or_our_own_error(box, write, where, damage):
    data = write({"a": load(box, "hold.csv")})
    start = int(where * len(data))
    (box.folder / "tank.csv").write_bytes(data[:start] + damage + data[start + len(damage) :])
    assert "tank.csv" in box.refusal()


def test_letters_before_their_figures_are_refused(box):
    headings, *rows = load(box, "hold.csv")
    save(box, "hold.csv", [[*headings[:2], "", *headings[2:]], *([*row[:2], "A", *row[2:]] for row in rows)])
    assert "letters stand to the left of `lcg`" in box.refusal()


def test_tons_in_a_mapped_heading_are_tonnes_with_a_warning(box, clean):
    box.edit("hydrostatics.csv", "displacement", "Displ (tons)")
    option(box, "hydrostatics.csv", 'columns = { displacement = "Displ (tons)" }')
    assert figures(box) == clean
    assert "is taken as tonnes" in str(read_ship(box.folder).sources.warnings[0])
