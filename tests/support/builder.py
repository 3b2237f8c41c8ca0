"""Build a dial by following its printout, and read it in the sun. Nothing here uses sunplate.

Points on a plate are its page's x and y, with z out of the print. The world is east, north and up.
"""

import datetime as dt
from typing import NamedTuple

import numpy as np
import shapely

from tests.support import de421
from tests.support.daylight import DAY_MIN
from tests.support.printed import TOUCHING_MM, unit

UP = np.array([0.0, 0.0, 1.0])
# Printed lengths have two decimals, and drawn ones three.
ROUNDING_MM = 0.02
# The sine of the least angle at which light on a plate still throws a shadow that can be read.
GRAZING = 0.05
# How far out a dial may be. Figure-eights leave only the rounding of printed lengths and drawn curves.
EIGHTS_MIN = 0.07
# Straight lines cannot allow for refraction, and their table of corrections is in whole minutes.
STRAIGHT_MIN = 1.2


class Reading(NamedTuple):
    """A shadow lay on a line: the time that the printout makes of that, and the time on the watch."""

    date: dt.date
    dial_min: float
    watch_min: float

    @property
    def error_min(self):
        return abs((self.dial_min - self.watch_min + DAY_MIN / 2) % DAY_MIN - DAY_MIN / 2)


def readings_of(printout, day, track, lines):
    """Each time that the shadow meets a line, add to its numeral what the printout says to add."""
    added = printout.correction_minutes(day.date) + printout.summer_minutes * day.is_summer_time
    crossings = day.crossings(track, [line.ink for line in lines])
    return [Reading(day.date, lines[n].minutes + added, watch) for n, watch in crossings]


def check(readings, bound_min, months=12, hours=6):
    """The dial was never out by the bound, and could be read in that many months and at that many hours.

    Gives the worst error.
    """
    assert readings, "the shadow never met a numbered line"
    worst = max(readings, key=lambda reading: reading.error_min)
    months_read = {reading.date.month for reading in readings}
    hours_read = {round(reading.watch_min / 60) for reading in readings}
    print(f"worst {worst.error_min:.3f} min in {len(readings)} readings")
    assert worst.error_min < bound_min, worst
    assert len(months_read) >= months
    assert len(hours_read) >= hours
    return worst.error_min


# Aiming the plate.


def turned_so(mark, toward, normal):
    """The page's axes in the world, as rows, when a mark on it points `toward` and its print faces `normal`."""
    (x, y), right = mark, np.cross(toward, normal)
    return np.array([x * toward + y * right, y * toward - x * right, normal])


def fixed(printout, plate, facing_deg, tilt_deg):
    """With its arrow up the slope. A lower face is on the back of the upper one."""
    _, up_the_slope, normal = de421.axes(facing_deg, tilt_deg)
    return turned_so(plate.up(), up_the_slope, -normal if printout.is_lower_face(plate) else normal)


def aimed(printout, plate, north_deg=0):
    """As the steps say. `north_deg` is the azimuth that the builder takes for north."""
    if printout.facing_and_tilt is None:
        return turned_so(plate.north(), de421.vectors(0, north_deg), UP)
    return fixed(printout, plate, *printout.facing_and_tilt)


# Making the gnomon.


class Gnomon(NamedTuple):
    """The point whose shadow is read. A style also has the ends of its edge.

    A thick style has a flat top instead of an edge, and that faces `outward`.
    """

    nodus: np.ndarray
    style: np.ndarray | None = None
    thickness_mm: float = 0
    outward: np.ndarray | None = None


def notched_edge(outline):
    """The ends of the longest straight edge that has a V cut in it; the middle of the V's mouth; its bottom."""
    corners = shapely.get_coordinates(shapely.remove_repeated_points(outline.exterior, 0.005))[:-1]
    edges = []
    for n in range(len(corners)):
        first, lip, bottom, other_lip, last = np.roll(corners, -n, axis=0)[:5]
        edge = shapely.LineString([first, last])
        lip_off, depth, other_off = shapely.distance(edge, shapely.points([lip, bottom, other_lip]))
        if max(lip_off, other_off) < ROUNDING_MM and depth > TOUCHING_MM:
            edges.append((edge.length, np.array([first, last]), (lip + other_lip) / 2, bottom))
    assert edges, "the template has no straight edge with a notch"
    return max(edges, key=lambda edge: edge[0])[1:]


