"""`sunplate where`"""

from typing import Annotated, Any

import typer

from sunplate.cli.declare import takes
from sunplate.cli.printing import DataFiles, Format, deliver
from sunplate.design import settings
from sunplate.design.where import BODIES, WhereOptions

EXAMPLE = "sunplate where sun --lat 35.7 --lon 51.42 --when 2027-05-03T10:15"


@takes(WhereOptions)
def where(
    body: Annotated[
        str,
        typer.Argument(metavar="BODY", help=f"One of: {', '.join(BODIES)}.", autocompletion=lambda: BODIES),
    ],
    format: Format = None,
    output: DataFiles = None,
    **flags: Any,
) -> None:
    """Show where the Sun, the Moon or a star is at one instant, in every frame."""
    options = settings.build(WhereOptions, flags, {"body": body})
    from sunplate.api.where import locate

    deliver(locate(options), format, output, options.site)
