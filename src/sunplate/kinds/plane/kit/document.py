"""The pages of a kit: plate, pieces, steps with drawings, and a worksheet."""

import numpy as np

from sunplate.dials.kit import Stand
from sunplate.drawing.model import Drawing, Item, anchored, in_a_row, moved, stacked
from sunplate.kinds.plane.kit import nets
from sunplate.kinds.plane.kit.sketches import Sketcher
from sunplate.kinds.plane.pages import PlaneDocument
from sunplate.pages.dial import setup
from sunplate.pages.flow import Flow, numbered
from sunplate.pages.legend import Legend
from sunplate.pages.north import add_true_north
from sunplate.pages.table import table
from sunplate.sky.vectors import Vectors


class Kit(PlaneDocument):
    @property
    def _stand(self) -> Stand | None:
        return Stand.under(tuple(self.plates)) if self.design.needs_stand else None

    def _named(self, net: list[Item], face: str) -> list[Item]:
        """The two faces of an equatorial dial have different gnomons."""
        if not face:
            return net
        return stacked(
            [net, [self.artist.text(self.artist.words.say(f"plate.{face}"), "note", kind="face-label")]], 2
        )

    def parts(self) -> list[list[Item]]:
        gnomons = [
            self._named(nets.gnomon_net(self.artist, plate, art.items), plate.face)
            for plate, art in zip(self.plates, self.arts, strict=True)
        ]
        return gnomons + (nets.stand_nets(self.artist, self._stand) if self._stand else [])

    def instructions(self) -> list[Drawing]:
        flow = setup.start_sheet(self.artist, self.design, "kit.pieces")
        oversize = self._add_pieces(flow)
        flow.new_page()
        self._add_steps(flow)
        flow.new_page()
        self._add_worksheet(flow)
        setup.add_reference(flow, self.design, self.sun, self.left_over, north=False)
        return flow.pages() + oversize

    def _add_pieces(self, flow: Flow) -> list[Drawing]:
        say = self.artist.words.say
        key = Legend()
        for pen in ("cut", "mountain", "valley"):
            key.add(pen, say(f"kit.{pen}_line"))
        key.add(None, say("kit.pale_line"))
        flow.add(key.draw(self.artist, flow.width_mm), 5, centred=True)
        rows: list[list[Item]] = []
        for piece in self.parts():
            piece = piece if flow.holds(piece) else moved(piece, 0, 0, 90)
            if rows and flow.holds(wider := in_a_row([rows[-1], piece], 8)):
                rows[-1] = wider
            else:
                rows.append(piece)
        oversize = []
        for row in rows:
            if flow.holds(row):
                flow.add(row, 8, centred=True, true_scale=True)
            else:
                oversize += setup.add_true_scale(flow, say("gnomon.title"), "", row)
        add_true_north(flow, self.sun)
        return oversize

    def _some_sun(self) -> Vectors:
        """A Sun that throws a good shadow to one side of the gnomon."""
        plate = self.plates[0]
        suns = self.sun.at_hour_angle(np.arange(-180, 180, 7.5)[:, None], [-23, -12, 0, 12, 23]).reshape(
            -1, 3
        )
        x, _, z = plate.plane.to_plate(suns).T
        return suns[np.argmin(np.abs(z - 0.5) + 0.3 * np.abs(x - 0.6) + 9 * ((suns[:, 2] < 0) | (z < 0.005)))]  # type: ignore[no-any-return]

    def _add_steps(self, flow: Flow) -> None:
        artist, say, plate = self.artist, self.artist.words.say, self.plates[0]
        column_mm = (flow.width_mm - 10) / 2
        rows = 3 + (self.design.gnomon == "style" or self.design.needs_stand)
        sketch = Sketcher(
            artist, plate, self.arts[0].items, (0.85 * column_mm, max((flow.height_mm - 26) / rows - 23, 20))
        )
        two_faces = len({each.face for each in self.plates}) > 1
        steps = [(say("kit.cut"), sketch.cut(self.parts()[0])), (say("kit.halve"), sketch.halve())]
        if self.design.gnomon == "style":
            steps.append((say("kit.snip"), sketch.snip()))
        steps += [
            (say("kit.bend"), sketch.bend()),
            (say("kit.glue_both" if two_faces else "kit.glue"), sketch.glue()),
        ]
        if self._stand:
            steps.append((say("kit.prop"), sketch.prop(self._stand)))
        north = self._stand and say(
            "kit.aim_stand", side=say(f"kit.low_{'north' if plate.plane.facing_deg == 0 else 'south'}")
        )
        steps.append((north or setup.placing(artist, plate), sketch.aim()))
        steps.append((setup.reading(artist, self.design), sketch.read(self._some_sun())))
        flow.masthead(say("kit.steps"), say("kit.needs"))
        for first in range(0, len(steps), 2):
            row: list[Item] = []
            for column, (text, figure) in enumerate(steps[first : first + 2]):
                left = (column_mm + 10) * abs(column - artist.start)
                row += anchored(figure, left + column_mm / 2, 0.5 * sketch.size_mm[1] + 6)
                row += moved(numbered(artist.scaled(0.92), first + column + 1, text, column_mm), left, 0)
            flow.add(row, 5)

    def _add_worksheet(self, flow: Flow) -> None:
        artist, say = self.artist, self.artist.words.say
        flow.masthead(say("worksheet.title"), say("worksheet.safety"))
        flow.paragraph(say("worksheet.task"))
        columns = [
            "date",
            "watch",
            "dial",
            *["correction", "corrected"] * (not self.design.has_eights),
            "difference",
        ]
        header = [say(f"worksheet.{name}") for name in columns]
        flow.add(table(artist, header, [[]] * 9, flow.width_mm, 0.038 * flow.height_mm, boxes=True))
        for number, name in enumerate(("shortest", "way", "why"), 1):
            rule = artist.draw("ornament", [(0, 0), (flow.width_mm, 0)], "footprint")
            flow.add(
                stacked(
                    [numbered(artist, number, say(f"worksheet.{name}"), flow.width_mm), [rule]],
                    9,
                    artist.start,
                ),
                5,
                centred=True,
            )
