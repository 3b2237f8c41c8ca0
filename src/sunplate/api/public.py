"""Every name of the `sunplate` namespace. These keep working from release to release."""

from sunplate.api.batch import BatchResult, make_batch
from sunplate.api.check import check_dial
from sunplate.api.dial import Dial, load_design, make_dial
from sunplate.api.results import Report
from sunplate.api.wall import measure_wall
from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.site import Site
from sunplate.design.wall import WallReadings
from sunplate.sky.sun import SunPosition, equation_of_time_min, sun_position

__all__ = [
    "BatchResult",
    "Design",
    "Dial",
    "InputError",
    "Report",
    "Site",
    "SunPosition",
    "WallReadings",
    "check_dial",
    "equation_of_time_min",
    "load_design",
    "make_batch",
    "make_dial",
    "measure_wall",
    "sun_position",
]
