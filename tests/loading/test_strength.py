"""Shear and bending of a box, 100 × 20 × 12 m, whose lightship is level along her length.

Under a load that is symmetrical about her middle, the bending there is g m (d − 25) / 2, where d is
the mean distance of the load from the middle.
"""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from manualgen.assembly.read import read_ship
from manualgen.errors import InputError
from manualgen.geometry import mesh
from manualgen.loading.condition import evaluate
from manualgen.loading.contents import contents
from manualgen.loading.strength import assess_strength
from manualgen.loading.strength_loads import buoyancy_spread, hull_girder, space_spread
from manualgen.loading.strength_tables import strength_tables
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import GivenCondition
from manualgen.ship.seaworthiness import BonjeanTable
from manualgen.stability.flotation import float_upright
from tests.sampling import examples
from tests.ships import EXAMPLES

G = 9.81
SHIP = """\
format = 1
ship = { name = "Box", keel_laid = 2026-03-02, length_bp = 100, breadth = 20, depth = 12, \
summer_draught = 9 }
lightship = { mass = 4000, lcg = 50, vcg = 5, distribution = "lightship.csv" }
manual = { stowage_factors = [], trims = [-2, 0, 2] }
hull = { offsets = "offsets.csv" }
openings = [{ name = "Vent", x = 50, y = 3, z = 15 }]
strength = { limits = "limits.csv" }
"""
LIMITS = """\
x,shear_positive,shear_negative,hogging,sagging,\
harbour_shear_positive,harbour_shear_negative,harbour_hogging,harbour_sagging
5,20000,16000,400000,200000,40000,32000,800000,800000
30,20000,16000,400000,200000,40000,32000,800000,800000
50,20000,16000,400000,200000,40000,32000,800000,800000
95,20000,16000,400000,200000,40000,32000,800000,800000
"""


def hold(key, floor, deck, coaming_top, keys=""):
    """From x = 30 to 70 and 16 m broad, with a hatch of 20 × 10 m."""
    outline = f"[[0, {floor}], [8, {floor}], [8, {deck}], [0, {deck}]]"
    return f"""
[[holds]]
id = "{key}"
sections = [{{ x = 30, half_outline = {outline} }}, {{ x = 70, half_outline = {outline} }}]
hatches = [{{ aft = 40, forward = 60, breadth = 10, coaming_top = {coaming_top}, \
side_girder_depth = 0.5, end_beam_depth = 0.5 }}]
{keys}
"""


ONE_HOLD = hold("1", 2, 12, 14, "ballast_density = 1.0")
# Its floor rises from the keel at x = 20 to its top at x = 80.
WEDGE_TANK = """
[[tanks]]
id = "W"
contents = "ballast"
density = 1.0
sections = [
  { x = 20, half_outline = [[0, 0], [5, 0], [5, 2], [0, 2]] },
  { x = 80, half_outline = [[0, 1.5], [5, 1.5], [5, 2], [0, 2]] },
]
"""


def ship_in(folder, spaces=ONE_HOLD, items="0,100,4000"):
    (folder / "ship.toml").write_text(SHIP + spaces)
    (folder / "offsets.csv").write_text("x,z,half_breadth\n0,0,10\n0,12,10\n100,0,10\n100,12,10\n")
    (folder / "lightship.csv").write_text(f"aft,forward,mass\n{items}\n")
    (folder / "limits.csv").write_text(LIMITS)
    return read_ship(folder)


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ship_in(tmp_path_factory.mktemp("box"), ONE_HOLD + WEDGE_TANK)


def loaded(ship, **keys):
    condition = Condition.model_validate({"id": "c", "stage": "departure", **keys})
    return GivenCondition(condition, ship.place)


def strength_of(ship, **keys):
    return evaluate(ship, loaded(ship, **keys)).strength


def grain(state, **keys):
    return {"state": state, "stowage_factor": 1.6, **keys}


