"""What to add to a straight-line dial's reading: on the plate in one of four forms, and as a table on the sheet."""

from sunplate.pages.dial.correction.sheet import by_month, correction_table
from sunplate.pages.dial.correction.wording import explanation

__all__ = ["by_month", "correction_table", "explanation"]
