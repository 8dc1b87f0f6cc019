"""One hull, set out in the ways of a lines plan, always gives the same points."""

import datetime

import numpy as np
import pytest

from manualgen.errors import InputError
from manualgen.readers.hull.offsets import hull_from_stations, read_offsets
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.ship_file import Particulars
from tests.readers.sheets import NAMED_AT, styled_xlsx, table_files, warnings_of

SHIP = Particulars(
    name="Test",
    keel_laid=datetime.date(1989, 6, 12),
    length_bp=60.0,
    breadth=12.0,
    depth=6.0,
    summer_draught=4.0,
)
XS = [0, 3, 6, 12, 24, 36, 48, 54, 57, 60]
ZS = [0, 2, 4, 6]
# Each station differs from every other, so that a hull back to front would show.
YS = [[round(6 - abs(x - 24) / 10 - (6 - z) / 4, 3) for z in ZS] for x in XS]
NUMBERS = "AP,½,1,2,4,6,8,9,9½,FP"
HEIGHTS = "0,2,4,6"


def grid(corner="Station", stations=NUMBERS, heights=HEIGHTS, ys=YS, title="", across=False):
    rows = [[corner, *heights.split(",")]]
    rows += [[name, *row] for name, row in zip(stations.split(","), ys, strict=True)]
    if across:
        rows = zip(*rows, strict=True)
    return title + "\n" + "\n".join(",".join(map(str, row)) for row in rows)


def stations(files, **options):
    return read_offsets(files, FileOptions(file="table", **options), NAMED_AT, SHIP)


def points(files, **options):
    return np.concatenate(stations(files, **options))


