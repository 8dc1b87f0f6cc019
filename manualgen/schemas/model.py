"""What every table of a TOML file has in common."""

from pydantic import BaseModel, ConfigDict, ValidationInfo, field_validator

from manualgen.schemas.spellings import as_meant


class FileModel(BaseModel):
    """Unknown keys are refused, and a value is converted only where it can mean nothing else."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True
    )

    @field_validator("*", mode="before")
    @classmethod
    def _as_meant(cls, value: object, info: ValidationInfo) -> object:
        assert info.field_name
        return as_meant(value, cls.model_fields[info.field_name].annotation)
