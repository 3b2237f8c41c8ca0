"""Colours between the template's own."""

from collections.abc import Sequence

from sunplate.drawing.artist import Artist

_SEASONS = ("spring", "summer", "autumn", "winter")


def blend(artist: Artist, names: Sequence[str], position: float) -> str:
    """The colour at `position`, from 0 to 1, along a run of colours."""
    along = min(max(position, 0.0), 1.0) * (len(names) - 1)
    first = min(int(along), len(names) - 2)
    return artist.template.blend(names[first], names[first + 1], along - first)


def wash(artist: Artist, name: str, strength: float) -> str:
    """A colour thinned toward the poster's ground."""
    return blend(artist, ("poster", name), strength)


def season_colour(artist: Artist, longitude_deg: float, lat_deg: float = 0.0) -> str:
    """Each season's colour is purest a little after it begins. South of the equator they change places."""
    turn = (longitude_deg - 20 + 180 * (lat_deg < 0)) % 360 / 360
    return blend(artist, (*_SEASONS, _SEASONS[0]), turn)
