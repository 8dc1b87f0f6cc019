"""Numbers, ids and code pages as people and their programs write them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from manualgen.assembly.read import read_ship
from manualgen.errors import InputError
from manualgen.files.sources import Source
from manualgen.files.text import text_of
from manualgen.readers.tables.code_pages import table_text
from manualgen.readers.tables.column_checks import check_columns
from manualgen.readers.tables.ids import plain_id, warn_of_unused_ids
from manualgen.readers.tables.numbers import number
from manualgen.readers.tables.two_way import HEEL_PREFIXES, columns_headed_by_values
from tests.readers.sheets import NAMED_AT, rows_of, table_files, warnings_of
from tests.ships import ROOT

FULL_WIDTH = str.maketrans("0123456789.,-()", "０１２３４５６７８９．，－（）")


@settings(derandomize=True, max_examples=50)
@given(st.integers(1, 10**8), st.sampled_from(["-{}", "({})", "( {} )", "{}-", "{} −"]))
def test_a_negative_in_any_form(hundredths, form):
    written = form.format(f"{hundredths / 100:,.2f}")
    assert number(written) == -hundredths / 100
    assert number(written.translate(FULL_WIDTH)) == -hundredths / 100
    assert number(written.translate(str.maketrans(".,", ",.")), ",") == -hundredths / 100


@pytest.mark.parametrize("cell", ["(-1.5)", "-1.5-", "1-5", "(1.5", "(1.5)-", "5²", "-", "()"])
def test_what_is_no_number(cell):
    assert number(cell) is None


def test_brackets_are_no_minus_where_others_have_one():
    assert rows_of("sounding,tcg\n0,(1.5)\n1,(2)", "tank").numbers(["tcg"]).sum() == -3.5
    with pytest.raises(InputError, match=r"line 2.*is in brackets"):
        rows_of("sounding,tcg\n0,(1.5)\n1,-2", "tank").numbers(["tcg"])


def angles_of(rows):
    valued = columns_headed_by_values(rows, HEEL_PREFIXES, "length", "angle")
    return [angle for _, angle in valued.values()]


@pytest.mark.parametrize(
    "heading", ["1.25E+01", "125e-1", "KN–12.5", "KN 1,25E+01", "１２．５", "ＫＮ１２．５°"]
)
def test_a_number_in_a_heading_has_the_forms_of_one_in_a_cell(heading):
    rows = rows_of(f"draught;{heading};20;40\n1;1;2;3\n2;1;2;3", "cross_curves")
    assert angles_of(rows) == [12.5, 20, 40]


@pytest.mark.parametrize("minus", "-−–—－")
def test_a_heading_keeps_any_minus(minus):
    rows = rows_of(f"z,{minus}1.5,30,60\n0,1,2,3\n6,1,2,3", "offsets")
    valued = columns_headed_by_values(rows, "x", "length", "station")
    assert [x for _, x in valued.values()] == [-1.5, 30, 60]


def test_a_hull_that_is_refused_names_the_column_that_was_left_out(tmp_path):
    (tmp_path / "ship.toml").write_text((ROOT / "tests/cases/barge/ship.toml").read_text())
    (tmp_path / "offsets.csv").write_text("x,Flat,3,12\n0,9,10,10\n50,9,10,10\n100,9,10,10")
    with pytest.raises(InputError, match=r"does not match a depth.*column `Flat` was left out"):
        read_ship(tmp_path)


def test_a_column_without_a_heading_is_said_to_have_none():
    rows = rows_of("draught,,20,40\n1,1,2,3\n2,1,2,3", "cross_curves")
    assert angles_of(rows) == [20, 40]
    assert "a column without a heading was left out" in warnings_of(rows)


def test_an_error_that_was_saved_as_text_is_no_frame():
    def lcgs(cell):
        frames = [{"from_frame": 0, "spacing": 0.5}]
        files = table_files(f"sounding,lcg\n0,4\n1,{cell}\n2,6", frames=frames)
        return rows_of(files, "tank").numbers(["lcg"])[:, 0].tolist()

    assert lcgs("#9 + 0.5") == [4, 5, 6]
    with pytest.raises(InputError, match=r'line 3.*"#REF!" is not a number'):
        lcgs("#REF!")


def test_levels_that_begin_anew_ask_for_the_column_of_ids():
    rows = rows_of("Vano,sounding,volume\nA,0,0\nA,1,5\nB,0,0\nB,1,7", "tank")
    with pytest.raises(InputError, match=r'line 4.*columns = \{ id = "..." \}'):
        check_columns(rows, rising=["sounding"])


def test_numbers_of_columns_are_no_negatives():
    rows = rows_of("sounding,volume\n(1),(2)\n0,4\n6,5\n(1),Estimated", "tank")
    assert rows.numbers(["volume"]).tolist() == [[4], [5]]


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("3", "3.0", True),
        ("03", "3,00", True),
        ("DB 1 P", "db-1p", True),
        ("ＦＯ１", "F.O.1", True),
        ("1.1", "11", False),
        ("1.10", "1.1", False),
        ("DB 1 - 1", "DB11", False),
        ("30", "3", False),
    ],
)
def test_spellings_of_an_id(one, other, alike):
    assert (plain_id(one) == plain_id(other)) is alike


def tanks(*rows):
    return rows_of("id,sounding,volume\n" + "\n".join(f"{row},1" for row in rows), "tank")


def test_two_spellings_that_make_one_table_are_one_tank():
    rows = tanks("FO,0", "FO,1", "Fo,2", "Fo,3", "3.0,0", "3.0,1")
    assert rows.of_space("3", NAMED_AT).indices == (4, 5)
    assert not warnings_of(rows)
    assert rows.of_space("FO", NAMED_AT).indices == (0, 1, 2, 3)
    assert '"Fo" is taken to be "FO" (line 4, 5)' in warnings_of(rows)


def test_two_spellings_with_a_table_each_are_two_tanks():
    rows = tanks("1a,0", "1a,1", "1A,0", "1A,2")
    assert rows.of_space("1A", NAMED_AT).indices == (2, 3)
    assert rows.of_space("1a", NAMED_AT).indices == (0, 1)
    with pytest.raises(InputError, match='no rows with the id "1 A"'):
        rows.of_space("1 A", NAMED_AT)


def test_two_tanks_never_share_rows():
    rows = tanks("1a,0", "1a,1")
    rows.of_space("1A", NAMED_AT)
    with pytest.raises(InputError, match='could be "1A" or "1a"'):
        rows.of_space("1a", NAMED_AT)


def test_an_id_may_stand_in_its_first_row_alone():
    assert tanks("FO,0", ",1", "FW,0", ",1").of_space("FW", NAMED_AT).indices == (2, 3)
    with pytest.raises(InputError, match=r"line 4.*the cell is empty"):
        tanks("FO,0", "FO,1", ",0", "FW,1").of_space("FO", NAMED_AT)


def test_rows_that_nothing_uses_are_named():
    rows = tanks("FO,0", "FO,1", "F0,2", "F0,3", "FW,0", "FW,1")
    rows.of_space("FO", NAMED_AT)
    warn_of_unused_ids([rows.table], ["FO", "FW"], rows.sources)
    assert 'no tank or hold has the id "F0" (line 4, 5), so' in warnings_of(rows)


def test_the_whole_table_of_a_space_that_the_ship_lacks_is_passed_over():
    rows = tanks("FO,0", "FO,1", "FW,0", "FW,2")
    rows.of_space("FO", NAMED_AT)
    warn_of_unused_ids([rows.table], ["FO"], rows.sources)
    assert not warnings_of(rows)


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1252", "Citerne à gazole;Volume [m³];KN 10°\n1\u00a0234,5;–2"),
        ("cp1252", "Søndre tank, Müller"),
        ("cp1251", "Осадка, м;Водоизмещение, т"),
        ("cp1251", "sounding, см;volume"),
        ("cp1251", "Танк пресной воды\nsounding;volume"),
        ("cp1253", "Draught;Δ [t];θf"),
        ("cp850", "Volume [m³];KN 10°"),
        ("cp866", "Дифферент 1 м\ndraught;km"),
        ("cp866", "В пресной воде\ndraught;km"),
        ("cp1253", "ρ = 1.000\ndraught;km"),
    ],
)
def test_a_code_page_shows_in_the_words_that_matter(page, text):
    assert table_text(Source("table", text.encode(page)), NAMED_AT, None) == text


def test_the_users_own_heading_shows_the_code_page():
    source = Source("table", "Głębokość;volume".encode("cp1250"))
    assert table_text(source, NAMED_AT, None, ["Głębokość"]) == "Głębokość;volume"


def test_one_foreign_byte_does_not_garble_utf_8():
    source = Source("table", "Осадка;km\n".encode() + b"\xa9 1989")
    assert table_text(source, NAMED_AT, None).startswith("Осадка")


def test_a_ship_file_in_a_code_page_is_read_if_only_comments_depend_on_it():
    def read(text):
        return text_of(Source("ship.toml", text.encode("cp1252")), NAMED_AT)

    assert read("volume = 3  # m³") == "volume = 3  # m³"
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read('id = "Ø1"')
