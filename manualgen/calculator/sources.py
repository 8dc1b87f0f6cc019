"""The page's script and style sheets, as they stand in this package."""

import io
import re
from functools import cache
from pathlib import Path

from babel.messages.extract import extract

from manualgen.calculator.joiner import Module, joined, modules_of

FOLDER = Path(__file__).parent / "script"
EXTRACTION = {"jsx": False, "parse_template_string": True}  # Babel's options for the script


@cache
def _modules() -> list[Module]:
    return modules_of("main.js", lambda path: (FOLDER / path).read_text(encoding="utf-8"))


@cache
def script() -> str:
    return joined(_modules())


def style() -> str:
    """Every style sheet. Those of the screen come first, and that for print overrides them all."""
    paths = sorted(
        FOLDER.parent.rglob("*.css"),
        key=lambda path: (path.parent.name != "screen", "print" in path.stem, path.parts),
    )
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


@cache
def script_words() -> frozenset[str]:
    """The short texts in the script, among which are the codes of its notices and its clauses."""
    return frozenset(re.findall(r'"(\w[\w .-]*)"', script()))


@cache
def script_messages() -> frozenset[str]:
    """The messages that the script marks."""
    marking = [module.source for module in _modules() if "_(" in module.source]
    text = io.BytesIO("\n".join(marking).encode())
    found = extract("javascript", text, {"_": None, "N_": None}, options=EXTRACTION)
    return frozenset(str(message) for _, message, _, _ in found)
