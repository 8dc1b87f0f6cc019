"""The JSON Schema of the ship file and of a condition file, made from the models that read them."""

from typing import Any

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from manualgen.schemas.condition_file import Condition
from manualgen.schemas.ship_file import ConditionFile, ShipFile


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


def json_schema(*, condition: bool) -> dict[str, Any]:
    # ShipFile leaves its conditions as plain tables, because they are validated one by one.
    ship = create_model("Ship", __base__=ShipFile, conditions=(list[ConditionFile | Condition], []))
    model = Condition if condition else ship
    generated = model.model_json_schema(schema_generator=_ForToml)
    title = f"manualgen {'condition' if condition else 'ship'} file"
    return {"$schema": _ForToml.schema_dialect, **generated, "title": title}
