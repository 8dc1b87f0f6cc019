"""The digital signatures of a PDF.

Whether a certificate deserves trust is not judged. No chain of certificates is built and no list
of revocations is read, so nothing is ever fetched from a network.
"""

import hashlib
import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import pypdf

from manualgen.errors import Place
from manualgen.review.opening import damage_refused
from manualgen.review.pdf_values import reader_of, value_of

if TYPE_CHECKING:
    from pyhanko.sign.validation import EmbeddedPdfSignature

Kind = Literal["approval", "certification", "timestamp"]
_LONGEST_NAME = 200
_MOST_SIGNATURES = 100


@dataclass(frozen=True)
class Signature:
    signer: str  # as the certificate names its holder; the field's name if that cannot be read
    time: str | None  # in ISO 8601, as the signature states it
    kind: Kind
    intact: bool  # the signed bytes are unchanged, and the certificate's key signed them
    added_after: bool  # the file goes on after what was signed, if only with another signature


def signatures_of(pdf: bytes, place: Place) -> tuple[Signature, ...]:
    """Each signature, in the order of signing. One that cannot be read is not intact."""
    with damage_refused(place):
        reader = reader_of(pdf)
        fields = sorted(_signed_fields(reader), key=lambda field: _end(field["/V"]))
        if len(fields) > _MOST_SIGNATURES:
            problem = f"the PDF has more than {_MOST_SIGNATURES} signatures"
            raise place.error(problem, "Check that it is the right file.")
        return tuple(_signature(pdf, field) for field in fields)


def _signed_fields(reader: pypdf.PdfReader) -> Iterator[Any]:
    """The fields that sign bytes of the file.

    The pages are searched too, as a program that copies them may leave the form behind.
    """
    waiting = _entries(value_of(reader.root_object, "/AcroForm"), "/Fields")
    for page in reader.pages:
        waiting += _entries(page, "/Annots")
    seen = set()
    while waiting:
        field = waiting.pop().get_object()
        if not isinstance(field, dict) or id(field) in seen:
            continue
        seen.add(id(field))
        waiting += _entries(field, "/Kids")
        value = value_of(field, "/V")
        if isinstance(value, dict) and "/ByteRange" in value and id(value) not in seen:
            seen.add(id(value))
            yield field


def _entries(dictionary: Any, key: str) -> list[Any]:
    array = value_of(dictionary, key)
    return list(array) if isinstance(array, list) else []


def _end(value: Any) -> int:
    """The length that the file had when it was signed."""
    return int(sum(value["/ByteRange"][-2:]))


def _signature(pdf: bytes, field: Any) -> Signature:
    value = field["/V"]
    signature = Signature(
        signer=str(field.get("/T", ""))[:_LONGEST_NAME],
        time=None,
        kind=_kind(value),
        intact=False,
        added_after=bool(pdf[_end(value) :].strip()),
    )
    with _quietly():
        from pyhanko.pdf_utils.generic import Reference
        from pyhanko.pdf_utils.reader import PdfFileReader
        from pyhanko.sign.validation import EmbeddedPdfSignature

        # A damaged signature can make its reader fail in any way. What was read by then is kept.
        with suppress(Exception):
            reader = PdfFileReader(io.BytesIO(pdf), strict=False)
            if reader.encrypted:
                reader.decrypt("")
            address = field.indirect_reference
            its_field: Any = Reference(address.idnum, address.generation, reader).get_object()
            embedded = EmbeddedPdfSignature(reader, its_field, signature.signer)
            signature = replace(signature, signer=_holder(embedded))
            signature = replace(signature, intact=_is_intact(embedded))
            signature = replace(signature, time=_time(embedded))
    return signature


def _kind(value: Any) -> Kind:
    if value.get("/Type") == "/DocTimeStamp":
        return "timestamp"
    methods = [
        entry.get_object().get("/TransformMethod") for entry in _entries(value, "/Reference")
    ]
    return "certification" if "/DocMDP" in methods else "approval"


def _holder(embedded: "EmbeddedPdfSignature") -> str:
    subject = embedded.signer_cert.subject
    names = [subject.native.get(key) for key in ("common_name", "organization_name")]
    holder = ", ".join(dict.fromkeys(str(name) for name in names if name))
    return (holder or str(subject.human_friendly))[:_LONGEST_NAME]


def _time(embedded: "EmbeddedPdfSignature") -> str | None:
    content = embedded.signed_data["encap_content_info"]
    if content["content_type"].native == "tst_info":
        return str(content["content"].parsed["gen_time"].native.isoformat())
    time = embedded.self_reported_timestamp
    return time.isoformat() if time else None


def _is_intact(embedded: "EmbeddedPdfSignature") -> bool:
    from pyhanko.sign.validation.generic_cms import validate_sig_integrity

    # Only the signature itself, in hexadecimal between its brackets, may be left unsigned.
    start, gap_start, gap_end, _ = embedded.byte_range
    if start != 0 or gap_end - gap_start != 2 * len(embedded.pkcs7_content) + 2:
        return False
    digest = embedded.compute_digest()
    content = embedded.signed_data["encap_content_info"]
    content_type = content["content_type"].native
    if content["content"].native is not None:
        # The key has signed a statement of the digest: a timestamp, or the bare SHA-1 of old.
        if content_type == "tst_info":
            states_it = (
                content["content"].parsed["message_imprint"]["hashed_message"].native == digest
            )
        else:
            states_it = content["content"].native == embedded.compute_digest("sha1")
        if not states_it:
            return False
        digest = hashlib.new(embedded.md_algorithm, bytes(content["content"])).digest()
    certificate = embedded.signer_cert
    return all(validate_sig_integrity(embedded.signer_info, certificate, content_type, digest))


@contextmanager
def _quietly() -> Iterator[None]:
    """pyHanko logs what it finds amiss, and names deprecated algorithms as it is imported."""
    logger = logging.getLogger("pyhanko")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)
