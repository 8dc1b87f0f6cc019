import gc
import logging
import os
import tempfile
import uuid

import pytest
from hypothesis import settings

from manualgen.cli import workers
from manualgen.files import cache, limited_call
from tests.ships import CASES, BoxShip, ShipFolder

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=400)
settings.load_profile("quick")

# What is read while the tests are collected must not reach the user's cache either.
os.environ[cache.VARIABLE] = "off"
# The workers inherit this. As in a command, threads for small matrices only cost time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session", autouse=True)
def _garbage_is_seldom_collected():
    """As in a command, since collecting it would take a good part of the time."""
    gc.freeze()
    gc.set_threshold(200_000, 10)


@pytest.fixture(scope="session", autouse=True)
def _own_temporary_folder(tmp_path_factory):
    """So that no test meets templates that an earlier run compiled."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TMPDIR", folder := str(tmp_path_factory.mktemp("temporary")))
        patch.setattr(tempfile, "tempdir", folder)
        yield


@pytest.fixture(autouse=True)
def cache_folder(tmp_path_factory):
    """Each test starts with an empty cache, so that none depends on what another has read."""
    folder = tmp_path_factory.getbasetemp() / "caches" / uuid.uuid4().hex
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(cache.VARIABLE, str(folder))
        yield folder


@pytest.fixture(scope="session", autouse=True)
def _one_core():
    """The tests keep all cores busy, so a second process would only add its start."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workers, "usable_cores", lambda: 1)
        yield


@pytest.fixture(scope="session", autouse=True)
def _manuals_read_in_this_process():
    """Gives the real `run`. A limited process takes a second to start, and sees no patches."""
    run = limited_call.run
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            limited_call, "run", lambda call, file, progress: limited_call.run_here(call, progress)
        )
        yield run


@pytest.fixture
def limited_processes(_manuals_read_in_this_process, monkeypatch):
    """Manuals are read in a limited process, as they are outside the tests."""
    monkeypatch.setattr(limited_call, "run", _manuals_read_in_this_process)


@pytest.fixture
def box(tmp_path):
    return BoxShip(tmp_path / "box")


@pytest.fixture
def barge(tmp_path):
    return ShipFolder(tmp_path / "barge", CASES / "barge")


@pytest.fixture(autouse=True)
def _no_warning_is_logged(caplog):
    yield
    warnings = [
        record.getMessage()
        for record in caplog.get_records("call")
        if record.levelno >= logging.WARNING
    ]
    assert [
        text for text in warnings if "HarfBuzz-Subset" not in text
    ] == []  # an optional system library
