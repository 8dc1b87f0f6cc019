"""A mesh is read once, and gives the same ship, warnings and refusals ever after."""

from pathlib import Path

import numpy as np
import pytest

import manualgen
from manualgen.assembly.read import read_ship, ship_from
from manualgen.errors import InputError, Place, Subject
from manualgen.files import cache
from manualgen.files.sources import Sources
from manualgen.readers.meshes import cached
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import GeometryFileOptions
from tests.readers.meshes import obj_prism, particulars
from tests.ships import BoxShip

TANK = obj_prism([(-5, 0), (5, 0), (5, 2), (-5, 2)], 30, 70)
INSIDE_OUT = obj_prism([(-5, 2), (5, 2), (5, 0), (-5, 0)], 30, 70)


@pytest.fixture
def ship(tmp_path):
    box = BoxShip(tmp_path / "box")
    box.hull(trims=(0,))
    (box.folder / "tank.obj").write_text(INSIDE_OUT)
    box.edit("ship.toml", 'table = "tank.csv"', 'mesh = "tank.obj"')
    return box


@pytest.fixture
def readings(monkeypatch):
    """The names of the files that were truly read."""
    names = []
    read_mesh = cached.read_mesh

    def counted(sources, options, *others, **keywords):
        names.append(options.file)
        return read_mesh(sources, options, *others, **keywords)

    monkeypatch.setattr(cached, "read_mesh", counted)
    return names


def read(sources, name="tank.obj", named_at=None, axes=None, ship=None, is_hull=False, **options):
    file = GeometryFileOptions(file=name, **options)
    place = named_at or Place("ship.toml")
    return cached.cached_mesh(
        sources, file, place, axes or Axes(100.0), ship or particulars(), is_hull
    )


def test_results_are_the_same_to_the_byte(ship, readings, monkeypatch):
    first, second = (ship.compute().to_json() for _ in range(2))
    monkeypatch.setenv(cache.VARIABLE, "off")
    assert first == second == ship.compute().to_json()
    assert len(readings) == 2


def test_renamed_file_is_known_by_its_content_and_warned_of_by_its_new_name(ship, readings):
    (before,) = read_ship(ship.folder).sources.warnings
    (ship.folder / "tank.obj").rename(ship.folder / "other.obj")
    ship.edit("ship.toml", "tank.obj", "other.obj")
    ship.edit("ship.toml", 'name = "Box"', 'name = "Renamed"')
    (after,) = read_ship(ship.folder).sources.warnings
    assert readings == ["tank.obj"]
    assert (before.file, after.file) == ("tank.obj", "other.obj")
    assert "faced inward" in after.problem


def test_warnings_come_back_with_their_subjects_and_present_lines(ship, monkeypatch):
    subject = Subject(hull=True, tanks=("DB",), region=((0.1, 2.0, 3.0), (4.0, 5.0, 6.0)))
    read_mesh = cached.read_mesh

    def with_warnings(sources, options, named_at, *others):
        file = sources.read(options.file, named_at, 10_000).at("line 3")
        sources.warn(file, "one", "Mend it.", subject)
        sources.warn(named_at / "unit", "two", "Give it.")
        return read_mesh(sources, options, named_at, *others)

    monkeypatch.setattr(cached, "read_mesh", with_warnings)
    read(Sources(ship.folder), named_at=Place("old.toml", "tanks.A.mesh", lambda path: 5))
    monkeypatch.delattr(cached, "read_mesh")
    sources = Sources(ship.folder)
    read(sources, named_at=Place("new.toml", "tanks.B.mesh", lambda path: 9))
    one, two, _ = sources.warnings
    assert str(one) == "tank.obj: line 3: one. Mend it."
    assert str(two) == "new.toml: line 9, tanks.B.mesh.unit: two. Give it."
    assert sources.subjects[one] == subject


@pytest.mark.parametrize(
    "change",
    [
        {"unit": "ft"},
        {"encoding": "cp1251"},
        {"is_hull": True},
        {"ship": particulars(breadth=21.0)},
        {"axes": Axes(100.0, Conventions(y_positive="starboard"))},
        {"name": "longer.obj"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_whatever_may_matter_is_in_the_key(ship, readings, change):
    (ship.folder / "longer.obj").write_text(INSIDE_OUT.replace("v 70", "v 71"))
    for options in ({}, change, {}, change):
        read(Sources(ship.folder), **options)
    assert len(readings) == 2


def test_refusal_is_repeated(ship):
    (ship.folder / "tank.obj").write_text(TANK.rsplit("f ", 1)[0])
    assert "hole" in ship.refusal()
    assert "hole" in ship.refusal()


def test_tank_that_fitted_one_hull_is_refused_in_another(ship):
    ship.edit("ship.toml", "[hull.tables]", '[hull]\nmesh = "hull.obj"\n[hull.tables]')
    hull = ship.folder / "hull.obj"
    hull.write_text(obj_prism([(-10, 0), (10, 0), (10, 26), (-10, 26)], 0, 100))
    read_ship(ship.folder)
    hull.write_text(obj_prism([(0, 0), (10, 3), (10, 26), (-10, 26), (-10, 3)], 0, 100))
    with pytest.raises(InputError, match="outside the hull"):
        read_ship(ship.folder)


def poison(folder):
    """Make each mesh in the cache a tenth narrower, in entries that look sound."""
    for path in folder.iterdir():
        entry = cache._load(path)
        arrays = tuple(array * (1, 0.9, 1) for array in entry.arrays)
        cache._store(path, cache.Entry(arrays, entry.facts))


def breadth(model):
    return np.ptp(model.tanks["DB"].shape[:, :, 1])


def test_embedded_input_is_not_read_from_a_poisoned_cache(ship, cache_folder):
    files = read_ship(ship.folder).sources.used
    poison(cache_folder)
    assert breadth(read_ship(ship.folder)) == 9
    assert breadth(ship_from(Sources(Path(), files), "ship.toml")) == 10


def test_verify_exposes_a_manual_that_was_made_from_a_poisoned_cache(
    ship, cache_folder, monkeypatch
):
    ship.edit("ship.toml", "[manual]", "[manual]\ndisplacements = [20000, 21000]\nkgs = [7, 8]")
    read_ship(ship.folder)
    poison(cache_folder)
    manualgen.build(ship.folder, ship.folder / "out")
    manual = ship.folder / "out" / "manual.pdf"
    # It is the results that expose it, so the pages need not be set again.
    monkeypatch.setattr("manualgen.review.reprint.manual_pdf", lambda *_: manual.read_bytes())
    verification = manualgen.verify(manual)
    assert any("the input gives" in found.problem for found in verification.discrepancies)
