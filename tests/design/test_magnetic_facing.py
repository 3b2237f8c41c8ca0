"""`--facing 195 magnetic`, at a place where the declination published for mid-2027 is 68.49° east."""

import pickle
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import sunplate

SITE = sunplate.Site(-80, -120, "-8")
HERE = "--lat -80 --lon -120 --tz -8 --year 2027"
EAST_DEG = 68.49


def wall(facing):
    return sunplate.Design(site=SITE, year=2027, type="vertical", facing=facing)


@pytest.mark.parametrize(
    ("typed", "magnetic_deg"),
    [
        *(
            (typed, 195)
            for typed in ("195 magnetic", "195M", "195° mag", "195°M", "S15W mag.", "magnetic 195")
        ),
        ("۱۹۵ مغناطیسی", 195),
        ("195°30' (magnetic)", 195.5),
        ("SSW magnetic", 202.5),
        ("west M", 270),
        ("350m", 350),
    ],
)
def test_spellings(typed, magnetic_deg):
    assert wall(typed).facing == pytest.approx((magnetic_deg + EAST_DEG) % 360, abs=0.006)


@pytest.mark.parametrize(
    ("typed", "true_deg"),
    [("195T", 195), ("195 true", 195), ("west", 270), ("195d30m", 195.5), ("195°30m", 195.5)],
)
def test_true_bearings_stay(typed, true_deg):
    assert wall(typed).facing == true_deg


def test_nothing_turns_it_twice(cli):
    design = wall("300M")
    for again in (replace(design, year=2300), pickle.loads(pickle.dumps(design)), wall(design.facing)):
        assert again.facing == design.facing == 8.49
    _, _, err = cli(f"dial {HERE} --type vertical --facing 300 magnetic --save-design a.toml")
    assert err.count("300° magnetic is taken as 8.49° true") == 1
    assert tomllib.loads(Path("a.toml").read_text())["facing"] == 8.49
    _, _, err = cli("dial a.toml --save-design b.toml")
    assert "facing 8.49°" in err and "magnetic" not in err
    assert Path("a.toml").read_text() == Path("b.toml").read_text()


@pytest.mark.parametrize(
    "command",
    [
        f"check {HERE} --type vertical --facing=300 mag",
        f"poster --facing 300 M shadow {HERE} --tilt 90 -o a.svg",
        "batch sites.csv --year 2027 -o out --format svg",
        "dial typed.toml -o a.svg",
    ],
)
def test_every_command_turns_it_and_says_so_once(cli, command):
    Path("sites.csv").write_text("lat,lon,tz,type,facing\n-80,-120,-8,vertical,300M\n")
    Path("typed.toml").write_text(
        "lat=-80\nlon=-120\ntz='-8'\nyear=2027\ntype='wall'\nfacing = 300 magnetic\n"
    )
    status, _, err = cli(command)
    assert status == 0 and err.count("is taken as 8.49° true") == 1, err


def test_refusals(refused):
    start = "dial --type vertical -o a.svg"
    for year in (1650, 2024, 2030):
        refused(
            f"{start} --lat 48 --lon 11 --year {year} --facing 195M", "WMM2025", "2025 to 2029", str(year)
        )
    refused(f"{start} --lat 87 --lon -154 --year 2029 --facing 195M", "magnetic pole", "sunplate wall")
    refused(f"{start} {HERE} --facing magnetic", "not a direction")
    refused(f"{start} {HERE} --facing 400M", "360")
    refused("poster shadow --facing 195M -o a.svg", "needs a place")
    refused("poster chart --facing 195M -o a.svg", "does not go with")
