"""Each reference names the page on which its subject stands."""

import re
from collections.abc import Iterator

from tools.page_checks.captions import captions
from tools.page_checks.document import Document, Fault, Link, Page, Word

_WIDEST_NUMBER = 8.0  # a link that is wider is a line of the contents
# Other languages inflect these words. Their references come from the same templates.
_CITED = re.compile(r"\b([Tt]able|[Ff]igure) (\d+(?:\.\d+)?|\?)(?:,? \(?(?:on )?page (\d+))?")


def wrong_pages(document: Document) -> Iterator[Fault]:
    """A number must be that of the page that its link opens.

    In the contents and the index, that page must also have the heading of the chapter named.
    """
    for page in document.pages:
        for link in page.links:
            shown = _shown(page, link)
            if not shown or _is_within_another(page, link):
                continue
            number, word = shown
            anchor = document.anchors.get(link.anchor)
            if anchor is None or number != str(anchor.page):
                where = f"on page {anchor.page}" if anchor else "nowhere"
                problem = f"page {number} is given for {link.anchor}, which is {where}"
                yield Fault(page.number, problem)
                continue
            chapter = _chapter_named(page, link, word)
            if chapter and chapter not in _headings(document.pages[anchor.page - 1]):
                yield Fault(page.number, f"chapter {chapter} does not begin on page {number}")
        # WeasyPrint drops a link that leads nowhere, and its number is then a question mark.
        for word in page.body:
            if re.fullmatch(r"\(?\?[.,;:)]*", word.text):
                quoted = " ".join(each.text for each in page.line_of(word))
                yield Fault(page.number, f'a reference leads nowhere in "{quoted:.80}"')


def wrong_numbers(document: Document) -> Iterator[Fault]:
    """A table or figure that the English text cites must exist, on the page that is given."""
    if document.is_addendum:
        return
    found = captions(document)
    starts = {caption.name: caption.page for caption in found}
    for page in document.pages:
        for match in _CITED.finditer(re.sub(r"[^\S\u2002]+", " ", page.text)):
            name = f"{match[1].lower()} {match[2]}"
            if name not in starts:
                yield Fault(page.number, f"{name} is cited, and there is none")
            elif match[3] and int(match[3]) != starts[name]:
                # A reference to a row names the page of that row.
                later = [each.page for each in found if each.page > starts[name]]
                if not starts[name] < int(match[3]) <= min(later, default=len(document.pages)):
                    yield Fault(page.number, f"{name} is on page {starts[name]}, not {match[3]}")


def _is_within_another(page: Page, link: Link) -> bool:
    """WeasyPrint gives the number at the start of a line of contents a second link of its own."""
    return any(
        other.anchor == link.anchor
        and other.right > link.right + _WIDEST_NUMBER
        and other.holds(link.right, (link.top + link.bottom) / 2)
        for other in page.links
    )


def _shown(page: Page, link: Link) -> tuple[str, Word] | None:
    """The last number within the link, and its word."""
    numbers = []
    for word in page.words:
        if link.top < word.middle < link.bottom and word.shares_columns_with(link):
            for match in re.finditer(r"\d+", word.text):
                # One word may hold two references, as "12–14" does.
                share = (match.start() + match.end()) / 2 / len(word.text)
                middle = word.left + share * (word.right - word.left)
                if link.left - 1 < middle < link.right + 1:
                    numbers.append((match[0], word))
    return max(numbers, key=lambda each: (round(each[1].right), each[1].top), default=None)


def _chapter_named(page: Page, link: Link, number: Word) -> str | None:
    """The chapter's number, if the link is a line of the contents or ends a row of the index."""
    if link.right - link.left > _WIDEST_NUMBER:
        within = [word for word in page.words if link.top < word.middle < link.bottom]
        named = min(within, key=lambda word: word.left).text
    else:
        line = [word.text for word in page.line_of(number)]
        is_index = re.match(r"A 6\.\d", " ".join(line)) and line[-1] == number.text
        named = line[-2] if is_index else ""
    return named if named.isdecimal() else None


def _headings(page: Page) -> set[str]:
    return {word.text for word in page.body if word.is_heading and word.size > 12}
