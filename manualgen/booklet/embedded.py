"""What a manual carries to prove itself.

That is its input, its results, and a list of them with their fingerprint.
"""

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
MANIFEST = "manualgen.json"
RESULTS = "results.json"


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
    """What has changed since an earlier revision.

    `tables` are "holds/ID/STATE", "working/ID" and "conditions/ID".
    """

    revision: str
    fingerprint: str
    record: tuple[RecordedRevision, ...]
    chapters: tuple[str, ...]
    tables: tuple[str, ...]
    withdrawn: tuple[str, ...]
    pages: dict[str, str]  # where each chapter begins in the earlier one
    addendum: bool
    by_release: tuple[str, ...] = ()  # of `chapters`, those that only our release changes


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
        listing = "".join(f"{digest(data)}  {name}\n" for name, data in files)
        return digest(listing.encode(errors="replace"))

    def attachments(
        self,
        style: Mapping[str, bytes],
        languages: tuple[str, ...],
        pages: Mapping[str, int],
        since: ChangesSinceRevision | None,
    ) -> list[Attachment]:
        """The files to attach to the PDF: the results, the input, the style and the manifest."""
        attachments = [Attachment(RESULTS, self.results, "Data")]

        def attach(kind: str, files: Mapping[str, bytes]) -> dict[str, EmbeddedFile]:
            entries = {}
            for number, (name, data) in enumerate(files.items(), 1):
                # A Windows path is split at either kind of slash.
                safe_name = re.sub(r"[^A-Za-z0-9._-]", "_", PureWindowsPath(name).name)[-60:]
                attachment = Attachment(f"{kind}-{number:02}-{safe_name}", data, "Source")
                attachments.append(attachment)
                entries[name] = EmbeddedFile(attachment=attachment.name, sha256=digest(data))
            return entries

        manifest = Manifest(
            fingerprint=self.fingerprint,
            ship_file=next(iter(self.inputs)),
            inputs=attach("input", self.inputs),
            results=EmbeddedFile(attachment=RESULTS, sha256=digest(self.results)),
            style=attach("style", style),
            languages=languages,
            pages=dict(pages),
            since=since,
        )
        manifest_json = manifest.model_dump_json(indent=1).encode()
        return [*attachments, Attachment(MANIFEST, manifest_json, "Supplement")]


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def in_groups(fingerprint: str, digits: int = 20) -> str:
    """The start of a fingerprint as it is printed, in groups of four digits."""
    return "-".join(re.findall("....", fingerprint[:digits]))
