"""Dates that were typed as text."""

import contextlib
import datetime
import re

_MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+"
_TIME = r"[t ] ?\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?$"
_ORDINAL_ENDING = r"(?<=\d)(?:st|nd|rd|th)\b"
_REMEDY = "Write it as year-month-day, such as 2002-01-31."


def date_of(value: object) -> object:
    """The date that a text or a date with a time stands for.

    Anything else is left for the schema to judge.
    """
    if isinstance(value, datetime.datetime):
        return value.date()
    if not isinstance(value, str):
        return value
    shown = f'"{value:.60}"'
    match sorted(_readings(value[:100])):
        case [only]:
            return only
        case [earlier, later]:
            raise ValueError(
                f"{shown} may be {_spelt(earlier)} or {_spelt(later)}. Write {earlier} or {later}."
            )
    raise ValueError(
        f"{shown} is not a date with a day, a month and a year of four digits. {_REMEDY}"
    )


def _readings(text: str) -> set[datetime.date]:
    """Every date that a text can mean."""
    text = " ".join(text.lower().split())
    text = re.sub(rf"{_WEEKDAY}|{_TIME}|{_ORDINAL_ENDING}|\bof\b", "", text)
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    parts = re.findall(r"[^\s,./\-‐‑–−]+", text)
    if len(parts) != 3:
        return set()
    first, second, third = parts
    if _is_year(first):
        orders = [(first, second, third)]
    else:
        # Where the year comes last, either the day or the month may come first.
        orders = [(third, second, first), (third, first, second)]
    dates = set()
    for year, month, day in orders:
        if _is_year(year) and re.fullmatch("[0-9]{1,2}", day):
            # There may be no such day.
            with contextlib.suppress(ValueError):
                dates.add(datetime.date(int(year), _month(month), int(day)))
    return dates


def _is_year(text: str) -> bool:
    return bool(re.fullmatch("[12][0-9]{3}", text))


def _month(text: str) -> int:
    """The number of a month, from digits or three or more letters of its name; else 0."""
    if re.fullmatch("[0-9]{1,2}", text):
        return int(text)
    for number, name in enumerate(_MONTHS, 1):
        if len(text) >= 3 and name.lower().startswith(text):
            return number
    return 0


def _spelt(date: datetime.date) -> str:
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"
