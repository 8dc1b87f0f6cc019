"""What a manual carries to prove itself: its input, its results, and a list of them with their fingerprint."""

import datetime
import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PureWindowsPath

from pydantic import BaseModel, ConfigDict

from manualgen.pdf.render import Attachment
from manualgen.version import VERSION

FORMAT = 1
MANIFEST, RESULTS = "manualgen.json", "results.json"


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class EmbeddedFile(_Stored):
    attachment: str
    sha256: str


class RecordedRevision(_Stored):
    """`chapters` are those that changed; None where that is not known."""

    revision: str
    date: datetime.date | None = None
    description: str | None = None
    chapters: tuple[str, ...] | None = None


class ChangesSinceRevision(_Stored):
    """What has changed since an earlier revision. `tables` are "holds/ID/STATE", "working/ID" and "conditions/ID"."""

    revision: str
    fingerprint: str
    record: tuple[RecordedRevision, ...]
    chapters: tuple[str, ...]
    tables: tuple[str, ...]
    withdrawn: tuple[str, ...]
    pages: dict[str, str]  # where each chapter begins in the earlier one
    addendum: bool


class Manifest(_Stored):
    format: int = FORMAT
    program_version: str = VERSION
    fingerprint: str
    ship_file: str
    inputs: dict[str, EmbeddedFile]  # by the names that the ship file gives
    results: EmbeddedFile
    style: dict[str, EmbeddedFile]
    languages: tuple[str, ...]
    pages: dict[str, int]  # on which each chapter begins
    since: ChangesSinceRevision | None


@dataclass(frozen=True)
class EmbeddedFiles:
    inputs: Mapping[str, bytes]  # the ship file first
    results: bytes

    @property
    def fingerprint(self) -> str:
        """SHA-256 of lines that give each file's own and its name, as sha256sum prints them."""
        files = [*sorted(self.inputs.items()), (RESULTS, self.results)]
        return digest(
            "".join(f"{digest(data)}  {name}\n" for name, data in files).encode(errors="replace")
        )

    def attachments(
        self,
        style: Mapping[str, bytes],
        languages: tuple[str, ...],
        pages: Mapping[str, int],
        since: ChangesSinceRevision | None,
    ) -> list[Attachment]:
        found = [Attachment(RESULTS, self.results, "Data")]

        def attached(kind: str, files: Mapping[str, bytes]) -> dict[str, EmbeddedFile]:
            listed = {}
            for number, (name, data) in enumerate(files.items(), 1):
                plain = re.sub(r"[^A-Za-z0-9._-]", "_", PureWindowsPath(name).name)[-60:]
                found.append(Attachment(f"{kind}-{number:02}-{plain}", data, "Source"))
                listed[name] = EmbeddedFile(attachment=found[-1].name, sha256=digest(data))
            return listed

        manifest = Manifest(
            fingerprint=self.fingerprint,
            ship_file=next(iter(self.inputs)),
            inputs=attached("input", self.inputs),
            results=EmbeddedFile(attachment=RESULTS, sha256=digest(self.results)),
            style=attached("style", style),
            languages=languages,
            pages=dict(pages),
            since=since,
        )
        return [
            *found,
            Attachment(MANIFEST, manifest.model_dump_json(indent=1).encode(), "Supplement"),
        ]


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def in_groups(fingerprint: str, digits: int = 20) -> str:
    """As it is printed."""
    return "-".join(re.findall("....", fingerprint[:digits]))
