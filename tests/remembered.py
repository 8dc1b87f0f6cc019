"""Results and pages that are made once in a session, for tests that need the same ones again.

Both follow from their input alone, as test_verify.py and test_commands.py hold without this help.
A test that patches the program, or expects a warning from the making, must do without it too.
"""

from manualgen.booklet.manual import manual_pdf
from manualgen.publishing import build, calculator
from manualgen.results import compute as computing
from manualgen.review import editions, pivot, reprint, results_check

_compute = computing.compute
_beside_manual = calculator.beside_manual
_COMPUTED = {}
_PDFS = {}


def compute_once(patch):
    """A ship whose files have been computed before is read again, but not computed."""
    for module in (computing, build, editions, pivot, results_check):
        patch.setattr(module, "compute", _results)
    patch.setattr(calculator, "beside_manual", _calculator)


def set_pages_once(patch):
    for module in (build, reprint):
        patch.setattr(module, "manual_pdf", _pdf)


def computed(ship):
    """The ship as she was first read, with her tables worked out, and her results."""
    key = tuple(ship.sources.used.items())
    if key not in _COMPUTED:
        _COMPUTED[key] = ship, _compute(ship)
    return _COMPUTED[key]


def _results(ship):
    _, results = computed(ship)
    return results


def _calculator(ship, *others):
    """The page carries every table, which a ship that is read again would have to work out."""
    first_read, _ = computed(ship)
    return _beside_manual(first_read, *others)


def _pdf(results, embedded, options, *progress):
    printing = options.language.codes, options.paper, *options.style.files.items()
    key = results.to_json(), embedded.fingerprint, printing, repr(options.since)
    if key not in _PDFS:
        _PDFS[key] = manual_pdf(results, embedded, options, *progress)
    return _PDFS[key]
