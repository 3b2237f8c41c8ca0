"""Drive the preview in Chromium."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver.common.keys import Keys

from tests.support import de421

SLIDE = "const s = document.getElementById(arguments[0]); s.value = arguments[1]; s.dispatchEvent(new Event('input'))"
QUIET = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        pytest.skip("the preview is not tested: install chromium and chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for argument in QUIET + ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as running:
        yield running


@pytest.fixture
def opened(browser, cli):
    def call(options):
        assert cli(f"dial --year 2027 {options} -o a.html")[0] == 0
        browser.get_log("performance")
        browser.get(Path("a.html").resolve().as_uri())
        return browser

    yield call
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = [
        event["params"]["request"]["url"]
        for event in events
        if event["method"] == "Network.requestWillBeSent"
    ]
    assert [url for url in urls if not url.startswith(("data:", "chrome"))] == [
        Path("a.html").resolve().as_uri()
    ]


def tip(page, day, minutes):
    """The red dot, from the foot of the plate that shows."""
    page.execute_script(SLIDE, "date", day)
    page.execute_script(SLIDE, "time", minutes)
    x, y, foot_x, foot_y, height = page.execute_script(
        "const t = document.getElementById('tip'), f = t.closest('svg').querySelector('[data-height]');"
        "return [t, f].flatMap(c => [c.cx.baseVal.value, c.cy.baseVal.value]).concat(+f.dataset.height)"
    )
    return np.array([x - foot_x, foot_y - y]), height


def text(page, name):
    return page.find_element("id", name).text


@pytest.mark.parametrize(
    ("options", "planes"),
    [
        ("", [(180, 0)] * 2),
        ("--type vertical --facing 200 --gnomon style", [(200, 90)] * 2),
        ("--type equatorial --half split", [(180, 138), (0, 42)]),
        ("--type bifilar", [(180, 0)] * 2),
        ("--type shepherd", [None] * 2),
        ("--type analemmatic --size 180", [(180, 0)] * 2),
    ],
)
def test_the_tip_is_where_de421_puts_it(opened, options, planes):
    page = opened(f"--lat 48 --lon 11 {options}")
    for (day, minutes, offset_h), plane in zip([(20, 690, 1), (200, 985, 2)], planes, strict=True):
        shown, height = tip(page, day, minutes)
        sun = de421.sun(
            de421.later(np.datetime64("2027-01-01") + np.array([day]), minutes * 60 - offset_h * 3600), 48, 11
        )[0]
        if plane is None:
            true = [day / 365 * 66 * np.pi, -height * sun[2] / np.hypot(*sun[:2])]
        else:
            true = de421.shadows(sun, *plane, height) * [
                1,
                np.sin(np.radians(48)) if "bifilar" in options else 1,
            ]
        if "analemmatic" in options:
            noon = de421.sun(de421.at_solar_time(12, 48, 11)[[day]], 48, 11, False)[0] @ de421.vectors(48, 0)
            true[1] += 90 * np.cos(np.radians(48)) * np.tan(np.arcsin(noon))
        print(f"{np.hypot(*(shown - true)):.4f} mm")
        assert np.hypot(*(shown - true)) < 0.2


def test_the_reading_the_keys_and_the_buttons(opened):
    page = opened("--lat 48 --lon 11 --time solar --title '</script><b>$x & y'")
    assert page.find_element("tag name", "h1").text == "</script><b>$x & y"
    tip(page, 41, 750)
    assert (text(page, "clock"), text(page, "reading"), text(page, "date-name")) == (
        "12:30",
        "12:00",
        "11 February",
    )
    page.find_element("id", "time").send_keys(Keys.ARROW_RIGHT)
    assert text(page, "clock") == "12:31"
    page.find_element("id", "time").send_keys(Keys.HOME)
    assert (text(page, "reading"), text(page, "status")) == ("–", "The Sun is down.")
    page.find_element("id", "play").send_keys(Keys.ENTER)
    page.execute_async_script("setTimeout(arguments[0], 200)")
    assert text(page, "play") == "Pause" and text(page, "clock") != "00:00"
    page.find_element("id", "play").click()
    page.execute_script("Date.now = () => Date.UTC(2031, 6, 4, 9, 15)")
    page.find_element("id", "now").click()
    assert (text(page, "date-name"), text(page, "clock")) == ("4 July", "11:15")


def test_it_fits_a_phone_in_persian(opened):
    page = opened("--lat 35.7 --lon 51.42 --lang fa")
    page.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride",
        {"width": 360, "height": 700, "deviceScaleFactor": 2, "mobile": True},
    )
    tip(page, 100, 600)
    assert (
        page.execute_script("return document.documentElement.scrollWidth") == 360
        and text(page, "clock") == "۱۰:۰۰"
    )
    page.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
