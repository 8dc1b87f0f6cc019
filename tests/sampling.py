"""How many examples a costly property test draws."""

from hypothesis import settings


def examples(count, **others):
    """Settings for `count` examples, and for as many times more as the profile raises the usual."""
    times = settings().max_examples / settings.get_profile("quick").max_examples
    return settings(max_examples=round(count * times), **others)
