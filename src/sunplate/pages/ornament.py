"""Borders, the sun emblem, the compass rose and arrows. Each is drawn about the origin unless it says."""

from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, moved, turned


def border(artist: Artist, edge: Polygon) -> tuple[list[Item], Polygon]:
    """Rules just inside `edge`, and the area that they leave."""
    style, scale = artist.template.ornament["border"], artist.scale

    def inset(millimetres: float) -> Polygon:
        return edge.buffer(-millimetres * scale, join_style="mitre")

    if style == "none":
        return [], inset(1.5)
    if style == "single":
        return [artist.draw("ornament", inset(2.0), "border")], inset(2.6)
    inner = inset(3.1)
    items: list[Item] = [artist.draw("ornament", inset(1.9), "border")]
    corners = shapely.get_coordinates(inner)[:-1]
    if artist.template.ornament["flourishes"] and len(corners) == 4:
        inner = inner.difference(shapely.MultiPoint(corners).buffer(6.5 * scale, quad_segs=24))  # type: ignore[assignment]
        for corner in corners:
            spot = corner - np.sign(corner - corners.mean(axis=0)) * 2.35 * scale
            items += moved([artist.draw("ornament", star(4, 2.0 * scale, 0.55 * scale), fill="gilt")], *spot)
    return [*items, artist.draw("ornament", inner, "fine")], inner


def star(points: int, outer_mm: float, inner_mm: float) -> Polygon:
    angles = np.arange(2 * points) * np.pi / points
    radii = np.where(np.arange(2 * points) % 2, inner_mm, outer_mm)
    return Polygon(np.column_stack([radii * np.sin(angles), radii * np.cos(angles)]))


def sun_emblem(artist: Artist, radius_mm: float) -> list[Item]:
    """A sun in splendour: straight and wavy rays by turns."""
    along = np.linspace(0, 1, 15)
    rays = []
    for n in range(24):
        wavy = n % 2
        reach = 0.47 + along * (0.39 if wavy else 0.53)
        spine = 0.034 * np.sin(along * 2.2 * np.pi) * wavy
        half = (0.04 if wavy else 0.047) * (1 - along)
        sides = np.vstack(
            [np.column_stack([spine - half, reach]), np.column_stack([spine + half, reach])[-2::-1]]
        )
        rays.append(Polygon(turned(sides * radius_mm, 15 * n)))
    return [
        artist.draw("ornament", shapely.MultiPolygon(rays), fill="gilt"),
        artist.disc("ornament", (0, 0), 0.4 * radius_mm, "gilt"),
        artist.disc("ornament", (0, 0), 0.33 * radius_mm, fill="gilt"),
    ]


def divider(artist: Artist, width_mm: float) -> list[Item]:
    """A rule, with a small star in its middle where the template has flourishes."""
    half, size = width_mm / 2, 1.3 * artist.scale
    if not artist.template.ornament["flourishes"]:
        return [artist.draw("ornament", [(-half, 0), (half, 0)], "gilt")]
    return [
        artist.draw("ornament", [[(-half, 0), (-2 * size, 0)], [(2 * size, 0), (half, 0)]], "gilt"),
        artist.draw("ornament", star(4, size, 0.36 * size), fill="gilt"),
    ]


def arrowhead(tip: Any, toward: Any, length_mm: float) -> Polygon:
    barbs = np.array([(0, 0), (-1, 0.3), (-0.78, 0), (-1, -0.3)]) * length_mm
    return Polygon(turned(barbs, float(np.degrees(np.arctan2(toward[1], toward[0])))) + np.asarray(tip))


def arrow(
    artist: Artist, tail: Any, tip: Any, pen: str, head_mm: float, role: str = "ornament", **marks: str
) -> list[Item]:
    toward = np.subtract(tip, tail)
    neck = np.asarray(tip) - toward / np.hypot(*toward) * 0.7 * head_mm
    colour = artist.template.pens[pen]["colour"]
    return [
        artist.draw(role, [tail, neck], pen, **marks),
        artist.draw(role, arrowhead(tip, toward, head_mm), fill=colour),
    ]


def compass_rose(artist: Artist, radius_mm: float, north: Any) -> list[Item]:
    """`north` is true north's direction on the page. The letter stays upright."""
    turn_deg = float(np.degrees(np.arctan2(-north[0], north[1])))
    items: list[Item] = [artist.disc("ornament", (0, 0), 0.68 * radius_mm, "gilt")]
    if artist.template.ornament["flourishes"]:
        items.append(artist.disc("ornament", (0, 0), 0.74 * radius_mm, "gilt"))
        long = star(4, radius_mm, 0.2 * radius_mm)
        short = Polygon(turned(shapely.get_coordinates(star(4, 0.62 * radius_mm, 0.17 * radius_mm)), 45))
        shade = np.array([(0, 0), (0, 1), (0.2 * np.sqrt(0.5), 0.2 * np.sqrt(0.5))]) * radius_mm
        items += [
            artist.draw("ornament", short.difference(long), fill="gilt"),
            artist.draw("ornament", long, "fine"),
            artist.draw(
                "ornament", shapely.union_all([Polygon(turned(shade, 90 * n)) for n in range(4)]), fill="ink"
            ),
        ]
    else:
        items.append(artist.draw("ornament", arrowhead((0, radius_mm), (0, 1), 1.5 * radius_mm), fill="ink"))
    letter: list[Item] = [artist.text(artist.words.say("plate.north_letter"), "heading", kind="north-label")]
    reach = (
        radius_mm
        + 0.62 * artist.em("heading")
        + 0.25 * abs(north[0]) * (letter[0].bounds[2] - letter[0].bounds[0])
    )
    return moved(items, 0, 0, turn_deg) + anchored(letter, north[0] * reach, north[1] * reach)
