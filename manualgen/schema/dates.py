"""Dates that were typed as text."""

import contextlib
import datetime
import re

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+"
_TIME = r"[t ] ?\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?$"
_REMEDY = "Write it as year-month-day, such as 2002-01-31."


def date_of(value: object) -> object:
    """The date that a text or a date with a time stands for. Anything else is left for the schema to judge."""
    if isinstance(value, datetime.datetime):
        return value.date()
    if not isinstance(value, str):
        return value
    shown = f'"{value:.60}"'
    match sorted(_readings(value[:100])):
        case [only]:
            return only
        case [one, other]:
            raise ValueError(
                f"{shown} may be {_spelt(one)} or {_spelt(other)}. Write {one} or {other}."
            )
    raise ValueError(
        f"{shown} is not a date with a day, a month and a year of four digits. {_REMEDY}"
    )


def _readings(text: str) -> set[datetime.date]:
    text = re.sub(
        rf"{_WEEKDAY}|{_TIME}|(?<=\d)(?:st|nd|rd|th)\b|\bof\b", "", " ".join(text.lower().split())
    )
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    parts = re.findall(r"[^\s,./\-‐‑–−]+", text)
    if len(parts) != 3:
        return set()
    first, second, third = parts
    orders = (
        [(first, second, third)]
        if _is_year(first)
        else [(third, second, first), (third, first, second)]
    )
    found = set()
    for year, month, day in orders:
        if _is_year(year) and re.fullmatch("[0-9]{1,2}", day):
            with contextlib.suppress(ValueError):  # no such day
                found.add(datetime.date(int(year), _month(month), int(day)))
    return found


def _is_year(text: str) -> bool:
    return bool(re.fullmatch("[12][0-9]{3}", text))


def _month(text: str) -> int:
    """0 if it is none."""
    if re.fullmatch("[0-9]{1,2}", text):
        return int(text)
    return next(
        (
            number
            for number, name in enumerate(_MONTHS, 1)
            if text[2:] and name.lower().startswith(text)
        ),
        0,
    )


def _spelt(date: datetime.date) -> str:
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"
