"""Numbers, captions, references and page breaks, in small documents made for the purpose."""

import re

import pypdfium2
import pytest

from manualgen.booklet.numbering import Target
from manualgen.booklet.pages import printed
from manualgen.booklet.references import EarlierManual
from manualgen.booklet.style import Style
from manualgen.i18n.language import Language, catalogue_of

ENGLISH = Language({"en": {}})
# A style is warned of each message that its catalogue lacks. This one has them all, in English.
UNCHANGED = {message: message for message in catalogue_of("fr", {})}
RUSSIAN = UNCHANGED | {"none": "нет", "Table %(number)s": "Таблица %(number)s"}
BILINGUAL = Language({"ru": RUSSIAN, "en": {}})
FRAME = """{% extends "base.html" %}{% import "macros.html" as m %}
{% macro chapter(id, number) %}
  <h2 id="{{ id }}" class="new-page" data-title="{{ number }}\u2002Name">Name</h2>
{% endmacro %}
{% macro masses(count, title) %}
  {{ m.table(["mass"], range(count)|batch(1), title, **kwargs) }}
{% endmacro %}
"""


def pages_of(body, language=ENGLISH, paper="A4", **options):
    template = FRAME + "{% block body %}" + body + "{% endblock %}"
    style = Style({"templates/trial.html": template.encode()})
    pdf = printed(
        "trial.html", language, str, style=style, ship={"name": "Tern"}, paper=paper, **options
    )
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def test_each_chapter_counts_for_itself_and_references_follow():
    first, second = pages_of("""
      {{ chapter("holds", 5) }}
      <p>See {{ ref("intact-rule") }}, {{ ref("intact-words") }} and {{ ref("intact-view") }}.</p>
      <p>Lost: {{ ref("intact-gone") }} on page {{ page("intact-gone") }}.</p>
      {{ m.table([text_column("Cited")], [["Row " ~ ref("intact-masses")]], "First") }}
      {{ chapter("intact", 9) }}
      <h3>Alpha</h3><ol class="notes"><li>One<ul><li>Aside</li></ul></li></ol>
      <h3 class="unnumbered">Bare</h3>
      <h3>Beta</h3><ol class="notes"><li>Two</li></ol>
      <ol class="notes"><li id="intact-rule">Three</li></ol>
      {{ masses(2, none) }}{{ masses(2, "Masses", id="intact-masses") }}
      {{ caption("A <b> & c", "intact-words") }}{{ m.words(none, [none], [["Cell"]]) }}
      <figure id="intact-view"><p>Picture</p><figcaption>View</figcaption></figure>
    """)
    assert "See 9.2.2, 9.2 and 9.1." in first
    assert "Lost: 9 on page 2." in first
    assert "Table 5.1 First Cited Row 9.1" in first
    assert set(re.findall(r"\b9\.\d\.\d", second)) == {"9.1.1", "9.2.1", "9.2.2"}
    for words in ("9.1 Alpha", "9.2 Beta", "Table 9.1 Masses", "Table 9.2 A <b> & c Cell"):
        assert words in second
    assert "Figure 9.1 View Picture" in second


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_table_is_broken_only_if_no_page_holds_it_and_then_says_so(paper):
    body = '{{ masses(30, "Short") }}<h3>Heading</h3>{{ masses(55, "Whole") }}'
    pages = pages_of(body + '{{ masses(100, "Long", new_page=true) }}', paper=paper)
    titles = [re.findall(r"Table \d \w+(?: \(continued\))?", page) for page in pages]
    assert titles == [
        ["Table 1 Short"],
        ["Table 2 Whole"],
        ["Table 3 Long"],
        ["Table 3 Long (continued)"],
    ]
    assert "1 Heading" in pages[1]


def test_an_addendum_marks_its_own_numbers_and_refers_to_the_earlier_manual():
    earlier = EarlierManual(
        {"intact-masses": Target("intact", "9.4")}, {"intact": "A/70"}, {"holds": "B-"}
    )
    body = """{{ chapter("holds", 5) }}{{ masses(2, "New") }}
      <p>See {{ ref("intact-masses") }} on {{ page("intact-masses") }}.</p>"""
    (page,) = pages_of(body, earlier=earlier)
    assert "Table B-5.1 New" in page
    assert "See 9.4 on A/70." in page


@pytest.mark.parametrize(
    ("language", "statement", "number"),
    [
        (ENGLISH, None, "4.875"),
        (ENGLISH.with_mark(","), "Decimal comma: 1,5 = 1½", "4,875"),
        (Language({"fr": UNCHANGED}), "Decimal comma: 1,5 = 1½", "4,875"),
        (BILINGUAL, "Decimal comma: 1,5 = 1½", "4,875"),
        (BILINGUAL.with_mark("."), "Decimal point: 1.5 = 1½", "4.875"),
    ],
)
def test_a_page_states_a_decimal_mark_that_could_be_misread(language, statement, number):
    (page,) = pages_of('{{ m.table(["vcg"], [[4.875]]) }}', language)
    assert number in page
    assert statement in page if statement else "Decimal" not in page


def test_a_column_of_numbers_takes_a_word_and_a_unit_in_two_languages():
    body = '{{ m.table([column("vcg", unit=_("none"))], [[_("none")], [1.5]], "Title") }}'
    (page,) = pages_of(body, BILINGUAL)
    assert page.count("нет none") == 2
    assert "Таблица 1 Title" in page
