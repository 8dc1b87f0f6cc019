"""Feed our readers with mutated files. The status is 1 if one raises, warns or hangs.

python run.py python -m tools.fuzz [TARGET ...] [--seed N] [--scale X] [--keep FOLDER]

A refusal is no fault. The same seed gives the same files.
"""

import argparse
import os
import signal
import sys
import time
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from manualgen.errors import InputError
from manualgen.files import cache
from manualgen.files.processes import limit_this_process
from tools.fuzzing.targets import TARGETS

_MOST_SECONDS = 20  # of processor time, for one file
_MOST_MEMORY = 2_000_000_000  # bytes


class Hang(BaseException):
    """It is no `Exception`, so that no reader takes it for damage."""


@dataclass
class Campaign:
    read: int = 0
    refused: int = 0
    # The name and the contents of the first file to show each fault.
    faults: dict[str, tuple[str, bytes]] = field(default_factory=dict)


def campaign(name: str, seed: int, runs: int) -> Campaign:
    target = TARGETS[name]
    seeds = list(target.seeds().items())
    outcome = Campaign()
    for run in range(runs):
        file, sound = seeds[run % len(seeds)]
        data = target.mutate(sound, Random(f"{name} {seed} {run}"))
        try:
            with _time_limit(), warnings.catch_warnings():
                # A user would see numpy's warnings of overflow, with a line of our source.
                warnings.simplefilter("error", RuntimeWarning)
                target.read(file, data)
            outcome.read += 1
        except InputError:
            outcome.refused += 1
        except (Exception, Hang) as error:
            outcome.faults.setdefault(_kind(error), (f"{name}-{seed}-{run}-{file}", data))
    return outcome


def _kind(error: BaseException) -> str:
    """The error's type, and the last line of ours that it came through."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = [frame for frame in frames if "manualgen" in Path(frame.filename).parts[-4:]]
    frame = (ours or frames)[-1]
    return f"{frame.filename}:{frame.lineno}: {type(error).__name__}"


@contextmanager
def _time_limit() -> Iterator[None]:
    """Windows has no such timer; there a hang is seen as one."""
    if sys.platform == "win32":
        yield
        return

    def interrupt(*_: object) -> None:
        raise Hang

    earlier = signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, earlier)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(TARGETS))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--scale", type=float, default=1.0, help="a factor on the number of files")
    parser.add_argument("--keep", type=Path, help="a folder for a file that shows each fault")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"there is no target {', '.join(sorted(unknown))}")
    os.environ[cache.VARIABLE] = "off"
    limit_this_process(_MOST_MEMORY)
    status = 0
    for name in options.targets or TARGETS:
        start = time.process_time()
        runs = round(TARGETS[name].runs * options.scale)
        outcome = campaign(name, options.seed, runs)
        seconds = time.process_time() - start
        counts = f"{runs} files, {outcome.read} read, {outcome.refused} refused"
        print(f"{name}: {counts}, {seconds:.0f} s", flush=True)
        for kind, (file, data) in outcome.faults.items():
            status = 1
            print(f"  {kind}, with {file}", flush=True)
            if options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                (options.keep / file).write_bytes(data)
    return status


if __name__ == "__main__":
    sys.exit(main())
