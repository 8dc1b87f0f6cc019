"""Without chromium the browser tests are skipped, except where CI requires them."""

import os
import subprocess
import sys

from tests.calculator.browser import SETTING
from tests.calculator.conftest import REQUIRED
from tests.ships import ROOT

BROWSER_TEST = "tests/calculator/test_limits.py"


def test_a_missing_browser_is_a_failure_where_one_is_required(tmp_path):
    command = [sys.executable, "-m", "pytest", "-n0", "-q", "-p", "no:cacheprovider", BROWSER_TEST]
    settings = {SETTING: str(tmp_path / "no-such-program"), REQUIRED: "1"}
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | settings, capture_output=True, text=True
    )
    assert run.returncode == 1
    assert "may not be skipped" in run.stdout
    assert "chromium was not found" in run.stdout
