"""A faulty table gives a refusal or a warning that names the cause."""

import contextlib
import datetime
import io
import re
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given
from hypothesis import strategies as st

import manualgen
from manualgen.assembly.read import read_ship
from tests.readers.tables import TABLES, figures, load, ods, option, save, xls, xlsx
from tests.sampling import examples


def test_faults_in_a_workbook_name_the_sheet_and_the_cell(box):
    rows = load(box, "tank.csv")
    rows[2][0] = datetime.date(2026, 5, 1)
    (box.folder / "tank.csv").write_bytes(xlsx({"DB": rows, "Notes": [[1, 2], [3, 4]]}))
    assert 'with one of "DB", "Notes"' in box.refusal()
    option(box, "tank.csv", 'sheet = "DB"')
    assert 'sheet "DB", cell B5 (`sounding`): "2026-05-01" is not a number' in box.refusal()


def zip_bomb():
    data = io.BytesIO()
    with (
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("a.xml", "w") as member,
    ):
        for _ in range(101):
            member.write(bytes(10**6))
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (zip_bomb, "unpacks to more than 100 MB"),
        (lambda: xlsx({"a": {0: [1], 1_000_000: [None] * 16000 + [1]}}), "too large to be read"),
        (
            lambda: ods({"a": [[1.0] * 50]}, repeats=10**9),
            "too large to be read|more than 100000 rows",
        ),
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
    box.edit(
        "ship.toml",
        "[manual]",
        "[manual]\n" + "\n".join(f"{k} = {v.tolist()}" for k, v in lists.items()),
    )
    assert "more than 1000000 figures" in box.refusal()


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("hydrostatics.csv", "displacement", "Displacement (FW)", "is for fresh water"),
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
    save(
        box,
        "tank.csv",
        [["id", *headings], *(["DB", *row] for row in rows[:-1]), ["D8", *rows[-1]]],
    )
    assert 'line 6, column `id`: no other row has the id "D8"' in box.refusal()


def test_a_column_beside_the_angles_is_not_left_out_silently(box):
    box.edit("kn.csv", ",5,", ",five,")
    assert "the column `five` was left out" in str(read_ship(box.folder).sources.warnings[0])


def test_a_trim_in_the_title_has_to_be_declared(box):
    (box.folder / "flooding.csv").write_text(
        "Angles at a trim of -0.5 m\ndisplacement,angle\n17000,50\n25000,45\n"
    )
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
        (
            "hydrostatics.csv",
            6,
            2,
            90,
            "line 6, column `displacement`: the displacement rises by 602.5 t",
        ),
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


CELLS = st.sampled_from(
    [
        "",
        "1",
        "-2,5",
        "1.234",
        "1,234",
        "3 F",
        "#4",
        "1e99",
        "Draft",
        "KN 5°",
        "m",
        "x",
        "z",
        "trim",
        "5",
        "A",
    ]
)


@examples(25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(TABLES),
    st.binary(max_size=60)
    | st.lists(st.tuples(st.integers(0, 5), st.integers(0, 8), CELLS), max_size=6),
)
def test_any_table_gives_a_ship_or_our_own_error(box, name, damage):
    box.hull(trims=(0,))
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


@examples(25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), max_size=5))
def test_any_offsets_give_a_ship_or_our_own_error(barge, rows):
    save(barge, "offsets.csv", [["x", "0", "5"], *rows] if len(rows) % 2 else rows, delimiter=";")
    with pytest.raises(manualgen.InputError):
        read_ship(barge.folder)


@examples(6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from([xlsx, xls, ods]), st.floats(0, 1), st.binary(min_size=1, max_size=8))
def test_any_workbook_gives_a_ship_or_our_own_error(box, write, where, damage):
    data = write({"a": load(box, "hold.csv")})
    start = int(where * len(data))
    (box.folder / "tank.csv").write_bytes(data[:start] + damage + data[start + len(damage) :])
    assert "tank.csv" in box.refusal()


def test_letters_before_their_figures_are_refused(box):
    headings, *rows = load(box, "hold.csv")
    save(
        box,
        "hold.csv",
        [[*headings[:2], "", *headings[2:]], *([*row[:2], "A", *row[2:]] for row in rows)],
    )
    assert "letters stand to the left of `lcg`" in box.refusal()
