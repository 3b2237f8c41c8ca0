"""Make a dial from a design, and save it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from shapely import MultiLineString, Point

from sunplate.api.results import FileName, Files, Saveable
from sunplate.design import settings
from sunplate.design.dial import Design
from sunplate.design.typed.lengths import format_size
from sunplate.dials.kinds import fitted_plates
from sunplate.dials.plane_dial import lit_faces
from sunplate.dials.plate import Plate
from sunplate.dials.sunlit import lost_months
from sunplate.drawing.artist import Artist
from sunplate.drawing.language import Language
from sunplate.drawing.model import Drawing
from sunplate.export import formats, tables
from sunplate.export.writing import write_all
from sunplate.pages import paper, tiles
from sunplate.pages.dial.document import Document
from sunplate.pages.kinds import document_class
from sunplate.sky.local import LocalSun

DIAL_FORMATS = (*formats.PAGE_FORMATS, "csv", "stl", "html")


@dataclass(frozen=True)
class Dial(Saveable):
    """A computed dial. Geometry is shapely, in millimetres from the foot, x right and y up."""

    design: Design
    """As asked for, with size, height and foot filled in."""
    plates: tuple[Plate, ...]
    """Two for an equatorial dial or `half="split"`, and four for both."""
    _sun: LocalSun

    @property
    def hour_lines(self) -> dict[str, MultiLineString]:
        """The first plate's, by their time as `HH:MM`."""
        return self.plates[0].joined("hour")

    @property
    def date_lines(self) -> dict[str, MultiLineString]:
        """The first plate's, by declination (`23.44`) or ISO date."""
        return self.plates[0].joined("declination") | self.plates[0].joined("date")

    @property
    def height_mm(self) -> float:
        return self.plates[0].height_mm

    @property
    def tile_count(self) -> int:
        """The sheets that the first plate is cut into, or 0 when it is printed on one."""
        return self._document.tile_count

    @property
    def warnings(self) -> list[str]:
        """Things to check before cutting. The command line prints them."""
        design, year = self.design, self.design.calendar_year
        notes = design.site.warnings(year)
        drawn = {line.value for plate in self.plates for line in plate.of_kind("date")}
        drawn |= {tick.date.isoformat() for tick in self.plates[0].ticks if design.type == "analemmatic"}
        for day in design.marked_days:
            if day.isoformat() not in drawn:
                notes.append(f"the shadow misses the plate on the marked day {day}, so it has no line.")
        for kind in design.lines:
            if not any(plate.of_kind(kind) for plate in self.plates):
                notes.append(f"no {kind} line falls on this plate.")
        if months := lost_months(design, self._sun, self.plates):
            names = ", ".join(Language("en", design.calendar).month(date, short=True) for date in months)
            notes.append(
                f"the shadow's tip misses the plate all day in {names}; lower --height, or leave it and --foot out."
            )
        if design.type == "analemmatic" and abs(design.site.lat) < self._sun.obliquity_deg:
            notes.append("in the tropics the ellipse is thin and hard to read on some dates; see the sheet.")
        if not self.plates[0].edge.intersects(Point(0, 0)):
            notes.append("the foot is off the plate; the setting-up sheet says where it is.")
        if (
            self._document.artist.template.machine["cutter"]
            and design.is_plane
            and not (design.thickness or design.kit)
        ):
            notes.append("there is no slot for the gnomon; give the sheet's --thickness to get one.")
        if left_over := sorted({panel.name for art in self._document.arts for panel in art.left_over}):
            notes.append(f"the plate has no room for its {', '.join(left_over)}; see the setting-up sheet.")
        return notes

    @cached_property
    def _document(self) -> Document:
        return document_class(self.design)(Artist.of(self.design), self.design, self._sun, self.plates)

    @cached_property
    def pages(self) -> list[Drawing]:
        _check_page_count(self.design, len(self.plates))
        pages = self._document.pages()
        tiles.check_page_count(len(pages), "this dial")
        return pages

    def files(self, path: FileName) -> Files:
        path = Path(path)
        name = formats.format_of(path, DIAL_FORMATS)
        if name in formats.PAGE_FORMATS:
            yield from formats.page_files(self._document.workpieces() if name == "dxf" else self.pages, path)
        else:
            contents = {"csv": self._coordinates, "stl": self._solids, "html": self._preview}[name]()
            yield from ((formats.numbered(path, number), data) for number, data in enumerate(contents, 1))

    def _coordinates(self) -> Iterator[bytes]:
        from sunplate.dials.setting_out import spots

        for plate in self.plates:
            rows = [
                spot._asdict() | {"x_mm": tables.rounded(spot.x_mm, 3), "y_mm": tables.rounded(spot.y_mm, 3)}
                for spot in spots(self.design, self._sun, plate)
            ]
            yield tables.csv_text(rows).encode()

    def _solids(self) -> Iterator[bytes]:
        from sunplate.export.stl import require_manifold, stl_bytes
        from sunplate.pages import solid

        solid.check_printable(self.design)
        require_manifold()
        dial = make_dial(solid.printable(self.design))
        document = Document(replace(Artist.of(dial.design), stout=True), dial.design, self._sun, dial.plates)
        for number, plate in enumerate(dial.plates):
            yield stl_bytes(
                document.whole(number), solid.gnomon_solid(plate), raised=self.design.relief == "raised"
            )

    def _preview(self) -> Iterator[bytes]:
        from sunplate.dials.simulation import simulation
        from sunplate.export.html import html_bytes
        from sunplate.pages.preview import preview_words

        plates = [self._document.whole(number) for number in range(len(self.plates))]
        words = preview_words(self._document.artist.words, self.design)
        yield html_bytes(plates, simulation(self.design, self._sun, self.plates), words)

    def design_file(self, path: FileName) -> tuple[Path, bytes]:
        return Path(path), settings.settings_toml(self.design, self.design.site, Path(path).parent).encode()

    def save(self, *paths: FileName, design: FileName | None = None) -> list[Path]:
        """Write each path in the format of its ending, and the design file if asked: all of them, or none."""
        files = [file for path in paths for file in self.files(path)]
        return write_all(files + ([self.design_file(design)] if design else []))


