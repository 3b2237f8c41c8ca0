"""Cut a line into its dashes. It stands outside the layers, since the reader of SVG and the writers both need it."""

from collections.abc import Sequence
from typing import Any

import numpy as np


def dashes(points: Any, pattern: Sequence[float], offset: float = 0.0) -> list[Any]:
    """The points of each dash. Dashes and gaps take turns, so an odd pattern goes round twice, as in SVG and PDF."""
    lengths = np.tile(pattern, 2 if len(pattern) % 2 else 1)
    period = lengths.sum()
    along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    in_a_period = (np.cumsum(lengths) - lengths).reshape(-1, 2)
    spans = (np.arange(-(offset % period), along[-1], period)[:, None, None] + in_a_period).reshape(-1, 2)
    spans = spans[(spans[:, 1] >= 0) & (spans[:, 0] < along[-1])].clip(0, along[-1])
    ends = np.stack([np.interp(spans, along, coordinate) for coordinate in points.T], axis=-1)
    firsts, lasts = np.searchsorted(along, spans[:, 0], "right"), np.searchsorted(along, spans[:, 1], "left")
    return [
        np.vstack([start, points[first:last], end])
        for (start, end), first, last in zip(ends, firsts, lasts, strict=True)
    ]
