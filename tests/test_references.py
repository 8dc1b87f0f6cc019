"""Published results of a real ship, and reference values from an independent calculation."""

import os
import subprocess
import sys

import pytest

from tests.ships import SHARED, needs_shared

SHIPS = ["ships/sofia/ship.toml"]


@needs_shared
@pytest.mark.parametrize("ship", SHIPS)
def test_results_agree_with_the_reference(ship):
    command = [sys.executable, SHARED / "cases" / "compare", SHARED / ship]
    environment = {**os.environ, "MANUALGEN": f'"{sys.executable}" -m manualgen'}
    compared = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert compared.returncode == 0, compared.stdout
