"""Lines with gaps in them."""

import numpy as np
import shapely

from sunplate.sky.vectors import Mask, Points


def runs(points: Points, keep: Mask) -> shapely.MultiLineString:
    """The stretches of a line whose points are kept."""
    changes = np.flatnonzero(np.diff(keep)) + 1
    pieces = np.split(np.arange(len(points)), changes)
    return shapely.MultiLineString([points[piece] for piece in pieces if len(piece) > 1 and keep[piece[0]]])
