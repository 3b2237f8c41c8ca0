"""An orbit, and its working for one day, in words and formulas."""

from sunplate.api.results import Data
from sunplate.design.orbit import Orbit
from sunplate.sky.kepler import KeplerSun


def orbit_name(orbit: Orbit) -> str:
    if orbit.is_real:
        return "The Earth"
    name = (orbit.planet or "earth").title()
    return f"{name}, altered" if orbit.is_altered else f"{name}, mean orbit"


def orbit_line(sun: KeplerSun) -> str:
    return (
        f"e = {sun.eccentricity:.5g}, obliquity {sun.obliquity_deg:g}°, perihelion at {sun.perihelion_deg:g}°, "
        f"year {sun.period_days:.7g} days"
    )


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


def working_text(sun: KeplerSun, data: Data) -> str:
    return "".join(
        f"\n{number}. {heading}\n" + "".join(f"   {left:<37}{right}\n" for left, right in lines)
        for number, (heading, lines) in enumerate(_steps(sun, data).items(), 1)
    )
