"""Fold each kit in three dimensions from its written lines."""

from pathlib import Path

import numpy as np
import pdfplumber
import pytest
import shapely

from tests.support import de421
from tests.support.svg import Page

KITS = [
    (35.7, "", 180, 0),
    (-33.9, "", 0, 0),
    (2.0, "", 180, 0),
    (69.6, "", 180, 0),
    (48.0, "--type vertical --facing 215", 215, 90),
    (48.0, "--type vertical --facing 90", 90, 90),
    (48.0, "--type equatorial", 0, 42),
    (-25.0, "--type equatorial", 180, 65),
]


def hinge(a, b, degrees):
    """The 4×4 turn about the line from a to b in the sheet."""
    x, y = (b - a) / np.hypot(*(b - a))
    k, turn = np.array([[0, 0, y], [0, 0, -x], [-y, x, 0]]), np.radians(degrees)
    matrix = np.eye(4)
    matrix[:3, :3] += np.sin(turn) * k + (1 - np.cos(turn)) * k @ k
    matrix[:3, 3] = [*a, 0] - matrix[:3, :3] @ [*a, 0]
    return matrix


def fold_up(piece, sheet):
    """A function from points of the sheet, and a point inside their face, to space."""
    folds = [mark for mark in sheet.of_kind("fold") if piece.polygon.buffer(0.01).contains(mark.lines)]
    faces = list(
        shapely.get_parts(piece.polygon.difference(shapely.union_all([f.lines.buffer(0.02) for f in folds])))
    )
    assert len(faces) == len(folds) + 1
    placed = {0: np.eye(4)}
    for fold in folds * len(folds):
        a, b = fold.points
        left, right = (
            int(
                np.argmin(
                    shapely.distance(
                        faces, shapely.Point((a + b) / 2 + side * 0.01 * (b - a)[::-1] * [-1, 1])
                    )
                )
            )
            for side in (1, -1)
        )
        angle = float(fold["angle"]) * (1 if fold["value"] == "valley" else -1)
        if right in placed and left not in placed:
            placed[left] = placed[right] @ hinge(a, b, angle)
        elif left in placed and right not in placed:
            placed[right] = placed[left] @ hinge(a, b, -angle)

    def in_space(points):
        face = int(np.argmin(shapely.distance(faces, shapely.MultiPoint(points).centroid)))
        return (np.column_stack([points, np.zeros(len(points)), np.ones(len(points))]) @ placed[face].T)[
            :, :3
        ]

    return in_space, folds


def corners(mark):
    return mark.paths[0][:-1]


@pytest.mark.parametrize("gnomon", ["pin", "style"])
@pytest.mark.parametrize(("lat", "options", "facing", "tilt"), KITS)
def test_a_folded_kit_has_its_nodus_and_style_in_place(cli, lat, options, facing, tilt, gnomon):
    assert cli(f"dial --lat {lat} --lon 15 --tz +1 --kit --gnomon {gnomon} {options} -o a.svg")[0] == 0
    pages = [
        Page(path) for path in sorted(Path().glob("a*.svg"), key=lambda path: (len(path.name), path.name))
    ]
    assert all(page.overprinted() == page.off_page() == [] for page in pages)
    plates = [page for page in pages if page.of_kind("hour")]
    pieces = [(piece, page) for page in pages for piece in page.of_kind("gnomon")]
    assert len(plates) == len(pieces) == (2 if "equatorial" in options else 1)
    for plate, (piece, sheet), plane in zip(
        plates, pieces, [(facing, tilt), (180 - facing, 180 - tilt)], strict=False
    ):
        in_space, folds = fold_up(piece, sheet)
        tabs = [tab for tab in sheet.of_kind("tab") if piece.polygon.contains(tab.polygon.centroid)]
        places = {mark["value"]: mark for mark in plate.of_kind("footprint")}
        mine = np.array([in_space(corners(tab)).mean(axis=0) for tab in tabs])
        theirs = np.array([[*corners(places[tab["value"]]).mean(axis=0), 0] for tab in tabs])
        u, _, v = np.linalg.svd((mine - mine.mean(axis=0)).T @ (theirs - theirs.mean(axis=0)))
        turn = u @ np.diag([1, 1, np.linalg.det(u @ v)]) @ v
        shift = theirs.mean(axis=0) - mine.mean(axis=0) @ turn
        for tab in tabs:
            glued = in_space(corners(tab)) @ turn + shift
            assert np.abs(glued[:, 2]).max() < 0.02
            assert shapely.Polygon(glued[:, :2]).hausdorff_distance(places[tab["value"]].polygon) < 0.02
        (ridge,) = (fold for fold in folds if fold["angle"] == "180")
        ends = in_space(ridge.points) @ turn + shift
        nodus = ends[np.argmax(ends[:, 2])]
        if gnomon == "style":
            (notch,) = (mark for mark in sheet.of_kind("notch") if piece.polygon.contains(mark.polygon))
            nodus = (in_space(notch.centre[None]) @ turn + shift)[0]
            edge = (ends[1] - ends[0]) @ de421.axes(*plane) / np.linalg.norm(ends[1] - ends[0])
            assert np.degrees(np.linalg.norm(np.cross(edge, de421.vectors(lat, 0)))) < 0.05
        print(f"nodus {np.linalg.norm(nodus - [0, 0, plate.height]):.4f} mm")
        assert np.linalg.norm(nodus - [0, 0, plate.height]) < 0.1
    stands = [(piece, page) for page in pages for piece in page.of_kind("stand")]
    assert len(stands) == 2 * ("equatorial" in options)
    for piece, sheet in stands:
        in_space, folds = fold_up(piece, sheet)
        ground, slope = (np.diff(in_space(fold.points), axis=0)[0] for fold in folds)
        cosine = abs(ground @ slope) / np.linalg.norm(ground) / np.linalg.norm(slope)
        assert np.degrees(np.arccos(cosine)) == pytest.approx(tilt, abs=0.02)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_kit_prints_on_a4_and_on_letter(cli, paper):
    cli(f"dial --lat 48 --lon 11 --kit --template school --paper {paper} -o a.svg -o a.pdf")
    for path in Path().glob("a*.svg"):
        page = Page(path, from_foot=False)
        reach = np.abs(np.concatenate([mark.points for mark in page.marks]) - np.divide(page.size, 2)).max(
            axis=0
        )
        assert (np.sort(reach) < [105 - 4, 139.7 - 4]).all()
    with pdfplumber.open("a.pdf") as pdf:
        text = " ".join(page.extract_text() for page in pdf.pages)
    assert all(words in text for words in ("True north from a shadow", "The watch says", "Fold the gnomon"))


def test_refusals(refused):
    refused("dial --lat 48 --lon 11 --kit --thickness 3 -o a.pdf", "--thickness", "--kit")
    refused("dial --lat 48 --lon 11 --kit --type equatorial --shape circle -o a.pdf", "--shape")
    refused("dial --lat 48 --lon 11 --kerf 0.2 -o a.pdf", "--kerf", "--thickness")
