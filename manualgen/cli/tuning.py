"""Settings that make a process of ours faster."""

import atexit
import gc
import os


def tune() -> None:
    """Call this before numpy is imported, which reads the number of threads."""
    # Our matrices are small, and threads only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly every object that a command makes lives until it ends, so collecting is seldom of use.
    gc.set_threshold(200_000, 20)
    # At the end, the objects need not be taken apart one by one.
    atexit.register(gc.freeze)
