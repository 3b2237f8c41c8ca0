"""Chromium, with no network, for the tests of the preview."""

import json
import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver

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
        running.set_window_size(1200, 900)
        running.set_network_conditions(offline=True, latency=0, throughput=0)
        yield running


@pytest.fixture
def opened(browser, cli):
    """Write a preview and open it. Afterwards it must have logged no error, and asked for no other file."""

    def call(options, command="dial"):
        assert cli(f"{command} --year 2027 {options} -o a.html")[0] == 0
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
    assert {url for url in urls if not url.startswith(("data:", "chrome"))} == {
        Path("a.html").resolve().as_uri()
    }
