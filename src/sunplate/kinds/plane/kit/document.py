"""The pages of a kit: plate, pieces, steps with drawings, and a worksheet."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from sunplate.design.typed.lengths import Size
from sunplate.dials.kit import Stand
from sunplate.drawing.model import Drawing, Item, anchored, bounds_of, in_a_row, moved, size_of, stacked
from sunplate.kinds.plane.kit import nets
from sunplate.kinds.plane.kit.sketches import Sketcher
from sunplate.kinds.plane.pages import PlaneDocument
from sunplate.pages.dial import setup
from sunplate.pages.flow import PARAGRAPH_GAP_MM, SECTION_GAP_MM, Flow, numbered
from sunplate.pages.legend import Legend
from sunplate.pages.north import add_true_north

Step = tuple[str, Callable[[Sketcher], list[Item]]]
"""Its words, and how to draw it."""

_BETWEEN_PIECES_MM, _UNDER_PIECE_MM = 8.0, 2.0
_TALLEST_PIECES = 0.92
"""Of the page, for the row of pieces that it holds."""
_AIR_ROUND_PIECES = 0.25
"""Of the page: how much spare height a row of pieces may take, as room for the scissors."""
_MOST_COLUMNS, _GUTTER_MM = 3, 7.0
_STEP_SCALE = 0.92
_SKETCH_WIDTH = 0.85
"""Of its column."""
_SKETCH_HEIGHTS = (0.09, 0.17)
"""The least and the most, over the page's height."""
_FEWEST_READINGS = 6
_ANSWER_MM = (8.0, 20.0)
"""The least and the most. A child's handwriting needs the first."""


