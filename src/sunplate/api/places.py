"""The towns that a name may mean."""

from sunplate.api.results import Report
from sunplate.design.places.named import matches
from sunplate.export import tables

_COLUMNS = ("name", "region", "country", "lat", "lon", "population", "tz")


def find_places(text: str) -> Report:
    """The towns of that name, the likeliest first; or else those with a name that starts so."""
    rows = [{column: getattr(town, column) for column in _COLUMNS} for town in matches(text)]
    return Report(rows, rows, lambda: tables.aligned_text(rows))
