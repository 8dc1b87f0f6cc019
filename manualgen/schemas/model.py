"""What every table of a TOML file has in common."""

from pydantic import BaseModel, ConfigDict


class FileModel(BaseModel):
    """Unknown keys are refused, and nothing is converted silently."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True
    )
