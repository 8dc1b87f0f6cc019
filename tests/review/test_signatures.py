"""Real signatures are reported, and a broken one is told from a sound one."""

import datetime
import io
import socket

import pypdf
import pytest

from manualgen.errors import Place
from manualgen.review.addition_reports import broken_signatures, remarks_on_signatures
from manualgen.review.signatures import signatures_of
from tests.review.marking import annotated, signed, timestamped, written

pytestmark = pytest.mark.xdist_group("additions")


def page(password=None):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(595, 842)
    writer.add_metadata({"/Title": "GM 1.25"})
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-256")
    return written(writer)


def states(pdf):
    return [(s.signer, s.kind, s.intact, s.added_after) for s in signatures_of(pdf, Place(""))]


def test_each_signer_is_reported_in_order_without_a_network(monkeypatch):
    start = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    noon = datetime.datetime(2020, 6, 1, 12, tzinfo=datetime.UTC)
    pdf = signed(page(), "Yard", certify=True)
    pdf = signed(pdf, "Administration", box=(100, 100, 300, 150))
    pdf = timestamped(pdf, "Yard", noon)
    monkeypatch.delattr(socket, "socket")
    assert states(pdf) == [
        ("Yard", "certification", True, True),
        ("Administration", "approval", True, True),
        ("Yard", "timestamp", True, False),
    ]
    signatures = signatures_of(pdf, Place(""))
    times = [datetime.datetime.fromisoformat(signature.time) for signature in signatures]
    assert start <= times[0] <= times[1] <= datetime.datetime.now(datetime.UTC)
    assert times[2] == noon
    assert broken_signatures(signatures) == []
    assert remarks_on_signatures(signatures)[2] == (
        "Timestamped by Yard at 2020-06-01T12:00:00+00:00: the signed bytes are intact, and"
        " nothing was added after them. Trust in the certificate is not judged."
    )
    assert [state[2] for state in states(pdf.replace(b"GM 1", b"GM 2"))] == [False] * 3


def test_a_note_after_a_signature_leaves_it_intact():
    pdf = annotated(signed(page(), "Yard"), "Text", (0, 0, 20, 20), Contents="Seen")
    assert states(pdf) == [("Yard", "approval", True, True)]


def test_a_protected_manual_may_be_signed():
    assert states(signed(page(password=""), "Yard")) == [("Yard", "approval", True, False)]


def with_other_signature_value(pdf):
    """The digest stays right, but the key did not sign it."""
    last = pdf.index(b"0" * 200) - 20
    return pdf[:last] + (b"2" if pdf[last : last + 1] == b"1" else b"1") + pdf[last + 1 :]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda pdf: pdf.replace(b"GM 1", b"GM 2"),
        lambda pdf: pdf.replace(b"<3082", b"<FFFF"),
        lambda pdf: written(pypdf.PdfWriter(clone_from=io.BytesIO(pdf))),
        with_other_signature_value,
    ],
)
def test_a_broken_signature_is_a_discrepancy(spoil):
    signatures = signatures_of(spoil(signed(page(), "Yard")), Place(""))
    assert [one.place for one in broken_signatures(signatures)] == ["signature 1"]


def test_a_field_that_awaits_its_signature_is_none():
    assert states(annotated(page(), "Widget", (0, 0, 20, 20), FT="/Sig", T="Flag")) == []
