"""Voyage files, for the box: one hold of 9600 m³, and tanks of 800 m³."""

from pathlib import Path

import pytest

import manualgen
from manualgen.assembly.read import read_ship, ship_from
from manualgen.assembly.voyages import read_voyage
from manualgen.errors import InputError
from manualgen.files.sources import Sources
from tests.ships import BoxShip

FUEL_TANK = '[[tanks]]\nid = "FO"\ncontents = "fuel"\ndensity = 0.9\ntable = "tank.csv"\n'
VOYAGE = """\
[tanks]
FO = { percent = 50, free_surface = "max" }
[consumption]
fuel = 20
[[ports]]
name = "Rosario"
water_density = 1.0
[[ports]]
name = "Santos"
days = 4
tanks = { FO = { sounding = 1.5 } }
[[ports]]
name = "Lisbon"
days = 14
[[parcels]]
stowage_factor = 1.25
mass = 3000
discharge = "Santos"
[[parcels]]
stowage_factor = 1.5
load = "Santos"
holds = [1]
"""
PORTS = VOYAGE[VOYAGE.index("[[ports]]") : VOYAGE.index("[[parcels]]")]
PARCELS = VOYAGE[VOYAGE.index("[[parcels]]") :]


def edited(*edits):
    text = VOYAGE
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return text


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    box = BoxShip(tmp_path_factory.mktemp("voyages") / "box")
    box.append(FUEL_TANK)
    return read_ship(box.folder)


@pytest.fixture
def read(ship, tmp_path):
    def read_edited(*edits):
        path = tmp_path / "north.toml"
        path.write_text(edited(*edits), encoding="utf-8")
        return read_voyage(ship, path)

    return read_edited


def faults_of(read, *edits):
    with pytest.raises(InputError) as refusal:
        read(*edits)
    assert all(Path(fault.file).name == "north.toml" for fault in refusal.value.faults)
    return refusal.value.faults


def test_a_voyage_is_read_in_tonnes_and_legs(read):
    voyage = read()
    assert voyage.id == "north"
    assert [port.tanks for port in voyage.ports] == [{"FO": 400 * 0.9}, {"FO": 600 * 0.9}, {}]
    assert [port.water_density for port in voyage.ports] == [1.0, 1.025, 1.025]
    assert [(parcel.mass, parcel.legs, parcel.spaces) for parcel in voyage.parcels] == [
        (3000, range(1), ("1",)),
        (None, range(1, 2), ("1",)),
    ]
    assert voyage.at_maximum == {"FO"}
    assert voyage.consumption == {"fuel": 20, "lubricant": 0, "fresh_water": 0}