def _check_page_count(design: Design, plates: int) -> None:
    if design.size and design.type not in ("analemmatic", "shepherd"):
        count = plates * tiles.page_count(design.size, design.paper)
        tiles.check_page_count(count, f"a plate of {format_size(design.size)}")


def check_outputs(design: Design, paths: Iterable[FileName]) -> None:
    """Refuse an unknown format or too many pages at once, before the work of tracing."""
    if {formats.format_of(Path(path), DIAL_FORMATS) for path in paths} & {"pdf", "svg", "png"}:
        _check_page_count(design, 2 if design.half == "split" else 1)


def precheck(design: Design) -> None:
    """Refuse an unlit plate, a bad template or a missing character, for a small part of the work of a dial."""
    sun, artist = LocalSun(design.site, design.calendar_year, design.refraction), Artist.of(design)
    for text in (design.title or "", design.motto, *design.marked_days.values()):
        artist.width_mm(text.replace("\n", " "), "note")
    if design.is_plane:
        lit_faces(design, sun)
    else:
        make_dial(design)


def make_dial(design: Design) -> Dial:
    """Fit what the design leaves open, and trace its lines."""
    sun = LocalSun(design.site, design.calendar_year, design.refraction)
    return Dial(*fitted_plates(design, sun, paper.default_plate_sizes(design.paper, design.shape)), sun)


def load_design(path: FileName, **overrides: object) -> Design:
    """Read a design file. Keyword arguments, named like its keys, override it."""
    return settings.build(Design, settings.read_settings(Design, Path(path)), overrides)
