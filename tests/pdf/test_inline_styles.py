"""A `style` attribute means the same once it has become a rule."""

import pytest
import weasyprint

from manualgen.pdf.inline_styles import as_rules


def top_of_anchor(html):
    return weasyprint.HTML(string=html).render().pages[0].anchors["here"][1]


@pytest.mark.parametrize(
    ("rule", "padding"),
    [
        ("", 30),
        ("#outer div#inner.box { padding-top: 50px }", 30),
        ("div div { padding-top: 50px !important }", 50),
    ],
)
def test_only_an_important_rule_outweighs_it(rule, padding):
    html = as_rules(
        f"<style>@page {{ margin: 0 }} body {{ margin: 0 }} {rule}</style>"
        '<div id="outer"><div id="inner" class="box" style="padding-top:30px">'
        '<section id="here">Text</section></div></div>'
    )
    assert ' style="' not in html
    assert top_of_anchor(html) == pytest.approx(padding)


@pytest.mark.parametrize(
    "html",
    [
        '<style></style><p>Say style="color:red" here</p>',
        '<style></style><svg><path style="fill:red"/></svg>',
        '<style></style><p style="font-family:&quot;A}&quot;">Text</p>',
        '<p style="color:red">There is no stylesheet to add to</p>',
    ],
)
def test_what_cannot_be_moved_stays(html):
    assert as_rules(html) == html
