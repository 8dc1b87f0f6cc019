"""The rules that a manual may be computed under, and how each numbers what we know by the clauses of 1991."""

import re
from datetime import date
from typing import Literal

Resolution = Literal["MSC.23(59)", "A.264(VIII)"]
CODE: Resolution = "MSC.23(59)"
FORERUNNER: Resolution = "A.264(VIII)"
CODE_IN_FORCE = date(1994, 1, 1)
EXISTING_BEFORE = date(1980, 5, 25)  # A 8.1

# Regulations and parts of chapter VI of SOLAS as A.264(VIII) worded it. A clause takes its longest prefix here.
_FORERUNNER = {
    **{
        "A 2.1": "2(a)",
        "A 2.2": "2(b)",
        "A 2.3": "3(c)",
        "A 2.4": "2(c)",
        "A 2.5": "2(d)",
        "A 2.7": "B V(B)",
    },
    **{
        "A 3": "10",
        "A 3.3": "10(c)",
        "A 4": "12",
        "A 5": "13",
        "A 6": "11",
        "A 6.2": "11(b)",
        "A 6.3": "11(a)",
    },
    **{
        "A 6.2.1": "11(b)(i)",
        "A 6.2.2": "11(b)(ii)",
        "A 6.2.3": "11(b)(iii)",
        "A 6.2.4": "11(b)(iv)",
    },
    **{"A 6.2.5": "4(a)", "A 6.2.6": "4(a)", "A 6.2.7": "4(a)"},
    **{"A 6.3.1": "11(a)(i)", "A 6.3.2": "11(a)(ii)", "A 6.3.3": "11(a)(iii)"},
    **{"A 6.3.4": "11(a)(vi)", "A 6.3.5": "11(a)(v)", "A 6.3.6": "11(a)(iv)"},
    **{"A 7.1": "4(b)", "A 7.1.1": "4(b)(i)", "A 7.1.2": "4(b)(ii)", "A 7.1.3": "4(b)(iii)"},
    **{
        "A 7.2": "4(c)",
        "A 7.3": "4(d)",
        "A 10.1": "3",
        "A 10.2": "3(a)",
        "A 10.3": "3(c)",
        "A 10.4": "C I(F)",
    },
    **{
        "A 10.6": "3(b)",
        "A 10.7": "6",
        "A 10.8": "8",
        "A 10.9": "5",
        "A 11": "C I(A)",
        "A 12": "C I(B)",
    },
    **{"A 13": "C I(C)", "A 14": "C I(D)", "A 15": "C I(E)", "A 16": "6(a)", "A 17": "C II(A)"},
    **{
        "B 1": "B I(A)",
        "B 1.3": "B I(A)(c)",
        "B 1.4": "B I(A)(c)",
        "B 1.5": "B I(A)(d)",
        "B 2": "B II(A)",
    },
    **{
        "B 2.8": "B II(B)(a)",
        "B 2.9": "B II(B)(b)",
        "B 2.10": "B II(C)(a)",
        "B 2.11": "B II(C)(b)",
    },
    **{
        "B 2.12": "B II(C)(c)",
        "B 4": "B III(B)",
        "B 5.1": "B IV(A)",
        "B 5.2": "5(c)",
        "B 5.3": "B IV(B)",
        "B 6": "9",
    },
}
_CITATION = re.compile(r"(?<![A-Za-z/])([AB])[ \u00a0](\d+(?:\.\d+)*)(?![-\d])")


def amended_clause(clause: str) -> str:
    """The number of a clause of 1991 since 1 January 2026, when MSC.552(108) inserted a new A 10.4 and a new B 4."""
    if (
        match := re.fullmatch(r"(A 10\.)([4-9])(\..*)?", clause)
        or re.fullmatch(r"(B )([4-6])(\..*)?", clause)
    ) is None:
        return clause
    return f"{match[1]}{int(match[2]) + 1}{match[3] or ''}"


def cited(clause: str, resolution: Resolution) -> str:
    """How a manual under these rules cites a clause. One that A.264(VIII) lacks is cited from the Code."""
    prefix = clause if resolution == FORERUNNER else ""
    while prefix and prefix not in _FORERUNNER:
        prefix = prefix.rpartition(".")[0]
    return f"VI/{_FORERUNNER[prefix]}".replace(" ", "\u00a0") if prefix else amended_clause(clause)


def with_citations(text: str, resolution: Resolution) -> str:
    """Our own wording cites the Code as it stands; this makes it cite the rules that were applied."""
    return (
        text
        if resolution == CODE
        else _CITATION.sub(lambda m: cited(f"{m[1]} {m[2]}", resolution), text)
    )
