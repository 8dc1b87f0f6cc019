"""Reads loading conditions: those that the ship file holds or names, and those of a voyage."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from manualgen.errors import Faults, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.toml_lines import labels
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.parsing import attempt, entry, parse, read_toml_or_json
from manualgen.schemas.ship_file import ConditionFile
from manualgen.schemas.spellings import as_meant
from manualgen.schemas.translated_text import translations
from manualgen.schemas.valid_part import FaultyKeys, entries, valid_condition
from manualgen.ship.model import GivenCondition


@dataclass(frozen=True)
class ReadCondition:
    given: GivenCondition
    whole: bool  # if not, it is what could be read of a faulty one


@dataclass(frozen=True)
class ConditionReader:
    """Reads conditions. It adds what is wrong to `faults`, and yields what can be read."""

    faults: Faults
    axes: Axes
    translations: dict[str, dict[str, str]]  # those of each condition file are added to it
    axes_known: bool = True

    def of_ship(
        self, ship: dict[str, Any], sources: Sources, root: Place
    ) -> Iterator[ReadCondition]:
        """The conditions that the contents of a ship file hold or name."""
        items = entries(ship, "conditions")
        for label, data in zip(labels(items), items, strict=True):
            # The schema of the ship file has already refused an entry that is not a table.
            if not isinstance(data, dict):
                continue
            place = entry(root, "conditions", label)
            with self.faults.gathering():
                if _names_a_file(data):
                    name = parse(ConditionFile, data, place).file
                    yield from self.of_file(sources.read(name, place / "file", MOST_TOML_BYTES))
                else:
                    yield from self._parsed(data, place)

    def of_file(self, source: Source) -> Iterator[ReadCondition]:
        """The condition of a file of its own, unless nothing of it can be read.

        A master works from the manual and a naval architect from the ship file, so where their
        axes differ the file must say which it uses.
        """
        data, place = read_toml_or_json(source)
        self.translations.update(translations(data))
        names_axes = data.get("axes") is not None
        axes_unclear = bool(data.get("weights")) and not names_axes and not self.axes.are_ours
        if axes_unclear:
            problem = (
                "the ship file has other axes than the manual,"
                " and it is not clear which these weights are given in"
            )
            remedy = 'Write axes = "manual" or axes = "ship_file" at the top.'
            self.faults.add(place / "weights", problem, remedy)
            data = data | {"weights": []}
        for read in self._parsed(data, place):
            yield replace(read, whole=read.whole and not axes_unclear)

    def _parsed(self, data: dict[str, Any], place: Place) -> Iterator[ReadCondition]:
        axes = self.axes
        if as_meant(data.get("axes"), Condition.model_fields["axes"].annotation) == "manual":
            # The manual's axes are ours, but frames are numbered as in the ship file.
            declared = axes.conventions
            frames_only = Conventions(frames=declared.frames, frame_zero=declared.frame_zero)
            axes = replace(axes, conventions=frames_only)
        condition, findings = attempt(Condition, data, place, axes)
        for finding in findings:
            # A fault that a validator finds in a position may merely follow from unknown axes.
            needs_axes = finding.from_validator and "weights" in finding.locations[0]
            if self.axes_known or not needs_axes:
                self.faults.listed.append(finding.fault)
        if condition is None:
            condition = valid_condition(data, FaultyKeys(findings), axes)
        if condition is not None:
            yield ReadCondition(GivenCondition(condition, place), whole=not findings)


def _names_a_file(data: dict[str, Any]) -> bool:
    """Whether an entry of `conditions` names a file, rather than holding a condition itself.

    A lone key that no condition has is taken for `file`, mistyped.
    """
    return "file" in data or (len(data) == 1 and not data.keys() & Condition.model_fields.keys())
