"""Puts the user's own names and notes into the manual's languages."""

import dataclasses
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel

from manualgen.i18n.language import Language
from manualgen.schema.translated_text import TEXT_KEYS

T = TypeVar("T")


def in_language(subject: T, translations: Mapping[str, Mapping[str, str]], language: Language) -> T:
    def changed(value: Any, key: str) -> Any:
        if isinstance(value, str):
            wanted = key.rstrip("_") in TEXT_KEYS and value in translations
            return language.own_text(value, translations[value]) if wanted else value
        if type(value) in (tuple, list):
            return type(value)(changed(item, key) for item in value)
        if isinstance(value, BaseModel):
            return value.model_copy(update={name: changed(item, name) for name, item in value})
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            return dataclasses.replace(
                value, **{name: changed(item, name) for name, item in vars(value).items()}
            )
        return value

    return changed(subject, "") if translations else subject
