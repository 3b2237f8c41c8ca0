"""The steps of making a flat plate under a nodus: find its shadows, fit them, and trace every family."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import Polygon
from shapely.affinity import translate

from sunplate.design.dial import HALVES, Design
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size
from sunplate.dials import fitting
from sunplate.dials.families.dates import date_families, horizon_family
from sunplate.dials.families.hours import hour_families
from sunplate.dials.model import Spot
from sunplate.dials.outlines import Outline
from sunplate.dials.plate import Plate
from sunplate.dials.style import style_lines
from sunplate.dials.sunlit import sunlit_area
from sunplate.dials.ticks import date_ticks
from sunplate.dials.tracer import trace_all
from sunplate.sky.local import LocalSun

_WORTH_TURNING = 1.15  # how much taller the gnomon must get for a later size to beat the first


@dataclass(frozen=True)
class Blank:
    """A plate before it has lines: its outline, and where its nodus stands."""

    outline: Outline
    height_mm: float
    foot_mm: tuple[float, float]

    def from_foot(self, area: Polygon) -> Polygon:
        return translate(area, -self.foot_mm[0], -self.foot_mm[1])


def fitted_blank(design: Design, shadows: fitting.Shadows, sizes: Sequence[Size]) -> Blank:
    """On the design's own size, or else on the best of `sizes`."""
    ring = design.gnomon == "style" and not design.has_eights
    outlines = [Outline(design.shape, size, ring) for size in ([design.size] if design.size else sizes)]
    outline = outlines[0]
    if len(outlines) > 1 and design.foot is None:
        first, *others = (fitting.fit(each, shadows, None, None)[0] for each in outlines)
        outline = outlines[int(np.argmax([first * _WORTH_TURNING, *others]))]
    return Blank(outline, *fitting.fit(outline, shadows, design.height, design.foot))


def _traced(design: Design, sun: LocalSun, plate: Plate) -> Plate:
    field, surface = plate.field, plate.surface
    families = date_families(design, sun, plate.half)
    if design.lines:
        from sunplate.dials.families.extra import extra_families

        families += extra_families(design, sun, plate.half)
    if not plate.plane.is_flat:
        families.append(horizon_family(plate.plane.facing_deg))
    if plate.fin and plate.fin.is_style and not design.has_eights:
        lines = style_lines(design, sun, plate, design.times_min(), "hour")
        if plate.has_ring:
            lines += style_lines(design, sun, plate, design.times_min(5), "minute")
    else:
        lines = trace_all(hour_families(design, sun, plate.half), surface, field)
    return replace(
        plate,
        lines=(*lines, *trace_all(families, surface, field)),
        ticks=date_ticks(design, sun, plate.shadow_mm, field, lines) if design.has_eights and lines else (),
        sunlit=sunlit_area(sun, plate),
    )


def with_lines(design: Design, sun: LocalSun, bare: Sequence[Plate]) -> tuple[Design, tuple[Plate, ...]]:
    """The design with what was fitted filled in, and each plate traced: two of each, if the year is split."""
    halves = HALVES if design.half == "split" else (design.half,)
    plates = [_traced(design, sun, replace(plate, half=half)) for plate in bare for half in halves]
    useful = tuple(plate for plate in plates if plate.of_kind("hour"))
    if useful:
        first = useful[0]
        fitted = replace(
            design, size=first.outline.size_mm, height=first.height_mm, foot=first.design_foot_mm
        )
        return fitted, useful
    if design.height is not None or design.foot is not None:
        raise InputError(
            "no hour line falls on the plate; leave --height and --foot out to have them fitted, or enlarge --size"
        )
    raise InputError(
        "the Sun lights this plate so briefly that no hour line falls on it; try --step 10, or another "
        "--facing or --tilt"
    )


def foot_spot(plate: Plate) -> Spot:
    return Spot("foot", f"{plate.height_mm:g}", None, 0.0, 0.0)
