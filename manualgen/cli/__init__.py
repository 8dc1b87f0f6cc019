"""The command line.

Exit status: 0 all is well, 1 something does not comply or is lacking, 2 the input is wrong.
"""

from manualgen.cli.commands import app, main
from manualgen.cli.tuning import tune

__all__ = ["app", "main", "tune"]
