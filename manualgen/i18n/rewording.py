"""Carries a user's translations between a released message and the one that has replaced it."""

import tomllib
from collections.abc import Mapping
from functools import cache

from manualgen.files.bundled import asset_folder
from manualgen.i18n.catalogue import Catalogue


@cache
def rewordings() -> Mapping[str, str]:
    """Today's message for each released one that was reworded and kept its meaning."""
    text = (asset_folder("locales") / "reworded.toml").read_text(encoding="utf-8")
    return {pair["old"]: pair["new"] for pair in tomllib.loads(text)["message"]}


def under_both_wordings(catalogue: Catalogue) -> Catalogue:
    """So an old catalogue serves today's templates, and today's catalogue an old template.

    Where the catalogue has both wordings, each keeps its own translation.
    """
    translations = dict(catalogue)
    for old, new in rewordings().items():
        if old in catalogue:
            translations.setdefault(new, catalogue[old])
    for old, new in rewordings().items():
        if new in translations:
            translations.setdefault(old, translations[new])
    return translations
