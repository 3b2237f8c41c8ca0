"""The orbit laboratory: an analemma's landmarks, and the working for one day."""

from dataclasses import replace
from typing import Any

import numpy as np

from sunplate.api.results import Report
from sunplate.design.calendars import Year
from sunplate.design.orbit import Elements, Orbit, OrbitDay
from sunplate.export import tables
from sunplate.sky import planets, timescales
from sunplate.sky.analemma import Analemma, Moment, Node
from sunplate.sky.kepler import JULIAN_YEAR_DAYS, KeplerSun, newton_steps
from sunplate.sky.sun import declination_and_eot
from sunplate.sky.vectors import Vectors
from sunplate.sky.year_sun import GREENWICH, RealSun, kepler_sun, sun_of

Data = dict[str, Any]
_STANDISH_YEARS = (1800, 2050)


def _rounded(value: Any, decimals: int = 4) -> float:
    return round(float(value), decimals) + 0.0


def _name(orbit: Orbit) -> str:
    if orbit.is_real:
        return "The Earth"
    name = (orbit.planet or "earth").title()
    return f"{name}, altered" if orbit.is_altered else f"{name}, mean orbit"


def _orbit_data(sun: KeplerSun) -> Data:
    return {
        "eccentricity": _rounded(sun.eccentricity, 7),
        "obliquity_deg": _rounded(sun.obliquity_deg),
        "perihelion_deg": _rounded(sun.perihelion_deg),
        "period_days": _rounded(sun.period_days),
    }


def _orbit_line(sun: KeplerSun) -> str:
    return (
        f"e = {sun.eccentricity:.5g}, obliquity {sun.obliquity_deg:g}°, perihelion at {sun.perihelion_deg:g}°, "
        f"year {sun.period_days:.7g} days"
    )


def _moment_data(moment: Moment) -> Data:
    return {
        "date": moment.date,
        "day": _rounded(moment.day, 3),
        "longitude_deg": _rounded(moment.longitude_deg) % 360,
        "declination_deg": _rounded(moment.declination_deg),
        "eot_min": _rounded(moment.eot_min),
    }


