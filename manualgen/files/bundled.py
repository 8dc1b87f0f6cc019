"""Finds the templates and the catalogues."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def asset_folder(name: str) -> Path:
    """The nearest folder of this name: a wheel carries it inside the package, a checkout beside it."""
    return next(folder / name for folder in (_PACKAGE, _PACKAGE.parent) if (folder / name).is_dir())
