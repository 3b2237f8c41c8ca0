"""SVG's shapes as chains of cubic Bézier curves, and those as chords. A point is a complex number here."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from svgelements import Arc, Point, SVGLexicalParser

from sunplate.design.errors import InputError, quoted
from sunplate.dials.artwork.markup import NUMBER, Element
from sunplate.dials.artwork.viewport import Frame, checked, without_bare_points
from sunplate.sky.vectors import Floats, Points

SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon")
Pair = tuple[float, float]
_WIDEST_ARC = math.pi / 4  # a cubic follows so much of a circle within 5 millionths of its radius
_DENSE_POINTS, _POINTS_IN_A_RUN = 5000, 200


def thinned(line: Points, tolerance: float) -> Points:
    """A tracer may leave far more points than show, and widening such a line takes minutes.

    It goes in short runs, since Douglas-Peucker takes quadratic time on a staircase of pixels.
    """
    if len(line) < _DENSE_POINTS:
        return line
    runs = [
        shapely.LineString(line[n : n + _POINTS_IN_A_RUN + 1])
        for n in range(0, len(line) - 1, _POINTS_IN_A_RUN)
    ]
    kept = shapely.simplify(runs, tolerance, preserve_topology=False)
    return np.vstack([line[:1], *(shapely.get_coordinates(run)[1:] for run in kept)])


@dataclass
class Chain:
    """One stroke of the pen: its start, then two handles and an end for each curve."""

    controls: list[complex] = field(default_factory=list)
    is_closed: bool = False

    @cached_property
    def control_points(self) -> Points:
        return checked(np.array(self.controls).view(float).reshape(-1, 2))

    @cached_property
    def _curves(self) -> tuple[Any, Any, Any, Any]:
        controls = self.control_points.view(complex)[:, 0]
        return controls[:-1:3], controls[1::3], controls[2::3], controls[3::3]

    @cached_property
    def _bends(self) -> Floats:
        a, b, c, d = self._curves
        return np.asarray(np.maximum(np.abs(a - 2 * b + c), np.abs(b - 2 * c + d)))

    def chord_counts(self, tolerance: float) -> Any:
        """For each curve, enough to stay within `tolerance` of it (Wang's formula)."""
        return np.ceil(np.sqrt(0.75 * self._bends / tolerance)).clip(1, None).astype(int)

    def flattened(self, tolerance: float) -> Points:
        counts = self.chord_counts(tolerance)
        if counts.max() == 1:
            return thinned(self.control_points[::3], tolerance / 2)
        a, b, c, d = (np.repeat(control, counts) for control in self._curves)
        t = (np.arange(len(a)) - np.repeat(np.cumsum(counts) - counts, counts)) / np.repeat(counts, counts)
        points = (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d
        return thinned(np.append(points, d[-1]).view(float).reshape(-1, 2), tolerance / 2)


class _Pen:
    """Takes down what svgelements' path parser reads. Its own `Path` is several times slower."""

    def __init__(self) -> None:
        self.chains: list[Chain] = []
        self.at = 0j
        self.handles: dict[str, complex] = {}
        """The last curve's last handle, under its kind, for a smooth curve to mirror."""

    @property
    def current_point(self) -> Any:
        return Point(self.at.real, self.at.imag)

    def start(self) -> None:
        """The parser calls this and `end`."""

    end = start

    def _curve(self, first: complex, second: complex, end: complex, **handles: complex) -> None:
        if self.chains[-1].is_closed:
            self.chains.append(Chain([self.at]))
        self.chains[-1].controls += [first, second, end]
        self.at, self.handles = end, handles

    def _straight(self, end: complex) -> None:
        third = (end - self.at) / 3
        self._curve(self.at + third, end - third, end)

    def _mirrored(self, kind: str) -> Pair:
        handle = 2 * self.at - self.handles.get(kind, self.at)
        return handle.real, handle.imag

    # The parser has made pairs absolute already; `relative` only matters to a single number.
    def move(self, end: Pair, relative: bool = False) -> None:
        self.at, self.handles = complex(*end), {}
        self.chains.append(Chain([self.at]))

    def line(self, end: Pair, relative: bool = False) -> None:
        self._straight(complex(*end))

    def horizontal(self, x: float, relative: bool = False) -> None:
        self._straight(complex(x + self.at.real * relative, self.at.imag))

    def vertical(self, y: float, relative: bool = False) -> None:
        self._straight(complex(self.at.real, y + self.at.imag * relative))

    def cubic(self, first: Pair, second: Pair, end: Pair, relative: bool = False) -> None:
        self._curve(complex(*first), complex(*second), complex(*end), cubic=complex(*second))

    def smooth_cubic(self, second: Pair, end: Pair, relative: bool = False) -> None:
        self.cubic(self._mirrored("cubic"), second, end)

    def quad(self, handle: Pair, end: Pair, relative: bool = False) -> None:
        middle, last = complex(*handle), complex(*end)
        self._curve((self.at + 2 * middle) / 3, (last + 2 * middle) / 3, last, quad=middle)

    def smooth_quad(self, end: Pair, relative: bool = False) -> None:
        self.quad(self._mirrored("quad"), end)

    def arc(
        self,
        rx: float,
        ry: float,
        turn_deg: float,
        large: bool,
        sweep: bool,
        end: Pair,
        relative: bool = False,
    ) -> None:
        arc = Arc(self.current_point, abs(rx), abs(ry), turn_deg, large, sweep, end)
        if not arc.sweep:
            self.line(end)
            return
        centre, major, minor = (
            complex(arc.center),
            complex(arc.prx - arc.center),
            complex(arc.pry - arc.center),
        )
        offset = self.at - centre
        angle = math.atan2((offset / minor).real, (offset / major).real)
        self.round(centre, major, minor, angle, arc.sweep, complex(*end))

    def round(
        self, centre: complex, major: complex, minor: complex, angle: float, sweep: float, end: complex
    ) -> None:
        """Along the ellipse centre + major·cos(t) + minor·sin(t), from t = `angle`."""
        count = max(1, math.ceil(abs(sweep) / _WIDEST_ARC - 1e-9))
        step = sweep / count
        reach = 4 / 3 * math.tan(step / 4)
        for n in range(count):
            before, after = cmath.rect(1, angle + n * step), cmath.rect(1, angle + (n + 1) * step)
            on_circle = before * complex(1, reach), after * complex(1, -reach), after
            first, second, last = (centre + major * z.real + minor * z.imag for z in on_circle)
            self._curve(first, second, last if n < count - 1 else end)

    def closed(self, relative: bool = False) -> None:
        if not self.chains[-1].is_closed:
            self._straight(self.chains[-1].controls[0])
            self.chains[-1].is_closed = True


def _path(pen: _Pen, data: str) -> None:
    parser, data = SVGLexicalParser(), without_bare_points(data.strip())
    try:
        parser.parse(pen, data)
        if parser.pos == len(data):
            return
    except (ValueError, TypeError, IndexError, ArithmeticError):
        pass
    near = data[max(parser.pos - 20, 0) : parser.pos + 20]
    raise InputError(f"the path is damaged near {quoted(near)}; export the drawing again")


def _polyline(pen: _Pen, text: str, *, is_closed: bool) -> None:
    numbers = [float(number) for number in NUMBER.findall(text)]
    if len(numbers) % 2 or NUMBER.sub("", text).replace(",", "").strip():
        raise InputError(f"the points {quoted(text)} are not pairs of numbers; export the drawing again")
    for n, point in enumerate(zip(numbers[::2], numbers[1::2], strict=True)):
        (pen.line if n else pen.move)(point)
    if numbers and is_closed:
        pen.closed()


def _rounded_box(
    pen: _Pen, left: float, top: float, width: float, height: float, rx: float, ry: float
) -> None:
    if width <= 0 or height <= 0:
        return
    right, bottom, rx, ry = left + width, top + height, min(rx, width / 2), min(ry, height / 2)
    rx, ry = (rx, ry) if rx > 0 and ry > 0 else (0, 0)
    corners = [
        ((right - rx, top), (right, top + ry)),
        ((right, bottom - ry), (right - rx, bottom)),
        ((left + rx, bottom), (left, bottom - ry)),
        ((left, top + ry), (left + rx, top)),
    ]
    pen.move(corners[-1][1])
    for number, (start, end) in enumerate(corners):
        pen.line(start)
        if rx:
            # Each corner starts a quarter turn on from the last, and the first at the top.
            angle = (number - 1) * math.pi / 2
            centre = complex(*start) - complex(rx * math.cos(angle), ry * math.sin(angle))
            pen.round(centre, rx, ry * 1j, angle, math.pi / 2, complex(*end))
    pen.chains[-1].is_closed = True


def chains_of(element: Element, frame: Frame) -> list[Chain]:
    """One of `SHAPES`, in its own coordinates."""
    pen, tag, attributes = _Pen(), element.tag, element.attributes

    def length(along: str, *names: str) -> float:
        """The first of `names` that is given."""
        given = (attributes[name] for name in names if attributes.get(name, "auto") not in ("", "auto"))
        return frame.length(next(given, "0"), along)

    if tag == "path":
        _path(pen, attributes.get("d", ""))
    elif tag in ("polygon", "polyline"):
        _polyline(pen, attributes.get("points", ""), is_closed=tag == "polygon")
    elif tag == "line":
        pen.move((length("x", "x1"), length("y", "y1")))
        pen.line((length("x", "x2"), length("y", "y2")))
    else:
        rx, ry = (
            [length("", "r")] * 2 if tag == "circle" else (length("x", "rx", "ry"), length("y", "ry", "rx"))
        )
        if tag == "rect":
            box = length("x", "x"), length("y", "y"), length("x", "width"), length("y", "height")
        else:
            box = length("x", "cx") - rx, length("y", "cy") - ry, 2 * rx, 2 * ry
        _rounded_box(pen, *box, rx, ry)
    return [chain for chain in pen.chains if len(chain.controls) > 1]
