import os

import pytest

from tests.calculator.browser import SETTING, Tab, chromium, find_chromium
from tests.ships import needs_shared

REQUIRED = "MANUALGEN_REQUIRE_BROWSER"


# Not for the whole session: while Playwright runs, no other test could start an event loop.
@pytest.fixture(scope="package")
def tab():
    program = find_chromium()
    if program is None:
        pytest.skip(f"chromium was not found: install it, or name the program in {SETTING}")
    with chromium(program) as browser:
        yield Tab(browser)


@pytest.fixture
def visit(tab):
    """Opens a page, and fails the test on any error, dialog or request of that page."""
    tab.mishaps.clear()
    yield tab.visit
    assert tab.mishaps == []


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """CI sets the variable, so that it cannot pass without having opened the page."""
    report = yield
    is_required = os.environ.get(REQUIRED) and "tab" in item.fixturenames
    # The reference ships are no part of the repository, so CI may lack them.
    if report.skipped and is_required and needs_shared.mark not in item.own_markers:
        *_, reason = report.longrepr
        report.outcome = "failed"
        report.longrepr = f"{REQUIRED} is set, so a browser test may not be skipped. {reason}"
    return report
