"""SVG: millimetres, a layer for each role, lettering as outlines."""

import io
from functools import lru_cache
from typing import Any

import numpy as np

from sunplate.design.typed.numbers import format_number
from sunplate.drawing.glyphs import Glyph
from sunplate.drawing.model import Disc, Drawing, Item, Text, paths_of, turned
from sunplate.export.deferred import deferring

# Its validator's patterns and its font downloader take longer to load than a dial takes to trace.
with deferring("svgwrite.data.svgparser", "urllib.request"):
    import svgwrite

_INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"


def _mm(value: float) -> str:
    return format_number(value, 3)


def _numbers(points: Any) -> str:
    return ("%g %g " * len(points) % tuple(points.ravel().tolist()))[:-1]


@lru_cache(maxsize=4096)
def _glyph_path(glyph: Glyph, size_mm: float, angle_deg: float) -> tuple[float, float, str]:
    """Where the outline starts, and the rest in relative steps, which serve wherever the glyph stands."""
    rings = [np.rint(turned(ring, angle_deg) * [1000 * size_mm, -1000 * size_mm]) for ring in glyph.rings]
    steps = [f"l{_numbers(np.diff(ring, axis=0) / 1000 + 0.0)}z" for ring in rings]
    hops = [f"m{_numbers(hop[None] / 1000)}" for hop in np.diff([ring[0] for ring in rings], axis=0)]
    path = "".join(hop + step for hop, step in zip(["", *hops], steps, strict=True))
    x, y = (rings[0][0] / 1000).tolist()
    return x, y, path.replace(" 0.", " .").replace("-0.", "-.").replace(" -", "-")


def _path(item: Item, height_mm: float) -> str:
    if isinstance(item, Text):
        run = item.run
        origins = item.placed(
            np.array([(x, y) for _, x, y in run.glyphs]).reshape(-1, 2) * run.size_mm
        ).tolist()
        outlines = (_glyph_path(glyph, run.size_mm, item.angle_deg) for glyph, _, _ in run.glyphs)
        return "".join(
            f"M{x + dx:.3f} {height_mm - y + dy:.3f}{rest}"
            for (x, y), (dx, dy, rest) in zip(origins, outlines, strict=True)
        )
    parts = []
    for points, closed in paths_of(item.geometry):
        flipped = (points * [1, -1] + [0, height_mm]).ravel().tolist()
        parts.append(
            ("M%.3f %.3f" + " L%.3f %.3f" * (len(points) - 1)) % tuple(flipped) + (" Z" if closed else "")
        )
    return " ".join(parts)


def _attributes(item: Item) -> dict[str, str]:
    attributes = {name if name == "id" else f"data-{name}": value for name, value in item.marks.items()}
    attributes["fill"] = item.fill or "none"
    if item.pen:
        attributes |= {"stroke": item.pen.colour, "stroke-width": _mm(item.pen.width_mm)}
        if item.pen.dash_mm:
            attributes["stroke-dasharray"] = " ".join(map(_mm, item.pen.dash_mm))
    if isinstance(item, Text):
        attributes["aria-label"] = item.run.text
    return attributes


def svg_text(drawing: Drawing) -> str:
    width, height = _mm(drawing.width_mm), _mm(drawing.height_mm)
    svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    svg.update({"xmlns:inkscape": _INKSCAPE, "stroke-linecap": "round", "stroke-linejoin": "round"})
    if drawing.title:
        svg.set_desc(title=drawing.title)
    for role, items in drawing.layers().items():
        layer = svg.add(svg.g(id=f"layer-{role}", **{"inkscape:groupmode": "layer", "inkscape:label": role}))
        for item in items:
            if isinstance(item, Disc):
                centre = (_mm(item.x), _mm(drawing.height_mm - item.y))
                layer.add(svg.circle(centre, _mm(item.radius_mm), **_attributes(item)))
            elif path := _path(item, drawing.height_mm):
                layer.add(svg.path(path, **_attributes(item)))
    text = io.StringIO()
    svg.write(text)
    return text.getvalue().replace("><", ">\n<") + "\n"


def svg_bytes(drawing: Drawing) -> bytes:
    return svg_text(drawing).encode()
