"""A folder that was made on Windows or macOS is read as it was there."""

from pathlib import Path

import pytest

from manualgen.files.output import write_together
from manualgen.files.paths import is_same_file, located
from tests.ships import HOLD_MOMENT


@pytest.mark.parametrize(
    "written",
    [r"'Tables\tween.csv'", r'"Tables\\tween.csv"', r'"Tables\tween.csv"', '"tables/TWEEN.CSV"'],
)
def test_a_table_is_found_by_a_name_from_windows(box, written):
    (box.folder / "Tables").mkdir()
    (box.folder / "hold.csv").rename(box.folder / "Tables" / "tween.csv")
    box.edit("ship.toml", '"hold.csv"', written)
    assert box.check().heeling_moment == pytest.approx(HOLD_MOMENT / 1.25)


def test_an_accent_may_be_stored_apart_from_its_letter(tmp_path):
    (tmp_path / "care\u0300ne.csv").write_text("found")
    assert located(tmp_path, "car\u00e8ne.csv").read_text() == "found"


def test_a_name_that_two_files_fit_finds_neither(tmp_path):
    for name in ("Hold.csv", "hold.CSV"):
        (tmp_path / name).write_text(name)
    if len(list(tmp_path.iterdir())) == 1:
        pytest.skip("this file system takes no heed of capitals")
    assert not located(tmp_path, "hold.csv").exists()


def test_one_file_is_known_under_two_names(tmp_path):
    (tmp_path / "manual.pdf").write_text("approved")
    (tmp_path / "other.pdf").hardlink_to(tmp_path / "manual.pdf")
    assert is_same_file(tmp_path / "manual.pdf", tmp_path / "other.pdf")
    assert not is_same_file(tmp_path / "manual.pdf", tmp_path / "none.pdf")


def test_an_old_file_that_cannot_be_removed_does_not_fail_the_writing(tmp_path, monkeypatch):
    def refuse(path, missing_ok=False):
        raise PermissionError(13, "Access is denied")

    (tmp_path / "manual.pdf").write_text("old")
    monkeypatch.setattr(Path, "unlink", refuse)
    write_together({tmp_path / "manual.pdf": b"new"})
    assert (tmp_path / "manual.pdf").read_text() == "new"
