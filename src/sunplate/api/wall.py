"""Measure a wall."""

from pathlib import Path

import numpy as np

from sunplate.api.results import FileName, Report
from sunplate.design.declining import declining_west_deg, format_declining
from sunplate.design.wall import WallReadings
from sunplate.dials.wall import WallFit, fit_wall
from sunplate.export import formats, tables
from sunplate.export.writing import write_all


def _next_command(readings: WallReadings, fit: WallFit) -> str:
    site = readings.site
    assert site is not None
    facing = f"--facing {round(fit.facing_deg, 1) % 360:g}"
    tilt = round(fit.tilt_deg, 1)
    plate = {0.0: "--type horizontal", 90.0: "--type vertical"}.get(tilt, f"--type plane --tilt {tilt:g}")
    return (
        f"sunplate dial --lat {site.lat:.8g} --lon {site.lon:.8g} --tz {site.tz} {plate} {facing} -o dial.pdf"
    )


def _two_facings(readings: WallReadings, fit: WallFit) -> str:
    if fit.mirrored_facing_deg is None:
        return ""
    x_mm = max((reading.point_mm[0] for reading in readings.shadow), key=abs)
    side, other_side = ("right", "left") if x_mm > 0 else ("left", "right")
    return (
        f"That is for a shadow {side} of the foot, as you face the wall. If it fell to the {other_side}, "
        f"the facing is {fit.mirrored_facing_deg:.2f}°.\n"
        "Another reading, when the shadow has moved well sideways, tells the two apart.\n"
    )


def measure_wall(readings: WallReadings) -> Report:
    """`data` holds `facing_deg`, `tilt_deg`, their uncertainties, the residuals and the `dial` command to run.

    Unless the sheet lay level it also holds `declining_west_deg`, the turn from facing the equator.
    `mirrored_facing_deg` is there when sideways distances would fit as well with left and right exchanged.
    """
    fit = fit_wall(readings)
    answer = {
        "facing_deg": round(fit.facing_deg, 3) % 360,
        "facing_uncertainty_deg": round(fit.facing_uncertainty_deg, 3),
        "tilt_deg": round(fit.tilt_deg, 3),
        "tilt_uncertainty_deg": round(fit.tilt_uncertainty_deg, 3),
        "rms_residual_mm": round(float(np.sqrt(np.nansum(fit.residuals_mm**2, axis=1).mean())), 2),
    }
    if readings.tilt == 0:
        answer["north_from_y_deg"] = round((360 - fit.facing_deg) % 360 - 180, 3)
    assert readings.site is not None
    west_deg = declining_west_deg(fit.facing_deg, readings.site.lat)
    if readings.tilt != 0:
        answer["declining_west_deg"] = round(west_deg, 3) + 0.0
    if fit.mirrored_facing_deg is not None:
        answer["mirrored_facing_deg"] = round(fit.mirrored_facing_deg, 3) % 360
    residuals = [
        {
            "time": time,
            "residual_x_mm": tables.rounded(x, 2),
            "residual_y_mm": None if np.isnan(y) else tables.rounded(y, 2),
        }
        for time, (x, y) in zip(fit.times, fit.residuals_mm.tolist(), strict=True)
    ]
    command = _next_command(readings, fit)

    def prose() -> str:
        tilt = "as given" if readings.tilt is not None else f"± {fit.tilt_uncertainty_deg:.2f}°"
        text = (
            f"Facing  {fit.facing_deg:.2f}° ± {fit.facing_uncertainty_deg:.2f}°, clockwise from true north\n"
        )
        text += f"Tilt    {fit.tilt_deg:.2f}° {tilt}\n"
        if "declining_west_deg" in answer:
            text += f"As diallists give it: --declining {format_declining(west_deg, 2)}\n"
        if (turn := answer.get("north_from_y_deg")) is not None:
            way = "clockwise" if turn > 0 else "anticlockwise"
            text += f"True north lies {abs(turn):.2f}° {way} from the sheet's top arrow.\n"
        text += _two_facings(readings, fit)
        lead = (
            "These readings disagree: mend them before you make a dial. As they stand"
            if fit.warnings
            else "Next"
        )
        return f"{text}\n{tables.aligned_text(residuals)}\n{lead}: {command}\n"

    data = answer | {"residuals": residuals, "command": command, "warnings": list(fit.warnings)}
    site_warnings = readings.site.warnings(readings.calendar_year, real_clocks=True)
    site_warnings += readings.site.unused_shade("wall")
    return Report(data, [answer], prose, warnings=[*site_warnings, *fit.warnings])


def save_measuring_sheet(readings: WallReadings, path: FileName) -> list[Path]:
    from sunplate.pages.wall_sheet import measuring_sheet

    return write_all(formats.page_files(measuring_sheet(readings), Path(path)))
