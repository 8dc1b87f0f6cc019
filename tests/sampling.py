"""How much a costly test tries. `pytest --hypothesis-profile=thorough` tries more."""

from hypothesis import settings


def is_thorough():
    return settings.get_current_profile_name() == "thorough"


def examples(count, **others):
    """Settings for `count` examples, or for ten times as many in a thorough run."""
    return settings(max_examples=10 * count if is_thorough() else count, **others)


def every(step, cases):
    """One in `step` of these cases, or all of them in a thorough run."""
    return list(cases)[:: 1 if is_thorough() else step]
