"""All the pages of a plane dial, the plate first."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sunplate.design.dial import Design
from sunplate.design.typed.lengths import Size
from sunplate.dials.plate import Plate
from sunplate.drawing.artist import Artist
from sunplate.drawing.cutter import for_cutter
from sunplate.drawing.model import Bounds, Drawing, Item, bounds_of, in_a_row, moved
from sunplate.pages.dial import facts, gnomon
from sunplate.pages.dial.plate import PlateArt, compose
from sunplate.pages.dial.setup import setup_pages
from sunplate.pages.tiles import page_count, true_scale_pages
from sunplate.sky.local import LocalSun

Picture = tuple[list[Item], Bounds]
_PARTS_MARGIN_MM = 2.0


@dataclass(frozen=True)
class Document:
    """What every kind of dial prints: its plates, the parts to cut out, and its instructions."""

    artist: Artist
    design: Design
    sun: LocalSun
    plates: Sequence[Plate]

    @cached_property
    def arts(self) -> list[PlateArt]:
        return [compose(self.artist, self.design, self.sun, plate) for plate in self.plates]

    def whole(self, number: int) -> Drawing:
        """A plate alone, from its lower left."""
        plate = self.plates[number]
        return Drawing(*plate.outline.size_mm, moved(self.arts[number].items, *plate.foot_mm), self.title)

    def parts(self) -> list[list[Item]]:
        return [gnomon.part(self.artist, self.design, plate.fin) for plate in self.plates if plate.fin]

    def instructions(self) -> list[Drawing]:
        return setup_pages(self.artist, self.design, self.sun, self.plates, self.arts[0].left_over)

    @property
    def title(self) -> str:
        return facts.title(self.artist.words, self.design)

    def _finished(self, items: list[Item]) -> list[Item]:
        template = self.artist.template
        return for_cutter(template, items) if template.machine["cutter"] else items

    def _pictures(self, paper: str | Size) -> list[Picture]:
        return [(art.items, plate.edge.bounds) for plate, art in zip(self.plates, self.arts, strict=True)]

    @cached_property
    def _printed(self) -> list[Picture]:
        return self._pictures(self.design.paper)

    @property
    def tile_count(self) -> int:
        left, bottom, right, top = self._printed[0][1]
        return page_count((right - left, top - bottom), self.design.paper) - 1

    def _sheets(self, plates: list[Picture], paper: str | Size, *, with_parts: bool) -> list[Drawing]:
        pictures = list(plates)
        if with_parts and (parts := in_a_row(self.parts(), 5, 0)):
            left, bottom, right, top = bounds_of(parts)
            size = right - left + 2 * _PARTS_MARGIN_MM, top - bottom + 2 * _PARTS_MARGIN_MM
            pictures.append((moved(parts, _PARTS_MARGIN_MM - left, _PARTS_MARGIN_MM - bottom), (0, 0, *size)))
        return [
            page
            for items, box in pictures
            for page in true_scale_pages(self.artist, self._finished(items), box, paper, self.title)
        ]

    def pages(self) -> list[Drawing]:
        """For paper. A cutter gets the parts on a page with nothing else."""
        cutter = self.artist.template.machine["cutter"]
        return self._sheets(self._printed, self.design.paper, with_parts=cutter) + self.instructions()

    def workpieces(self) -> list[Drawing]:
        """For a machine: each plate whole, from its lower left, and then the parts."""
        return self._sheets(self._pictures("fit"), "fit", with_parts=True)
