"""Small random changes to a file. Each follows from the random generator alone."""

import io
import json
import re
import zipfile
from collections.abc import Iterator
from random import Random
from typing import Any

_NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")
_NUMBERS = (
    *("0", "-0", "1", "-1", "2", "0.5", "1e-9", "1e-320", "1e9", "1e30", "1e160", "1e308", "1e999"),
    *("-1e308", "nan", "inf", "65536", "2147483648", "9" * 19, "9" * 5000, "", "²", "1,5", "1_0"),
)
_MARKS = (
    b"\0",
    b"\n",
    b"\r",
    b'"',
    b",",
    b";",
    b"\t",
    b"*",
    b"/",
    b"\\",
    b"[",
    b"(",
    b"%",
    b"\xff",
)
_VALUES = (
    *(None, True, 0, -1, 1.5, 1e308, -1e308, 10**400, "", "x", "0.2", "9" * 5000, "\n", "../x"),
    *([], [[]], [None], [1, 2], {}, {"id": None}),
)


def mutated(data: bytes, random: Random) -> bytes:
    for _ in range(random.choice((1, 1, 1, 2, 4))):
        change = random.choice((_number, _number, _number, _line, _line, _bytes))
        data = change(data or b"0", random)
    return data


def mutated_json(data: bytes, random: Random) -> bytes:
    """One value is replaced, repeated or left out."""
    document = json.loads(data)
    # A table has thousands of values of one kind, so the kind is chosen first.
    kinds: dict[str, list[tuple[Any, Any]]] = {}
    for kind, parent, key in _values(document, ""):
        kinds.setdefault(kind, []).append((parent, key))
    parent, key = random.choice(random.choice(list(kinds.values())))
    choice = random.random()
    if choice < 0.2:
        del parent[key]
    elif choice < 0.3 and isinstance(parent, list):
        parent.append(parent[key])
    else:
        parent[key] = random.choice(_VALUES)
    return json.dumps(document).encode()


def mutated_archive(data: bytes, random: Random) -> bytes:
    """Mostly a member is changed, since a change to the packed bytes only breaks a checksum."""
    if random.random() < 0.25:
        return _bytes(data, random)
    archive = zipfile.ZipFile(io.BytesIO(data))
    sizes = [member.file_size for member in archive.infolist()]
    [chosen] = random.choices(archive.namelist(), sizes)
    members = {name: archive.read(name) for name in archive.namelist()}
    members[chosen] = mutated(members[chosen], random)
    return zipped(members)


def zipped(members: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _values(parent: Any, path: str) -> Iterator[tuple[str, Any, Any]]:
    """The kind, the container and the key of each value."""
    if isinstance(parent, dict):
        keys = [(key, f"{path}.{key}") for key in parent]
    else:
        keys = [(index, f"{path}[]") for index in range(len(parent))]
    for key, kind in keys:
        yield kind, parent, key
        if isinstance(parent[key], dict | list):
            yield from _values(parent[key], kind)


def _number(data: bytes, random: Random) -> bytes:
    match = _NUMBER.search(data, random.randrange(len(data))) or _NUMBER.search(data)
    if not match:
        return _bytes(data, random)
    return data[: match.start()] + random.choice(_NUMBERS).encode() + data[match.end() :]


def _line(data: bytes, random: Random) -> bytes:
    lines = data.splitlines(keepends=True)
    index = random.choice((0, random.randrange(len(lines)), random.randrange(len(lines))))
    other = random.choice(lines)
    lines[index] = random.choice((b"", other, lines[index] * 2, lines[index] + other))
    return b"".join(lines)


def _bytes(data: bytes, random: Random) -> bytes:
    start = random.randrange(len(data))
    if random.random() < 0.15:
        return data[:start]
    new = random.choice((b"", random.choice(_MARKS), random.randbytes(4), b"\xff\xff\x7f\x7f"))
    return data[:start] + new + data[start + random.choice((0, 1, len(new), 20)) :]
