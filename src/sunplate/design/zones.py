"""Time zones as they really are: found from a place, with their standard and summer offsets."""

import datetime as dt
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

from sunplate.design.calendars import Year
from sunplate.design.typed.zones import DATABASE, format_offset, offset_seconds

_TWO_MONTHS_DAYS = 59


def zone_at(lat_deg: float, lon_deg: float) -> tuple[str, bool]:
    """The zone's name, and whether the place is at sea, where zones are 15° wide."""
    import tzfpy

    name = tzfpy.get_tz(lon_deg, lat_deg)
    if name and not name.startswith("Etc/"):
        return name, False
    return format_offset(round(lon_deg / 15) * 3600), True


@cache
def tzinfo(name: str) -> dt.tzinfo:
    """The rules of a zone named as `read_zone` names it."""
    if (offset_s := offset_seconds(name)) is not None:
        return dt.timezone(dt.timedelta(seconds=offset_s))
    with (DATABASE / "zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def offset_on_s(zone: dt.tzinfo, date: dt.date, hour: int = 12) -> float:
    """How far the zone's clocks are ahead of UTC when they show that hour."""
    return (zone.utcoffset(dt.datetime.combine(date, dt.time(hour))) or dt.timedelta()).total_seconds()


@dataclass(frozen=True)
class ZoneYear:
    """A zone's offsets in one year. `summer_s` is how far clocks go ahead of standard time, or 0."""

    standard_s: int
    summer_s: int


@lru_cache(maxsize=256)
def zone_year(name: str, year: Year) -> ZoneYear:
    """Standard time is the lowest offset kept for two months or more.

    The database's own flag cannot say: it calls Irish winter a negative summer time, and
    Morocco's clocks go back for Ramadan alone.
    """
    zone, dates = tzinfo(name), year.days()
    days = Counter(int(offset_on_s(zone, date)) for date in dates)
    standard_s = min(offset for offset, count in days.items() if count >= _TWO_MONTHS_DAYS)
    ahead = [offset for offset, _ in days.most_common() if offset > standard_s]
    seasonal = ahead and any(zone.dst(dt.datetime.combine(date, dt.time(12))) for date in dates)
    return ZoneYear(standard_s, ahead[0] - standard_s if seasonal else 0)
