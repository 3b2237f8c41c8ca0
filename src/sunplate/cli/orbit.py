"""`sunplate orbit`"""

from typing import Any

from sunplate.cli.declare import takes
from sunplate.cli.printing import DataFiles, Format, deliver
from sunplate.design import settings
from sunplate.design.orbit import OrbitDay
from sunplate.design.presentation import PAGE_OPTIONS

EXAMPLE = "sunplate orbit --day 137.5"


@takes(OrbitDay, without=PAGE_OPTIONS)
def orbit(format: Format = None, output: DataFiles = None, **flags: Any) -> None:
    """Work out one day of an orbit step by step, from the mean anomaly to the equation of time."""
    chosen = settings.build(OrbitDay, flags, needs_site=False)
    from sunplate.api.orbit import work_orbit

    deliver(work_orbit(chosen), format, output, chosen.site)
