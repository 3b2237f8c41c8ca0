"""The equatorial dial: two plates back to back, square to the Earth's axis. Each serves half of the year."""

from sunplate.design.dial import Design
from sunplate.dials.planes import Plane
from sunplate.kinds.plane import PlaneKind


class Equatorial(PlaneKind):
    def planes(self, design: Design) -> dict[str, Plane]:
        facing, tilt = design.orientation_deg
        return {"upper": Plane(facing, tilt), "lower": Plane(180 - facing, 180 - tilt)}


KIND = Equatorial()
