"""All the pages of a dial, the plate first."""

from collections.abc import Sequence

from sunplate.design.dial import Design
from sunplate.design.errors import InputError
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, moved
from sunplate.pages import paper
from sunplate.pages.dial import facts
from sunplate.pages.dial.plate import PlateArt
from sunplate.pages.dial.setup import setup_pages
from sunplate.sky.local import LocalSun


def dial_pages(
    artist: Artist, design: Design, sun: LocalSun, plates: Sequence[Plate], arts: Sequence[PlateArt]
) -> list[Drawing]:
    title = facts.title(artist.words, design)
    pages = []
    for plate, art in zip(plates, arts, strict=True):
        size = plate.outline.size_mm
        if design.paper == "fit":
            pages.append(Drawing(*size, moved(art.items, *plate.foot_mm), title))
        elif page_mm := paper.page_for(size, design.paper):
            pages.append(
                paper.true_scale_page(artist, art.items, plate.edge.bounds, design.paper, page_mm, title)
            )
        else:
            raise InputError("the plate is larger than the paper; give a larger --paper, or --paper fit")
    return pages + setup_pages(artist, design, sun, plates[0], arts[0].left_over)
