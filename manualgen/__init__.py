"""Grain loading manuals to the IMO International Grain Code.

The names below are the public API; the submodules are not.
"""

from manualgen.api import (
    audit,
    authorization,
    build,
    build_calculator,
    check,
    check_voyage,
    compute,
    diff,
    init,
    plan,
    plan_voyage,
    preview,
    schema,
    validate,
    verify,
)
from manualgen.errors import Fault, InputError
from manualgen.version import VERSION as __version__

__all__ = [
    "Fault",
    "InputError",
    "__version__",
    "audit",
    "authorization",
    "build",
    "build_calculator",
    "check",
    "check_voyage",
    "compute",
    "diff",
    "init",
    "plan",
    "plan_voyage",
    "preview",
    "schema",
    "validate",
    "verify",
]
