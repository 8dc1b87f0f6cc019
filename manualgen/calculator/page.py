"""The calculator as one HTML file, which may load nothing and run only its own script."""

import base64
import hashlib
import html
import json
import re
import zlib
from typing import Any

from manualgen.calculator import sources, words
from manualgen.calculator.conditions import manual_conditions, stand_in_conditions
from manualgen.calculator.data import ship_data
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.results.model import Results
from manualgen.ship.model import Ship

# The notice comes even before the style, so that it is shown wherever the file is cut short.
_SKELETON = """\
<!DOCTYPE html>
<html lang="{tag}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="manualgen {release}">
<title>{title}</title>
<link rel="icon" href="data:,">
</head>
<body>
{notice}
<style>{style}</style>
{data}
<script>{script}</script>
</body>
</html>
"""
# `img-src data:` admits the empty icon, without which a browser would ask for one.
_POLICY = (
    "default-src 'none'; script-src {script}; style-src {style}; img-src data:;"
    " base-uri 'none'; form-action 'none'"
)
_NEEDS_SCRIPT = N_("This page needs JavaScript. Allow it, or open the file in another browser.")
_OUT_OF_ORDER = N_(
    "Do not use this page: it does not reproduce the conditions of the manual."
    " Try a fresh copy or another browser, or calculate with the manual."
)
_NO_CALCULATOR = N_("There is no calculator for this ship. Calculate with the manual.")
_CLAUSE = re.compile(r"[AB] \d[\d.-]*")
# With these escaped, no text of a user's can end the element that holds the data.
_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "<>&\u2028\u2029"}


def calculator_html(ship: Ship, results: Results, language: Language, digest: str) -> bytes:
    """`digest` is the manual's fingerprint, as it is printed.

    Raises InputError for a ship that can have no calculator.
    """
    data = _embedded(page_data(ship, results, language, digest))
    # Only a script that has run to its end takes this away.
    notice = (
        f'<div id="not-started"><h1>{html.escape(results.ship.name)}</h1>\n'
        f"<noscript>{_paragraphs(_NEEDS_SCRIPT, language)}</noscript>\n"
        f"{_paragraphs(_OUT_OF_ORDER, language)}</div>"
    )
    return _document(results, language, notice, data, sources.script(), sources.style())


def html_without_calculator(results: Results, language: Language) -> bytes:
    notice = f"<h1>{html.escape(results.ship.name)}</h1>\n{_paragraphs(_NO_CALCULATOR, language)}"
    return _document(results, language, notice, data="", script="", style="")


def _document(
    results: Results, language: Language, notice: str, data: str, script: str, style: str
) -> bytes:
    return _SKELETON.format(
        tag=language.tags[0],
        policy=_POLICY.format(script=_hash(script), style=_hash(style)),
        release=results.program_version,
        title=html.escape(results.ship.name),
        style=style,
        notice=notice,
        data=data,
        script=script,
    ).encode()


def _paragraphs(message: str, language: Language) -> str:
    return "".join(
        f'<p lang="{each.tags[0]}">{html.escape(each(message))}</p>' for each in language.each_alone
    )


def page_data(ship: Ship, results: Results, language: Language, digest: str) -> dict[str, Any]:
    """All that the page knows. script/page.js describes the keys."""
    data = ship_data(ship)
    in_data = set(words.texts_in([data["rules"], data["spaces"], data["drawing"]]))
    named = sources.script_words() | in_data
    clauses = {text for text in named if _CLAUSE.fullmatch(text)}
    # The script can give only a notice whose code it names.
    vocabulary = words.vocabulary(named)
    messages = {
        *sources.script_messages(),
        *words.messages_in(vocabulary),
        *filter(language.knows, in_data),
    }
    languages = language.each_alone
    return {
        "about": {
            "name": results.ship.name,
            "imo_number": results.ship.imo_number,
            "document": results.document.number,
            "revision": results.document.revision,
            "date": results.document.date and results.document.date.isoformat(),
            "digest": digest,
            "release": results.program_version,
            "paper": ship.manual.paper,
        },
        "ship": data,
        "conditions": manual_conditions(ship, results, languages),
        "stand_ins": [] if results.conditions else stand_in_conditions(ship, languages),
        "vocabulary": vocabulary,
        "languages": [words.language_data(each, results, messages, clauses) for each in languages],
    }


def _embedded(data: object) -> str:
    """The policy's hashes guard the script and the style against damage, but not this element."""
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    text = text.translate(_ESCAPES)
    checksum = zlib.adler32(text.encode())
    return (
        f'<script type="application/json" data-adler32="{checksum}" id="page-data">{text}</script>'
    )


def _hash(text: str) -> str:
    digest = base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
    return f"'sha256-{digest}'"
