"""Pages that are set or checked once in a session, for tests that verify the same manual again."""

from dataclasses import replace

from manualgen.review import kept_releases, page_check, verify

_REPRINTS = {}
_CHECKS = {}


def reprint_once(patch):
    """Forgeries that leave the embedded files alone are held against the same pages."""
    patch.setattr(page_check, "reprinted_by", _reprint)


def check_pages_once(patch):
    """The same PDF is verified again, but its pages are not compared again."""
    reprint_once(patch)
    patch.setattr(verify, "check_pages", _check)


def _reprint(release, order, progress):
    # The name of the file is only for messages.
    key = release, repr(replace(order, file=""))
    if key not in _REPRINTS:
        _REPRINTS[key] = kept_releases.reprinted_by(release, order, progress)
    return _REPRINTS[key]


def _check(manual, *others):
    if manual.pdf not in _CHECKS:
        _CHECKS[manual.pdf] = page_check.check_pages(manual, *others)
    return _CHECKS[manual.pdf]
