"""The conventions by which prayer times are reckoned."""

from dataclasses import dataclass, replace

from sunplate.design.errors import InputError
from sunplate.design.options import Options, option
from sunplate.design.typed.angles import read_angle
from sunplate.design.typed.numbers import within

ASR_RULES = ("standard", "hanafi", "double-noon")


@dataclass(frozen=True)
class PrayerRule:
    """Depressions of the Sun's centre, positive below the horizon.

    Without `maghrib_deg`, Maghrib is at sunset. Without `isha_deg`, Isha is `isha_after_min` after Maghrib.
    """

    authority: str
    fajr_deg: float
    maghrib_deg: float | None
    isha_deg: float | None
    isha_after_min: float | None = None

    @property
    def is_published(self) -> bool:
        """Whether every figure is still the authority's own."""
        return self in METHODS.values()


# Each authority's angles as open prayer-time libraries list them; docs/almanac.md names the lists.
METHODS = {
    "tehran": PrayerRule("Institute of Geophysics, University of Tehran", 17.7, 4.5, 14.0),
    "jafari": PrayerRule("Leva Research Institute, Qom", 16.0, 4.0, 14.0),
    "mwl": PrayerRule("Muslim World League", 18.0, None, 17.0),
    "isna": PrayerRule("Islamic Society of North America", 15.0, None, 15.0),
    "egypt": PrayerRule("Egyptian General Authority of Survey", 19.5, None, 17.5),
    "karachi": PrayerRule("University of Islamic Sciences, Karachi", 18.0, None, 18.0),
    "umm-al-qura": PrayerRule("Umm al-Qura University, Makkah", 18.5, None, None, 90.0),
}


def read_depression(value: object) -> float:
    degrees = read_angle(value)
    if degrees < 0:
        raise InputError(f"the angle is counted down from the horizon, so it is positive; write {-degrees:g}")
    return within(degrees, 0, 30, "°")


@dataclass(frozen=True, kw_only=True)
class PrayerOptions(Options):
    """A named method, and any of its angles set otherwise."""

    method: str = option(
        "tehran",
        tuple(METHODS),
        "Whose angles to use for Fajr, Maghrib and Isha.",
        "Prayer",
        also={"muslim-world-league": "mwl", "makkah": "umm-al-qura", "egyptian": "egypt"},
    )
    asr: str = option(
        "standard",
        ASR_RULES,
        "Asr is when a rod's shadow is its noon shadow plus the rod, plus two rods, or doubled.",
        "Prayer",
        also={"shafii": "standard"},
    )
    fajr_angle: float | None = option(
        None, read_depression, "The Sun's depression at Fajr. Default: the method's.", "Prayer", "ANGLE"
    )
    maghrib_angle: float | None = option(
        None,
        read_depression,
        "The Sun's depression at Maghrib; 0 for sunset. Default: the method's.",
        "Prayer",
        "ANGLE",
    )
    isha_angle: float | None = option(
        None, read_depression, "The Sun's depression at Isha. Default: the method's.", "Prayer", "ANGLE"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        rule = self.rule
        if rule.isha_deg is not None and rule.isha_deg <= (rule.maghrib_deg or 0):
            raise InputError(
                f"Isha at {rule.isha_deg:g}° would not come after Maghrib at {rule.maghrib_deg or 0:g}°; "
                "make --isha-angle greater than --maghrib-angle"
            )

    @property
    def rule(self) -> PrayerRule:
        rule = METHODS[self.method]
        if self.fajr_angle is not None:
            rule = replace(rule, fajr_deg=self.fajr_angle)
        if self.maghrib_angle is not None:
            rule = replace(rule, maghrib_deg=self.maghrib_angle or None)
        if self.isha_angle is not None:
            rule = replace(rule, isha_deg=self.isha_angle, isha_after_min=None)
        return rule
