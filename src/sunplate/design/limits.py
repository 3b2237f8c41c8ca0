"""The limits past which input is refused."""

FIRST_YEAR, LAST_YEAR = 1600, 2400
SMALLEST_PLATE_MM, LARGEST_PLATE_MM = 20.0, 50_000.0
PAGES = 500
TEXT_CHARACTERS = 500
FILE_BYTES = 1024 * 1024
MARKS = 366
BATCH_ROWS = 10_000
BATCH_BYTES = 16 * 1024 * 1024
TABLE_YEARS = 200
SVG_BYTES = 5 * 1024 * 1024
SVG_POINTS = 200_000
SVG_LEVELS = 100
DIAL_LIFE_YEARS = 25
"""How far ahead a dial is checked, against the Sun and against its zone's clocks."""
