"""Documents: blocks that follow each other down a page, and on to the next."""

from collections.abc import Callable, Sequence

from sunplate.design.typed.lengths import Size
from sunplate.drawing.artist import CAPITAL_EM, Artist
from sunplate.drawing.model import Drawing, Item, anchored, bounds_of, moved, size_of, stacked
from sunplate.pages import paper as papers
from sunplate.pages.ornament import divider
from sunplate.pages.table import table

_SIDE_MM, _TOP_MM = 19.0, 15.0


class Flow:
    """Upright pages of the paper, at most A3 wide. Pages with a true-scale block get the check rulers."""

    def __init__(self, artist: Artist, paper: str | Size, title: str) -> None:
        self.artist, self.title = artist, title
        self.paper = paper
        self.page_mm = papers.sheet_mm(paper)
        self._corner = papers.safe_corner_mm(self.page_mm, paper)
        printable = papers.printable_mm(paper)
        self.width_mm = min(printable[0] - 2 * _SIDE_MM, 250.0)
        self.height_mm = printable[1] - _TOP_MM - _SIDE_MM
        self._left = (self.page_mm[0] - self.width_mm) / 2
        self._pages: list[list[Item]] = [[]]
        self._true_scale: set[int] = set()
        self.room_mm = self.height_mm

    def new_page(self) -> None:
        if self._pages[-1]:
            self._pages.append([])
            self.room_mm = self.height_mm

    def add(
        self, block: list[Item], gap_mm: float = 4.0, *, centred: bool = False, true_scale: bool = False
    ) -> None:
        """Add a block laid out within x = 0 to `width_mm`, `gap_mm` under the last."""
        if not block:
            return
        left, bottom, right, top = bounds_of(block)
        if top - bottom + gap_mm > self.room_mm:
            self.new_page()
        self.room_mm -= gap_mm if self._pages[-1] else 0
        dx = self._left + ((self.width_mm - left - right) / 2 if centred else 0)
        self._pages[-1] += moved(block, dx, self._corner[1] + _SIDE_MM + self.room_mm - top)
        self.room_mm -= top - bottom
        if true_scale:
            self._true_scale.add(len(self._pages) - 1)

    def masthead(self, title: str, subtitle: str) -> None:
        self.add(self.artist.scaled(0.8).paragraph(title, "title", self.width_mm, 0.5, kind="title-label"))
        self.add(divider(self.artist, 60), 3.5, centred=True)
        self.add(self.artist.paragraph(subtitle, "note", self.width_mm, 0.5), 3.5)

    def heading(self, text: str, keep_mm: float = 14.0) -> None:
        """A heading that has at least `keep_mm` of what it heads on its page."""
        if self.room_mm < keep_mm + 12:
            self.new_page()
        self.add(self.artist.paragraph(text, "heading", self.width_mm, kind="heading-label"), 7)

    def paragraph(self, text: str, style: str = "body") -> None:
        self.add(self.artist.paragraph(text, style, self.width_mm), 3)

    def steps(self, texts: list[str]) -> None:
        for number, text in enumerate(texts, 1):
            self.add(numbered(self.artist, number, text, self.width_mm), 2.4)

    def table(
        self, header: Sequence[str], rows: Sequence[Sequence[str]], shares: Sequence[float] = ()
    ) -> None:
        """A table that runs on over pages, with its header on each."""
        row_mm = 1.65 * self.artist.em("note")
        while rows:
            if self.room_mm < 8 * row_mm:
                self.new_page()
            count = int(self.room_mm / row_mm) - 4
            self.add(table(self.artist, header, rows[:count], self.width_mm, row_mm, shares))
            rows = rows[count:]

    def beside(
        self,
        heading: str,
        text: Callable[[float], list[Item]],
        figure: list[Item],
        *,
        true_scale: bool = False,
    ) -> None:
        """A figure at the end of the line; before it a heading, and what `text` makes in the width that is left."""
        start, room_mm = self.artist.start, self.width_mm - size_of(figure)[0] - 7
        head = self.artist.paragraph(heading, "heading", room_mm, kind="heading-label")
        block = anchored(stacked([head, text(room_mm)], 3, start), start * self.width_mm, 0, start, 1)
        self.add(
            block + anchored(figure, (1 - start) * self.width_mm, 0, 1 - start, 1), 7, true_scale=true_scale
        )

    def holds(self, block: list[Item]) -> bool:
        width_mm, height_mm = size_of(block)
        return width_mm <= self.width_mm and height_mm <= self.height_mm - 20

    def pages(self) -> list[Drawing]:
        ground = papers.paper_colour(self.artist, self.page_mm)
        return [
            Drawing(
                *self.page_mm, ground + items + (self._rulers() if n in self._true_scale else []), self.title
            )
            for n, items in enumerate(self._pages)
            if items
        ]

    def _rulers(self) -> list[Item]:
        return papers.check_rulers(self.artist, self.page_mm, self._corner)


def numbered(artist: Artist, number: int, text: str, width_mm: float) -> list[Item]:
    """A paragraph within x = 0 to `width_mm`, with its number in a ring before it."""
    em = artist.em("body")
    indent, radius = 2.1 * em, 0.68 * em
    centre = (width_mm - radius if artist.start else radius, CAPITAL_EM * em / 2)
    digit: list[Item] = [artist.text(artist.words.number(number), "note", kind="step-label")]
    return [
        artist.disc("ornament", centre, radius, "gilt"),
        *anchored(digit, *centre),
        *moved(artist.paragraph(text, "body", width_mm - indent), 0 if artist.start else indent, 0),
    ]
