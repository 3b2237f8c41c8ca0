"""A face's gnomon as solids that stand on its plate, for a 3D printer."""

import numpy as np
import shapely

from sunplate.design.errors import InputError
from sunplate.dials.bodies import Body, Slab
from sunplate.dials.model import Face
from sunplate.dials.plate import Plate
from sunplate.drawing.relief import Upright

_ROOT_MM = 1.5  # into the plate, under any engraving
_ON_THE_FACE_MM = 1e-6


def _upright(body: Body, plate: Plate) -> Upright:
    if isinstance(body, Slab):
        profile, thickness_mm = body.profile, body.thickness_mm
    else:
        profile, thickness_mm = shapely.Polygon([(0, 0), *body.side, (0, body.side[-1, 1])]), None
    # A sole that rounding has left a hair above the face would not join its root.
    profile = shapely.transform(
        profile, lambda points: np.where(np.abs(points) < _ON_THE_FACE_MM, 0.0, points)
    )
    left, _, right, _ = profile.bounds
    soles = shapely.get_parts(profile.intersection(shapely.box(left, 0, right, _ON_THE_FACE_MM)))
    spans = [sole.bounds[::2] for sole in soles]
    axes, origin = plate.plane.to_plate(body.axes), plate.plane.to_plate(body.origin)[:2]
    # A sole may bridge a hole or a bay in the edge, as long as some of it is on the plate.
    on_face = [shapely.LineString(origin + np.outer(span, axes[0, :2])) for span in spans]
    if not shapely.intersects(plate.edge, on_face if thickness_mm else [shapely.Point(origin)]).all():
        raise InputError(
            "the gnomon stands off the plate, so the two cannot be one solid; give a --foot on the plate"
        )
    rooted = shapely.union_all([profile, *(shapely.box(first, -_ROOT_MM, last, 0) for first, last in spans)])
    return Upright(rooted, tuple((origin + plate.foot_mm).tolist()), axes, thickness_mm)


def gnomon_solids(face: Face) -> list[Upright]:
    return [_upright(body, face.plate) for body in face.gnomon]
