"""A built manual, read back as its reader sees it."""

import re
from functools import cache

import pypdfium2
import pytest

import manualgen
from tests.remembered import compute_once, set_pages_once

NUMBER = r"-?\d+(?:\.\d+)?"


class Printed:
    """`pages[n]` is the text of page n, with plain spaces and minus signs."""

    def __init__(self, path, results=None):
        self.path = path
        self.results = results
        with pypdfium2.PdfDocument(path) as document:
            texts = [page.get_textpage().get_text_range() for page in document]
        # Pages are counted from 1.
        self.pages = [""]
        for text in texts:
            self.pages.append(re.sub(r"[^\S\n]+", " ", text.replace("\r", "")).replace("−", "-"))
        self.text = " ".join(" ".join(self.pages).split())

    def has_bar(self, page):
        """Whether a change bar runs down the left margin."""
        with pypdfium2.PdfDocument(self.path) as document:
            dark = document[page - 1].render(scale=1, grayscale=True).to_numpy().squeeze() < 128
        margin = 38 if page % 2 == 0 else 60
        return bool(dark[:, :margin].sum(axis=0).max() > 150)

    def page_of(self, clause):
        index = self.pages[2] + self.pages[3]
        return int(re.search(rf"^{clause} .* (\d+)$", index, re.MULTILINE)[1])

    def lines(self, clause):
        """The lines of the chapter to which the index points, across its pages."""
        text = "\n".join(self.pages[self.page_of(clause) :])
        heading = r"^\d+ [A-Z].* A \d\.\d(\.\d)?$"
        start = next(
            match for match in re.finditer(heading, text, re.MULTILINE) if clause in match[0]
        )
        chapter = re.split(heading, text[start.end() :], flags=re.MULTILINE)[0]
        return [line.strip() for line in chapter.splitlines()]


def figures(line):
    """The numbers of a line that holds nothing else; a dash is None."""
    words = line.replace("*", "").replace("†", "").split()
    if all(word == "–" or re.fullmatch(NUMBER, word) for word in words):
        return [None if word == "–" else float(word) for word in words]
    return []


@cache
def built(ship, language, scratch):
    """The manual of a ship, built once for all the tests that read it."""
    folder = scratch / f"{ship.name}-{language}"
    with pytest.MonkeyPatch.context() as patch:
        compute_once(patch)
        set_pages_once(patch)
        results = manualgen.build(ship, folder, languages=[language])
    return Printed(folder / "manual.pdf", results)
