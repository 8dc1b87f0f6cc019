"""The XML files within an xlsx or ods archive. Programs differ in the namespaces that they use."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}


def elements(archive: ZipFile, part: str, *names: str) -> Iterator[tuple[str, Element]]:
    """Each element with one of these names, as it ends. A part that is absent has none.

    The element is emptied afterwards, so a large part takes little memory.
    """
    if part not in archive.namelist():
        return
    with archive.open(part) as file:
        for _, element in iterparse(file):
            name = local_name(element.tag)
            if name in names:
                yield name, element
                element.clear()
