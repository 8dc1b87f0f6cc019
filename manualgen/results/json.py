"""Any part of the results as JSON."""

from pydantic_core import to_json


def json_text(value: object, indent: int | None = None) -> str:
    return to_json(value, indent=indent, by_alias=True, inf_nan_mode="null").decode()