EXPECTED = np.array(
    [(x, y, z) for x, row in zip(XS, YS, strict=True) for y, z in zip(row, ZS, strict=True)]
)
IN_METRES = ",".join(map(str, XS))
OF_LENGTH = ",".join(str(x / 60) for x in XS)
OF_HALF_BREADTH = (np.array(YS) / 6).tolist()
FORMS = {
    "halves": grid(),
    "written halves": grid(stations="A.P.,1/2,1,2,4,6,8,9,9 1/2,F.P."),
    "numbered from forward": grid(stations="AP,9.5,9,8,6,4,2,1,0.5,FP"),
    "listed from forward": grid(stations="FP,0.5,1,2,4,6,8,9,9.5,AP", ys=YS[::-1]),
    "twenty": grid("St. No.", "0 (AP),1,2,4,8,12,16,18,19,FP 20"),
    "from one": grid("Ord", "AP,1.5,2,3,5,7,9,10,10.5,FP"),
    "one perpendicular": grid(stations="AP,0.5,1,2,4,6,8,9,9.5,10"),
    "stations across": grid("z", across=True),
    "named across": grid("WL", "St 0 AP,St ½,St 1,St 2,St 4,St 6,St 8,St 9,St 9½,FP", across=True),
    "one point to a row": "Station,z,y\n"
    + "\n".join(
        f"{name},{z},{y}"
        for name, row in zip(NUMBERS.split(","), YS, strict=True)
        for z, y in zip(ZS, row, strict=True)
    ),
    "empty corner": grid(""),
    "other corner": grid("Spant", heights="WL 0,WL 2,WL 4,WL 6"),
    "stations last": "\n".join(
        ",".join(line.split(",")[::-1]) for line in grid(heights="WL0,WL2,WL4,WL6").splitlines()
    ),
    "total": grid() + "\nTotal,1,2,3,4",
    "numbers over x": grid("z", IN_METRES, title="Station,AP,1,2,3,4,5,6,7,8,FP", across=True),
    "x and x/L": "x/L,x [m],z,y\n"
    + "\n".join(f"{x / 60},{x},{z},{y}" for x, y, z in EXPECTED.tolist()),
    "base line": grid(heights="Base,2 WL,4m WL,W.L. 6"),
    "heights in brackets": grid(heights="BL,WL1 (2 m),DWL (4.0 m),WL3 (6 m)"),
    "heights below": grid(heights="WL0,WL1,WL2,WL3\nHeight,0,2,4,6"),
    "spacing": grid(heights="WL0,WL1,WL2,WL3", title="Waterline spacing 2 m"),
    "spacing and heights": grid(heights="WL 0,WL 2,WL 4,WL 6", title="Waterline spacing 2 m"),
    "spacing down": grid("WL", heights="WL0,WL1,WL2,WL3", title="WL spacing: 2 m", across=True),
    "x/L": grid("x/L", OF_LENGTH),
    "per cent of length": grid("x", "0%L,5%L,10%L,20%L,40%L,60%L,80%L,90%L,95%L,100%L"),
    "of draught": grid(heights="0,0.5T,1.0T,1.5T"),
    "all fractions": grid("x/L", OF_LENGTH, "0,0.5,1,1.5", OF_HALF_BREADTH, "y/(B/2) at each z/T"),
    "of breadth": grid(ys=(np.array(YS) / 12).tolist(), title="y/B"),
    "of depth": grid("z/D", heights=f"0,{1 / 3},{2 / 3},1", across=True),
    "in words": grid(heights="0%,50%,100%,150%", title="Heights as fractions of the draught"),
    "long fractions": "x/L,z/T,2y/B\n"
    + "\n".join(f"{x / 60},{z / 4},{y / 6}" for x, y, z in EXPECTED.tolist()),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_points_without_a_warning(form):
    files = table_files(FORMS[form])
    assert points(files) == pytest.approx(EXPECTED, abs=1e-5)
    assert not warnings_of(files)


def test_station_numbers_have_no_unit_and_no_origin():
    text = grid(heights="0,2000,4000,6000", ys=(np.array(YS) * 1000).tolist())
    files = table_files(text, x_origin="midships", x_positive="aft")
    assert points(files, unit="mm") == pytest.approx(EXPECTED)


def test_units_in_the_number_format_of_a_grid():
    def in_millimetres(sheet, style):
        millimetres = style(num_format='0" mm"')
        sheet.write_row(0, 1, [1000 * z for z in ZS], millimetres)
        for line, row in enumerate(YS, 1):
            sheet.write_row(line, 1, [1000 * y for y in row], millimetres)

    data = styled_xlsx([["x"], *([x] for x in XS)], {"Lines": in_millimetres})
    assert points(table_files(data)) == pytest.approx(EXPECTED)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (grid(stations="0,0.5,1,2,4,6,8,9,9.5,10"), "nothing says which lie at the perp"),
        (grid(stations="AP,0.5,1,2,3,4,5,6,6.5,FP"), "do not show which numbers AP and FP"),
        (grid(stations="AP,3,6,12,24,36,48,54,57,FP"), "do not show which numbers AP and FP"),
        (grid(stations=NUMBERS.replace("AP", "Transom")), '"Transom" is not a station number'),
        (grid("x", "AP" + IN_METRES[1:], "WL 0,WL 2,WL 4,WL 6"), '"AP" stands among positions'),
        (grid(heights="0,0.5,1,1.5"), "nothing says what they are fractions of"),
    ],
)
def test_what_cannot_be_known_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        points(table_files(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (grid(ys=OF_HALF_BREADTH), "taken as fractions of half the breadth"),
        (grid(heights="0,0.5T,1T,1.6T"), "fractions of the summer draught, 4 m"),
        (grid(heights="WL1,WL2,WL3,WL4"), "may be numbered"),
    ],
)
def test_what_is_only_likely_gets_a_warning(text, message):
    files = table_files(text)
    assert points(files)[:, :2] == pytest.approx(EXPECTED[:, :2])
    assert message in warnings_of(files)


def test_the_hull_tapers_to_a_stem_head():
    tapered = stations(table_files("z,0,60,63\n0,6,6,\n6,6,6,0"))
    volume = np.linalg.det(hull_from_stations(tapered)).sum() / 6
    assert volume == pytest.approx(60 * 12 * 6 + 12 * 6 * 3 / 3)


@pytest.mark.parametrize("point", ["30,6,0", "600,6,0", "63,6,6", "63,0,0"])
def test_any_other_lone_point_is_a_slip(point):
    text = f"x,z,y\n0,0,6\n0,6,6\n60,0,6\n60,6,6\n{point}"
    with pytest.raises(InputError, match=r"line 6.*this station has one point"):
        points(table_files(text))
