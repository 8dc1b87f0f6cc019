"""The keys of a condition with their types, ranges and defaults, as script/fields.js reads them."""

from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic.fields import FieldInfo

from manualgen.schemas import fields
from manualgen.schemas.model import FileModel

# These have a validator of their own, which the script mirrors under the same name.
_NAMED_KINDS: dict[str, object] = {
    "x": fields.X,
    "y": fields.Y,
    "name": fields.Name,
    "label": fields.Label,
    "stowage_factor": fields.StowageFactor,
}
_PLAIN_KINDS = {float: "number", bool: "truth"}
_BOUNDS = ("gt", "ge", "le", "max_length")


def fields_of(model: type[FileModel]) -> dict[str, Any]:
    """Each key of a table. One that has no `default` is required."""
    annotations = get_type_hints(model, include_extras=True)
    described = {}
    for key, field in model.model_fields.items():
        described[key] = _described(annotations[key])
        if not field.is_required():
            described[key]["default"] = field.get_default(call_default_factory=True)
    return described


def _described(annotation: Any) -> dict[str, Any]:
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin in (Union, UnionType):
        (chosen,) = (choice for choice in arguments if choice is not NoneType)
        return _described(chosen)
    if origin is Annotated:
        named = [kind for kind, known in _NAMED_KINDS.items() if known == annotation]
        kind = named[0] if named else _PLAIN_KINDS[arguments[0]]
        return {"kind": kind} | _bounds(annotation)
    if origin is Literal:
        return {"kind": "choice", "choices": list(arguments)}
    if origin in (list, dict):
        return {"kind": origin.__name__, "item": _described(arguments[-1])}
    if issubclass(annotation, FileModel):
        return {"kind": "table", "name": annotation.__name__, "fields": fields_of(annotation)}
    return {"kind": _PLAIN_KINDS[annotation]}


def _bounds(annotation: Any) -> dict[str, float]:
    return {
        bound: getattr(constraint, bound)
        for constraint in FieldInfo.from_annotation(annotation).metadata
        for bound in _BOUNDS
        if getattr(constraint, bound, None) is not None
    }
