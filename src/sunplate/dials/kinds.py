"""From a design to its plates, whatever its type."""

from collections.abc import Sequence
from dataclasses import replace

from sunplate.design.dial import Design
from sunplate.design.typed.lengths import Size
from sunplate.dials.plane_dial import plane_plates
from sunplate.dials.plate import Plate
from sunplate.sky.local import LocalSun


def fitted_plates(
    design: Design, sun: LocalSun, default_sizes: Sequence[Size]
) -> tuple[Design, tuple[Plate, ...]]:
    """The design with what it left open filled in, and its plates."""
    if design.type == "analemmatic":
        from sunplate.dials.analemmatic import analemmatic_dial

        return analemmatic_dial(design, sun)
    if design.type == "shepherd":
        from sunplate.dials.shepherd import shepherd_dial

        return shepherd_dial(design, sun)
    plates = plane_plates(design, sun, [design.size] if design.size else default_sizes)
    first = plates[0]
    return replace(
        design, size=first.outline.size_mm, height=first.height_mm, foot=first.design_foot_mm
    ), plates
