"""The live preview of a model."""

from collections.abc import Sequence

from sunplate.dials.model import Model
from sunplate.dials.simulation import simulation
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing
from sunplate.export.html import html_bytes
from sunplate.pages.preview import preview_words


def preview_bytes(model: Model, plates: Sequence[Drawing]) -> bytes:
    """`plates` are the drawings of its faces, each from its lower left."""
    return html_bytes(plates, simulation(model), preview_words(Artist.of(model.design).words, model.design))
