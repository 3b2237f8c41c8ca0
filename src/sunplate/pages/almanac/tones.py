"""Day, twilight and night as tints of the template's own colours, and the Moon's face drawn in them."""

import numpy as np
import shapely

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, moved
from sunplate.sky.vectors import Floats

# How much of the night's colour each has.
_DARKNESS = {"day": 0.0, "civil": 0.2, "nautical": 0.42, "astronomical": 0.64, "night": 0.86}
SKIES = tuple(_DARKNESS)


def tint(artist: Artist, name: str, strength: float) -> str | None:
    """A colour thinned with the paper's. None in a template that fills nothing."""
    return artist.template.blend("paper", name, strength) if artist.template.colour("sunlit") else None


def _is_dark(artist: Artist) -> bool:
    return sum(artist.template.rgb("paper")) < sum(artist.template.rgb("ink"))


def sky_colour(artist: Artist, sky: str, *, pale: bool = False) -> str | None:
    """Night is the darker on any paper. A `pale` sky lets lines be read over it."""
    darkness, strength = _DARKNESS[sky], 0.42 if pale else 1.0
    if _is_dark(artist):
        return tint(artist, "dec_jun", 0.7 * strength * (_DARKNESS["night"] - darkness) + 0.04)
    return tint(artist, "dec_jun", darkness * strength) if darkness else tint(artist, "sun", 0.2)


def moon_face(
    artist: Artist, lit: float, waxing: bool, lat_deg: float, radius_mm: float, at: Floats
) -> list[Item]:
    """The Moon as it looks from that hemisphere, with the fraction `lit` of it bright."""
    side = 1 if waxing == (lat_deg >= 0) else -1
    turn = np.linspace(0, np.pi, 17)
    half = radius_mm * np.column_stack([side * np.sin(turn), np.cos(turn)])
    limb = half * [1 if _is_dark(artist) else -1, 1]
    inked = lit if _is_dark(artist) else 1 - lit
    shade = shapely.Polygon([*limb, *(half * [1 - 2 * lit, 1])[-2:0:-1]])
    items: list[Item] = [
        artist.disc(
            "moon", (0, 0), radius_mm, fill=sky_colour(artist, "night" if _is_dark(artist) else "day")
        )
    ]
    if inked > 0.005:
        items.append(artist.draw("moon", shade, fill="ink" if _is_dark(artist) else "dec_jun"))
    return moved([*items, artist.disc("moon", (0, 0), radius_mm, "fine")], float(at[0]), float(at[1]))
