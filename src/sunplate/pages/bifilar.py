"""The bifilar dial's supports and instructions. Its plate is composed like any flat one."""

import shapely

from sunplate.dials.bifilar import wire_ratio
from sunplate.drawing.model import Drawing, Item, in_a_row
from sunplate.pages import dimensions
from sunplate.pages.dial import setup
from sunplate.pages.dial.document import Document
from sunplate.pages.dial.footprint import support_width_mm


class Bifilar(Document):
    @property
    def _heights_mm(self) -> tuple[float, float]:
        return self.plates[0].height_mm, self.plates[0].height_mm * wire_ratio(self.design)

    def _support(self, height_mm: float) -> list[Item]:
        """A post whose notch holds the wire at that height."""
        half = support_width_mm(self.plates[0]) / 2
        side = [(half, 0.0), (0.4 * half, height_mm + 0.35 * half), (0.15 * half, height_mm + 0.35 * half)]
        outline = shapely.Polygon([*side, (0, height_mm), *((-x, y) for x, y in side[::-1])])
        return [
            self.artist.draw("tint", outline, fill="sunlit"),
            self.artist.draw("cut", outline, "cut", kind="support", value=f"{height_mm:.3f}"),
        ]

    def parts(self) -> list[list[Item]]:
        return [self._support(height_mm) for height_mm in self._heights_mm for _ in range(2)]

    def instructions(self) -> list[Drawing]:
        artist, words, plate = self.artist, self.artist.words, self.plates[0]
        upper, lower = map(words.length, self._heights_mm)
        flow = setup.start_sheet(artist, self.design)
        flow.steps(
            [
                words.say("bifilar.supports"),
                words.say("bifilar.wires", upper=upper, lower=lower),
                f"{setup.placing(artist, plate)} {words.say('setup.no_compass')}",
                words.say("bifilar.read_eights" if self.design.has_eights else "bifilar.read"),
            ]
        )
        beside_mm = support_width_mm(plate) / 2 + 3
        posts = [self._support(h) + dimensions.height(artist, 0, h, beside_mm) for h in self._heights_mm]
        extra = setup.add_true_scale(
            flow, words.say("bifilar.title"), words.say("bifilar.note"), in_a_row(posts, 6, 0)
        )
        setup.add_reference(flow, self.design, self.sun, self.arts[0].left_over, north=True)
        return flow.pages() + extra