def weight(mass, lcg, **extent):
    return {"name": "Weight", "mass": mass, "lcg": lcg, "vcg": 5, **extent}


def amidships(strength):
    return strength.stations[2].bending


def bending(mass, distance):
    return approx(G * mass * (distance - 25) / 2, rel=1e-4)


def with_bonjean(ship, draughts, breadth=20.0):
    areas = np.outer([breadth, breadth], draughts)
    table = BonjeanTable(np.array([0.0, 100.0]), np.array(draughts, dtype=float), areas)
    return replace(ship, strength=replace(ship.strength, bonjean=table))


def test_a_level_load_has_its_values_limits_and_per_cents(ship):
    strength = strength_of(ship, holds={"1": grain("partly_filled", mass=2000)})
    shear = G * 2000 * 0.3
    sagging = G * 2000 * 7.5
    assert [station.x for station in strength.stations] == [5, 30, 50, 95]
    assert (strength.stations[1].shear, strength.stations[1].shear_limit) == approx((-shear, -16e3))
    assert amidships(strength) == approx(-sagging)
    assert strength.shear_percent == approx(100 * shear / 16000)
    assert strength.bending_percent == approx(100 * sagging / 200000)
    assert strength.harbour_shear_percent == approx(100 * shear / 32000)
    assert strength.harbour_bending_percent == approx(100 * sagging / 800000)
    assert (strength.greatest_shear.x, strength.greatest_bending.x) == approx((30, 50), abs=0.1)
    assert strength.complies
    assert not strength.notices


def test_the_limits_at_sea_decide(ship):
    result = evaluate(ship, loaded(ship, holds={"1": grain("partly_filled", mass=2800)}))
    assert result.strength.harbour_bending_percent < 100 < result.strength.bending_percent
    assert [criterion.complies for criterion in result.strength.criteria] == [True, False]
    assert not result.strength.complies
    assert not result.acceptable


# Under the deck are 6400 m³ at a mean distance of 10 m, and in the trunk 400 m³ at 5 m.
FULL = (6400 * 10 + 400 * 5) / 6800


def test_a_filled_hold_counts_with_its_trunk(ship):
    assert amidships(strength_of(ship, holds={"1": grain("filled_trimmed")})) == bending(4250, FULL)


def test_an_untrimmed_hold_is_spread_as_the_whole_space(tmp_path):
    # Its top slopes at 45° beside the hatch, which takes 9 m² off each section.
    spaces = hold("1", 2, 12, 14, "specially_suitable = true").replace("[8, 12]", "[8, 9], [5, 12]")
    ship = ship_in(tmp_path, spaces)
    result = evaluate(ship, loaded(ship, holds={"1": grain("filled_untrimmed")}))
    assert result.cargo_mass < 6440 / 1.6
    assert amidships(result.strength) == bending(result.cargo_mass, (6040 * 10 + 400 * 5) / 6440)


def test_ballast_in_a_hold_rises_into_the_trunk(ship):
    strength = strength_of(ship, tanks={"1": {"mass": 6600}})
    assert amidships(strength) == bending(6600, (6400 * 10 + 200 * 5) / 6600)


def test_an_overstow_lies_as_the_grain_under_it(ship):
    load = grain("secured", mass=1500, secured_by="overstowing", overstow_mass=600)
    assert amidships(strength_of(ship, holds={"1": load})) == bending(2100, 10)


def test_a_combination_counts_a_coaming_between_its_decks_once(tmp_path):
    spaces = hold("T", 8, 12, 14) + hold("L", 2, 8, 8.5)
    ship = ship_in(tmp_path, spaces + '[[combinations]]\nid = "C"\nholds = ["T", "L"]')
    assert amidships(strength_of(ship, holds={"C": grain("filled_trimmed")})) == bending(4250, FULL)


