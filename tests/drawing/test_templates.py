from pathlib import Path

import pytest

from sunplate.design.presentation import TEMPLATES
from sunplate.drawing.template import FOLDER, load_template
from tests.support.svg import Page

DIAL = "dial --lat 35.7 --lon 51.42 --tz +3:30 -o a.svg --template mine.toml"


def test_a_template_starts_from_a_built_in_one(cli):
    text = 'Extends = "School"\r\n[Colors]\r\nDec-Jun = "#0F0"\r\n[pens.DEC_JUN]\r\nwidth = "0,1 cm"\r\n'
    Path("mine.toml").write_bytes(text.encode("utf-16"))
    assert cli(DIAL)[0] == 0
    pens = {(mark["stroke"], mark["stroke-width"]) for mark in Page("a.svg").of_kind("hour")}
    assert pens == {("#00ff00", "1.001"), ("#d62718", "0.6")}


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_copy_of_a_built_in_template_is_the_same_look(name):
    assert load_template(str(FOLDER / f"{name}.toml")) == load_template(name)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[pens.huor]\nwidth = 1", "did you mean hour"),
        ("[pens.hour]\nwidht = 1", "did you mean width"),
        ("[colours]\nink = 'url(x)'", "not a colour"),
        ("[lettering.title]\nsize = 2", "6"),
        ("pens = 3", "table"),
        ("extends = 'mine.toml'", "classic"),
        ("format = 9", "format 9"),
    ],
)
def test_refusals(refused, text, words):
    Path("mine.toml").write_text(text)
    refused(DIAL, "mine.toml", words)
