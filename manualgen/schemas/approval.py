"""The schema of what the ship file says about her approval and her revisions."""

from pydantic import Field

from manualgen.schemas.condition_file import Centre, Weight
from manualgen.schemas.fields import Date, File, Label, Name, Note, Positive
from manualgen.schemas.model import FileModel


class Authorization(FileModel):
    """What is left out is left blank in the document, for the issuer to fill in."""

    issuer: Name | None = None
    on_behalf_of: Name | None = None
    number: Label | None = None
    place: Name | None = None
    date: Date | None = None
    equivalents: list[Note] = Field(default_factory=list)
    exemptions: list[Note] = Field(default_factory=list)
    departures: list[Note] = Field(default_factory=list)


class MovedWeight(FileModel):
    name: Name
    mass: Positive
    from_: Centre = Field(alias="from")
    to: Centre


class Modification(FileModel):
    """
    What was done to the ship, since her lightship was surveyed, for one revision of the manual.
    """

    revision: Label
    added: list[Weight] = Field(default_factory=list)
    removed: list[Weight] = Field(default_factory=list)
    moved: list[MovedWeight] = Field(default_factory=list)


class AuditFiles(FileModel):
    permissible_moments: File | None = None