def test_a_compartment_and_a_moved_bulkhead_lie_where_they_stand(tmp_path):
    slots = (
        'bulkhead_slots = [{ id = "S", aft = 30, forward = 31 },'
        ' { id = "A", aft = 49, forward = 50 }]\n'
        '[movable_bulkheads]\ncount = 1\nstowed = ["S"]\nmass = 40\nvcg = 7'
    )
    ship = ship_in(tmp_path, hold("1", 2, 12, 14, slots))
    strength = strength_of(ship, holds={"1:A-fwd": grain("partly_filled", mass=500)})
    # Amidships the closed form holds for any load, since a tilt of the buoyancy adds nothing.
    assert amidships(strength) == approx(G * (500 * (10 - 25) + 40 * (0.5 - 19.5)) / 2, rel=3e-4)


def test_a_shallow_liquid_lies_in_the_deep_end_of_its_tank(ship):
    # At a level of 0.75 m it is a triangle from x = 20 to 50, of 112.5 m³.
    spread = space_spread(ship, ship.tanks["W"], mass=112.5, lcg=30, volume=112.5)
    assert spread.forces([20, 35, 51])[0] / G == approx([0, 84.375, 112.5], abs=0.5)


def test_a_remnant_stays_in_its_tank_whatever_centre_its_table_gives(ship):
    spread = space_spread(ship, ship.tanks["W"], mass=1, lcg=3, volume=1)
    assert spread.forces([19, 80])[0] == approx([0, G])


def test_a_point_load_shows_both_its_sides(ship):
    strength = strength_of(ship, weights=[weight(1000, 50)])
    assert strength.stations[2].shear == approx(-G * 500)
    assert [point.shear for point in strength.curve if point.x == 50] == approx([-G * 500, G * 500])
    assert amidships(strength) == bending(1000, 0)


def test_the_diagram_follows_the_curve_between_its_points(ship):
    curve = strength_of(ship, weights=[weight(1000, 50)]).curve
    xs = np.linspace(0, 50, 99)
    drawn = np.interp(xs, [point.x for point in curve], [point.bending for point in curve])
    assert drawn == approx(-G * 10 * xs**2 / 2, abs=0.002 * 400000)
    assert len(curve) < 40


def test_a_modification_is_added_to_the_surveyed_distribution(tmp_path):
    modification = """
[[modifications]]
revision = "A"
added = [{ name = "Crane", mass = 60, lcg = 50, vcg = 14, aft = 46, forward = 54 }]
removed = [{ name = "Mast", mass = 10, lcg = 50, vcg = 14 }]
"""
    strength = strength_of(ship_in(tmp_path, ONE_HOLD + modification))
    assert amidships(strength) == approx(G * (60 * (2 - 25) - 10 * (0 - 25)) / 2)
    assert not strength.notices


@pytest.mark.parametrize(
    ("items", "values"),
    [
        ("0,100,3970", None),
        ("0,100,3920", {"mass": 2.0, "lcg": 0.0}),
        ("0,50,1940\n50,100,2060", {"mass": 0.0, "lcg": 0.75}),
    ],
)
def test_the_lightship_is_corrected_with_a_warning_if_by_much(tmp_path, items, values):
    ship = ship_in(tmp_path, items=items)
    lightship = hull_girder(ship).lightship
    assert (lightship.mass, lightship.moment) == approx((4000, 4000 * 50))
    expected = [("lightship_corrected", values)] if values else []
    assert [(notice.code, notice.values) for notice in strength_of(ship).notices] == expected


def test_buoyancy_is_that_of_her_own_water(ship):
    strength = strength_of(ship, water_density=1.0, weights=[weight(1000, 45)])
    assert strength.buoyancy_correction.mass_percent == approx(0, abs=0.01)


def test_areas_that_are_a_little_out_are_corrected_with_a_warning(ship):
    strength = strength_of(with_bonjean(ship, [0, 12], breadth=19.4), weights=[weight(1000, 50)])
    assert [(notice.code, notice.values["mass"]) for notice in strength.notices] == [
        ("buoyancy_corrected", 3.0)
    ]
    assert amidships(strength) == bending(1000, 0)


