"""`sunplate analemma`"""

from typing import Any

from sunplate.cli.declare import takes
from sunplate.cli.printing import DataFiles, Format, deliver
from sunplate.design import settings
from sunplate.design.orbit import Orbit
from sunplate.design.presentation import PAGE_OPTIONS

EXAMPLE = "sunplate analemma --planet mars"


@takes(Orbit, without=PAGE_OPTIONS)
def analemma(format: Format = None, output: DataFiles = None, **flags: Any) -> None:
    """Solve an analemma's extrema, zeros, node and shape. A site puts the dates on its clocks."""
    chosen = settings.build(Orbit, flags, needs_site=False)
    from sunplate.api.analemma import describe_analemma

    deliver(describe_analemma(chosen), format, output, chosen.site)
