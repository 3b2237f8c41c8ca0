"""The bifilar dial: the time is read where the shadows of two level threads cross."""

from sunplate.design.dial import Design
from sunplate.dials.model import Model
from sunplate.drawing.artist import Artist
from sunplate.kinds.base import Kind, plate_sizes, plate_summary
from sunplate.kinds.bifilar.model import bifilar_model
from sunplate.kinds.bifilar.pages import BifilarDocument
from sunplate.pages.dial.document import Document
from sunplate.sky.local import LocalSun


class Bifilar(Kind):
    def build(self, design: Design, sun: LocalSun) -> Model:
        return bifilar_model(design, sun, plate_sizes(design))

    def document(self, artist: Artist, model: Model) -> Document:
        return BifilarDocument(artist, model)

    def summary(self, model: Model) -> dict[str, str]:
        return plate_summary(model, "wires")


KIND = Bifilar()
