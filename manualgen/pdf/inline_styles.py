"""Turns `style` attributes into rules of the stylesheet, which mean the same and cost less.

WeasyPrint computes one style for all the elements that the same rules match. An element with a
`style` attribute gets a style of its own, and so does everything within it.
"""

import re

# Only declarations that need no escaping are moved, and none from the elements of an SVG picture.
_STYLED = re.compile(r'(<(img|div|p|table|col|tr)\s(?:[^<>]*\s)?)style="([\w .:;%-]+)"')
# This matches any element, and outweighs the selectors of a stylesheet as the attribute did.
_WEIGHT = ":not(#_#_#_)"


def as_rules(html: str) -> str:
    if "<style>" not in html:
        return html
    rules = dict.fromkeys(
        f'{tag}[data-style="{declarations}"]{_WEIGHT} {{ {declarations} }}'
        for _, tag, declarations in _STYLED.findall(html)
    )
    html = _STYLED.sub(r'\1data-style="\3"', html)
    return html.replace("<style>", "<style>" + "".join(rules), 1)
