import json

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import sunplate
from tests.support import de421
from tests.support.svg import Page


def readings(lat, lon, facing, tilt, offset_h, date="2027-05-03", hours=range(24), typed_h=0):
    times = de421.later(date, (np.array(hours) + 0.25 - offset_h) * 3600)
    tips = np.round(de421.shadows(de421.sun(times, lat, lon), facing, tilt, 100) * 2) / 2
    return [
        f"{date}T{h + typed_h:02}:15,{x},{y}"
        for h, (x, y) in zip(hours, tips, strict=True)
        if np.hypot(x, y) < 300
    ]


def flags(shadows):
    return " ".join(f"--shadow={shadow}" for shadow in shadows)


@settings(max_examples=40)
@given(st.floats(-65, 65), st.floats(0, 359), st.floats(30, 110), st.booleans())
def test_rounded_readings_give_the_wall_back(lat, facing, tilt, tilt_known):
    shadows = readings(lat, 15, facing, tilt, 1)
    assume(len(shadows) >= 3)
    chosen = [shadows[0], shadows[len(shadows) // 2], shadows[-1]]
    wall = sunplate.WallReadings(
        site=sunplate.Site(lat, 15, "+1"), height=100, shadow=chosen, tilt=tilt if tilt_known else None
    )
    found = sunplate.measure_wall(wall).data
    assert abs((found["facing_deg"] - facing + 180) % 360 - 180) < min(
        0.3, 3 * found["facing_uncertainty_deg"]
    )
    assert abs(found["tilt_deg"] - tilt) < 0.3 and not found["warnings"]


def test_the_next_command_runs(cli):
    shadows = flags(readings(48, 11, 205, 90, 2, hours=[12, 14, 16]))
    status, out, err = cli(f"wall --lat 48 --lon 11 --height 100 --tilt 90 {shadows}")
    assert (status, err) == (0, "") and "--type vertical --facing 205" in out
    assert cli(out.partition("Next: sunplate ")[2])[0] == 0


def test_true_north(cli):
    shadows = flags(readings(-34, 151, 10, 0, 10, hours=[10]))
    found = json.loads(cli(f"wall --lat -34 --lon 151 --height 100 --tilt 0 {shadows} --format json")[1])
    assert found["north_from_y_deg"] == pytest.approx(170, abs=0.3)


def test_slips_are_named(cli):
    start = "wall --lat 48 --lon 11 --height 100 --tilt 90"
    assert (
        "summer time"
        in cli(f"{start} {flags(readings(48, 11, 205, 90, 2, hours=[12, 14, 16], typed_h=-1))}")[2]
    )
    _, out, err = cli(f"{start} {flags(readings(48, 11, 205, 90, 2, hours=[12, 14, 16], typed_h=1))}")
    assert "the facing is then 205.0°" in err and "Next" not in out
    upward = [
        shadow[::-1].replace("-", "", 1)[::-1] for shadow in readings(48, 11, 205, 90, 2, hours=[12, 14, 16])
    ]
    assert "y has the wrong sign" in cli(f"{start} {flags(upward)}")[2]


def test_refusals(refused):
    start = "wall --lat 48 --lon 11 --height 100"
    refused(f"{start} --shadow 2027-05-03T10:15,-42.5,-88", "--tilt")
    refused(f"{start} --tilt 90 --shadow 2027-05-03T01:15,-42.5,-88", "under the horizon")
    refused(f"{start} --tilt 90 --shadow 2027-10-31T02:30,1,1", "clocks change")
    refused(f"{start} --shadow nonsense", "TIME,X,Y")
    refused("wall --lat 15.6 --lon 0 --tz 0 --height 100 --tilt 0 --shadow 2027-05-03T11:57,0,0.5", "open by")
    refused(start, "--shadow")


@pytest.mark.parametrize("options", ["", "--tilt 0 --lang fa --paper letter"])
def test_the_measuring_sheet(cli, options):
    assert cli(f"wall --sheet a.svg {options}")[0] == 0
    for page in (Page("a.svg"), Page("a-2.svg")):
        assert page.overprinted() == page.off_page() == []
    assert len(Page("a.svg").of_kind("ruler")) == 2
