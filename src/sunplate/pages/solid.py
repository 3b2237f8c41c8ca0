"""A plane dial for a 3D printer: the design that can be printed, and its gnomon as a solid."""

from dataclasses import replace

import shapely

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.dials.plate import Plate
from sunplate.drawing.relief import Upright

_THINNEST_STYLE_MM, _USUAL_STYLE_MM = 0.8, 2.0
_ROOT_MM = 1.5  # into the plate, under any engraving
_LARGEST_MM = 1000.0


def check_printable(design: Design) -> None:
    if not design.is_plane:
        raise InputError(
            f"STL is for plates with a pin or a style, not --type {design.type}; write .dxf or .pdf"
        )
    if design.size and max(design.size) > _LARGEST_MM:
        raise InputError("the limit for STL is a plate of 1 m; give a smaller --size, or write .dxf")


def printable(design: Design) -> Design:
    """A style cannot be printed without thickness, so it gets some, and its hour lines get their noon gap."""
    thin = design.gnomon == "style" and design.thickness < _THINNEST_STYLE_MM
    thickness = _USUAL_STYLE_MM if thin else design.thickness * (design.gnomon == "style")
    return replace(
        design,
        kit=False,
        kerf=0.0,
        thickness=thickness,
        template="modern" if design.template == "laser" else design.template,
    )


def gnomon_solid(plate: Plate) -> Upright:
    fin, height = plate.fin, plate.height_mm
    assert fin is not None
    if not all(
        plate.edge.contains(foot) for foot in (fin.footprint if fin.is_style else [shapely.Point(0, 0)])
    ):
        raise InputError("the gnomon stands off the plate, so the two cannot be one solid; leave --foot out")
    if fin.is_style:
        roots = [shapely.box(first, -_ROOT_MM, last, 0) for first, last in fin.feet]
        return Upright(shapely.union_all([fin.profile, *roots]), plate.foot_mm, fin.axes, fin.thickness_mm)  # type: ignore[arg-type]
    # A blunt point, since a printer drops the last of a slender one.
    neck = min(1.2, height / 6)
    root = max(height / 14, 2 * neck)
    side = [(0, -_ROOT_MM), (root, -_ROOT_MM), (root, 0), (neck, height - 2.7 * neck), (0, height)]
    return Upright(shapely.Polygon(side), plate.foot_mm, fin.axes)
