import pytest

from manualgen.booklet.spaces import without_end_spaces


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        ("<p>Trim it.\n  <b>Then sail.</b>\n</p>", "<p>Trim it.<b> Then sail.</b></p>"),
        ('page <a class="page" href="#a"></a>.', 'page<a class="page" href="#a"> </a>.'),
        ("<p>\n  <b>Trim</b> it.</p>", "<p>\n  <b>Trim</b> it.</p>"),
    ],
)
def test_no_run_of_text_ends_in_a_space_and_words_stay_apart(html, expected):
    assert without_end_spaces(html) == expected
