"""Every name of the `sunplate` namespace. These keep working from release to release."""

from sunplate.almanac.delay import delay_factor_bounds, moonset_delay_bounds_min, moonset_delay_min
from sunplate.almanac.prayer import qibla_deg
from sunplate.api.almanac import make_table
from sunplate.api.analemma import describe_analemma
from sunplate.api.batch import BatchResult, make_batch
from sunplate.api.check import check_dial
from sunplate.api.dial import Dial, load_design, make_dial
from sunplate.api.events import Events, find_events
from sunplate.api.orbit import work_orbit
from sunplate.api.places import find_places
from sunplate.api.poster import Poster, load_poster_design, make_poster
from sunplate.api.results import Report
from sunplate.api.wall import measure_wall
from sunplate.api.wedge import mount_dial
from sunplate.api.where import locate, moon_position, star_position
from sunplate.design.almanac import TableOptions
from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.orbit import Orbit, OrbitDay
from sunplate.design.poster import PosterDesign
from sunplate.design.site import Site
from sunplate.design.star import Star
from sunplate.design.wall import WallReadings
from sunplate.design.wedge import BoughtDial
from sunplate.design.where import WhereOptions
from sunplate.sky.frames import (
    ecliptic_to_equatorial,
    equatorial_to_ecliptic,
    horizon_to_hour_angle,
    hour_angle_to_horizon,
    hour_angle_to_right_ascension,
    parallactic_angle_deg,
    right_ascension_to_hour_angle,
)
from sunplate.sky.sun import SunPosition, equation_of_time_min, sun_position

__all__ = [
    "BatchResult",
    "BoughtDial",
    "Design",
    "Dial",
    "Events",
    "InputError",
    "Orbit",
    "OrbitDay",
    "Poster",
    "PosterDesign",
    "Report",
    "Site",
    "Star",
    "SunPosition",
    "TableOptions",
    "WallReadings",
    "WhereOptions",
    "check_dial",
    "delay_factor_bounds",
    "describe_analemma",
    "ecliptic_to_equatorial",
    "equation_of_time_min",
    "equatorial_to_ecliptic",
    "find_events",
    "find_places",
    "horizon_to_hour_angle",
    "hour_angle_to_horizon",
    "hour_angle_to_right_ascension",
    "load_design",
    "load_poster_design",
    "locate",
    "make_batch",
    "make_dial",
    "make_poster",
    "make_table",
    "measure_wall",
    "moon_position",
    "moonset_delay_bounds_min",
    "moonset_delay_min",
    "mount_dial",
    "parallactic_angle_deg",
    "qibla_deg",
    "right_ascension_to_hour_angle",
    "star_position",
    "sun_position",
    "work_orbit",
]
