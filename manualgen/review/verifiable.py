"""Tells a manual's maker if a reviewer's `verify` would refuse it for its size."""

import logging
from collections.abc import Mapping

from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.files.limits import MOST_EMBEDDED_BYTES

_MANIFEST_BYTES = 1_000_000  # room for the manifest, which is written later


def warn_if_too_large_to_verify(embedded: EmbeddedFiles, style: Mapping[str, bytes]) -> None:
    size = sum(map(len, [*embedded.inputs.values(), embedded.results, *style.values()]))
    if size + _MANIFEST_BYTES > MOST_EMBEDDED_BYTES:
        logging.getLogger(__name__).warning(
            "the manual embeds %d MB, and `verify` reads less than %d MB."
            " Gzip its meshes, or use coarser ones.",
            size // 10**6,
            MOST_EMBEDDED_BYTES // 10**6,
        )
