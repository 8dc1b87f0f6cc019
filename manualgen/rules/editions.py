"""Clause numbers in the Code as amended by resolution MSC.552(108), in force since 1 January 2026."""

import re


def amended_clause(clause: str) -> str:
    """The present number of a clause of 1991. The amendment inserted a new A 10.4 and a new B 4."""
    if (
        match := re.fullmatch(r"(A 10\.)([4-9])(\..*)?", clause) or re.fullmatch(r"(B )([4-6])(\..*)?", clause)
    ) is None:
        return clause
    return f"{match[1]}{int(match[2]) + 1}{match[3] or ''}"