def _node_data(node: Node) -> Data:
    passes = [_moment_data(node.northward), _moment_data(node.southward)]
    return passes[0] | {
        "angle_deg": _rounded(node.angle_deg),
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
    about = {"year": orbit.year} if isinstance(sun, RealSun) else _orbit_data(sun)
    data = {"planet": orbit.planet or "earth", **about, "shape": curve.shape}
    data |= {"extrema": extrema, "zeros": zeros, "node": nodes[0] if nodes else None, "nodes": nodes}
    rows = [row | {"angle_deg": None} for row in extrema + [{"kind": "zero"} | zero for zero in zeros]]
    rows += [
        {"kind": "node", **_moment_data(moment), "angle_deg": _rounded(node.angle_deg)}
        for node in curve.nodes
        for moment in (node.northward, node.southward)
    ]

    def prose() -> str:
        low, high = curve.range_min
        heading = f" in {orbit.year}" if isinstance(sun, RealSun) else f": {_orbit_line(sun)}"
        text = (
            f"{_name(orbit)}{heading}\n"
            f"Shape             {curve.shape}\n"
            f"Declination       ±{curve.tropic_deg:.2f}°\n"
            f"Equation of time  {low:+.2f} to {high:+.2f} minutes, dial minus mean time\n"
        )
        hidden = "day" if orbit.is_real else "date"
        if rows:
            text += "\n" + tables.aligned_text([{k: v for k, v in r.items() if k != hidden} for r in rows])
        units = "\nDays count from perihelion. A minute is 1/1440 of the planet's own day.\n"
        return text + ("" if orbit.is_real else units)

    return Report(data, rows, prose, warnings=orbit.site.warnings(orbit.calendar_year) if orbit.site else ())


def _noon_days(orbit: OrbitDay) -> float | None:
    if (date := orbit.calendar_date) is None:
        return None
    offset_s = (orbit.site or GREENWICH).zone_in(Year(date.year)).standard_s
    return timescales.midnight_days(date) + 0.5 - offset_s / timescales.DAY_S


def _setting(orbit: OrbitDay, utc_days: float | None) -> tuple[KeplerSun, Elements, float]:
    """The ellipse, how it lies in space, and the days since perihelion."""
    sun = kepler_sun(orbit)
    if elements := orbit.elements:
        period_days = JULIAN_YEAR_DAYS * elements.axis_au**1.5
        sun = replace(sun, eccentricity=elements.eccentricity, period_days=period_days)
        if orbit.perihelion is None:
            sun = replace(sun, perihelion_deg=(elements.perihelion_deg + 180) % 360)
    else:
        epoch = timescales.midnight_days(orbit.calendar_year.first) if utc_days is None else utc_days
        tt_days = float(timescales.terrestrial_days(np.asarray(epoch)))
        elements = planets.elements_of(orbit.planet or "earth", tt_days)
        sun = planets.mean_earth_sun(tt_days) if orbit.is_real else sun
    turns = (elements.mean_longitude_deg - elements.perihelion_deg) / 360
    day = (turns * sun.period_days if orbit.day is None else orbit.day) % sun.period_days
    # The elements keep their plane, and take this ellipse and this place in it.
    turn_deg = sun.perihelion_deg - planets.planet_sun(orbit.planet or "earth").perihelion_deg
    perihelion_deg = elements.perihelion_deg + turn_deg * (orbit.is_altered and not orbit.elements)
    mean_longitude_deg = perihelion_deg + 360 * day / sun.period_days
    lie = (elements.inclination_deg, elements.node_deg, perihelion_deg, mean_longitude_deg)
    return sun, Elements(sun.axis_au, sun.eccentricity, *lie), day


def _place(position_au: Vectors, around: str, across: str) -> Data:
    x, y, z = position_au
    return {
        **{f"{axis}_au": _rounded(value, 6) for axis, value in zip("xyz", position_au, strict=True)},
        around: _rounded(np.degrees(np.arctan2(y, x)) % 360),
        across: _rounded(np.degrees(np.arctan2(z, np.hypot(x, y)))),
    }


def _working(sun: KeplerSun, day: float) -> Data:
    mean = sun.mean_anomaly_rad(day)
    anomalies = {"mean": mean, "eccentric": sun.eccentric_anomaly_rad(day), "true": sun.true_anomaly_rad(day)}
    data: Data = _orbit_data(sun) | {"day": _rounded(day)}
    for name, angle in anomalies.items():
        data |= {
            f"{name}_anomaly_rad": _rounded(angle, 8),
            f"{name}_anomaly_deg": _rounded(np.degrees(angle), 5),
        }
    (declination, eot), (centre, reduction) = sun.declination_and_eot(day), sun.parts_min(day)
    terms = sun.series_terms_min(day)
    return data | {
        "radius_au": _rounded(sun.distance_au(day), 6),
        "speed_km_s": _rounded(sun.speed_km_s(day)),
        "longitude_deg": _rounded(sun.longitude_deg(day)),
        "right_ascension_deg": _rounded(sun.right_ascension_deg(day)),
        "declination_deg": _rounded(declination),
        "centre_min": _rounded(centre),
        "reduction_min": _rounded(reduction),
        "eot_min": _rounded(eot),
        "series_min": _rounded(sum(terms.values())),
        "series_terms_min": {name: _rounded(term) for name, term in terms.items()},
        "iterations": [
            {
                "step": n,
                "eccentric_anomaly_rad": _rounded(guess, 12),
                "residual_rad": float(f"{guess - sun.eccentricity * np.sin(guess) - mean:.2e}"),
            }
            for n, guess in enumerate(newton_steps(mean, sun.eccentricity))
        ],
    }


def _steps(sun: KeplerSun, data: Data) -> dict[str, list[tuple[str, str]]]:
    """Under each heading, formulas and their values."""

    def anomaly(name: str) -> str:
        return f"{data[f'{name}_anomaly_rad']:.5f} rad = {data[f'{name}_anomaly_deg']:.4f}°"

    def minutes(value: float) -> str:
        return f"{value:+.3f} min"

    def place(name: str, around: str, across: str) -> list[tuple[str, str]]:
        x, y, z, first, second = data[f"heliocentric_{name}"].values()
        return [
            (f"{name} x, y, z", f"{x:+.5f}, {y:+.5f}, {z:+.5f} au"),
            (f"{around}, {across}", f"{first:.3f}°, {second:+.3f}°"),
        ]

    forward = sun.sense > 0
    return {
        "Mean anomaly": [("M = 2π t / year", anomaly("mean"))],
        "Kepler's equation M = E - e sin E, by Newton's steps E ← E - (E - e sin E - M) / (1 - e cos E)": [
            *(
                (
                    f"E{it['step']}",
                    f"{it['eccentric_anomaly_rad']:.10f} rad, misses M by {it['residual_rad']:+.1e}",
                )
                for it in data["iterations"]
            ),
            ("E", anomaly("eccentric")),
        ],
        "True anomaly, radius and speed": [
            ("tan(v/2) = √((1+e)/(1-e)) tan(E/2)", anomaly("true")),
            ("r = a (1 - e cos E)", f"{data['radius_au']:.5f} au"),
            ("speed = √(GM (2/r - 1/a))", f"{data['speed_km_s']:.3f} km/s"),
        ],
        "The Sun's longitude, right ascension and declination": [
            ("λ = v + ϖ", f"{data['longitude_deg']:.3f}°"),
            ("tan α = cos ε tan λ", f"{data['right_ascension_deg']:.3f}°"),
            ("sin δ = sin ε sin λ", f"{data['declination_deg']:+.3f}°"),
        ],
        "The equation of time, dial minus mean time" + ("" if forward else " (this Sun runs backward)"): [
            (f"equation of the centre, {'M - v' if forward else 'v - M'}", minutes(data["centre_min"])),
            (f"reduction to the equator, {'' if forward else '-'}λ - α", minutes(data["reduction_min"])),
            ("exact", minutes(data["eot_min"])),
            *([("the real Sun", minutes(data["real_eot_min"]))] if "real_eot_min" in data else []),
        ],
        "The series, with l = M + ϖ and y = "
        + ("tan²(ε/2)" if forward else "cot²(ε/2), each term's sign reversed"): [
            *((name, minutes(term)) for name, term in data["series_terms_min"].items()),
            ("sum", f"{minutes(data['series_min'])}, {data['series_min'] - data['eot_min']:+.3f} from exact"),
        ],
        "The planet from the Sun, on the axes of J2000": [
            *place("ecliptic", "longitude", "latitude"),
            *place("equatorial", "right ascension", "declination"),
        ],
    }


def _flat(data: Data) -> Data:
    row = {name: value for name, value in data.items() if not isinstance(value, dict | list)}
    for frame in ("heliocentric_ecliptic", "heliocentric_equatorial"):
        row |= {f"{frame}_{name}": value for name, value in data[frame].items()}
    return row


def work_orbit(orbit: OrbitDay) -> Report:
    """The working for one day, from the mean anomaly to the equation of time. The real Earth is its mean ellipse."""
    utc_days, date = _noon_days(orbit), orbit.calendar_date
    sun, elements, day = _setting(orbit, utc_days)
    ecliptic = planets.heliocentric_au(elements)
    data = {"planet": None if orbit.elements else orbit.planet or "earth", "date": date} | _working(sun, day)
    data["heliocentric_ecliptic"] = _place(ecliptic, "longitude_deg", "latitude_deg")
    data["heliocentric_equatorial"] = _place(
        planets.to_equatorial(ecliptic), "right_ascension_deg", "declination_deg"
    )
    if orbit.is_real and utc_days is not None:
        data["real_eot_min"] = _rounded(declination_and_eot(utc_days)[1])

    def prose() -> str:
        text = f"{'The given elements' if orbit.elements else _name(orbit)}: {_orbit_line(sun)}\n"
        text += f"t = {day:.7g} days after perihelion{f', at noon on {date}' if date else ''}\n"
        for number, (heading, lines) in enumerate(_steps(sun, data).items(), 1):
            text += f"\n{number}. {heading}\n" + "".join(f"   {left:<37}{right}\n" for left, right in lines)
        return text

    first, last = _STANDISH_YEARS
    stretched = date and not first <= date.year <= last
    warning = f"the mean elements are fitted to {first}-{last}, and drift outside those years."
    return Report(data, [_flat(data)], prose, warnings=[warning] if stretched else [])
