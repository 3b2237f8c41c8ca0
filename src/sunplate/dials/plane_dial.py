"""Dials on a plane of any facing and tilt: fit the gnomon, then trace every family."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from sunplate.design.dial import HALVES, Design
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size
from sunplate.dials import fitting
from sunplate.dials.bifilar import under_wires, wire_ratio
from sunplate.dials.families.dates import date_families, horizon_family
from sunplate.dials.families.hours import hour_families
from sunplate.dials.gnomon import fin_for
from sunplate.dials.outlines import Outline
from sunplate.dials.plate import Plate
from sunplate.dials.style import EdgeSurface, style_lines
from sunplate.dials.sunlit import sunlit_area
from sunplate.dials.surfaces import NodusSurface, Plane
from sunplate.dials.ticks import date_ticks
from sunplate.dials.tracer import trace_all
from sunplate.sky.local import LocalSun

_WORTH_TURNING = 1.15  # how much taller the gnomon must get for a later size to beat the first


def _faces(design: Design) -> dict[str, Plane]:
    facing, tilt = design.orientation_deg
    if design.type == "equatorial":
        return {"upper": Plane(facing, tilt), "lower": Plane(180 - facing, 180 - tilt)}
    return {"": Plane(facing, tilt)}


def lit_faces(design: Design, sun: LocalSun) -> dict[str, fitting.Shadows]:
    faces = _faces(design)
    lit = {
        name: shadows
        for name, plane in faces.items()
        if (shadows := fitting.useful_shadows(design, sun, plane))
    }
    if not lit:
        raise fitting.never_lit(design, next(iter(faces.values())))
    return lit


def blank_plates(design: Design, sun: LocalSun, sizes: Sequence[Size]) -> list[Plate]:
    """Each lit face and half, fitted on the best of `sizes`, with no lines yet.

    The two faces of an equatorial dial go back to back, so one's foot mirrors the other's.
    """
    faces = _faces(design)
    mirror = {name: np.array([-1 if name == "lower" else 1, 1]) for name in faces}
    lit = lit_faces(design, sun)
    shadows = fitting.Shadows(
        np.concatenate([each.useful * mirror[name] for name, each in lit.items()]),
        np.concatenate([each.heart * mirror[name] for name, each in lit.items()]),
    )
    if design.type == "bifilar":
        shadows = under_wires(shadows, wire_ratio(design))
    ring = design.gnomon == "style" and not design.has_eights
    outlines = [Outline(design.shape, size, ring) for size in sizes]
    outline = outlines[0]
    if len(outlines) > 1 and design.foot is None:
        first, *others = (fitting.fit(each, shadows, None, None)[0] for each in outlines)
        outline = outlines[int(np.argmax([first * _WORTH_TURNING, *others]))]
    height_mm, (x_mm, y_mm) = fitting.fit(outline, shadows, design.height, design.foot)
    return [
        Plate(
            outline,
            faces[name],
            height_mm,
            (outline.size_mm[0] - x_mm if name == "lower" else x_mm, y_mm),
            name,
            half,
        )
        for name in lit
        for half in (HALVES if design.half == "split" else (design.half,))
    ]


def traced(design: Design, sun: LocalSun, plate: Plate) -> Plate:
    """The plate with its gnomon and lines."""
    field = plate.field
    if design.thickness > min(plate.outline.size_mm) / 4:
        raise InputError(
            f"--thickness {design.thickness:g} mm is over a quarter of the plate; lessen it, or enlarge --size"
        )
    reach_mm = 1.02 * float(np.hypot(*shapely.get_coordinates(field).T).max()) + design.thickness
    surface = NodusSurface(plate.plane, plate.height_mm, reach_mm, wire_ratio(design))
    fin = fin_for(
        design.gnomon, plate.plane, sun.site.lat, plate.height_mm, design.thickness, plate.edge, field
    )
    thick = fin.is_style and design.thickness > 0
    surfaces = tuple(EdgeSurface(surface, fin, side) for side in (-1, 1)) if thick else (surface,)
    plate = replace(
        plate,
        fin=fin if design.is_plane else None,
        surfaces=surfaces,
        sunlit=sunlit_area(sun, surface, field),
    )
    families = date_families(design, sun, plate.half)
    if design.lines:
        from sunplate.dials.families.extra import extra_families

        families += extra_families(design, sun, plate.half)
    if not plate.plane.is_flat:
        families.append(horizon_family(plate.plane.facing_deg))
    if fin.is_style and not design.has_eights:
        lines = style_lines(design, sun, surface, fin, field, design.times_min(), "hour")
        if plate.has_ring:
            lines += style_lines(design, sun, surface, fin, field, design.times_min(5), "minute")
    else:
        lines = trace_all(hour_families(design, sun, plate.half), surfaces, field)
    ticks = date_ticks(design, sun, plate.shadow_mm, field, lines) if design.has_eights and lines else ()
    return replace(plate, lines=(*lines, *trace_all(families, surfaces, field)), ticks=ticks)


def plane_plates(design: Design, sun: LocalSun, sizes: Sequence[Size]) -> tuple[Plate, ...]:
    plates = [traced(design, sun, plate) for plate in blank_plates(design, sun, sizes)]
    useful = tuple(plate for plate in plates if plate.of_kind("hour"))
    if useful:
        return useful
    if design.height is not None or design.foot is not None:
        raise InputError(
            "no hour line falls on the plate; leave --height and --foot out to have them fitted, or enlarge --size"
        )
    raise InputError(
        "the Sun lights this plate so briefly that no hour line falls on it; try --step 10, or another "
        "--facing or --tilt"
    )
