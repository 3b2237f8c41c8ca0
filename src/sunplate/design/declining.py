"""A wall as diallists give it: so many degrees east or west of facing the equator."""

from sunplate.design.typed.angles import Bearing
from sunplate.design.typed.numbers import format_number


def facing_of(declining: str, lat_deg: float) -> float:
    """The azimuth of a wall that is declining `42.2W`."""
    west_deg = float(declining.rstrip("EW")) * (-1 if declining.endswith("E") else 1)
    return round(180 + west_deg if lat_deg >= 0 else -west_deg, 9) % 360


def declining_west_deg(facing_deg: float, lat_deg: float) -> float:
    """From −180 to 180; east is negative."""
    return (facing_deg - 180 if lat_deg >= 0 else (180 - facing_deg) % 360 - 180) + 0.0


def format_declining(west_deg: float, decimals: int) -> str:
    """As `--declining` takes it."""
    size = format_number(abs(west_deg), decimals)
    return size if size in ("0", "180") else size + ("W" if west_deg > 0 else "E")


def doubt_of_facing(facing_deg: float | None, lat_deg: float) -> str:
    """A diallist's figure is under 90, and as an azimuth that is the shady side of a northern house.

    South of the equator it is the sunny side, and so no sign of a slip.
    """
    if facing_deg is None or isinstance(facing_deg, Bearing) or lat_deg < 0 or facing_deg >= 90:
        return ""
    turn = f"{facing_deg:g}"
    mend = (
        f"declines {turn}° from south, give --declining {turn}W or --declining {turn}E"
        if facing_deg
        else "faces due south, give --declining 0"
    )
    return f"--facing {turn} counts from north, so this is a wall on the north side. If yours {mend} instead."
