"""A star, by its catalogue place."""

import re
from dataclasses import dataclass

from sunplate.design.errors import InputError, quoted
from sunplate.design.options import Options, flag, option, options_of
from sunplate.design.typed.angles import read_angle, tidy_angle
from sunplate.design.typed.numbers import number_between, within

_read_motion = number_between(-20_000, 20_000)


def read_right_ascension(value: object) -> float:
    """Degrees, from `6h45m09s`, `6:45:09`, `6.75h` or `101.29°`. In Python a number is degrees."""
    text = re.sub(r" ?(?:hours?|hrs?|ساعت)", "h", tidy_angle(value))
    in_hours = "°" not in text and re.search(r"\d ?[h:]|\d \d", text)
    try:
        angle = read_angle(re.sub("[hms]", lambda unit: "°'\""["hms".index(unit[0])], text))
    except InputError:
        raise InputError(f"{quoted(value)} is not a right ascension; write 6h45m09s or 101.29°") from None
    if in_hours:
        return 15 * within(angle, 0, 24, " h") % 360
    if isinstance(value, str) and "°" not in text and 0 < angle <= 24:
        raise InputError(f"{quoted(value)} could be hours or degrees; write {angle:g}h or {angle:g}d")
    return within(angle, 0, 360, "°") % 360


def read_declination(value: object) -> float:
    degrees = read_angle(value)
    if abs(degrees) > 90:
        raise InputError(f"declination {degrees:g}° is outside ±90°; give -90 to 90, north positive")
    return degrees


@dataclass(frozen=True, kw_only=True)
class StarOptions(Options):
    """The options that name a star."""

    dec: float | None = option(
        None, read_declination, "Declination (J2000): -16.716 or -16:42:58.", "Star", "ANGLE"
    )
    ra: float | None = option(
        None, read_right_ascension, "Right ascension (J2000): 6h45m09s or 101.287d.", "Star", "ANGLE"
    )
    pm_ra: float = option(0.0, _read_motion, "Proper motion east, in milliarcseconds a year.", "Star", "MAS")
    pm_dec: float = option(
        0.0, _read_motion, "Proper motion north, in milliarcseconds a year.", "Star", "MAS"
    )

    @property
    def star(self) -> "Star":
        if self.ra is None or self.dec is None:
            missing = " and ".join(flag(name) for name in ("ra", "dec") if getattr(self, name) is None)
            raise InputError(f"a star needs {missing}, like --ra 6h45m09s --dec -16:42:58")
        return Star(self.ra, self.dec, self.pm_ra, self.pm_dec)


@dataclass(frozen=True)
class Star:
    """Right ascension and declination (J2000) in degrees, and proper motion in milliarcseconds a year."""

    ra: float
    dec: float
    pm_ra: float = 0.0
    pm_dec: float = 0.0

    def __post_init__(self) -> None:
        read = StarOptions(ra=self.ra, dec=self.dec, pm_ra=self.pm_ra, pm_dec=self.pm_dec)
        for name in options_of(StarOptions):
            if getattr(read, name) is None:
                raise InputError(f"a star needs {name}, like Star('6h45m09s', -16.716)")
            object.__setattr__(self, name, getattr(read, name))
