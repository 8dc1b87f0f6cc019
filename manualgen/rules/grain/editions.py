"""The rules that a manual may be computed under, and how each of them numbers its clauses.

The program itself knows every clause by its number in the Code of 1991.
"""

import re
from datetime import date
from typing import Literal

Resolution = Literal["MSC.23(59)", "A.264(VIII)"]
CODE: Resolution = "MSC.23(59)"
FORERUNNER: Resolution = "A.264(VIII)"
CODE_IN_FORCE = date(1994, 1, 1)
EXISTING_BEFORE = date(1980, 5, 25)  # A 8.1

# The regulations and parts of chapter VI of SOLAS as A.264(VIII) worded it, by the clause of the
# Code. A clause that is not listed takes the entry of its longest prefix.
_FORERUNNER_CLAUSES = {
    "A 2.1": "2(a)",
    "A 2.2": "2(b)",
    "A 2.3": "3(c)",
    "A 2.4": "2(c)",
    "A 2.5": "2(d)",
    "A 2.7": "B V(B)",
    "A 3": "10",
    "A 3.3": "10(c)",
    "A 4": "12",
    "A 5": "13",
    "A 6": "11",
    "A 6.2": "11(b)",
    "A 6.3": "11(a)",
    "A 6.2.1": "11(b)(i)",
    "A 6.2.2": "11(b)(ii)",
    "A 6.2.3": "11(b)(iii)",
    "A 6.2.4": "11(b)(iv)",
    "A 6.2.5": "4(a)",
    "A 6.2.6": "4(a)",
    "A 6.2.7": "4(a)",
    "A 6.3.1": "11(a)(i)",
    "A 6.3.2": "11(a)(ii)",
    "A 6.3.3": "11(a)(iii)",
    "A 6.3.4": "11(a)(vi)",
    "A 6.3.5": "11(a)(v)",
    "A 6.3.6": "11(a)(iv)",
    "A 7.1": "4(b)",
    "A 7.1.1": "4(b)(i)",
    "A 7.1.2": "4(b)(ii)",
    "A 7.1.3": "4(b)(iii)",
    "A 7.2": "4(c)",
    "A 7.3": "4(d)",
    "A 10.1": "3",
    "A 10.2": "3(a)",
    "A 10.3": "3(c)",
    "A 10.4": "C I(F)",
    "A 10.6": "3(b)",
    "A 10.7": "6",
    "A 10.8": "8",
    "A 10.9": "5",
    "A 11": "C I(A)",
    "A 12": "C I(B)",
    "A 13": "C I(C)",
    "A 14": "C I(D)",
    "A 15": "C I(E)",
    "A 16": "6(a)",
    "A 17": "C II(A)",
    "B 1": "B I(A)",
    "B 1.3": "B I(A)(c)",
    "B 1.4": "B I(A)(c)",
    "B 1.5": "B I(A)(d)",
    "B 2": "B II(A)",
    "B 2.8": "B II(B)(a)",
    "B 2.9": "B II(B)(b)",
    "B 2.10": "B II(C)(a)",
    "B 2.11": "B II(C)(b)",
    "B 2.12": "B II(C)(c)",
    "B 4": "B III(B)",
    "B 5.1": "B IV(A)",
    "B 5.2": "5(c)",
    "B 5.3": "B IV(B)",
    "B 6": "9",
}
# This finds a clause such as "A 7.1.2" in a text, but not a table such as "B 1-1".
_CITATION = re.compile(r"(?<![A-Za-z/])([AB])[ \u00a0](\d+(?:\.\d+)*)(?![-\d])")


def amended_clause(clause: str) -> str:
    """The number that a clause of 1991 has had since 1 January 2026.

    On that day MSC.552(108) inserted a new A 10.4 and a new B 4.
    """
    for renumbered in (r"(A 10\.)([4-9])(\..*)?", r"(B )([4-6])(\..*)?"):
        if match := re.fullmatch(renumbered, clause):
            prefix, number, subclause = match.groups(default="")
            return f"{prefix}{int(number) + 1}{subclause}"
    return clause


def cited(clause: str, resolution: Resolution) -> str:
    """How a manual under these rules cites a clause.

    A clause that A.264(VIII) lacks is cited from the Code.
    """
    if resolution == FORERUNNER:
        prefix = clause
        while prefix:
            if prefix in _FORERUNNER_CLAUSES:
                return f"VI/{_FORERUNNER_CLAUSES[prefix]}".replace(" ", "\u00a0")
            prefix = prefix.rpartition(".")[0]
    return amended_clause(clause)


def with_citations(text: str, resolution: Resolution) -> str:
    """The text, made to cite the rules that were applied.

    Our own wording cites the Code as it stands.
    """
    if resolution == CODE:
        return text
    return _CITATION.sub(lambda match: cited(f"{match[1]} {match[2]}", resolution), text)
