"""A star's table. Its day is four minutes short, so once a year a date holds an event twice."""

from sunplate.almanac.days import Days, Row, at_each, figures
from sunplate.almanac.events import Track
from sunplate.almanac.sun import absence
from sunplate.design.almanac import TableOptions
from sunplate.sky.sidereal import equatorial_deg
from sunplate.sky.stars import star_au
from sunplate.sky.timescales import terrestrial_days


def star_rows(options: TableOptions, days: Days) -> list[Row]:
    body, horizon_deg = star_au(options.star), options.horizon_deg
    track = Track(body, options.place, days.midnights[0] - 1, days.midnights[-1] + 1)
    all_rises, all_sets = track.crossings(horizon_deg)
    rises, transits, sets = map(days.first_and_second, (all_rises, track.transits(), all_sets))
    tt_days = terrestrial_days(days.middays)
    right_ascension_deg, declination_deg = equatorial_deg(body(tt_days), tt_days)
    return days.rows(
        {
            "rise": days.times(rises[0]),
            "transit": days.times(transits[0]),
            "set": days.times(sets[0]),
            "rise_azimuth_deg": figures(at_each(track.azimuth_deg, rises[0]), 2),
            "set_azimuth_deg": figures(at_each(track.azimuth_deg, sets[0]), 2),
            "transit_altitude_deg": figures(at_each(track.altitude_deg, transits[0]), 2),
            "right_ascension_deg": figures(right_ascension_deg, 5),
            "declination_deg": figures(declination_deg, 5),
            "rise_2": days.times(rises[1]),
            "transit_2": days.times(transits[1]),
            "set_2": days.times(sets[1]),
            "note": absence(rises[0], sets[0], track.altitude_deg(days.middays), horizon_deg, "circumpolar"),
        }
    )
