"""`sunplate check`"""

from typing import Any

from sunplate.cli.declare import takes
from sunplate.cli.design_file import DesignFile, Encoding
from sunplate.cli.dial import read_design
from sunplate.cli.printing import DataOrPageFiles, Format, deliver
from sunplate.design.dial import Design

EXAMPLE = "sunplate check --lat 35.7 --lon 51.42 --type vertical --facing 200"


@takes(Design)
def check(
    design_file: DesignFile = None,
    format: Format = None,
    output: DataOrPageFiles = None,
    encoding: Encoding = None,
    **flags: Any,
) -> None:
    """Say how far a design reads from the clock, and what each building error costs."""
    design = read_design(design_file, encoding, flags)
    from sunplate.api.check import check_dial

    deliver(check_dial(design), format, output, design.site)
