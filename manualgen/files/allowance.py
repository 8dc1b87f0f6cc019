"""The processor time that work on an outsider's file may take.

Time is counted in seconds of an ordinary machine. It is only enforced in a limited process (see
`limited_call`); anywhere else these calls have no effect.
"""

import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from manualgen.files.processes import limit_processor_time

_PROBE_STEPS = 1_000_000
_PROBE_SECONDS = 0.06  # what an ordinary machine takes for them
# The readers of workbooks and CAD files are processes with generous limits of their own. A share of
# their time counts, so that a long row of them comes to an end too.
_READERS_SHARE = 0.1
_GRACE_SECONDS = 1  # between a deadline and the system's limit


@dataclass(eq=False)
class _Deadline:
    at: float  # by `_clock`


class Allowance:
    def __init__(self) -> None:
        self.stretch = 1.0  # seconds of this machine to one of an ordinary machine
        self._whole = _Deadline(math.inf)
        self._steps: list[_Deadline] = []

    def start(self, seconds: float, factor: float) -> None:
        """Allow `seconds` from now on for the whole work, and `factor` times every allowance."""
        self.stretch = factor * _slowness()
        self._whole = self._deadline(seconds)
        self._tell_system()

    def extend(self, seconds: float) -> None:
        """Allow more for the whole work, as the file has turned out to be large."""
        self._whole.at += seconds * self.stretch
        self._tell_system()

    @contextmanager
    def step(self, seconds: float) -> Iterator[None]:
        """Allow the block no more than `seconds` of the whole."""
        deadline = self._deadline(seconds)
        self._steps.append(deadline)
        self._tell_system()
        try:
            yield
        finally:
            self._steps.remove(deadline)
            self._tell_system()

    @property
    def is_spent(self) -> bool:
        return _clock() > self._next_deadline()

    def _next_deadline(self) -> float:
        return min(deadline.at for deadline in (self._whole, *self._steps))

    def _tell_system(self) -> None:
        """A library may keep every thread of ours from running, and so from seeing the time."""
        if math.isfinite(self._whole.at):
            limit_processor_time(self._next_deadline() + _GRACE_SECONDS)

    def _deadline(self, seconds: float) -> _Deadline:
        return _Deadline(_clock() + seconds * self.stretch)


def _clock() -> float:
    """The processor time that has been spent."""
    times = os.times()
    return time.process_time() + _READERS_SHARE * (times.children_user + times.children_system)


def _slowness() -> float:
    """How many times slower than an ordinary machine this one is; at least 1."""
    start = time.process_time()
    sum(step * step for step in range(_PROBE_STEPS))
    return max((time.process_time() - start) / _PROBE_SECONDS, 1.0)


ALLOWANCE = Allowance()
