"""Keeps runs of text from ending in a space.

Where such a run fits its line only without that space, WeasyPrint leaves its first word alone on
the line.
"""

import re

_BEFORE_INLINE = re.compile(r'(?<=[^\s>])[ \n]+(<b>|<a class="page"[^>]*>)')
_AT_END = re.compile(r'(?<=\S)[ \n]+(?=</p>|</li>|</span></span>|</span><span class="half")')


def without_end_spaces(html: str) -> str:
    """A space moves into the bold text or page number after it, or goes if it ends a paragraph."""
    return _AT_END.sub("", _BEFORE_INLINE.sub(r"\1 ", html))
