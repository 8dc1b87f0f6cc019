"""Looks into the dictionaries of an outsider's PDF."""

from typing import Any

import pypdf


def value_of(dictionary: Any, key: str) -> Any:
    """None if there is none. Unlike pypdf's `get`, this follows a reference."""
    if not isinstance(dictionary, dict) or key not in dictionary:
        return None
    value = dictionary[key]
    return None if isinstance(value, pypdf.generic.NullObject) else value
