"""What is kept between runs never changes what a template gives."""

import os
import tempfile

import pytest
from jinja2 import DictLoader, Environment

from manualgen.booklet.template_cache import compiled_templates


@pytest.fixture(autouse=True)
def _empty_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def rendered(source, **settings):
    pages = Environment(
        loader=DictLoader({"page": source}), bytecode_cache=compiled_templates(settings), **settings
    )
    return pages.get_template("page").render(name="<b>")


def test_a_template_is_compiled_once(monkeypatch):
    assert rendered("{{ name }}") == "<b>"
    monkeypatch.delattr(Environment, "compile")
    assert rendered("{{ name }}") == "<b>"


def test_a_change_to_a_template_or_a_setting_is_noticed():
    assert [rendered("{{ name }}"), rendered("{{ name }}!")] == ["<b>", "<b>!"]
    assert rendered("{{ name }}!", autoescape=True) == "&lt;b&gt;!"


@pytest.mark.parametrize("kept", [0, 15, 30, 100])
def test_a_file_that_is_cut_short_does_no_harm(tmp_path, kept):
    rendered("{{ name }}")
    (file,) = tmp_path.rglob("manualgen-*")
    file.write_bytes(file.read_bytes()[:kept])
    assert rendered("{{ name }}") == "<b>"


@pytest.mark.skipif(os.name == "nt", reason="the folder is there already")
def test_nothing_is_kept_where_the_folder_cannot_be_made(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    assert (rendered("{{ name }}"), list(tmp_path.iterdir())) == ("<b>", [])
