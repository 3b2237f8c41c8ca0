"""The correction as a table of the dates on which its whole minute changes."""

import math

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item
from sunplate.pages.dial.correction.daily import Daily

# In ems.
_PITCH_EM, _GAP_EM, _MARGIN_EM = 1.12, 0.4, 0.45
_FEWEST_COLUMNS = 3


def table(daily: Daily, artist: Artist, width_mm: float) -> list[Item]:
    """Dates run down each column. A month is named where it starts, and at the head of a column."""
    words, em, dates = artist.words, artist.em("tick"), daily.sun.year.days()
    months = [words.month(dates[day], short=True) for day in daily.changes]
    days = [words.number(day) for day in daily.days_of_month[daily.changes]]
    minutes = [words.number(value, signed=True) for value in daily.whole_minutes[daily.changes]]
    month_mm, day_mm, minutes_mm = (
        max(artist.width_mm(text, "tick") for text in set(texts)) for texts in (months, days, minutes)
    )
    day_end_mm = _MARGIN_EM * em + month_mm + _GAP_EM * em / 2 + day_mm
    column_mm = day_end_mm + (_GAP_EM + _MARGIN_EM) * em + minutes_mm
    rows = math.ceil(len(days) / max(int(width_mm / column_mm), _FEWEST_COLUMNS))
    columns, onward = math.ceil(len(days) / rows), -1 if artist.start else 1
    right, bottom = onward * columns * column_mm, -(rows + 0.4) * _PITCH_EM * em
    rules = [[(0, y), (right, y)] for y in (0, bottom)]
    rules += [[(onward * n * column_mm, y) for y in (0, bottom)] for n in range(columns + 1)]
    items: list[Item] = [artist.draw("correction", rules, "gilt", kind="correction")]
    for number, (month, day, value) in enumerate(zip(months, days, minutes, strict=True)):
        column, row = divmod(number, rows)
        cells = [
            (day, day_end_mm, 1, "soft", "day-label"),
            (value, column_mm - _MARGIN_EM * em, 1, "ink", "minutes-label"),
        ]
        if row == 0 or month != months[number - 1]:
            cells.insert(0, (month, _MARGIN_EM * em, 0, "dates", "month-label"))
        for text, x_mm, across, colour, kind in cells:
            x, y = onward * (column * column_mm + x_mm), -(row + 0.7) * _PITCH_EM * em
            items.append(
                artist.text(
                    text, "tick", x, y, abs(across - artist.start), middle=True, colour=colour, kind=kind
                )
            )
    return items
