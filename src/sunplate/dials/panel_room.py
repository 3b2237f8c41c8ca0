"""Room for the correction, when the maker has asked for a form of it that needs a clearing of its own."""

import numpy as np

from sunplate.design.dial import Design
from sunplate.dials.outlines import Outline
from sunplate.dials.shadows import Shadows
from sunplate.sky.vectors import Points, floats

_ROOM_MM = {"graph": (66.0, 46.0), "loop": (48.0, 53.0), "table": (79.0, 52.0)}
"""Each form at 6 pt with its caption, and with space for the foot's mark and the north arrow."""
_LEAST_SIDE_MM = 150.0
"""A smaller plate would have no dial left, and leaves the correction to its sheet."""
REFITS = 3
"""The clearing does not shrink with the gnomon, so each fit measures it in heights of the one before."""
_WAYS = floats([(0, -1), (0, 1), (-1, 0), (1, 0)])


def needs_a_clearing(design: Design) -> bool:
    return design.correction in _ROOM_MM


def _corners(points: Points, middle: Points, way: Points, size: Points) -> Points:
    """Of a box of that size, slid out from `middle` until it is clear of the points."""
    aside = way[::-1]
    half_width, depth = np.abs(aside) @ size / 2, np.abs(way) @ size
    in_its_path = points[np.abs((points - middle) @ aside) < half_width]
    near = ((in_its_path - middle) @ way).max(initial=0.0)
    return middle + floats([(near + depth) * way + side * half_width * aside for side in (-1, 1)])


def with_room(design: Design, outline: Outline, shadows: Shadows, height_mm: float) -> Shadows:
    """With the far corners of the clearing, on the side where it adds least. `height_mm` is a first guess."""
    if not needs_a_clearing(design) or min(outline.size_mm) < _LEAST_SIDE_MM:
        return shadows
    points = np.vstack([shadows.useful, [0, 0]])
    middle = (shadows.core.min(axis=0) + shadows.core.max(axis=0)) / 2
    size = floats(_ROOM_MM[design.correction]) * max(outline.scale, 1) / height_mm

    def share_of_plate(corners: Points) -> float:
        return float((np.ptp(np.vstack([points, corners]), axis=0) / outline.size_mm).max())

    return shadows.including(min((_corners(points, middle, way, size) for way in _WAYS), key=share_of_plate))
