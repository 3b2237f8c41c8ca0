"""An analemma's shape and landmarks."""

from sunplate.api.orbit import orbit_data
from sunplate.api.orbit_text import orbit_line, orbit_name
from sunplate.api.results import Data, Report
from sunplate.design.orbit import Orbit
from sunplate.export import tables
from sunplate.export.tables import rounded
from sunplate.sky.analemma import Analemma, Moment, Node
from sunplate.sky.year_sun import RealSun, sun_of


def _moment_data(moment: Moment) -> Data:
    return {
        "date": moment.date,
        "day": rounded(moment.day, 3),
        "longitude_deg": rounded(moment.longitude_deg) % 360,
        "declination_deg": rounded(moment.declination_deg),
        "eot_min": rounded(moment.eot_min),
    }


def _node_data(node: Node) -> Data:
    passes = [_moment_data(node.northward), _moment_data(node.southward)]
    return passes[0] | {
        "angle_deg": rounded(node.angle_deg),
        "dates": [each["date"] for each in passes],
        "days": [each["day"] for each in passes],
        "longitudes_deg": [each["longitude_deg"] for each in passes],
    }


def describe_analemma(orbit: Orbit | None = None) -> Report:
    """`data` holds the `shape`, and the `extrema`, `zeros` and `node` (or None) in the year's order."""
    orbit = orbit or Orbit()
    sun = sun_of(orbit)
    curve = Analemma(sun)
    extrema = [
        {"kind": "maximum" if curve.is_maximum(moment) else "minimum"} | _moment_data(moment)
        for moment in curve.extrema
    ]
    zeros = [_moment_data(moment) for moment in curve.zeros]
    nodes = [_node_data(node) for node in curve.nodes]
    about = {"year": orbit.year} if isinstance(sun, RealSun) else orbit_data(sun)
    data = {"planet": orbit.planet or "earth", **about, "shape": curve.shape}
    data |= {"extrema": extrema, "zeros": zeros, "node": nodes[0] if nodes else None, "nodes": nodes}
    rows = [row | {"angle_deg": None} for row in extrema + [{"kind": "zero"} | zero for zero in zeros]]
    rows += [
        {"kind": "node", **_moment_data(moment), "angle_deg": rounded(node.angle_deg)}
        for node in curve.nodes
        for moment in (node.northward, node.southward)
    ]

    def prose() -> str:
        low, high = curve.range_min
        heading = f" in {orbit.year}" if isinstance(sun, RealSun) else f": {orbit_line(sun)}"
        text = (
            f"{orbit_name(orbit)}{heading}\n"
            f"Shape             {curve.shape}\n"
            f"Declination       ±{curve.tropic_deg:.2f}°\n"
            f"Equation of time  {low:+.2f} to {high:+.2f} minutes, dial minus mean time\n"
        )
        hidden = "day" if orbit.is_real else "date"
        if rows:
            text += "\n" + tables.aligned_text([{k: v for k, v in r.items() if k != hidden} for r in rows])
        units = "\nDays count from perihelion. A minute is 1/1440 of the planet's own day.\n"
        return text + ("" if orbit.is_real else units)

    site = orbit.site
    warnings = site.warnings(orbit.calendar_year) + site.unused_shade("analemma") if site else []
    return Report(data, rows, prose, warnings=warnings)
