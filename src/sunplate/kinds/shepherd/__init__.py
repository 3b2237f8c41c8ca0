"""The shepherd's dial: a wrap for a cylinder, read by the length of a level gnomon's shadow."""

from sunplate.design.dial import Design
from sunplate.design.typed.lengths import format_size
from sunplate.dials.model import Model
from sunplate.drawing.artist import Artist
from sunplate.kinds.base import Kind
from sunplate.kinds.shepherd.model import shepherd_model
from sunplate.kinds.shepherd.pages import ShepherdDocument
from sunplate.pages.dial.document import Document
from sunplate.sky.local import LocalSun


class Shepherd(Kind):
    def build(self, design: Design, sun: LocalSun) -> Model:
        return shepherd_model(design, sun)

    def document(self, artist: Artist, model: Model) -> Document:
        return ShepherdDocument(artist, model)

    def summary(self, model: Model) -> dict[str, str]:
        plate = model.plates[0]
        return {
            "Wrap": f"{format_size(plate.outline.size_mm)}, for a diameter of {model.design.diameter:g} mm",
            "Gnomon": f"length {plate.height_mm:g} mm",
        }


KIND = Shepherd()
