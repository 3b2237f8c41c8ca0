"""The analemmatic dial: someone stands on today's date, and their shadow points to a marker on an ellipse."""

from sunplate.design.dial import Design
from sunplate.dials.model import Model
from sunplate.drawing.artist import Artist
from sunplate.drawing.language import Language
from sunplate.kinds.analemmatic.model import Ellipse, analemmatic_model
from sunplate.kinds.analemmatic.pages import AnalemmaticDocument
from sunplate.kinds.analemmatic.tropics import outside_season
from sunplate.kinds.base import Kind
from sunplate.pages.dial.document import Document
from sunplate.sky.local import LocalSun


class Analemmatic(Kind):
    def build(self, design: Design, sun: LocalSun) -> Model:
        return analemmatic_model(design, sun)

    def document(self, artist: Artist, model: Model) -> Document:
        return AnalemmaticDocument(artist, model)

    def summary(self, model: Model) -> dict[str, str]:
        across_mm, height_mm = 2 * Ellipse.of(model.design).half_axis_mm, model.plates[0].height_mm
        return {"Dial": f"analemmatic, {across_mm:g} mm across, for a gnomon about {height_mm:g} mm tall"}

    def warnings(self, model: Model) -> list[str]:
        if (season := outside_season(model)) is None:
            return []
        first, last = map(Language("en", model.design.calendar).day, (season.first, season.last))
        return [
            f"in the tropics this dial reads poorly: from {first} to {last} the gnomon stands outside the ellipse, "
            "and near those two dates its shadow lies along the markers. The sheet says how to read it; "
            "--type horizontal has no such season."
        ]


KIND = Analemmatic()
