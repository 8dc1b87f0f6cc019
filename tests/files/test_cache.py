"""The cache spares work, and nothing that happens to it changes an answer."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from manualgen.files import cache
from manualgen.files.cache import Entry, digest, remembered
from manualgen.files.sources import Sources

FIGURES = np.array([[0.1, -0.0], [np.pi, 1e-300]])


class Work:
    """Counts how often it is done."""

    def __init__(self):
        self.count = 0

    def __call__(self):
        self.count += 1
        return Entry((FIGURES.T, np.zeros((0, 3, 3))), {"name": "трюм", "share": 0.1 + 0.2})

    def ask(self, *key, embedded=None):
        entry = remembered(Sources(Path(), embedded), key, self)
        first, second = entry.arrays
        assert first.tobytes() == FIGURES.T.tobytes()
        assert first.flags.c_contiguous
        assert second.shape == (0, 3, 3)
        assert entry.facts == {"name": "трюм", "share": 0.1 + 0.2}
        return self.count


def test_work_is_done_once_for_each_key():
    work = Work()
    assert [work.ask(key) for key in ("a", "a", "b", "a")] == [1, 1, 2, 2]


def test_keys_that_look_alike_differ():
    long = np.zeros(5000)
    changed = long.copy()
    changed[2500] = 1e-12
    keys = [(b"ab", b"c"), (b"a", b"bc"), ("1",), (1,), (b"1",), (1.0,), (long,), (changed,)]
    keys.append((long.reshape(2, -1),))
    assert len({digest(*key) for key in keys}) == len(keys)


@pytest.mark.parametrize("change", ["source", "release", "library"])
def test_other_code_does_not_use_an_entry(change, monkeypatch, tmp_path):
    module = tmp_path / "package" / "files" / "cache.py"
    module.parent.mkdir(parents=True)
    module.write_text("one = 1")
    monkeypatch.setattr(cache, "__file__", str(module))
    monkeypatch.setattr(cache, "_code", cache._code.__wrapped__)
    work = Work()
    assert [work.ask(), work.ask()] == [1, 1]
    if change == "source":
        module.write_text("one = 2")
    elif change == "release":
        monkeypatch.setattr(cache, "VERSION", "99")
    else:
        monkeypatch.setattr("importlib.metadata.version", lambda name: "99")
    assert work.ask() == 2


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(share=st.floats(0, 0.999), cut=st.booleans())
def test_damaged_entry_is_made_again(cache_folder, share, cut):
    Work().ask()
    (path,) = cache_folder.iterdir()
    data = bytearray(path.read_bytes())
    at = int(share * len(data))
    data[at] ^= 1
    path.write_bytes(data[:at] if cut else data)
    work = Work()
    assert [work.ask(), work.ask()] == [1, 1]


def test_entry_under_the_name_of_another_is_not_used(cache_folder):
    work = Work()
    work.ask("a")
    (first,) = cache_folder.iterdir()
    work.ask("b")
    (second,) = set(cache_folder.iterdir()) - {first}
    first.replace(second)
    assert work.ask("b") == 3


def test_cache_that_cannot_be_written_does_no_harm(cache_folder, monkeypatch, tmp_path):
    work = Work()
    work.ask()
    (path,) = cache_folder.iterdir()
    path.unlink()
    path.mkdir()
    assert work.ask() == 2
    assert list(cache_folder.iterdir()) == [path]
    (tmp_path / "file").touch()
    for count, folder in enumerate(["file", "file/below", "long" * 100], start=3):
        monkeypatch.setenv(cache.VARIABLE, str(tmp_path / folder))
        assert work.ask() == count


def test_cache_can_be_turned_off(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(cache.VARIABLE, "OFF")
    work = Work()
    assert [work.ask(), work.ask()] == [1, 2]
    assert not list(tmp_path.iterdir())


def test_cache_lies_in_the_users_cache_folder(monkeypatch, tmp_path):
    monkeypatch.delenv(cache.VARIABLE)
    monkeypatch.setattr("platformdirs.user_cache_dir", lambda name, **_: str(tmp_path / name))
    Work().ask()
    assert len(list((tmp_path / "manualgen").iterdir())) == 1


def test_embedded_input_is_neither_looked_up_nor_kept(cache_folder):
    work = Work()
    work.ask("a")
    assert [work.ask(key, embedded={}) for key in "ab"] == [2, 3]
    assert len(list(cache_folder.iterdir())) == 1


@pytest.mark.parametrize("bound", ["MOST_BYTES", "MOST_ENTRIES"])
def test_entry_that_went_unused_longest_makes_room(bound, cache_folder, monkeypatch):
    work = Work()
    work.ask("a")
    work.ask("b")
    size = sum(path.stat().st_size for path in cache_folder.iterdir())
    monkeypatch.setattr(cache, bound, size if bound == "MOST_BYTES" else 2)
    own_file = cache_folder / "notes.entry"
    own_file.write_text("The user's own")
    for path in cache_folder.iterdir():
        os.utime(path, (1, 1))
    assert [work.ask(key) for key in "acacb"] == [2, 3, 3, 3, 4]
    assert own_file.exists()
    assert len(list(cache_folder.iterdir())) == 3


def test_runs_that_share_a_crowded_cache_get_their_own_answers(monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 2)

    def ask(number):
        entry = remembered(Sources(Path()), [number], lambda: Entry((np.full(999, number),)))
        return entry.arrays[0].sum() / 999

    numbers = [0, 1, 1, 2, 3] * 30
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(ask, numbers)) == numbers
