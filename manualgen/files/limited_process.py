"""The process that `limited_call` starts: a pickled call in, pickled messages out."""

import contextlib
import gc
import logging
import os
import pickle
import sys
import threading
import time
import traceback
from functools import partial
from typing import Any, NoReturn

from manualgen.errors import InputError
from manualgen.files.allowance import ALLOWANCE
from manualgen.files.limited_call import Call, Kind, run_here
from manualgen.files.processes import limit_this_process, peak_memory

_WATCH_INTERVAL = 0.1  # s


class _Parent(logging.Handler):
    """Sends messages, and what the package logs, to the process that started this one."""

    def __init__(self) -> None:
        super().__init__()
        # Whatever a library prints must not get among the messages.
        self._pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        self._sending = threading.Lock()

    def emit(self, record: logging.LogRecord) -> None:
        self.send("log", (record.name, record.levelno, record.getMessage()))

    def send(self, kind: Kind, content: Any = None) -> None:
        with self._sending:
            pickle.dump((kind, content), self._pipe)
            self._pipe.flush()

    def finish(self, kind: Kind, content: Any = None) -> NoReturn:
        with contextlib.suppress(OSError, MemoryError):
            self.send(kind, content)
        os._exit(0)


def _watch(parent: _Parent, most_bytes: int) -> None:
    """End the process at a limit, or when nobody waits for it any more."""
    try:
        while not ALLOWANCE.is_spent:
            if peak_memory() > most_bytes:
                parent.finish("memory")
            parent.send("alive")
            time.sleep(_WATCH_INTERVAL)
    except MemoryError:
        parent.finish("memory")
    finally:
        parent.finish("time")


def _answer(call: Call, parent: _Parent) -> tuple[Kind, bytes | None]:
    progress = partial(parent.send, "progress") if call.tells_progress else None
    try:
        return "result", pickle.dumps(run_here(call, progress))
    except MemoryError:
        return "memory", None
    except InputError as error:
        return "error", pickle.dumps(error)
    except Exception:
        # This is a fault of ours. Not every exception can be pickled, and none keeps its traceback.
        return "error", pickle.dumps(RuntimeError(traceback.format_exc()))


def _main() -> None:
    parent = _Parent()
    logging.getLogger("manualgen").addHandler(parent)
    # Nearly every object lives until the process ends, so collecting is seldom of use.
    gc.set_threshold(200_000, 20)
    folders, (seconds, most_bytes, factor), call = pickle.load(sys.stdin.buffer)
    sys.path += [folder for folder in folders if folder not in sys.path]
    limit_this_process(most_bytes)
    ALLOWANCE.start(seconds, factor)
    threading.Thread(target=_watch, args=(parent, most_bytes), daemon=True).start()
    parent.finish(*_answer(pickle.loads(call), parent))


if __name__ == "__main__":
    _main()
