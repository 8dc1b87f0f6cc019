"""The JSON Schema of each kind of TOML file, made from the models that read them."""

from typing import Any

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from manualgen.errors import Place
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.model import FileModel
from manualgen.schemas.ship_file import ConditionFile, ShipFile
from manualgen.schemas.voyage_file import VoyageFile


class _ForToml(GenerateJsonSchema):
    """Fits the JSON Schema to TOML files.

    TOML has no null, and where we tidy a text before reading it, a whole number will do for it.
    """

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        generated = super().default_schema(schema)
        return {key: value for key, value in generated.items() if value is not None}

    def function_before_schema(
        self, schema: core_schema.BeforeValidatorFunctionSchema
    ) -> JsonSchemaValue:
        generated = super().function_before_schema(schema)
        if generated.get("type") == "string":
            return generated | {"type": ["string", "integer"]}
        return generated

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def json_schema(*, condition: bool = False, voyage: bool = False) -> dict[str, Any]:
    """The schema of a condition file, of a voyage file, or else of the ship file."""
    if condition and voyage:
        problem = "a schema is of one kind of file"
        raise Place("", "--voyage").error(problem, "Ask for the condition's or for the voyage's.")
    if condition:
        return _schema_of(Condition, "condition")
    if voyage:
        return _schema_of(VoyageFile, "voyage")
    # ShipFile leaves these as plain tables, because they are validated one by one.
    ship = create_model(
        "Ship",
        __base__=ShipFile,
        conditions=(list[ConditionFile | Condition], []),
        voyages=(list[ConditionFile | VoyageFile], []),
    )
    return _schema_of(ship, "ship")


def _schema_of(model: type[FileModel], kind: str) -> dict[str, Any]:
    generated = model.model_json_schema(schema_generator=_ForToml)
    return {"$schema": _ForToml.schema_dialect, **generated, "title": f"manualgen {kind} file"}
