"""Dates that were typed as text."""


def date_of(value: object) -> object:
    return value
