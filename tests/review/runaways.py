"""What a limited process is asked to do. This imports little, so that the process starts fast."""

import itertools
import logging
import os

from manualgen.errors import Place
from manualgen.files.allowance import ALLOWANCE


def talk(text, progress):
    print("a library's noise", flush=True)
    progress("Begun")
    logging.getLogger("manualgen.test").warning("100 %s", "%")
    raise Place("a.pdf").error(text, "Mend it.")


def compute_for_ever():
    for _ in itertools.count():
        pass


def stall_in_a_step():
    with ALLOWANCE.step(0.05):
        compute_for_ever()


def stall_every_thread():
    with ALLOWANCE.step(0.05):
        sum(itertools.repeat(0))


def hoard():
    return len(b"x" * 600_000_000)


def crash():
    os._exit(3)


def divide_by_zero():
    return 1 / 0
