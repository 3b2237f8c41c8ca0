"""A year of minutes, beside pvlib's implementation of NREL's SPA."""

import pandas as pd
from pvlib.solarposition import spa_python

import sunplate
from sunplate.sky.sun import sun_au
from tests.bench.timing import best_of, report


def main():
    times = pd.date_range("2027-01-01", periods=525_600, freq="min", tz="UTC")
    site = sunplate.Site(35.7, 51.42)

    def ours():
        sun_au.forget()
        sunplate.sun_position(times, site, refraction=True)

    mine, theirs = best_of(3, ours), best_of(3, lambda: spa_python(times, 35.7, 51.42))
    report(
        "A year of minutes against pvlib",
        f"{mine:.3f} s, {theirs:.2f} s: {theirs / mine:.0f} times",
        "25 times",
    )