class Kit(PlaneDocument):
    @property
    def _stand(self) -> Stand | None:
        return Stand.under(tuple(self.plates)) if self.design.needs_stand else None

    def _named(self, net: list[Item], face: str) -> list[Item]:
        """The two faces of an equatorial dial have different gnomons."""
        if not face:
            return net
        return stacked(
            [net, [self.artist.text(self.artist.words.say(f"plate.{face}"), "note", kind="face-label")]],
            _UNDER_PIECE_MM,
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
        add_true_north(flow, self.sun)
        self._add_steps(flow)
        self._add_worksheet(flow)
        setup.add_reference(flow, self.design, self.sun, self.left_over, north=False)
        return flow.pages() + oversize

    def _add_pieces(self, flow: Flow) -> list[Drawing]:
        """In rows. Gives the pages of any that are too large for the flow."""
        say, fits = self.artist.words.say, partial(flow.holds, share=_TALLEST_PIECES)
        key = Legend()
        for pen in ("cut", "mountain", "valley"):
            key.add(pen, say(f"kit.{pen}_line"))
        if any(item.role == "figure" for piece in self.parts() for item in piece):
            key.add(None, say("kit.pale_line"))
        flow.add(key.draw(flow.artist, flow.width_mm), centred=True)
        rows: list[list[Item]] = []
        for upright in self.parts():
            piece = upright if fits(upright) else moved(upright, 0, 0, 90)
            if rows and fits(wider := in_a_row([rows[-1], piece], _BETWEEN_PIECES_MM)):
                rows[-1] = wider
            else:
                rows.append(piece)
        oversize = []
        for row in rows:
            if fits(row):
                air_mm = _AIR_ROUND_PIECES * flow.height_mm
                flow.add(row, SECTION_GAP_MM, centred=True, air_mm=air_mm, true_scale=True)
            else:
                oversize += setup.own_sheets(flow, say("kit.pieces"), row)
        if oversize:
            flow.paragraph(say("gnomon.overleaf"))
        return oversize

    def _making(self) -> list[Step]:
        say = self.artist.words.say
        steps: list[Step] = [
            (say("kit.cut"), partial(Sketcher.cut, net=self.parts()[0])),
            (say("kit.halve"), Sketcher.halve),
        ]
        if self.design.gnomon == "style":
            steps.append((say("kit.snip"), Sketcher.snip))
        has_two_faces = len({plate.face for plate in self.plates}) > 1
        steps.append((say("kit.bend"), Sketcher.bend))
        steps.append((say("kit.glue_both" if has_two_faces else "kit.glue"), Sketcher.glue))
        if stand := self._stand:
            steps.append((say("kit.prop"), partial(Sketcher.prop, stand=stand)))
        return steps

    def _aiming(self) -> str:
        say, plate = self.artist.words.say, self.plates[0]
        if not self._stand:
            return setup.placing(self.artist, plate)
        return say(
            "kit.aim_stand", side=say(f"kit.low_{'north' if plate.plane.facing_deg == 0 else 'south'}")
        )

    def _add_steps(self, flow: Flow) -> None:
        """The making in two rows of sketches, and then the finished dial over the words for using it."""
        say, steps = self.artist.words.say, self._making()
        flow.masthead(say("kit.steps"), say("kit.needs"))
        columns = min(math.ceil(len(steps) / 2), _MOST_COLUMNS)
        for first in range(0, len(steps), columns):
            self._add_row(flow, steps[first : first + columns], first + 1, columns)
        setup.add_picture(flow, self.model, [art.items for art in self.arts])
        flow.steps([self._aiming(), setup.reading(self.artist, self.design)], first=len(steps) + 1)

    def _add_row(self, flow: Flow, steps: Sequence[Step], first: int, columns: int) -> None:
        """Sketches over their words, in the middle of the page if they are fewer than the columns."""
        artist = flow.artist
        gutter_mm, gap_mm = _GUTTER_MM * artist.scale, PARAGRAPH_GAP_MM * artist.scale
        pitch_mm = (flow.width_mm + gutter_mm) / columns
        column_mm = pitch_mm - gutter_mm
        lefts = [(column + (columns - len(steps)) / 2) * pitch_mm for column in range(len(steps))]
        lefts = lefts[::-1] if artist.words.right_to_left else lefts
        words: list[Item] = []
        for number, ((text, _), left) in enumerate(zip(steps, lefts, strict=True), first):
            words += moved(numbered(artist.scaled(_STEP_SCALE), number, text, column_mm), left, 0)
        under_mm = gap_mm + size_of(words)[1]

        def draw(height_mm: float) -> list[Item]:
            size_mm: Size = _SKETCH_WIDTH * column_mm, height_mm - under_mm
            sketcher = Sketcher(artist, self.plates[0], self.arts[0].items, size_mm)
            row = moved(words, 0, -gap_mm - bounds_of(words)[3])
            for (_, sketch), left in zip(steps, lefts, strict=True):
                row += anchored(sketch(sketcher), left + column_mm / 2, size_mm[1] / 2)
            return row

        least_mm, most_mm = (under_mm + share * flow.height_mm for share in _SKETCH_HEIGHTS)
        flow.add_elastic(draw, least_mm, most_mm)

    def _add_worksheet(self, flow: Flow) -> None:
        say = self.artist.words.say
        flow.masthead(say("worksheet.title"), say("worksheet.safety"))
        setup.add_readings_form(flow, self.design, _FEWEST_READINGS)
        for number, name in enumerate(("shortest", "way", "why"), 1):
            _add_question(flow, number, say(f"worksheet.{name}"))


def _add_question(flow: Flow, number: int, text: str) -> None:
    """With a line under it to answer on."""
    artist = flow.artist
    question = numbered(artist, number, text, flow.width_mm)
    _, bottom, _, top = bounds_of(question)

    def draw(height_mm: float) -> list[Item]:
        y = top - height_mm
        return [*question, artist.draw("ornament", [(0, y), (flow.width_mm, y)], "footprint")]

    least_mm, most_mm = (top - bottom + each * artist.scale for each in _ANSWER_MM)
    flow.add_elastic(draw, least_mm, most_mm)
