"""The model of a plate under a pin or a style."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size
from sunplate.dials import fitting
from sunplate.dials.bodies import Body, Slab, Spindle
from sunplate.dials.gnomon import Fin, fin_for
from sunplate.dials.indexes import EdgeShadow, Index, PointShadow
from sunplate.dials.kit import SIDES, PaperGnomon, Stand
from sunplate.dials.model import Face, Model, Spot
from sunplate.dials.nodus import Nodus, TwoEdges
from sunplate.dials.outlines import reach_mm
from sunplate.dials.plane_dial import Blank, fitted_blank, foot_spot, with_lines
from sunplate.dials.planes import Plane
from sunplate.dials.plate import Plate
from sunplate.dials.surfaces import Surface
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Points, floats

_ORIGIN = floats([0, 0, 0])
_FILED_SHARE = 0.15
"""Of a pin that is cut from a sheet: how much of its height is filed to a point."""


def lit_faces(design: Design, sun: LocalSun, planes: Mapping[str, Plane]) -> dict[str, fitting.Shadows]:
    found = {name: fitting.useful_shadows(design, sun, plane) for name, plane in planes.items()}
    lit = {name: shadows for name, shadows in found.items() if shadows}
    if not lit:
        raise fitting.never_lit(design, next(iter(planes.values())))
    return lit


def _mirror(face: str) -> Points:
    """A lower face goes back to back with an upper one, so its x runs the other way."""
    return floats([-1 if face == "lower" else 1, 1])


def _bare_plate(design: Design, blank: Blank, face: str, plane: Plane) -> Plate:
    outline, height_mm = blank.outline, blank.height_mm
    if design.thickness > min(outline.size_mm) / 4:
        raise InputError(
            f"--thickness {design.thickness:g} mm is over a quarter of the plate; lessen it, or enlarge --size"
        )
    if face == "lower":
        blank = replace(blank, foot_mm=(outline.size_mm[0] - blank.foot_mm[0], blank.foot_mm[1]))
    edge, field = blank.from_foot(outline.edge), blank.from_foot(outline.field)
    fin = fin_for(design.gnomon, plane, design.site.lat, height_mm, design.thickness, edge, field)
    nodus = Nodus(height_mm * plane.normal)
    if fin.is_style and fin.thickness_mm:
        aside = plane.from_plate(fin.axes[1]) * fin.thickness_mm / 2
        nodus = TwoEdges(nodus.point, aside, plane.from_plate(fin.top))
    surface = Surface.on_plane(plane, nodus, height_mm, reach_mm(field, design.thickness))
    return Plate(outline, surface, height_mm, blank.foot_mm, face, fin=fin)


def _turned_pin(plate: Plate, side: Sequence[tuple[float, float]]) -> Spindle:
    return Spindle(floats(side), _ORIGIN, plate.plane.axes)


def printed_pin(plate: Plate) -> Spindle:
    """A stout cone with a blunt point, since a printer drops the last of a slender one."""
    height = plate.height_mm
    neck = min(1.2, height / 6)
    root = max(height / 14, 2 * neck)
    return _turned_pin(plate, [(root, 0), (neck, height - 2.7 * neck), (0, height)])


def _gnomon(design: Design, plate: Plate, fin: Fin) -> tuple[Body, ...]:
    plane, height = plate.plane, plate.height_mm
    sheet = Slab(fin.profile, _ORIGIN, plane.from_plate(fin.axes), fin.thickness_mm)
    if design.kit:
        paper = PaperGnomon.of(plate)
        wings = [Slab.through(plane.from_plate(paper.folded("wing", side))) for side in SIDES]
        return replace(sheet, profile=paper.profile), *wings
    if fin.is_style:
        return (sheet,)
    if fin.thickness_mm:
        unfiled = shapely.box(-1e6, 0, 1e6, (1 - _FILED_SHARE) * height)
        body, point = fin.profile.intersection(unfiled), fin.profile.difference(unfiled)
        assert isinstance(body, shapely.Polygon) and isinstance(point, shapely.Polygon)
        return replace(sheet, profile=body), replace(sheet, profile=point, thickness_mm=0.0)
    return (Spindle.nail(height, plane.axes),)


def _index(design: Design, sun: LocalSun, plate: Plate, fin: Fin) -> Index:
    if not fin.is_style:
        return PointShadow(sun)
    if design.has_eights:
        return PointShadow(sun, opening=-0.25 * fin.notch_mm * plate.plane.from_plate(fin.top))
    ends = plate.plane.from_plate(fin.to_plate([fin.low, fin.tip])) - plate.surface.nodus.point
    return EdgeShadow(replace(sun, refraction=False), ends, plate.inside_scale)


def _face(design: Design, sun: LocalSun, plate: Plate) -> Face:
    fin = plate.fin
    assert fin is not None
    centres = [Spot("centre", "", None, *centre.tolist()) for centre in fin.centres_mm]
    return Face(
        plate, _index(design, sun, plate, fin), _gnomon(design, plate, fin), (foot_spot(plate), *centres)
    )


def plane_model(design: Design, sun: LocalSun, planes: Mapping[str, Plane], sizes: Sequence[Size]) -> Model:
    """All the lit faces share one outline, height and foot."""
    lit = lit_faces(design, sun, planes)
    shadows = fitting.Shadows(
        np.concatenate([each.useful * _mirror(name) for name, each in lit.items()]),
        np.concatenate([each.heart * _mirror(name) for name, each in lit.items()]),
    )
    blank = fitted_blank(design, shadows, sizes)
    design, plates = with_lines(design, sun, [_bare_plate(design, blank, name, planes[name]) for name in lit])
    stand = Stand.under(plates).cheeks(plates[0]) if design.kit and design.needs_stand else ()
    return Model(design, sun, tuple(_face(design, sun, plate) for plate in plates), stand)
