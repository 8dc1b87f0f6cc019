"""Reads a ship file key by key, so that a fault in one key does not hide its neighbours.

What is read here is only ever drawn. No figure of a manual rests on it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from manualgen.errors import Place
from manualgen.files.toml_lines import labels
from manualgen.schemas.conventions import Axes
from manualgen.schemas.model import FileModel
from manualgen.schemas.parsing import entry
from manualgen.schemas.spellings import as_meant
from manualgen.schemas.valid_part import entries

M = TypeVar("M", bound=FileModel)


@dataclass(frozen=True)
class Entry:
    """A table of the ship file that has not been validated, and the schema that it should have."""

    schema: type[FileModel]
    data: dict[str, Any]
    place: Place
    axes: Axes

    def __getitem__(self, key: str) -> Any:
        """The value of a key in our axes, or None if it is missing or faulty."""
        if key not in self.data or key not in self.schema.model_fields:
            return None
        value = as_meant(self.data[key], self.schema.model_fields[key].annotation)
        try:
            return _adapter(self.schema, key).validate_python(value, context=self.axes)
        except ValidationError:
            return None

    def table(self, key: str, schema: type[FileModel]) -> "Entry":
        """The table under a key. It is empty if there is none."""
        data = self.data.get(key)
        return Entry(schema, data if isinstance(data, dict) else {}, self.place / key, self.axes)

    def tables(self, key: str, schema: type[FileModel]) -> Iterator["Entry"]:
        """The tables of the list under a key."""
        listed = entries(self.data, key)
        for data, label in zip(listed, labels(listed), strict=True):
            if isinstance(data, dict):
                yield Entry(schema, data, entry(self.place, key, label), self.axes)

    def models(self, key: str, schema: type[M], **stand_ins: object) -> list[M]:
        """Those tables of a list that are valid, once their faulty keys are left out."""
        models = [table.model(schema, **stand_ins) for table in self.tables(key, schema)]
        return [model for model in models if model is not None]

    def model(self, schema: type[M], **stand_ins: object) -> M | None:
        """The table without its faulty keys. `stand_ins` serve for keys that are then missing."""
        try:
            return schema.model_validate(self.data, context=self.axes)
        except ValidationError:
            valid = {key: value for key, value in self.data.items() if self[key] is not None}
        try:
            return schema.model_validate(stand_ins | valid, context=self.axes)
        except ValidationError:
            return None


@cache
def _adapter(schema: type[FileModel], key: str) -> TypeAdapter[Any]:
    return TypeAdapter(schema.model_fields[key].rebuild_annotation())
