"""The shadow of a style: straight hour lines, each from the edge that casts it."""

from collections.abc import Sequence

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.design.typed.times import format_clock
from sunplate.dials.families.hours import hour_angle_deg
from sunplate.dials.light import shines
from sunplate.dials.outlines import reach_mm
from sunplate.dials.planes import cast
from sunplate.dials.plate import Plate
from sunplate.dials.tracer import Line, only_lines
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import norm, unit

_IN_THE_FIN = 1e-4  # a sine: about a second of time either side of the fin's own hour


_GRAZING_SINE = 1e-3


def style_lines(
    design: Design,
    sun: LocalSun,
    plate: Plate,
    times_min: Sequence[int],
    kind: str,
) -> list[Line]:
    """A line for each time at which the Sun ever lights the plate, without refraction, which would bend it.

    Whole hours run from the centre to the field's edge; the lines between begin at the notch's nearest
    shadow, so as not to blacken the centre. A raised style's lines span its own shadow through the year.
    """
    fin, plane, field = plate.fin, plate.plane, plate.field
    assert fin is not None
    airless = LocalSun(sun.site, sun.year, refraction=False)
    declinations = np.linspace(-1, 1, 49) * sun.obliquity_deg
    directions = airless.at_hour_angle(hour_angle_deg(design, sun, times_min)[:, None], declinations)
    lines = []
    for time, of_year in zip(times_min, directions, strict=True):
        seen = plane.to_plate(of_year[shines(of_year, plane.normal, _GRAZING_SINE)])
        if not len(seen):
            continue
        typical = seen[len(seen) // 2]
        if fin.raised:
            shadows = cast(fin.to_plate([fin.low, fin.tip])[:, None], seen).reshape(-1, 2)
            start = cast(fin.to_plate([0, fin.height_mm]), typical)
            heading = unit(np.diff(cast(fin.to_plate([fin.low, fin.tip]), typical), axis=0)[0])
            reach = (shadows - start) @ heading
            near, far = reach.min(), reach.max()
        else:
            start = fin.to_plate(fin.low)[:2]
            heading = unit(cast(fin.to_plate(fin.tip), typical) - start)
            nearest = norm(cast(fin.to_plate([0, fin.height_mm]), seen) - start).min()
            far = reach_mm(field, fin.thickness_mm) + float(np.hypot(*start)) + fin.thickness_mm
            near = min(0.95 * nearest, far / 4) if time % 60 and design.step < 60 else 0.0
        ends = start + np.outer([near, far], heading)
        in_the_fin = abs(typical @ fin.axes[1]) < _IN_THE_FIN
        sides = (-1, 1) if in_the_fin else (float(plate.surface.nodus.part(plane.from_plate(typical))),)
        shifts = sorted({side * fin.thickness_mm / 2 for side in sides})
        strokes = [shapely.LineString(ends + shift * fin.axes[1, :2]) for shift in shifts]
        geometry = only_lines(shapely.intersection(strokes, field))
        if not geometry.is_empty:
            lines.append(Line(kind, format_clock(time), geometry=geometry, heading=tuple(heading.tolist())))
    return lines
