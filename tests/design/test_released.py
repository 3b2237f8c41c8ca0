"""What a release promised still holds: its files open whole, and its names are there."""

import tomllib
from pathlib import Path

import pytest
import typer.main

import sunplate
from sunplate.cli.app import make_app
from sunplate.drawing.template import load_template

RELEASED = Path(__file__).with_name("released")


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*-design-*.toml")), ids=lambda path: path.stem)
def test_a_saved_design_opens_with_every_value(path, tmp_path):
    sunplate.make_dial(sunplate.load_design(path)).save(design=tmp_path / "again.toml")
    before, after = (tomllib.loads(file.read_text("utf-8")) for file in (path, tmp_path / "again.toml"))
    assert all(after[key] == before[key] for key in before if key != "format")


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*-template.toml")), ids=lambda path: path.stem)
def test_a_template_with_every_key_opens(path):
    saved, template = tomllib.loads(path.read_text("utf-8")), load_template(str(path))
    assert {name: template.pens[name]["width"] for name in saved["pens"]} == {
        name: pen["width"] for name, pen in saved["pens"].items()
    }


def current_names():
    commands = typer.main.get_command(make_app()).commands
    flags = {
        f"{name} {flag}"
        for name, command in commands.items()
        for p in command.params
        for flag in p.opts + p.secondary_opts
        if flag.startswith("-")
    }
    return flags | set(sunplate.__all__)


def test_no_public_name_or_flag_has_gone():
    assert set((RELEASED / "names.txt").read_text().splitlines()) <= current_names()