def stand_style(printout, plate, axes):
    """Cut out the template, and stand it on its footprint with the notch over the cross."""
    (template,) = printout.outlines("gnomon")
    ends, notch, notch_bottom = notched_edge(template)
    left, base, right, _ = template.bounds
    assert abs(notch[1] - base - printout.height_mm) < ROUNDING_MM, "the template is not of the stated height"
    soles = shapely.get_parts(template & shapely.box(left, base, right, base + ROUNDING_MM / 10))
    foot, thickness_mm, footprints = printout.foot(plate), printout.thickness_mm, plate.footprints()

    def stood(points, way):
        along, up = (points - [notch[0], base]).T
        return np.column_stack([foot + np.outer(along, way), up])

    def misfit_mm(way):
        lines = [stood(np.reshape(sole.bounds, (2, 2)), way)[:, :2] for sole in soles]
        covered = shapely.MultiLineString(lines).buffer(thickness_mm / 2 + 1e-3, cap_style="flat")
        return (covered & plate.edge).boundary.hausdorff_distance(shapely.MultiLineString(footprints))

    sides = [unit(side) for path in footprints for side in np.diff(path, axis=0)]
    ways = [way for side in sides for way in (side, -side) if misfit_mm(way) < TOUCHING_MM]
    assert ways, "the gnomon does not fit its footprint with the notch over the cross"
    # A raised style may fit both ways round. Then its note decides: it "lies parallel to the Earth's axis".
    pole = axes @ de421.vectors(printout.latitude_deg, 0)
    way = max(ways, key=lambda way: abs(np.diff(stood(ends, way), axis=0)[0] @ pole))
    nodus, under_nodus = stood(np.array([notch, notch_bottom]), way)
    return Gnomon(nodus, stood(ends, way), thickness_mm, unit(nodus - under_nodus))


def stand_pin(printout, plate):
    (template,) = printout.outlines("gnomon")
    _, base, _, top = template.bounds
    assert abs(top - base - printout.height_mm) < ROUNDING_MM, "the template is not of the stated height"
    return Gnomon(np.array([*printout.foot(plate), printout.height_mm]))


# Casting and reading shadows.


def shadow(point, sun):
    """Of a point over the plate, for the Sun in the plate's axes. NaN while the plate is in shade."""
    rise = np.where(sun[:, 2] > GRAZING, sun[:, 2], np.nan)
    return point[:2] - point[2] * sun[:, :2] / rise[:, None]


def tracks(gnomon, sun, whole_edge):
    """The paths of the shadows that are read: the nodus's, and with `whole_edge` three more of a style's."""
    if gnomon.style is None:
        return [shadow(gnomon.nodus, sun)]
    low, high = sorted(gnomon.style, key=lambda end: end[2])
    points = (
        [gnomon.nodus, (low + gnomon.nodus) / 2, (3 * low + gnomon.nodus) / 4, high]
        if whole_edge
        else [gnomon.nodus]
    )
    if not gnomon.thickness_mm:
        return [shadow(point, sun) for point in points]
    # A thick style has two edges. The one that bounds the shadow has the Sun on just one of its two faces.
    aside = unit(np.cross(high - low, gnomon.outward))
    found = []
    for side in (aside, -aside):
        casts = (sun @ side > 0) != (sun @ gnomon.outward > 0)
        shining = np.where(casts[:, None], sun, np.nan)
        found += [shadow(point + side * gnomon.thickness_mm / 2, shining) for point in points]
    return found


def lines_for(printout, plate, lines, date):
    """Of figure-eights, the halves that the legend gives for the date."""
    if not printout.has_eights:
        return lines
    today = (date.month, date.day)
    looks = [
        look
        for first, last, look in printout.half_years(plate)
        if (first <= today < last if first < last else not last <= today < first)
    ]
    return [line for line in lines if line.look in looks]


def read_plate(printout, plate, axes, gnomon, days):
    lines = plate.hour_lines(eights=printout.has_eights)
    readings = []
    for day in days:
        todays = lines_for(printout, plate, lines, day.date)
        for track in tracks(gnomon, day.sun @ axes.T, whole_edge=not printout.has_eights):
            readings += readings_of(printout, day, track, todays)
    return readings


def build_and_read(printout, days, north_deg=0):
    """Set up every plate of a dial with a pin or a style, and read it on each of the days."""
    readings = []
    for plate in printout.plates:
        axes = aimed(printout, plate, north_deg)
        gnomon = stand_style(printout, plate, axes) if printout.has_style else stand_pin(printout, plate)
        readings += read_plate(printout, plate, axes, gnomon, days)
    return readings
