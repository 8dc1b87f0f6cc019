"""Signatures and additions, in the words of `verify`."""

from collections.abc import Sequence

from manualgen.notices import N_
from manualgen.review.additions import Addition, Obscured
from manualgen.review.discrepancy import Discrepancy, Message, shortened
from manualgen.review.signatures import Signature

_MOST_FIGURES = 12  # named in one remark
_OBSCURED = {
    "hidden": N_('"%(word)s" is hidden or redrawn, in "%(line)s"'),
    "overwritten": N_('"%(printed)s" is printed for "%(expected)s", in "%(line)s"'),
    "struck out": N_('"%(word)s" is struck out'),
}
_BROKEN = N_("the bytes that %(signer)s signed have been changed, or the signature is damaged")
_VERBS = {"approval": "Signed", "certification": "Certified", "timestamp": "Timestamped"}


def obscured_figures(obscured: Sequence[Obscured]) -> list[Discrepancy]:
    discrepancies = []
    for each in obscured:
        values = {"word": each.word, "expected": each.word, "printed": each.by, "line": each.line}
        message = Message(_OBSCURED[each.how], values)
        discrepancies.append(Discrepancy.of("page", f"page {each.page}", message))
    return shortened(discrepancies)


def broken_signatures(signatures: Sequence[Signature]) -> list[Discrepancy]:
    return [
        Discrepancy.of("page", f"signature {number}", Message(_BROKEN, {"signer": one.signer}))
        for number, one in enumerate(signatures, 1)
        if not one.intact
    ]


def remarks_on_signatures(signatures: Sequence[Signature]) -> list[str]:
    remarks = []
    for signature in signatures:
        time = f" at {signature.time}" if signature.time else ""
        state = "are intact" if signature.intact else "are NOT intact"
        after = "something" if signature.added_after else "nothing"
        remarks.append(
            f"{_VERBS[signature.kind]} by {signature.signer}{time}: the signed bytes {state},"
            f" and {after} was added after them. Trust in the certificate is not judged."
        )
    return remarks


def remarks_on_additions(additions: Sequence[Addition]) -> list[str]:
    """Those over figures come first. A stamp that is on many pages is named once."""
    pages_of: dict[tuple[str, str, tuple[str, ...]], list[int | None]] = {}
    for addition in sorted(additions, key=lambda addition: not addition.figures):
        key = (addition.kind, addition.text, addition.figures)
        pages_of.setdefault(key, []).append(addition.page)
    remarks = []
    for (kind, text, figures), pages in pages_of.items():
        numbers = ", ".join(str(page) for page in dict.fromkeys(pages) if page)
        where = f"page {numbers}" if numbers else "the PDF"
        what = f'"{text}"' if text else "no text"
        remark = f"Added to {where}, and not checked: {what}"
        # A stamp keeps the remark that programs may already look for.
        if kind != "stamp" or not text:
            remark += f" ({kind})"
        if figures:
            remark += f". It lies over the figures {'; '.join(figures[:_MOST_FIGURES])}"
        if len(figures) > _MOST_FIGURES:
            remark += f" and {len(figures) - _MOST_FIGURES} more"
        remarks.append(remark)
    return remarks