def test_areas_of_half_sections_are_refused(ship):
    with pytest.raises(InputError, match=r"hull.tables.bonjean.*give 2000 t .* gives 4000 t"):
        strength_of(with_bonjean(ship, [0, 12], breadth=10))


def test_a_draught_beyond_the_bonjean_table_is_refused(ship):
    with pytest.raises(InputError, match=r"draught at x = 0 m of 2\.\d+ m is outside the Bonjean"):
        strength_of(with_bonjean(ship, [0, 2.6]), weights=[weight(1000, 40)])


@examples(8)
@given(st.integers(100, 3000), st.integers(1, 100), st.integers(0, 100), st.integers(1, 200))
def test_the_curves_close_and_a_shape_agrees_with_its_own_table(ship, cargo, fill, lcg, mass):
    condition = loaded(
        ship,
        holds={"1": grain("partly_filled", mass=cargo)},
        tanks={"W": {"percent": fill}},
        weights=[weight(mass, lcg)],
    )
    holds, tanks = contents(ship, condition)
    rows = [(4000, 50), (mass, lcg), *((load.mass, load.lcg) for load in holds + tanks)]
    masses, centres = np.transpose(rows)
    displacement = masses.sum()
    centre = masses @ centres / displacement
    upright = float_upright(ship.hull.close.hydrostatics, displacement, centre, 5.0, 100.0)

    by_shape = assess_strength(ship, condition, holds, tanks, upright)
    by_table = assess_strength(with_bonjean(ship, [0, 12]), condition, holds, tanks, upright)
    bow = by_shape.curve[-1]
    assert (bow.x, bow.shear, bow.bending) == approx((100, 0, 0), abs=1e-3)
    assert by_shape.shear_percent == approx(by_table.shear_percent, abs=0.02)
    assert by_shape.bending_percent == approx(by_table.bending_percent, abs=0.02)


def test_a_curved_hulls_areas_give_the_forces_of_exact_cuts():
    ship = read_ship(EXAMPLES / "bulk-carrier")
    shape = ship.hull_shape
    length = ship.particulars.length_bp
    # The hull is sheared so that her waterline, at 7 m and 2 m by the stern, is level.
    sheared = shape.buoyant.copy()
    sheared[:, :, 2] += 2 * (sheared[:, :, 0] / length - 0.5)
    immersed = mesh.clipped(sheared, 2, 7.0, keep_below=True)
    per_volume = 1.025 * shape.shell_factor
    displacement = per_volume * mesh.signed_volume(immersed)
    buoyancy, correction = buoyancy_spread(
        ship, displacement, mesh.centroid(immersed)[0], draught=7, trim=-2, density=1.025
    )
    assert abs(correction.mass_percent) < 0.1
    for x in length * np.array([0.1, 0.5, 0.85]):
        aft = mesh.clipped(immersed, 0, x, keep_below=True)
        force = G * per_volume * mesh.signed_volume(aft)
        shear, moment = buoyancy.forces([x])
        assert shear[0] == approx(-force, abs=2e-4 * G * displacement)
        lever = x - mesh.centroid(aft)[0]
        assert moment[0] == approx(-force * lever, abs=5e-5 * G * displacement * length)


def test_the_results_hold_the_tables_in_few_figures(ship):
    tables = strength_tables(ship)
    assert (tables.distribution_mass, tables.distribution_lcg) == (4000, 50)
    assert tables.limits[0].harbour_sagging == 800000
    assert tables.printed_bonjean.x == tuple(range(0, 101, 5))
    assert tables.printed_bonjean.areas[3] == approx(20 * np.arange(1, 13))
    (areas,) = tables.holds
    assert areas.x == approx((30, 39.999, 40.001, 59.999, 60.001, 70))
    assert areas.volumes == approx((0, 6400, 6800))
    assert areas.areas[-1] == approx((160, 160, 180, 180, 160, 160))
