import pytest

from tests.review.reprints import check_pages_once


@pytest.fixture(autouse=True)
def _pages_checked_once(monkeypatch):
    """The stored manuals are verified by the command and by the function, in several tests."""
    check_pages_once(monkeypatch)