def test_numbers_and_names_are_spelt_as_in_other_files(read, ship):
    voyage = read(
        ("days = 4", 'days = "4"\nzone = "Winter North Atlantic"'),
        ("1.25", '"45 ft3/LT"'),
        ('name = "Santos"', 'name = { en = "Santos", ru = "Сантус" }'),
        ('load = "Santos"', 'load = "Сантус"'),
    )
    assert (voyage.ports[1].days, voyage.ports[1].zone) == (4, "winter_north_atlantic")
    assert voyage.parcels[0].stowage_factor == pytest.approx(45 * 0.3048**3 / 1.016047)
    assert voyage.parcels[1].legs == range(1, 2)
    assert ship.sources.translations["Santos"]["ru"] == "Сантус"


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ('discharge = "Santos"', 'discharge = "santo"', 18, 'Did you mean "Santos"?'),
        ("holds = [1]", 'holds = ["H1"]', 22, 'no hold "H1". Did you mean "1"?'),
        ("FO = { percent", "fo = { percent", 2, 'no tank "fo". Did you mean "FO"?'),
        ("{ FO = { sounding", "{ 1 = { sounding", 11, '"1" is a hold'),
        ("percent = 50", "mass = 721.5", 2, "It holds at most 720.0 t"),
        ("mass = 3000", "", 19, "neither has parcel 1"),
        ("mass = 3000", "mass = 7680.1", 17, "all her holds take at most 7680.0 t"),
        ("holds = [1]", "holds = []", 22, "allowed no hold"),
        ('discharge = "Santos"', 'discharge = "Rosario"', 18, "does not come after"),
        ('load = "Santos"', 'load = "Lisbon"', 21, "does not come after"),
        ("water_density = 1.0", "days = 2", 7, "the first port has none"),
        ("water_density = 1.0", "tanks.FO.mass = 2", 7, "the first port takes no `tanks`"),
        ('name = "Lisbon"', 'name = "Santos"', 18, 'ports 2 and 3 are named "Santos"'),
        (PORTS, '[[ports]]\nname = "Santos"\n', 5, "only one port"),
        (PARCELS, "[[parcels]]\nmass = 1\nstowage_factor = 1\n" * 21, 75, "at most 20"),
        (PORTS, '[[ports]]\nname = "Santos"\n' * 21, 45, "at most 20"),
        # Nothing that merely follows from these is reported.
        ("mass = 3000", "mas = 3000", 17, "Did you mean `mass`?"),
        ('name = "Santos"', 'nme = "Santos"', 9, "Did you mean `name`?"),
        ("1.25\nmass = 3000", "0.1\nmass = 10000", 16, "stowage_factor"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_told_once_with_its_line(read, old, new, line, said):
    [fault] = faults_of(read, (old, new))
    assert fault.place.startswith(f"line {line}, ")
    assert said in str(fault)


@pytest.mark.parametrize(("start", "said"), [("", "missing"), ("parcels = []\n", "no parcel")])
def test_a_voyage_needs_a_parcel(read, start, said):
    [fault] = faults_of(read, (PARCELS, ""), ("[tanks]", f"{start}[tanks]"))
    assert said in fault.problem


def test_all_faults_are_told_at_once(read):
    faults = faults_of(
        read,
        ("percent = 50", "percent = 150"),
        ("days = 4", "days = -4"),
        ("{ FO = { sounding", "{ GO = { sounding"),
        ("mass = 3000", "mass = 9000"),
        ('load = "Santos"', 'load = "Recife"\nlinseed = 3'),
        ("holds = [1]", "holds = [2, 3]"),
    )
    lines = sorted(int(fault.place.split()[1].rstrip(",")) for fault in faults)
    assert lines == [2, 10, 11, 17, 21, 22, 23, 23]


def test_the_mass_of_filled_holds_may_be_rounded_up_to_a_tenth(read):
    # 9600 m³ at 1.29 m³/t are 7441.86 t.
    voyage = read(("1.25\nmass = 3000", "1.29\nmass = 7441.9"))
    assert voyage.parcels[0].mass == 7441.9


def test_a_round_trip_may_name_its_port_twice(read):
    voyage = read(
        ('"Lisbon"', '"Rosario"'),
        ("mass = 3000", 'mass = 7680\nload = "Rosario"'),
        ("holds = [1]", 'discharge = "Rosario"'),
    )
    assert [parcel.legs for parcel in voyage.parcels] == [range(1), range(1, 2)]


@pytest.mark.parametrize(
    ("edits", "places"),
    [
        ([], []),
        ([("days = 4", ""), ("days = 14", "")], ["line 3, consumption"]),
        ([("[consumption]\nfuel = 20", "")], ["line 9, ports[2].days"]),
        ([("fuel = 20", "fuel = 0")], []),
        ([("percent = 50", "percent = 0")], ["line 1, tanks"]),
        ([("days = 14", "tanks.FO.mass = 9")], ["line 14, ports[3].tanks"]),
    ],
)
def test_a_likely_slip_is_warned_of(read, ship, edits, places):
    before = len(ship.sources.warnings)
    read(*edits)
    assert [warning.place for warning in ship.sources.warnings[before:]] == places


@pytest.fixture
def listing(box):
    inline = VOYAGE.replace("\n[[", "\n[[voyages.").replace("[consumption", "[voyages.consumption")
    box.append(f'{FUEL_TANK}[[voyages]]\nfile = "north.toml"\n[[voyages]]\n[voyages.{inline[1:]}')
    (box.folder / "north.toml").write_text(VOYAGE)
    return box


def test_the_ship_file_lists_voyages_and_they_travel_with_her_input(listing):
    embedded = Sources(Path("nowhere"), read_ship(listing.folder).sources.used)
    voyages = ship_from(embedded, "ship.toml").voyages
    assert [voyage.id for voyage in voyages] == ["north", "voyage-2"]
    assert [voyage.parcels[0].mass for voyage in voyages] == [3000, 3000]


def test_two_voyages_may_not_share_an_id(listing):
    listing.edit("ship.toml", "[voyages.tanks]", 'id = "north"\n[voyages.tanks]')
    assert '2 entries have the id "north"' in listing.refusal()


def test_a_voyage_is_judged_beside_a_faulty_ship_without_echoing_her_faults(listing):
    listing.edit("ship.toml", "density = 0.9", "density = 900")
    listing.edit("ship.toml", "height = 16.0", "height = -16.0")
    listing.edit("north.toml", "{ FO = { sounding", "{ GO = { sounding")
    paths = [fault.place.partition(", ")[2] for fault in manualgen.validate(listing.folder)]
    assert paths == ['tanks["FO"].density', 'holds["1"].height', "ports[2].tanks.GO"]


def test_a_voyage_that_lost_a_refused_tank_is_not_passed_on_to_be_judged(listing):
    listing.edit("ship.toml", "density = 0.9", "density = 900")
    judged = []
    with pytest.raises(InputError):
        read_ship(listing.folder, judged.append)
    assert [partial.ship.voyages for partial in judged] == [()]


def test_a_ship_without_holds_has_no_voyage(listing):
    text = (listing.folder / "ship.toml").read_text()
    listing.edit("ship.toml", text[text.index("[[holds]]") : text.index("[[tanks]]")], "")
    listing.edit("ship.toml", '[[conditions]]\nfile = "condition.toml"', "")
    problems = [fault.problem for fault in manualgen.validate(listing.folder)]
    assert problems == ["the ship has no holds for grain"] * 2
