"""Finds the ids that more than one entry has."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from manualgen.errors import Faults, Place
from manualgen.files.toml_lines import id_of, labels
from manualgen.schemas.parsing import entry
from manualgen.schemas.valid_part import entries


def ids_with_places(data: dict[str, Any], key: str, root: Place) -> Iterator[tuple[str, Place]]:
    """The id and the place of each entry of a list, valid or not, that has an id."""
    items = entries(data, key)
    for item, label in zip(items, labels(items), strict=True):
        if item_id := id_of(item):
            yield item_id, entry(root, key, label)


def repeated_ids(data: dict[str, Any], key: str) -> set[str]:
    """The ids that stand more than once in a list."""
    items = entries(data, key)
    repeated = set()
    for item, label in zip(items, labels(items), strict=True):
        item_id = id_of(item)
        # An entry whose id has been taken is labelled with its index instead.
        if item_id and item_id != label:
            repeated.add(item_id)
    return repeated


def refuse_repeated_ids(faults: Faults, ids: Iterable[tuple[str, Place]]) -> None:
    """Add a fault for each repeated id, at the second entry that has it."""
    places_by_id = defaultdict(list)
    for item_id, place in ids:
        places_by_id[item_id].append(place)
    for item_id, places in places_by_id.items():
        if len(places) > 1:
            problem = f'{len(places)} entries have the id "{item_id}"'
            faults.add(places[1] / "id", problem, "Give each its own.")
