"""STL: a plate, its relief and its gnomon as one watertight solid, in millimetres from the lower left."""

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from sunplate.design.errors import InputError
from sunplate.drawing.model import Drawing, paths_of
from sunplate.drawing.relief import Upright, relief_area

_RELIEF_MM = 0.6


def require_manifold() -> Any:
    try:
        import manifold3d
    except ImportError:
        raise InputError(
            'STL needs the 3d extra; install it with pip install "sunplate[3d]", or in a clone pip install ".[3d]"'
        ) from None
    return manifold3d


def stl_bytes(drawing: Drawing, gnomon: Sequence[Upright], *, raised: bool) -> bytes:
    """The face is the level that the gnomon's height counts from, whether the relief is over or under it."""
    manifold = require_manifold()

    def section(area: BaseGeometry) -> Any:
        return manifold.CrossSection([points for points, closed in paths_of(area) if closed])

    edge = next(item.geometry for item in drawing.items if item.marks.get("id") == "plate")
    face_mm = max(3.0, round(max(drawing.width_mm, drawing.height_mm) / 100))
    solid = section(edge).extrude(face_mm)
    # Closing the slits that no nozzle could make also leaves no two shapes that touch at a point.
    marks = relief_area(drawing).buffer(0.04, quad_segs=1).buffer(-0.04, quad_segs=1).simplify(0.01)
    relief = section(marks.intersection(edge.buffer(-0.5)))
    if raised:
        solid += relief.extrude(2 * _RELIEF_MM).translate((0, 0, face_mm - _RELIEF_MM))
    else:
        solid -= relief.extrude(2 * _RELIEF_MM).translate((0, 0, face_mm - _RELIEF_MM))
    for piece in gnomon:
        along, aside, up = np.asarray(piece.axes)
        origin = np.array([*piece.at_mm, face_mm])
        if piece.thickness_mm is None:
            solid += section(piece.profile).revolve(48).translate(origin.tolist())
        else:
            placing = np.column_stack([along, up, -aside, origin + aside * piece.thickness_mm / 2])
            solid += section(piece.profile).extrude(piece.thickness_mm).transform(placing)
    body = max(solid.simplify(0.002).decompose(), key=lambda part: part.volume())
    mesh = body.to_mesh()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    facets["corners"] = corners
    return b"sunplate, millimetres".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes()
