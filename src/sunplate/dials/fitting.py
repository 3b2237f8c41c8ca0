"""Choose the gnomon's height and foot, so that the useful hours fill the plate."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.dials.families.hours import clock_min, hour_angle_deg
from sunplate.dials.outlines import Outline
from sunplate.dials.planes import Plane, shadow_mm
from sunplate.sky.local import LocalSun
from sunplate.sky.vectors import Floats, Points, Vectors, floats, stack, wrap

# The Sun's angle over the plate, in degrees, down to which a shadow is worth room.
_USEFUL_DEG = 20.0
_MIDDAY_DEG = 15.0
_WHOLE_NOON_DEG, _PART_NOON_DEG = 6.0, 12.0
_ASKED_FOR_DEG = 5.0
_GRAZING_DEG = 0.5
_FLATTEST_STYLE_DEG = 17.0


@dataclass(frozen=True)
class Shadows:
    """Shadows of a gnomon of height 1: those that must stay on the plate, and the heart to centre."""

    useful: Points
    heart: Points


def useful_shadows(design: Design, sun: LocalSun, plane: Plane) -> Shadows | None:
    """None when the Sun never lights the plate at the design's hours."""

    def over_plate_deg(directions: Vectors) -> Floats:
        angle = np.degrees(np.arcsin(np.clip(directions @ plane.axes[2], -1, 1)))
        return np.where(directions[..., 2] > 0, angle, -90.0)

    times = design.times_min()
    declinations = np.linspace(-1, 1, 25) * sun.obliquity_deg
    hour_angles = hour_angle_deg(
        design, sun, sorted({*design.times_min(10), *times[:: len(times) // 144 + 1]})
    )
    if design.hours is None:
        hour_angles = np.arange(-180, 180, 2.5)
    grid = sun.at_hour_angle(hour_angles[:, None], declinations)
    angle = over_plate_deg(grid)
    best = angle.max()
    if best < _GRAZING_DEG:
        return None
    lowest = min(_USEFUL_DEG, max(0.3 * best, min(10.0, 0.45 * best)))
    midday = np.abs(wrap(hour_angles))[:, None] <= 45
    useful = [grid[(angle >= lowest) | (midday & (angle >= _MIDDAY_DEG) & plane.is_flat)]]
    heart = [grid[angle >= min(35.0, 0.6 * best)]]
    if 720 in times:
        if design.has_eights:
            noon = sun.at_clock(np.arange(0, 365, 2.0), clock_min(design, sun, 720))
        else:
            noon = sun.at_hour_angle(hour_angle_deg(design, sun, 720), declinations)
        angle = over_plate_deg(noon)
        heart.append(noon if angle.min() >= _WHOLE_NOON_DEG else noon[angle >= _PART_NOON_DEG])
    if design.hours is not None:
        asked = sun.at_hour_angle(hour_angle_deg(design, sun, times)[:, None], declinations)
        angle = over_plate_deg(asked)
        peak = angle.max(axis=1, keepdims=True)
        useful.append(asked[(angle >= 0.8 * peak) & (peak >= _ASKED_FOR_DEG)])
    extra = _style_room(plane, sun.site.lat) if design.gnomon == "style" else np.empty((0, 2))
    return Shadows(
        *(np.vstack([shadow_mm(np.concatenate(part), plane, 1.0), extra]) for part in (useful + heart, heart))
    )


def _style_room(plane: Plane, lat_deg: float) -> Points:
    """Beyond the centre, room for lettering; where the centre is far off, room for the supports."""
    axis = plane.polar_axis(lat_deg)
    if axis[2] < np.sin(np.radians(_FLATTEST_STYLE_DEG)):
        return np.outer([-0.8, 0.8], axis[:2])
    return floats([-axis[:2] / axis[2] - 1.75 * axis[:2]])


def _best_point(score: Callable[[Points], Floats], size_mm: Floats, rounds: int = 9) -> Points:
    """The point of the plate with the highest score, by ever finer grids. The score has one peak."""
    steps = np.linspace(-0.5, 0.5, 17)
    offsets = stack(steps[:, None], steps).reshape(-1, 2) * size_mm
    best = size_mm / 2
    for zoom in range(rounds):
        points = best + offsets / 2.5**zoom
        best = points[np.argmax(score(points))]
    return floats(best)


def round_down(height_mm: float) -> float:
    """A height that a ruler can give, at most 5 % short."""
    step = next(s for s in (100, 50, 10, 5, 1, 0.5, 0.1, 0.01) if s <= max(height_mm / 20, 0.01))
    return max(round(math.floor(height_mm / step + 1e-6) * step, 2), 0.1)


def fit(
    outline: Outline, shadows: Shadows, height_mm: float | None, foot_mm: tuple[float, float] | None
) -> tuple[float, tuple[float, float]]:
    """Height and foot, each fitted unless given."""
    normals, offsets = outline.walls
    size = floats(outline.size_mm)
    reach = (shadows.useful @ normals.T).max(axis=0)
    clearance_mm = 0.3 * outline.border_mm
    sample = shadows.useful[:: len(shadows.useful) // 300 + 1]

    def room_mm(feet: Points) -> Floats:
        return floats(offsets - feet @ normals.T)

    def tallest_mm(feet: Points) -> Floats:
        room = room_mm(feet)
        tallest = ((room - clearance_mm / 2) / np.maximum(reach, 1e-9)).min(axis=-1)
        spare = room.min(axis=-1) - clearance_mm
        return floats(np.where(spare >= 0, np.maximum(tallest, 0), spare))

    def share_on_plate(feet: Points, heights: Floats) -> Floats:
        shadows_mm = (sample @ normals.T) * heights[..., None, None]
        return floats((shadows_mm <= room_mm(feet)[..., None, :]).all(axis=-1).mean(axis=-1))

    if foot_mm is not None:
        if height_mm is None:
            tallest = float(tallest_mm(floats(foot_mm)))
            if tallest < min(size) / 50:  # The foot is at the border or off the plate: keep the most shadows.
                heights = np.geomspace(min(size) / 50, 4 * max(size), 120)
                shares = share_on_plate(floats(foot_mm), heights)
                tallest = heights[np.flatnonzero(shares >= 0.95 * shares.max())[-1]]
            height_mm = round_down(min(tallest, 4 * max(size)))
        return height_mm, foot_mm

    most_mm = float(tallest_mm(_best_point(tallest_mm, size)))
    height = height_mm or round_down(0.98 * min(most_mm, max(size)))
    heart = np.vstack([shadows.heart, [0, 0]])
    centred = size / 2 - min(height, most_mm) * (heart.min(axis=0) + heart.max(axis=0)) / 2

    def composition(feet: Points) -> Floats:
        off_centre = np.hypot(*(feet - centred).T) / max(size)
        if height <= most_mm:
            return floats(1000 * np.minimum(tallest_mm(feet) / height, 1) - off_centre)
        on_plate = room_mm(feet).min(axis=-1) >= clearance_mm
        return floats(2 * on_plate + share_on_plate(feet, floats(height)) - off_centre / 2)

    x_mm, y_mm = _best_point(composition, size, 7 if height <= most_mm else 3)
    if abs(x_mm - size[0] / 2) < size[0] / 100:
        x_mm = size[0] / 2
    return height, (round(float(x_mm), 1), round(float(y_mm), 1))


def never_lit(design: Design, plane: Plane) -> InputError:
    when, mend = (
        ("within --hours", "widen --hours, or check") if design.hours else (f"at {design.site}", "check")
    )
    return InputError(
        f"the Sun never lights a plate facing {plane.facing_deg:g}° with tilt {plane.tilt_deg:g}° {when}; "
        f"{mend} --facing (180 is south) and --tilt (0 is flat, 90 a wall)"
    )
