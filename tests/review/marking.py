"""Signs and annotates a manual, with the libraries that an administration might use."""

import datetime
import io
import warnings
from functools import cache
from pathlib import Path

import pypdf
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

from manualgen.review.pdf_values import reader_of

with warnings.catch_warnings(action="ignore"):  # of algorithms that are not used here
    from pyhanko import keys, stamp
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps
    from pyhanko_certvalidator.registry import SimpleCertificateStore

RELEASED = Path(__file__).parents[1] / "released" / "0.2.1" / "manual" / "manual.pdf"
FONTS = {"Font": {"F": {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"}}}


@cache
def signer(name):
    """With a self-signed certificate."""
    key = rsa.generate_private_key(65537, 2048)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start = datetime.datetime(2020, 1, 1)
    end = datetime.datetime(2021, 1, 1)
    builder = x509.CertificateBuilder(subject, subject, key.public_key(), 1, start, end)
    der = serialization.Encoding.DER
    certificate = builder.sign(key, hashes.SHA256()).public_bytes(der)
    private = key.private_bytes(
        der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return signers.SimpleSigner(
        next(keys.load_certs_from_pemder_data(certificate)),
        keys.load_private_key_from_pemder_data(private, None),
        SimpleCertificateStore(),
    )


def signed(pdf, name, box=None, certify=False):
    """The signature is seen in `box` on the first page, if there is one."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    if writer.prev.encrypted:
        writer.encrypt("")
    field = f"Field {len(pdf)}"
    metadata = signers.PdfSignatureMetadata(field, certify=certify)
    specification = fields.SigFieldSpec(field, box=box)
    return signers.sign_pdf(writer, metadata, signer(name), new_field_spec=specification).getvalue()


def timestamped(pdf, name, time):
    its = signer(name)
    clock = timestamps.DummyTimeStamper(its.signing_cert, its.signing_key, fixed_dt=time)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    return signers.PdfTimeStamper(clock).timestamp_pdf(writer, "sha256").getvalue()


def stamped_in_update(pdf, text, x, y):
    """The stamp becomes part of the first page's content, in an incremental update."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    stamp.TextStamp(writer, stamp.TextStampStyle(stamp_text=text)).apply(0, x, y)
    return written(writer)


def written(writer):
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def pdf_object(value):
    if isinstance(value, pypdf.generic.PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{key}"): pdf_object(value[key]) for key in value})
    if isinstance(value, list | tuple):
        return ArrayObject(map(pdf_object, value))
    if isinstance(value, str):
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    return NumberObject(value) if isinstance(value, int) else FloatObject(value)


def stream(operators, **entries):
    made = DecodedStreamObject()
    made.set_data(operators.encode("latin-1"))
    made.update(pdf_object(entries))
    return made


def annotated(pdf, kind, box, drawn=None, **entries):
    """Annotates the first page in an incremental update. `drawn` is the appearance, if any."""
    writer = pypdf.PdfWriter(reader_of(pdf), incremental=True)
    if drawn:
        form = stream(drawn, Type="/XObject", Subtype="/Form", BBox=box, Resources=FONTS)
        entries["AP"] = {"N": writer._add_object(form)}
    annotation = {"Type": "/Annot", "Subtype": f"/{kind}", "Rect": box, **entries}
    writer.add_annotation(0, pdf_object(annotation))
    return written(writer)


def merged(pdf, operators, layer=None):
    """Merges content over the first page. `layer` has the entries of the layer /L, which is off."""
    writer = pypdf.PdfWriter(clone_from=reader_of(pdf))
    resources = dict(FONTS)
    if layer is not None:
        group = writer._add_object(pdf_object({"Type": "/OCG", "Name": "Layer", **layer}))
        resources["Properties"] = {"L": group}
        writer.root_object.update(
            pdf_object({"OCProperties": {"OCGs": [group], "D": {"OFF": [group]}}})
        )
    overlay = pypdf.PdfWriter().add_blank_page(595, 842)
    overlay.update(pdf_object({"Resources": resources, "Contents": stream(operators)}))
    writer.pages[0].merge_page(overlay)
    return written(writer)


def lettering(text, x, y, size=8):
    return f"BT /F {size} Tf {x} {y} Td ({text}) Tj ET"


def patch(box, colour="1 g"):
    left, bottom, right, top = box
    return f"{colour} {left} {bottom} {right - left} {top - bottom} re f"
