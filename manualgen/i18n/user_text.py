"""Puts the user's own names and notes into the manual's languages."""

import dataclasses
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel

from manualgen.i18n.language import Language
from manualgen.schemas.translated_text import TEXT_KEYS

T = TypeVar("T")


def in_language(subject: T, translations: Mapping[str, Mapping[str, str]], language: Language) -> T:
    """A copy of `subject` in which each text that the user has translated is replaced."""

    def translated(value: Any, key: str) -> Any:
        if isinstance(value, str):
            # A field that is named after a keyword of Python, as `class_` is, ends in "_".
            if key.rstrip("_") in TEXT_KEYS and value in translations:
                return language.own_text(value, translations[value])
            return value
        if type(value) in (tuple, list):
            return type(value)(translated(item, key) for item in value)
        if isinstance(value, BaseModel):
            return value.model_copy(update={name: translated(item, name) for name, item in value})
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            fields = {name: translated(item, name) for name, item in vars(value).items()}
            return dataclasses.replace(value, **fields)
        return value

    return translated(subject, "") if translations else subject
