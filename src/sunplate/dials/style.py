"""The shadow of a style: straight hour lines, and the two edges of a thick one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from sunplate.design.dial import Design
from sunplate.design.typed.times import format_clock
from sunplate.dials.families.hours import hour_angle_deg
from sunplate.dials.gnomon import Fin
from sunplate.dials.surfaces import NodusSurface
from sunplate.dials.tracer import Line, only_lines
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Points, Vectors, floats, norm, unit

_IN_THE_FIN = 1e-4  # a sine: about a second of time either side of the fin's own hour


def casting_side(fin: Fin, seen: Vectors) -> Floats:
    """Positive where the edge on the fin's positive side casts the shadow. `seen` is in plate coordinates.

    While the Sun lights the style's top face, the edge away from it casts; otherwise the edge toward it.
    """
    return floats(-(seen @ fin.axes[1]) * (seen @ fin.top))


@dataclass(frozen=True)
class EdgeSurface:
    """The plate under the notch in one edge of a thick style, dark while the other edge casts."""

    middle: NodusSurface
    fin: Fin
    side: int

    @property
    def finest_rad(self) -> float:
        return self.middle.finest_rad

    def project(self, sun: Vectors) -> tuple[Points, Floats]:
        points, light = self.middle.project(sun)
        casting = self.side * casting_side(self.fin, self.middle.plane.to_plate(sun))
        return points + self.side * self.fin.thickness_mm / 2 * self.fin.axes[1, :2], np.minimum(
            light, casting
        )


def _cast(points: Vectors, seen: Vectors) -> Points:
    return points[..., :2] - points[..., 2:] * seen[..., :2] / seen[..., 2:]


def style_lines(
    design: Design,
    sun: LocalSun,
    surface: NodusSurface,
    fin: Fin,
    field: Polygon,
    times_min: Sequence[int],
    kind: str,
) -> list[Line]:
    """A line for each time at which the Sun ever lights the plate, without refraction, which would bend it.

    Whole hours run from the centre to the field's edge; the lines between begin at the notch's nearest
    shadow, so as not to blacken the centre. A raised style's lines span its own shadow through the year.
    """
    airless = LocalSun(sun.site, sun.year, refraction=False)
    declinations = np.linspace(-1, 1, 49) * sun.obliquity_deg
    directions = airless.at_hour_angle(hour_angle_deg(design, sun, times_min)[:, None], declinations)
    lines = []
    for time, of_year in zip(times_min, directions, strict=True):
        seen = surface.plane.to_plate(of_year)
        seen = seen[(of_year[:, 2] > 0) & (seen[:, 2] > 1e-3)]
        if not len(seen):
            continue
        typical = seen[len(seen) // 2]
        if fin.raised:
            shadows = _cast(fin.to_plate([fin.low, fin.tip])[:, None], seen).reshape(-1, 2)
            start = _cast(fin.to_plate([0, fin.height_mm]), typical)
            heading = unit(np.diff(_cast(fin.to_plate([fin.low, fin.tip]), typical), axis=0)[0])
            reach = (shadows - start) @ heading
            near, far = reach.min(), reach.max()
        else:
            start = fin.to_plate(fin.low)[:2]
            heading = unit(_cast(fin.to_plate(fin.tip), typical) - start)
            nearest = norm(_cast(fin.to_plate([0, fin.height_mm]), seen) - start).min()
            far = surface.reach_mm + float(np.hypot(*start)) + fin.thickness_mm
            near = min(0.95 * nearest, far / 4) if time % 60 and design.step < 60 else 0.0
        ends = start + np.outer([near, far], heading)
        in_the_fin = abs(typical @ fin.axes[1]) < _IN_THE_FIN
        sides = (-1, 1) if in_the_fin else (1 if casting_side(fin, typical) > 0 else -1,)
        shifts = sorted({side * fin.thickness_mm / 2 for side in sides})
        strokes = [shapely.LineString(ends + shift * fin.axes[1, :2]) for shift in shifts]
        geometry = only_lines(shapely.intersection(strokes, field))
        if not geometry.is_empty:
            lines.append(Line(kind, format_clock(time), geometry=geometry, heading=tuple(heading.tolist())))
    return lines
