"""Read a written SVG back, as any other program would."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import shapely

NS = "{http://www.w3.org/2000/svg}"


def subpaths(d):
    """Point arrays, with closed ones repeating their first point."""
    paths, here = [], np.zeros(2)
    for command, numbers in re.findall(r"([MLZmlz])([^MLZmlz]*)", re.sub(r" L(?=[-\d])", " ", d)):
        if command in "Zz":
            here = paths[-1][0][0]
            paths[-1].append(here[None])
            continue
        points = np.array(re.findall(r"-?[\d.]+(?:e-?\d+)?", numbers), float).reshape(-1, 2)
        points = here + points.cumsum(axis=0) if command.islower() else points
        if command in "Mm":
            paths.append([])
        paths[-1].append(points)
        here = points[-1]
    return [np.concatenate(path) for path in paths]


@dataclass
class Mark:
    """One element, in millimetres with y up from the page's origin (the foot, if it has one)."""

    attributes: dict
    layer: str
    origin: np.ndarray

    def __getitem__(self, name):
        return self.attributes.get(f"data-{name}", self.attributes.get(name))

    @cached_property
    def paths(self):
        if self["d"] is None:
            turn = np.linspace(0, 2 * np.pi, 33)
            return [self.centre + float(self["r"]) * np.column_stack([np.cos(turn), np.sin(turn)])]
        return [(path - self.origin) * [1, -1] for path in subpaths(self["d"])]

    @property
    def centre(self):
        if self["cx"] is None:
            return shapely.get_coordinates(self.box.centroid)[0]
        return (np.array([float(self["cx"]), float(self["cy"])]) - self.origin) * [1, -1]

    @property
    def points(self):
        return np.concatenate(self.paths)

    @cached_property
    def lines(self):
        return shapely.MultiLineString(self.paths)

    @property
    def polygon(self):
        return shapely.Polygon(self.paths[0])

    @property
    def box(self):
        return shapely.box(*self.lines.bounds)

    @cached_property
    def hull(self):
        return self.lines.convex_hull

    @cached_property
    def room(self):
        """A label's letters with the gaps between them closed. Unlike its hull, it follows a bent line."""
        letters = shapely.convex_hull([shapely.MultiPoint(path) for path in self.paths])
        gap = np.sqrt(shapely.area(letters).max())
        return shapely.union_all(letters).buffer(gap, quad_segs=2).buffer(-gap, quad_segs=2)


class Page:
    def __init__(self, path, from_foot=True):
        self.root = ElementTree.parse(path).getroot()
        self.size = tuple(float(self.root.get(side).removesuffix("mm")) for side in ("width", "height"))
        foot = self.root.find(f".//{NS}circle[@id='foot']") if from_foot else None
        origin = (0, self.size[1]) if foot is None else (foot.get("cx"), foot.get("cy"))
        self.origin = np.array(origin, float)
        self.marks = [
            Mark(element.attrib, layer.get("{http://www.inkscape.org/namespaces/inkscape}label"), self.origin)
            for layer in self.root.iter(f"{NS}g")
            for element in layer
        ]

    def by_id(self, name):
        (mark,) = (mark for mark in self.marks if mark["id"] == name)
        return mark

    def of_kind(self, kind):
        return [mark for mark in self.marks if mark["kind"] == kind]

    def lines(self, kind):
        """Each value's paths together."""
        found = {}
        for mark in self.of_kind(kind):
            found.setdefault(mark["value"], []).extend(mark.paths)
        return {value: shapely.MultiLineString(paths) for value, paths in found.items()}

    @property
    def height(self):
        return float(self.by_id("foot")["height"])

    @property
    def labels(self):
        return [mark for mark in self.marks if mark["aria-label"] is not None]

    @property
    def words(self):
        return " ".join(label["aria-label"] for label in self.labels)

    def overprinted(self):
        """Pairs of labels whose ink touches or interleaves."""
        labels = self.labels
        hulls = [label.hull for label in labels]
        pairs = shapely.STRtree(hulls).query(hulls, "intersects").T if hulls else []
        return [
            (labels[a]["aria-label"], labels[b]["aria-label"])
            for a, b in pairs
            if a < b
            and (labels[a].lines.intersects(labels[b].lines) or _deep(labels[a].room, labels[b].room))
        ]

    def off_page(self):
        """Inked marks that leave the page."""
        corner = (np.array([0, self.size[1]]) - self.origin) * [1, -1]
        page = shapely.box(*(corner - 0.01), *(corner + self.size + 0.01))
        inked = (mark for mark in self.marks if mark["stroke"] or mark["fill"] != "none")
        return [
            mark["aria-label"] or mark["kind"] or mark.layer
            for mark in inked
            if not page.contains(mark.lines)
        ]


def pages_after(first):
    """The pages that were written after the SVG `first`, in order."""
    first = Path(first)
    paths = first.parent.glob(f"{first.stem}-*.svg")
    return [Page(path) for path in sorted(paths, key=lambda path: int(path.stem.rpartition("-")[2]))]


def page_with(kind, first):
    """The first page after `first` that has a mark of that kind."""
    return next(page for page in pages_after(first) if page.of_kind(kind))


def words_after(first):
    return " ".join(page.words for page in pages_after(first))


def _deep(a, b):
    return a.intersection(b).area > 0.15 * min(a.area, b.area)


def worst_miss(line, tips, field):
    """The farthest that a shadow within the field lies from `line`, and how many were within it."""
    tips = tips.reshape(-1, 2)
    tips = tips[shapely.contains_xy(field.buffer(-0.05), *tips.T)]
    if not len(tips):
        return 0.0, 0
    return (np.inf if line is None else shapely.distance(line, shapely.points(tips)).max()), len(tips)


def hours(value):
    return int(value[:2]) + int(value[3:5]) / 60
