"""Reads loading conditions: those that the ship file holds or names, and those of a voyage."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from manualgen.errors import Faults, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.toml_lines import labels
from manualgen.schema.condition_file import Condition
from manualgen.schema.conventions import Axes, Conventions
from manualgen.schema.parsing import attempt, entry, parse, read_toml
from manualgen.schema.ship_file import ConditionFile
from manualgen.schema.translated_text import translations
from manualgen.schema.valid_part import FaultyKeys, entries, sound_condition
from manualgen.ship.model import GivenCondition


@dataclass(frozen=True)
class ReadCondition:
    given: GivenCondition
    whole: bool  # if not, it is what could be read of a faulty one


@dataclass(frozen=True)
class ConditionReader:
    """It adds what is wrong to `faults`, and yields what can be read."""

    faults: Faults
    axes: Axes
    translations: dict[str, dict[str, str]]  # is added to
    axes_known: bool = True

    def of_ship(
        self, ship: dict[str, Any], sources: Sources, root: Place
    ) -> Iterator[ReadCondition]:
        listed = entries(ship, "conditions")
        for label, data in zip(labels(listed), listed, strict=True):
            place = entry(root, "conditions", label)
            with self.faults.gathering():
                if isinstance(data, dict) and _names_a_file(data):
                    name = parse(ConditionFile, data, place).file
                    yield from self.of_file(sources.read(name, place / "file", MOST_TOML_BYTES))
                elif isinstance(data, dict):
                    yield from self._parsed(data, place, self.axes)

    def of_file(self, source: Source) -> Iterator[ReadCondition]:
        """A master works from the manual and a naval architect from the ship file, so where they differ it must say."""
        data, place = read_toml(source)
        self.translations.update(translations(data))
        unclear = bool(data.get("weights")) and "axes" not in data and not self.axes.are_ours
        if unclear:
            problem = "the ship file has other axes than the manual, and it is not clear which these weights are given in"
            self.faults.add(
                place / "weights",
                problem,
                'Write axes = "manual" or axes = "ship_file" at the top.',
            )
        for found in self._parsed(data | {"weights": []} if unclear else data, place, self.axes):
            yield replace(found, whole=found.whole and not unclear)

    def _parsed(self, data: dict[str, Any], place: Place, axes: Axes) -> Iterator[ReadCondition]:
        if data.get("axes") == "manual":
            frames = Conventions(
                frames=axes.conventions.frames, frame_zero=axes.conventions.frame_zero
            )
            axes = replace(axes, conventions=frames)
        condition, found = attempt(Condition, data, place, axes)
        self.faults.found += [
            one.fault
            for one in found
            if self.axes_known or not (one.from_validator and "weights" in one.locations[0])
        ]
        if read := condition or sound_condition(data, FaultyKeys(found), axes):
            yield ReadCondition(GivenCondition(read, place), whole=not found)


def _names_a_file(data: dict[str, Any]) -> bool:
    """Or else holds a condition. A lone key that no condition has is `file`, mistyped."""
    return "file" in data or (len(data) == 1 and not data.keys() & Condition.model_fields.keys())
