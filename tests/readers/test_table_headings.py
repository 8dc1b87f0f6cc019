"""Headings that look like ours and are not, and rows that look like headings."""

import pytest

from manualgen.assembly.read import read_ship
from tests.readers.tables import change, conventions, figures, load, option, save
from tests.ships import HEELS, km, kn

HULL = "hydrostatics.csv"
TANK = "tank.csv"
OURS = {
    HULL: "trim,draught,displacement,kb,km,lcb,lcf,tpc,mct",
    TANK: "sounding,volume,lcg,tcg,vcg,inertia",
}
TRADE = "Trim,Draft,Displ,KB,KM,LCB,LCF,TPC,MTC"


def head(box, name, lines, extra=()):
    headings = [line.split(",") for line in lines]
    rows = [[*row, *extra] for row in load(box, name)[1:]]
    save(box, name, headings + rows)


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        *(
            (HULL, [f"{OURS[HULL]},{extra}"])
            for extra in ("draught_extreme", "displacement_sw", "lcb_from_midships")
        ),
        *((TANK, [f"{OURS[TANK]},{extra}"]) for extra in ("sounding_cm", "volume_ft3", "tank_no")),
        (HULL, [f"{TRADE},DWT", "m,m,t,m,m,m,m,t/cm,tm/cm,t"]),
        (HULL, [f"{TRADE},Cb", "1,2,3,4,5,6,7,8,9,10"]),
        (TANK, ["Sounding,Vol (m3),LCG,TCG,VCG,I,Volume %"]),
        (TANK, ["Sounding,Vol,LCG,TCG,KG,I,Weight", "m,m3,m,m,m,m4,kg"]),
        ("kn.csv", ["Trim,Draft," + ",".join(f"KN (m) {heel}°" for heel in HEELS) + ","]),
    ],
)
def test_what_only_looks_like_ours_is_passed_over(box, name, lines):
    clean = figures(box)
    head(box, name, lines, [5.0 if name in OURS else ""])
    assert figures(box) == pytest.approx(clean)


@pytest.mark.parametrize(
    ("name", "lines", "message"),
    [
        (HULL, [",,Fresh water,,,,,,", TRADE], "is for fresh water"),
        (HULL, [",Aft,Total,,,,,,", TRADE], '"aft" is not understood'),
        (HULL, [TRADE.replace("Draft", "Draft AP")], '"ap" is not understood'),
        (HULL, [",Extreme,,,,,,,", TRADE], "Give `keel_thickness`"),
        (HULL, [",,,Above BL,,From FP,,,", TRADE], 'x_origin = "forward_perpendicular"'),
        (TANK, [",,Centre,,,Longitudinal", OURS[TANK]], '"longitudinal" is not understood'),
        (TANK, [OURS[TANK].replace("volume", "Volume (%)")], '"percent" is not understood'),
    ],
)
def test_another_quantity_under_our_name_is_refused(box, name, lines, message):
    head(box, name, lines)
    assert message in box.refusal()


def test_a_mapped_heading_keeps_its_unit_and_its_qualifier(box):
    clean = figures(box)
    change(box, HULL, draught=("Tirant mld", float))
    option(
        box, HULL, 'columns = { draught = "Tirant mld" }, conventions = { keel_thickness = 0.02 }'
    )
    change(
        box,
        TANK,
        sounding=("Peiling (cm) gecorr.", lambda sounding: 100 * sounding),
        volume=("Inhoud", float),
    )
    option(box, TANK, 'columns = { sounding = "Peiling (cm) gecorr.", volume = "Inhoud" }')
    assert figures(box) == pytest.approx(clean)
    box.edit(TANK, "Inhoud", "Inhoud (bbl)")
    assert '"bbl" is not understood' in box.refusal()


@pytest.mark.parametrize("tcg", [3.0, -3.0])
def test_a_column_of_sides(box, tcg):
    headings, *rows = load(box, TANK)
    save(
        box,
        TANK,
        [[*headings[:4], "Side", *headings[4:]], *([*row[:3], tcg, "S", *row[4:]] for row in rows)],
    )
    assert set(read_ship(box.folder).tanks["DB"].table["tcg"]) == {-3}


@pytest.mark.parametrize("title", ["Level trim; density 1.025", "Trim and stability booklet 2019"])
def test_a_title_that_states_no_trim(box, title):
    (box.folder / "flooding.csv").write_text(f"{title}\ndisplacement,angle\n17000,50\n25000,45\n")
    assert read_ship(box.folder).hull.flooding.trims == (0,)


@pytest.mark.parametrize(
    ("name", "column", "factor"),
    [(TANK, "sounding", 100), (TANK, "volume", 1000), (HULL, "mct", 100)],
)
def test_a_unit_that_is_not_stated_is_a_warning(box, name, column, factor):
    change(box, name, **{column: (column, lambda value: factor * value)})
    assert "unit may be another" in str(read_ship(box.folder).sources.warnings[0])


def test_the_first_row_of_a_grid_is_no_heading(barge):
    without_holds = (barge.folder / "ship.toml").read_text().partition("[[holds]]")[0]
    ship = without_holds.replace("displacements", "#")
    (barge.folder / "ship.toml").write_text(ship)
    conventions(barge, "frames = [{ from_frame = 0, spacing = 0.5 }]")
    offsets = barge.folder / "offsets.csv"
    offsets.write_text("x,0,4,12\n0,1,3,5\n50,8,10,10\n100,1,2,4\n")
    expected = read_ship(barge.folder).hull_shape.triangles
    option(barge, "offsets.csv", 'units = { z = "mm" }')
    offsets.write_text("x,0,4000,12000\n#0,1,3,5\n#100,8,10,10\n#200,1,2,4\n")
    assert read_ship(barge.folder).hull_shape.triangles == pytest.approx(expected)
    barge.edit("offsets.csv", "#0", "AP")
    assert '"AP" stands among positions' in barge.refusal()


def test_a_unit_in_the_title_or_over_a_group_is_not_passed_over(box):
    clean = figures(box)
    change(box, TANK, sounding=("sounding", lambda value: 100 * value))
    rows = load(box, TANK)[1:]
    for lines in (
        ["Tank:,DB,Volume:,800", "Sounding in cm,V,LCG,TCG,VCG,I"],
        ["Level (cm),Net,,,,", OURS[TANK]],
    ):
        save(box, TANK, [*(line.split(",") for line in lines), *rows])
        assert figures(box) == pytest.approx(clean)
    save(box, TANK, [["Soundings in cm"], OURS[TANK].split(","), *rows])
    assert figures(box) == pytest.approx(clean)
    save(box, TANK, [["Calibration in cm"], OURS[TANK].split(","), *rows])
    assert 'the title says "in cm"' in box.refusal()
    option(box, TANK, 'unit = "m", units = { sounding = "cm" }')
    assert figures(box) == pytest.approx(clean)


def test_kn_may_fall_short_of_km_where_the_bilge_emerges(box):
    rows = [(t, 2050 * t, t / 2, km(t), 50, 50, 20.5, 171) for t in (0.5, 3, 6, 12)]
    box.table(HULL, OURS[HULL].removeprefix("trim,"), rows)
    rows = [(0.5, 6.44, 7.4, 7.1), *((t, kn(t, 10), kn(t, 20), 6 + t / 100) for t in (3, 6, 12))]
    box.table("kn.csv", "draught,10,20,40", rows)
    for name in ("flooding.csv", "deck-edge.csv"):
        box.table(name, "draught,angle", [(0.5, 60), (12, 50)])
    assert read_ship(box.folder).sources.warnings == ()
