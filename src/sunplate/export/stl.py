"""STL: a plate, its relief and its gnomon as one watertight solid, in millimetres from the lower left."""

import struct

import numpy as np

from sunplate.drawing.relief import Casting
from sunplate.export.mesh import one_piece


def stl_bytes(casting: Casting) -> bytes:
    mesh = one_piece(casting)
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    facets["corners"] = corners
    return b"sunplate, millimetres".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes()
