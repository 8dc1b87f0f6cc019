"""Reads a page of the docs as steps, and follows them as its reader would.

A comment on the line before a fenced block says what the reader does with it:

    <!-- file: PATH -->     saves the block as PATH
    <!-- add to: PATH -->   adds it to the end of PATH
    <!-- edit: PATH -->     replaces the lines of a diff that start with - by those with +
    <!-- prints -->         expects its lines from the command before

A command must exit with 0, unless it ends with a comment such as `# exits with 1`.
"""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from typer.testing import CliRunner

from manualgen.cli import app

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"^(?: *<!-- (?P<action>file|add to|edit|prints):? ?(?P<path>\S*?) -->\n)?"
    r"(?P<indent> *)```(?P<language>\w+)\n(?P<text>.*?)^ *```$",
    re.MULTILINE | re.DOTALL,
)


@dataclass(frozen=True)
class Block:
    language: str
    text: str
    action: str | None
    path: str | None


def blocks(page):
    for match in BLOCK.finditer(page.read_text(encoding="utf-8")):
        text = re.sub(f"(?m)^{match['indent']}", "", match["text"])
        yield Block(match["language"], text, match["action"], match["path"])


def follow(page):
    """Take each step of the page, in the current folder."""
    printed = ""
    for block in blocks(page):
        if block.action == "prints":
            assert " ".join(block.text.split()) in " ".join(printed.split()), printed
        elif block.action:
            write(block, Path())
        elif block.language == "python":
            exec(block.text, {})
        elif block.language == "sh":
            for line in block.text.splitlines():
                printed = _run(line)


def write_tutorial_ship(folder):
    """Save the files that the tutorial gives, and return the ship's folder."""
    for block in blocks(ROOT / "docs" / "tutorial.md"):
        if block.path:
            write(block, folder)
    return folder / "my-ship"


def write(block, folder):
    path = folder / block.path
    path.parent.mkdir(parents=True, exist_ok=True)
    if block.action == "file":
        text = block.text
    elif block.action == "add to":
        text = path.read_text(encoding="utf-8") + "\n" + block.text
    else:
        lines = block.text.splitlines(keepends=True)
        old = "".join(line[1:] for line in lines if not line.startswith("+"))
        new = "".join(line[1:] for line in lines if not line.startswith("-"))
        text = path.read_text(encoding="utf-8")
        assert old in text, f"{block.path} does not have {old!r}"
        text = text.replace(old, new, 1)
    path.write_text(text, encoding="utf-8")


def _run(line):
    """Run a line if it is a command of manualgen, and give what it prints."""
    words = shlex.split(line.removeprefix("python run.py "), comments=True)
    if words[:1] != ["manualgen"]:
        return ""
    arguments = []
    for word in words[1:]:
        arguments += sorted(map(str, Path().glob(word))) if "*" in word else [word]
    status = re.search(r"# exits with (\d)", line)
    outcome = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert outcome.exit_code == (int(status[1]) if status else 0), f"{line}\n{outcome.output}"
    return outcome.stdout
