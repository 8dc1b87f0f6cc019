"""Keeps compiled templates between runs.

They lie in Jinja's private folder among the user's temporary files.
"""

import hashlib
import pickle
from contextlib import suppress

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache

from manualgen.version import VERSION


class _Dispensable(FileSystemBytecodeCache):
    """A damaged file or a full disk only means that a template is compiled again."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def compiled_templates(settings: object) -> jinja2.BytecodeCache | None:
    """A cache for templates that are compiled with these settings, if there is a place for one.

    Jinja notices a change to a template, but not one to the `settings` with which it was compiled.
    """
    digest = hashlib.sha256(repr((VERSION, jinja2.__version__, settings)).encode()).hexdigest()[:16]
    try:
        return _Dispensable(pattern=f"manualgen-{digest}-%s")
    except (OSError, RuntimeError):
        # There is no such folder, or it is somebody else's.
        return None
