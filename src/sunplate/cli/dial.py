"""`sunplate dial`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from sunplate.cli import report
from sunplate.cli.declare import outputs, takes
from sunplate.design import settings
from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import format_size

EXAMPLE = "sunplate dial --lat 35.7 --lon 51.42 -o dial.pdf"

DesignFile = Annotated[
    Path | None,
    typer.Argument(metavar="[DESIGN.toml]", help="A design file. Flags override it.", show_default=False),
]


def read_design(design_file: Path | None, flags: dict[str, Any]) -> Design:
    saved = settings.read_settings(Design, design_file) if design_file else {}
    return settings.build(Design, saved, flags)


@takes(Design)
def dial(
    design_file: DesignFile = None,
    output: Annotated[list[Path] | None, outputs(".pdf, .svg, .png, .dxf, .csv, .stl or .html")] = None,
    save_design: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Write the whole design, fitted values included.", rich_help_panel="Output"
        ),
    ] = None,
    **flags: Any,
) -> None:
    """Design a sundial and write it true to scale."""
    design = read_design(design_file, flags)
    if not output and not save_design:
        raise InputError("there is nothing to write; add -o dial.pdf")
    from sunplate.api.dial import check_outputs, make_dial

    check_outputs(design, output or [])
    made = make_dial(design)
    written = made.save(*(output or []), design=save_design)
    plate, design = made.plates[0], made.design
    size, height = format_size(plate.outline.size_mm), f"{plate.height_mm:g} mm"
    rows = report.site_rows(design.site, design.calendar_year)
    if design.type == "analemmatic":
        rows["Dial"] = (
            f"analemmatic, {(design.size or (0,))[0]:g} mm across, for a gnomon about {height} tall"
        )
    elif design.type == "shepherd":
        rows |= {"Wrap": f"{size}, for a diameter of {design.diameter:g} mm", "Gnomon": f"length {height}"}
    else:
        x_mm, y_mm = plate.foot_mm
        rows["Plate"] = (
            f"{design.type}, {size}, facing {plate.plane.facing_deg:g}°, tilt {plate.plane.tilt_deg:g}°"
        )
        kind = design.gnomon if design.is_plane else "wires"
        rows["Gnomon"] = f"{kind}, height {height}, foot {x_mm:g}, {y_mm:g} mm from the lower left"
    report.summary(rows, written)
    report.warn(made.warnings)
