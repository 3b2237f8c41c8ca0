"""What every almanac page has: a border, a masthead, notes at the foot, and the room between."""

import shapely

from sunplate.design.errors import InputError
from sunplate.design.typed.lengths import Size
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Drawing, Item, anchored, bounds_of, in_a_row, moved, size_of, stacked
from sunplate.pages import ornament
from sunplate.pages import paper as papers

_MARGIN_MM, _SIDE_MM, _END_MM, _GAP_MM = 5.0, 13.0, 13.0, 4.0


def page_scale(paper: str | Size) -> float:
    return min(
        side / designed
        for side, designed in zip(papers.printable_mm(paper), papers.printable_mm("a4"), strict=True)
    )


class Sheet:
    """Blocks are laid out within x = 0 to `width_mm`, and go down from the masthead."""

    def __init__(
        self, artist: Artist, paper: str | Size, title: str, period: str, facts: str, notes: str
    ) -> None:
        self.artist, self._name = artist, artist.words.join(title.replace("\n", " "), period)
        self._page_mm = papers.sheet_mm(paper)
        left, bottom = papers.safe_corner_mm(self._page_mm, paper)
        width, height = papers.printable_mm(paper)
        scale = artist.scale
        edge = shapely.box(left, bottom, left + width, bottom + height).buffer(
            -_MARGIN_MM, join_style="mitre"
        )
        self._items = ornament.border(artist, edge)[0]
        side, end = (_MARGIN_MM + (mm - _MARGIN_MM) * scale for mm in (_SIDE_MM + 1, _END_MM))
        self.width_mm, self.gap_mm = width - 2 * side, _GAP_MM * scale
        self._left, self._top, self._bottom = left + side, bottom + height - end - scale, bottom + end
        foot = artist.paragraph(notes, "small", self.width_mm - 12 * scale, 0.5, kind="note-label")
        self._items += anchored(foot, self._page_mm[0] / 2, self._bottom - 1.5 * scale, 0.5, 0)
        self._bottom += size_of(foot)[1] + 0.5 * self.gap_mm
        self.add(anchored(self._masthead(title, period, facts), self.width_mm / 2, 0))

    @property
    def room_mm(self) -> float:
        return self._top - self._bottom

    def add(self, block: list[Item], skip_mm: float = 0.0) -> None:
        self._top -= skip_mm
        _, bottom, _, top = bounds_of(block)
        self._items += moved(block, self._left, self._top - top)
        self._top -= top - bottom + self.gap_mm

    def drawing(self) -> Drawing:
        return Drawing(
            *self._page_mm, papers.paper_colour(self.artist, self._page_mm) + self._items, self._name
        )

    def _masthead(self, title: str, period: str, facts: str) -> list[Item]:
        artist, scale = self.artist, self.artist.scale
        for shrink in (0.95, 0.7, 0.5, 0.3):
            heading = artist.scaled(shrink).paragraph(
                title, "title", self.width_mm - 14 * scale, 0.5, own_words=False, kind="title-label"
            )
            if size_of(heading)[1] <= 15 * scale:
                break
        else:
            raise InputError("--title is too long for the head of the page; shorten it")
        rule = ornament.divider(artist, 30 * scale)
        when: list[Item] = [artist.text(period, "motto", kind="period-label")]
        where = artist.paragraph(facts, "note", self.width_mm, 0.5, kind="site-label")
        return stacked([heading, in_a_row([rule, when, rule], 4 * scale), where], 2.6 * scale)
