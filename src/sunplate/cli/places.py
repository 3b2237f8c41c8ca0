"""`sunplate places`"""

from typing import Annotated

import typer

from sunplate.cli.printing import DataFiles, Format, deliver

EXAMPLE = "sunplate places Cambridge"


def places(
    text: Annotated[
        list[str],
        typer.Argument(metavar="TEXT", help="A town's name or its start, and perhaps its region or country."),
    ],
    format: Format = None,
    output: DataFiles = None,
) -> None:
    """List the towns that a name may mean, for --site. They are from GeoNames (CC BY 4.0)."""
    from sunplate.api.places import find_places

    deliver(find_places(" ".join(text)), format, output)
