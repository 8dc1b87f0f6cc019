"""Each check of the pages finds a fault that was made on purpose, and passes a sound page."""

import pytest

from manualgen.booklet.pages import printed
from manualgen.booklet.style import Style
from manualgen.i18n.language import Language
from tools import check_pages
from tools.page_checks.document import read_document

pytestmark = pytest.mark.xdist_group("page-checks")
FRAME = """{% extends "base.html" %}{% import "macros.html" as m %}
{% macro masses(count, title) %}
  {{ m.table(["mass"], range(count)|batch(1), title, **kwargs) }}
{% endmacro %}
{% macro gap(height) %}<p style="height: {{ height }}mm; margin: 0">Text</p>{% endmacro %}
{% macro drawing(second) %}
  <svg xmlns="http://www.w3.org/2000/svg" width="200" height="40" font-family="Booklet">
    <text x="10" y="20">G</text><text x="{{ second }}" y="22">M</text>
  </svg>
{% endmacro %}
"""
SOUND = """
  <p class="contents"><a href="#first"><span class="number">1</span>Name</a></p>
  <p>See table {{ ref("first-masses") }} on page {{ page("first-masses") }}.</p>
  <h3 id="holds-1" class="new-page">Hold</h3>
  {{ masses(3, "Masses", id="first-masses") }}
  <figure>{{ drawing(60) }}<figcaption>View</figcaption></figure>
  {{ m.words(["Name", "Word"], [30, none], [("Long", "enough")]) }}
  {{ masses(90, "A long table") }}
"""
# Each is a chapter of one document, with the faults that it has.
CHAPTERS = {
    "first": (SOUND, []),
    "small": ('<p style="font-size: 7.2pt">Tiny</p>', ['"Tiny" is set in 7.2 pt']),
    "wide": (
        '<p style="margin-left: 170mm; white-space: nowrap">Overboard</p>',
        ['"Overboard" is outside the margins'],
    ),
    "cell": (
        """<table class="words"><tr><td class="whole" style="width: 8mm">Forecastle</td><td></td>
        </tr><tr><td></td><td></td></tr></table>""",
        ['"Forecastle" leaves its cell'],
    ),
    "labels": ("{{ drawing(13) }}", ['"G" overlaps "M"']),
    "heading": (
        '<h3 class="unnumbered">Alone</h3><p class="new-page">Text</p>',
        ['the heading "Alone" ends the page'],
    ),
    "caption": (
        '<figure style="break-inside: auto"><figcaption>View</figcaption>'
        '<p class="new-page">Text</p></figure>',
        ['the caption "Figure 7.1 View" ends the page'],
    ),
    "head": (
        '<table><tr><th>Mass</th></tr></table>{{ masses(3, "", new_page=true) }}',
        ['the head of a table, "Mass", ends the page', "mm is broken"],
    ),
    "painted": (
        '{{ gap(190) }}{{ masses(20, "Short", breakable=true) }}',
        ["mm is broken, and would fit a page"],
    ),
    "plain": (
        """{{ gap(215) }}<table style="break-inside: auto">
        <thead><tr><th>Word</th></tr></thead>
        <tbody>{% for _ in range(12) %}<tr><td>Row</td></tr>{% endfor %}</tbody></table>""",
        ["mm is broken, and would fit a page"],
    ),
    "running": (
        '<p>Text</p><h3 id="holds-2">Hold</h3><p>Text</p><h3 id="condition-0">One</h3><p>Text</p>',
        ["condition-0 does not start the page", "holds-2 does not start the page"],
    ),
    "hydrostatics": (
        '{{ masses(2, "Level keel · KM") }}{{ masses(2, "Level keel · MCT") }}'
        '{{ masses(2, "Trim 1 m · KM") }}',
        ['"Trim 1 m" does not start the page'],
    ),
    "numbers": (
        "{{ masses(2, 'One') }}{{ gap(20) }}<p>Table 13.1\u2002Again</p>"
        "<p>Figure 13.2\u2002Early</p>{{ gap(20) }}<p>Text</p>",
        ["table 13.1 is there twice", "figure 13.2 is out of order"],
    ),
    "links": (
        """<p>See page <a href="#first">9</a>.</p>
        <p class="contents"><a href="#first"><span class="number">2</span>Name</a></p>
        <p>A 6.2.1 Particulars 3 {{ page("first") }}</p>
        <p>See table {{ ref("nothing") }} here.</p>
        <p>See figure 1.7, or table 1.1 on page 1.</p>""",
        [
            "page 9 is given for first, which is on page 1",
            "chapter 2 does not begin on page 1",
            "chapter 3 does not begin on page 1",
            "a reference leads nowhere",
            "table ? is cited, and there is none",
            "figure 1.7 is cited, and there is none",
            "table 1.1 is on page 2, not 1",
        ],
    ),
}


def write(path, names):
    body = ""
    for number, name in enumerate(names, 1):
        title = f"{number}\u2002Name"
        body += f'<h2 id="{name}" class="new-page" data-title="{title}">{title}</h2>'
        body += CHAPTERS[name][0]
    template = FRAME + "{% block body %}" + body + "{% endblock %}"
    style = Style({"templates/trial.html": template.encode()})
    english = Language({"en": {}})
    ship = {"name": "Tern"}
    path.write_bytes(printed("trial.html", english, str, style=style, ship=ship, paper="A4"))
    return path


@pytest.fixture(scope="module")
def broken(tmp_path_factory):
    return write(tmp_path_factory.mktemp("checks") / "broken.pdf", CHAPTERS)


@pytest.fixture(scope="module")
def problems(broken):
    """What the checks find, by chapter."""
    document = read_document(broken)
    found = {name: [] for name in CHAPTERS}
    for fault in check_pages.faults(document):
        begun = [name for name in CHAPTERS if document.anchors[name].page <= fault.page]
        found[begun[-1]].append(fault.problem)
    return found


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_fault_is_found_and_no_other(problems, name):
    expected = CHAPTERS[name][1]
    assert len(problems[name]) == len(expected), problems[name]
    for words in expected:
        assert any(words in problem for problem in problems[name]), problems[name]


def test_the_command_names_the_file_and_the_page(broken, tmp_path, capsys):
    assert check_pages.main([str(write(tmp_path / "sound.pdf", ["first"]))]) == 0
    assert check_pages.main([str(broken)]) == 1
    assert f'{broken}: page 4: "Tiny" is set in 7.2 pt' in capsys.readouterr().out
    with pytest.raises(SystemExit):
        check_pages.main([__file__ + ".pdf"])
    assert "cannot be read as a PDF" in capsys.readouterr().err
