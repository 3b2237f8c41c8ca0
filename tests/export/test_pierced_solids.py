"""Holes in plates and gnomons, in the mesh that a slicer would load."""

import io
from dataclasses import replace

import numpy as np
import pytest
import shapely
import trimesh

from sunplate import Design, Site, make_dial
from sunplate.design.errors import InputError
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Disc, Drawing, Pen, Shape
from sunplate.drawing.relief import Casting
from sunplate.export.mesh import body_and_marks
from sunplate.export.stl import stl_bytes
from sunplate.pages.solid import gnomon_solids

PEN = Pen("#000000", 0.4)
# The gnomon stands on x = 50 from y = 10 to 70, over the window and out into the bay.
WINDOW, BAY = shapely.box(40, 30, 60, 40), shapely.box(30, 62, 70, 80)
EDGE = shapely.box(0, 0, 100, 80) - WINDOW - BAY
SCREWS = [
    Disc(role="cut", x=x, y=y, radius_mm=2, pen=PEN, marks={"kind": "hole"}) for x, y in [(9, 9), (50, 50)]
]
# Two piercings touch each other at a point, and one touches the back.
PROFILE = shapely.Polygon(
    [(0, 0), (60, 0), (60, 45)], [[(30, 5), (45, 5), (45, 20)], [(45, 20), (60, 12), (55, 30)]]
)


@pytest.fixture(scope="module")
def casting():
    design = Design(site=Site(48, 11, "+1"), gnomon="style", thickness=2, size="100x80", foot="50,10")
    face = make_dial(design).model.faces[0]
    fin = replace(face.gnomon[0], profile=PROFILE, origin=np.zeros(3))
    grating = shapely.MultiLineString([[(0, y), (100, y)] for y in (9, 20, 35, 50, 70)])
    items = [
        Shape(role="plate", geometry=EDGE, marks={"id": "plate"}),
        Shape(role="hours", geometry=grating, pen=PEN),
    ]
    gnomon = gnomon_solids(replace(face, gnomon=(fin,)))
    return Casting.of(Drawing(100, 80, items + SCREWS), gnomon, Artist.of(design).template, raised=False)


def seen_from_above(mesh, below_mm):
    """What the mesh covers under a level."""
    low = (mesh.triangles[..., 2] < below_mm).all(axis=1) & (np.abs(mesh.face_normals[:, 2]) > 0.1)
    return shapely.union_all(shapely.polygons(mesh.triangles[low][..., :2]))


@pytest.mark.parametrize("raised", [False, True])
def test_holes_go_right_through(casting, raised):
    casting = replace(casting, raised=raised)
    stl = trimesh.load(io.BytesIO(stl_bytes(casting)), "stl")
    body, marks = (trimesh.Trimesh(*mesh) for mesh in body_and_marks(casting))
    plate = EDGE - shapely.union_all([screw.geometry for screw in SCREWS])
    for mesh in (stl, body):
        assert mesh.is_watertight and mesh.is_winding_consistent and mesh.body_count == 1
        assert (seen_from_above(mesh, 2.99) ^ plate).area < 0.05
        # The style's two edges, from the root to the tip, and the piercings' area under them.
        for corner in [(49, 70, 48), (51, 70, 48), (49, 10, 3), (51, 10, 3)]:
            assert np.linalg.norm(mesh.vertices - corner, axis=1).min() < 1e-4
        side = (np.abs(mesh.triangles[..., 0] - 51) < 2e-3).all(axis=1)  # touching corners part by 0.001
        fin = shapely.union_all(shapely.polygons(mesh.triangles[side][..., 1:] - (10, 3)))
        assert ((fin & shapely.box(0, 0.6, 99, 99)) ^ (PROFILE & shapely.box(0, 0.6, 99, 99))).area < 0.05
    assert marks.is_watertight and plate.contains(seen_from_above(marks, 9))


@pytest.mark.parametrize("raised", [False, True])
def test_marks_and_holes_that_touch_at_their_corners(casting, raised):
    def chequer(left):
        return shapely.union_all(
            [shapely.box(left + n, 22 + n % 2, left + n + 1, 23 + n % 2) for n in range(6)]
        )

    casting = replace(casting, plate=casting.plate - chequer(10), marks=chequer(70), raised=raised)
    stl = trimesh.load(io.BytesIO(stl_bytes(casting)), "stl")
    body, marks = (trimesh.Trimesh(*mesh) for mesh in body_and_marks(casting))
    assert stl.is_watertight and stl.body_count == 1 and body.is_watertight and marks.is_watertight
    assert marks.volume == pytest.approx(6 * 0.6, abs=0.01)


def test_a_gnomon_that_a_hole_sets_loose_is_refused(casting):
    with pytest.raises(InputError, match="--holes"):
        stl_bytes(replace(casting, plate=EDGE - shapely.box(45, 5, 55, 75), marks=shapely.box(2, 2, 4, 4)))
