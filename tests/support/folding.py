"""Fold a piece of paper in three dimensions. The sheet lies in z = 0, with its print toward +z."""

from typing import NamedTuple

import numpy as np
import shapely

# Cutting a gap this wide along every fold parts a piece into its flat faces.
CREASE_MM = 0.04


class Fold(NamedTuple):
    """A valley fold, toward the print, has a positive angle; a mountain fold has a negative one."""

    ends: np.ndarray
    degrees: float


def hinge(a, b, degrees):
    """The 4×4 turn about the line from a to b in the sheet."""
    x, y = (b - a) / np.hypot(*(b - a))
    k, turn = np.array([[0, 0, y], [0, 0, -x], [-y, x, 0]]), np.radians(degrees)
    matrix = np.eye(4)
    matrix[:3, :3] += np.sin(turn) * k + (1 - np.cos(turn)) * k @ k
    matrix[:3, 3] = [*a, 0] - matrix[:3, :3] @ [*a, 0]
    return matrix


class Folded:
    """A piece after folding. Its largest face stays where it lay on the sheet."""

    def __init__(self, outline, folds):
        creases = shapely.union_all([shapely.LineString(fold.ends).buffer(CREASE_MM / 2) for fold in folds])
        self.faces = sorted(shapely.get_parts(outline.difference(creases)), key=lambda face: -face.area)
        assert len(self.faces) == len(folds) + 1, "each fold must run right across the piece"
        self._moves = {0: np.eye(4)}
        # Each round places at least one more face, next to one that is placed already.
        for (a, b), degrees in folds * len(folds):
            middle, leftward = (a + b) / 2, 0.01 * (b - a)[::-1] * [-1, 1]
            left, right = self._face_at(middle + leftward), self._face_at(middle - leftward)
            if right in self._moves and left not in self._moves:
                self._moves[left] = self._moves[right] @ hinge(a, b, degrees)
            elif left in self._moves and right not in self._moves:
                self._moves[right] = self._moves[left] @ hinge(a, b, -degrees)

    def _face_at(self, point):
        return int(np.argmin(shapely.distance(self.faces, shapely.Point(point))))

    def _move(self, points):
        return self._moves[self._face_at(np.mean(points, axis=0))]

    def in_space(self, points):
        """Where points of one face have got to."""
        move = self._move(points)
        return points @ move[:3, :2].T + move[:3, 3]

    def printed_side(self, points):
        """The way that the print faces, on the face that has these points."""
        return self._move(points)[:3, 2]


def best_fit(mine, theirs):
    """The turn and shift, without mirroring, for which `mine @ turn + shift` is nearest to `theirs`."""
    u, _, v = np.linalg.svd((mine - mine.mean(axis=0)).T @ (theirs - theirs.mean(axis=0)))
    turn = u @ np.diag([1, 1, np.linalg.det(u @ v)]) @ v
    return turn, theirs.mean(axis=0) - mine.mean(axis=0) @ turn
