"""The words of the page: what the codes of the results mean, and each language's messages."""

from collections.abc import Collection, Iterator
from dataclasses import asdict
from typing import Any

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.notices import MESSAGES
from manualgen.results.model import Results
from manualgen.rules import assessment


def vocabulary(notice_codes: Collection[str]) -> dict[str, Any]:
    """English messages by their codes. script/words.js describes the keys."""
    return {
        "terms": {key: asdict(term) for key, term in terms.TERMS.items()},
        "states": terms.STATES,
        "stages": terms.STAGES,
        "contents": terms.CONTENTS,
        "zones": terms.ZONES,
        "governors": terms.GOVERNORS,
        "notices": {code: text for code, text in MESSAGES.items() if code in notice_codes},
    }


def language_data(
    language: Language, results: Results, messages: Collection[str], clauses: Collection[str]
) -> dict[str, Any]:
    """One language, with those of `messages` that it words otherwise than the source does."""
    (code,) = language.codes
    worded = {message: language.gettext(message) for message in sorted(messages)}
    date = results.document.date
    return {
        "code": code,
        "tag": language.tags[0],
        "name": language.own_name(),
        "decimal_mark": language.decimal_mark,
        "date": language.date(date) if date else None,
        "messages": {message: text for message, text in worded.items() if text != message},
        "clauses": {clause: language.clause(clause) for clause in sorted(clauses)},
        "own_texts": {
            text: versions[code]
            for text, versions in results.translations.items()
            if code in versions
        },
    }


def messages_in(words: dict[str, Any]) -> Iterator[str]:
    """The messages of a vocabulary, and those that name the rules."""
    yield from texts_in([part for key, part in words.items() if key != "terms"])
    for term in terms.TERMS.values():
        yield from (term.heading, term.unit)
    for requirement in assessment.REQUIREMENTS.values():
        yield from (requirement.name, requirement.unit)
    yield from (rules.name for rules in assessment.RULE_SETS)


def texts_in(value: object) -> Iterator[str]:
    """Every text among JSON values."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        for each in value.values():
            yield from texts_in(each)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from texts_in(each)
