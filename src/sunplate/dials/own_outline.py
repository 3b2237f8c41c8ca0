"""A plate in the maker's own outline, from an SVG file."""

from pathlib import Path

from shapely.affinity import scale as stretched

from sunplate.design import limits
from sunplate.design.dial import Design
from sunplate.design.errors import InputError, about
from sunplate.design.typed.lengths import format_size
from sunplate.dials.artwork import read_outline
from sunplate.dials.outlines import Outline


def own_outline(design: Design) -> Outline:
    """At the file's size; or, in its own proportions, the largest that fits --size."""
    with about("--shape"):
        drawn = read_outline(Path(design.shape))
    _, _, width_mm, height_mm = drawn.bounds
    factor = min(design.size[0] / width_mm, design.size[1] / height_mm) if design.size else 1.0
    size = round(width_mm * factor, 3), round(height_mm * factor, 3)
    if design.size and max(abs(given - found) for given, found in zip(design.size, size, strict=True)) < 0.01:
        size = design.size  # As saved: rounding must not shrink it each time that it is opened.
    if not limits.SMALLEST_PLATE_MM <= min(size) <= max(size) <= limits.LARGEST_PLATE_MM:
        raise InputError(
            f"--shape {design.shape} is {format_size(size)}, and a plate's sides are 20 mm to 50 m; "
            "give the size that you want with --size"
        )
    drawn = stretched(drawn, size[0] / width_mm, size[1] / height_mm, origin=(0, 0))
    outline = Outline(design.shape, size, design.has_chapter, drawn=drawn, screws=design.holes)
    if outline.field.area < drawn.area / 50:
        raise InputError(f"--shape {design.shape} is too slender to hold a dial; draw a broader outline")
    return outline
