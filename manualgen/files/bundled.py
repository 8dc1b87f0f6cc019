"""Finds the templates and the catalogues."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def asset_folder(name: str) -> Path:
    """The nearest folder of this name.

    A wheel carries it inside the package, and a checkout beside it.
    """
    candidates = (_PACKAGE / name, _PACKAGE.parent / name)
    return next(folder for folder in candidates if folder.is_dir())
