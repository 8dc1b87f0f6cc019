"""Settings for each process of a command."""

import atexit
import gc
import logging
import os
import sys


class _WarningPrinter(logging.Handler):
    """Prints what the package logs, such as the flaws of a style, like our other warnings."""

    def emit(self, record: logging.LogRecord) -> None:
        # The stream is looked up each time, since a progress display stands in for it.
        print(f"Warning: {record.getMessage()}", file=sys.stderr)


_WARNING_PRINTER = _WarningPrinter(logging.WARNING)


def tune() -> None:
    """Call this before numpy is imported, which reads the number of threads."""
    # Our matrices are small, and threads only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly every object that a command makes lives until it ends, so collecting is seldom of use.
    gc.set_threshold(1_000_000, 4)
    # At the end, the objects need not be taken apart one by one.
    atexit.register(gc.freeze)
    logging.getLogger("manualgen").addHandler(_WARNING_PRINTER)
