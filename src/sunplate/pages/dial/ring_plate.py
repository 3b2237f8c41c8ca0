"""A plate with a chapter ring. Its parts have places that are computed: the night gap, the outer lane, the back."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sunplate.dials.outlines import inset, largest_part
from sunplate.dials.tracer import Line
from sunplate.drawing.lane import Lane, Stretch
from sunplate.drawing.model import Item, Text, bounds_of, moved
from sunplate.drawing.placement import Clearings, Space
from sunplate.pages import ornament
from sunplate.pages.dial import aim, captions, families, fittings, lines, numerals, wording
from sunplate.pages.dial.arrange import Arranger
from sunplate.pages.dial.canvas import Canvas, cut_round
from sunplate.pages.dial.chapter import ChapterArt, row_lane
from sunplate.pages.dial.correction import ring as correction_ring
from sunplate.pages.dial.correction.daily import Daily
from sunplate.pages.dial.inscription import SHRINKS, Place, Sentence, add_friezes, inscribe, top_and_bottom
from sunplate.pages.dial.panels import Panel, correction_panel
from sunplate.pages.ornament.corners import spandrels
from sunplate.sky.vectors import Points, floats

# Millimetres at scale 1.
_LARGEST_SUN_MM, _SMALLEST_SUN_MM = 14.0, 3.5
_ROUND_THE_SUN_MM = 0.8
_SHORTEST_GAP_MM = 22.0
_SEAM_MM = 3.0
"""Between the year's end and its start, in the ring of days."""
_ARC_EM, _ARC_MARGIN_EM = 1.3, 0.5
_ARABIC_LEADING = 1.2
_MOST_ARCS = 7
_SHORTEST_ARC_EM = 12.0
_TITLE_SHRINKS = (1.0, 0.85, 0.72, 0.6, 0.5)
_MOTTO_SHARE = 0.46
"""Of the numerals' row, under the title."""
_WIDEST_HOUR_COSINE = 0.5
"""Two hour lines that are more than 60° apart have the night between them."""
_RIM_RULE_MM = 1.05
_BORDER_WORTH_MM = 4.0
"""A plate gets a border of its own where its corners stand this far outside the ring."""


def _balanced(lane: Lane, stretches: Sequence[Stretch], middle_mm: float) -> list[Stretch]:
    """The stretches on either side of a title, cut to one length; or all of them, if it has not two."""

    def way_to(along_mm: float) -> float:
        return (along_mm - middle_mm + lane.length_mm / 2) % lane.length_mm - lane.length_mm / 2

    long = [each for each in stretches if each[1] - each[0] > lane.width_mm]
    before = max(
        (each for each in long if way_to(each[1]) < 0), key=lambda each: way_to(each[1]), default=None
    )
    after = min(
        (each for each in long if way_to(each[0]) > 0), key=lambda each: way_to(each[0]), default=None
    )
    if before is None or after is None or before == after:
        return list(stretches)
    length_mm = min(before[1] - before[0], after[1] - after[0])
    return [(before[1] - length_mm, before[1]), (after[0], after[0] + length_mm)]


class RingPlate:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.artist, self.design = canvas, canvas.artist, canvas.design
        self.art = ChapterArt(canvas)
        self.chapter, self.rows, fin = self.art.chapter, self.art.rows, self.art.fin
        self.back = -floats(fin.along)
        self.root: Points = fin.to_plate(fin.low)[:2]
        self.field = self.chapter.within(self.rows.quarters)
        self.outline = self.chapter.within(-self.chapter.lane_mm)
        """Of the ring with its lane."""
        self.depth_mm = self.rows.quarters
        """Where the field begins."""
        self.cartouches: list[BaseGeometry] = []
        """The room of panels, which hour lines stop for."""
        self.has_ring_of_days = False

    @property
    def _is_aimed_backward(self) -> bool:
        """Whether north, or up, is behind the root. The arrow then stands in the seam of the ring of days."""
        return bool(aim.way(self.canvas.plate) @ self.back > 0)

    def _at_the_back(self, lane: Lane) -> float:
        """Where the north line, or the plumb line, crosses a lane behind the root."""
        line = shapely.LineString(aim.ends(self.canvas.plate))
        crossings = shapely.get_coordinates(line & shapely.LineString(lane.points))
        points = crossings if len(crossings) else lane.points
        return float(lane.locate(points[np.argmax(points @ self.back)]))

    def _gap(self, lane: Lane) -> Place | None:
        """The part of a row that no hour takes up."""
        space = Space(self.canvas.plate.edge, [*self.canvas.taken, self.art.swept])
        longest = max(lane.free(space), key=lambda stretch: stretch[1] - stretch[0], default=(0.0, 0.0))
        if longest[1] - longest[0] < _SHORTEST_GAP_MM * self.artist.scale:
            return None
        return Place.facing(lane, longest, (0, -self.art.way))

    def _fill_night_gap(self) -> list[Sentence]:
        """The title and motto stand in the numerals' row, and the site in the minutes'. It returns what is left."""
        canvas, rows = self.canvas, self.rows
        title, motto, site = wording.title(canvas), wording.motto(canvas), wording.site(canvas)
        waiting = [each for each in (title, motto, site) if each.text]
        if outer := self._gap(row_lane(self.chapter, 0, rows.minutes)):
            texts, left_over = inscribe(self.artist, [outer], [site])
            canvas.add(texts)
            waiting = [each for each in waiting if each is not site] + left_over
        place = self._gap(row_lane(self.chapter, rows.minutes, rows.numerals))
        if place is None:
            return waiting
        plans = [
            {title: place.part(_MOTTO_SHARE, 0.96), motto: place.part(0.04, _MOTTO_SHARE + 0.06)},
            {title: place},
            {motto: place},
        ]
        for plan in (plan for plan in plans if all(each.text for each in plan)):
            written = [
                inscribe(self.artist, [row], [each], _TITLE_SHRINKS).texts for each, row in plan.items()
            ]
            if all(written):
                canvas.add(text for texts in written for text in texts)
                waiting = [each for each in waiting if each not in plan]
                break
        lane, space = place.lane, Space(canvas.plate.edge, [*canvas.taken, self.art.swept])
        add_friezes(canvas, lane, _balanced(lane, lane.free(space), place.middle_mm))
        return waiting

    def _take_a_lane(self, width_mm: float) -> Lane:
        """From the rim of the field, whose lines then end that much sooner."""
        outer_mm, self.depth_mm = self.depth_mm, self.depth_mm + width_mm
        self.field = self.chapter.within(self.depth_mm)
        self.canvas.add_rules([self.artist.draw("ring", self.field.exterior, "fine")])
        return row_lane(self.chapter, outer_mm, self.depth_mm)

    def _ring_of_days(self, lane: Lane) -> bool:
        """The year starts at the back. False if the lane is too small for it."""
        canvas = self.canvas
        half_seam_mm = _SEAM_MM * self.artist.scale / 2
        if self._is_aimed_backward:
            half_seam_mm = aim.pointer_reach_mm(self.artist, canvas.plate)
        back_mm = self._at_the_back(lane)
        stretch = back_mm + half_seam_mm, back_mm + lane.length_mm - half_seam_mm
        items = correction_ring.along(Daily(self.design, canvas.sun), self.artist, [(lane, stretch)])
        canvas.fill(lane.area(stretch), items)
        self.has_ring_of_days = bool(items)
        return self.has_ring_of_days

    def _sun(self) -> tuple[list[Item], BaseGeometry]:
        """Over the knot of lines, as large as leaves every place that the notch's shadow visits."""
        plate, scale, root = self.canvas.plate, self.artist.scale, shapely.Point(self.root)
        room_mm = min(map(root.distance, [plate.sunlit, self.field.exterior, *self.cartouches]))
        radius_mm = min(room_mm - 2 * _ROUND_THE_SUN_MM * scale, _LARGEST_SUN_MM * scale)
        if not (self.field.contains(root) and radius_mm > _SMALLEST_SUN_MM * scale):
            return [], shapely.Polygon()
        if self.artist.template.ornament["flourishes"] and not self.artist.stout:
            items = ornament.sun_emblem(self.artist, radius_mm, hollow=True)
        else:
            radius_mm /= 2
            items = [self.artist.disc("ornament", (0, 0), radius_mm + _ROUND_THE_SUN_MM * scale, "gilt")]
        covered = shapely.union_all([item for item in self.canvas.closed if item.area])
        emblem = cut_round(moved(items, *self.root), covered)
        return emblem, root.buffer(radius_mm + _ROUND_THE_SUN_MM * scale, quad_segs=16)

    def _arcs_at_the_back(self, em: float) -> list[Place]:
        """Lane within lane, between the last hour line and the first."""
        places = []
        space = Space(self.field, [*self.canvas.taken, self._fan])
        for number in range(_MOST_ARCS):
            outer_mm = self.depth_mm + (_ARC_MARGIN_EM + number * _ARC_EM) * em
            if self.chapter.within(outer_mm + 4 * _ARC_EM * em).is_empty:
                break
            lane = row_lane(self.chapter, outer_mm, outer_mm + _ARC_EM * em)
            middles_mm = self._at_the_back(lane) + np.array([0, lane.length_mm])
            arcs = [
                Place(lane, (first, last), middle_mm)
                for first, last in lane.free(space)
                for middle_mm in middles_mm.tolist()
                if first < middle_mm < last and last - first > _SHORTEST_ARC_EM * em
            ]
            if not arcs:
                break
            places += arcs
        return places

    def _inscribe_inside(self, sentences: list[Sentence]) -> list[Sentence]:
        """On arcs at the back; or, where hour lines leave those too short, in a lane of their own all round."""
        if not sentences:
            return []
        # The arcs grow shorter toward the root, so the longest sentence chooses first.
        longest_first = sorted(sentences, key=lambda each: -self.artist.width_mm(each.text, each.style))
        for shrink in SHRINKS:
            artist = self.artist.scaled(shrink)
            arcs = self._arcs_at_the_back(artist.em("note") * (_ARABIC_LEADING if artist.start else 1))
            texts, left_over = inscribe(artist, arcs, longest_first, [1.0])
            if not left_over:
                break
        if left_over and not self.chapter.within(2 * self.depth_mm).is_empty:
            lane = row_lane(self.chapter, self.depth_mm, self.depth_mm + _ARC_EM * self.artist.em("note"))
            round_about = inscribe(self.artist, top_and_bottom(self.canvas, lane), sentences)
            if len(round_about.left_over) < len(left_over):
                texts, left_over = round_about
                self._take_a_lane(lane.width_mm)
        self.canvas.add(texts)
        return left_over

    def _draw_lines(self, sun: BaseGeometry) -> None:
        """They stop for the sun, for panels, and for any lane that was taken from the field."""
        canvas = self.canvas
        field = largest_part(canvas.plate.field.intersection(self.field))
        canvas.add(self.art.half_hour_lines(self.depth_mm))
        drawn = lines.lines(self.artist, canvas.plate, self.design.step)
        lane = [self.chapter.row(0, self.depth_mm)] if self.depth_mm > self.rows.quarters else []
        canvas.add(cut_round(drawn, shapely.union_all([sun, *lane, *self.cartouches])))
        canvas.lined = field

    @property
    def _wish(self) -> tuple[float, float]:
        """Half-way from the root to the back of the field, as shares of the plate."""
        behind_mm = self.chapter.outer.exit(self.root, self.back, self.depth_mm)
        point = self.root + np.nan_to_num(behind_mm) / 2 * self.back
        left, bottom, right, top = self.canvas.plate.edge.bounds
        return (point[0] - left) / (right - left), (point[1] - bottom) / (top - bottom)

    def _place(self, panels: Sequence[Panel], inside: BaseGeometry, keep_off: BaseGeometry) -> list[Panel]:
        """Behind the root or in a corner of the plate. It returns those that found no room."""
        if not panels:
            return []
        canvas = self.canvas
        closed = [
            self.chapter.row(-self.chapter.lane_mm, self.depth_mm),
            keep_off,
            *(area for area in canvas.closed if area.area),
        ]
        ground = Clearings(canvas.space(inside), shapely.union_all(closed))
        layout = Arranger(self.artist, ground, canvas.plate.edge.bounds).best(
            [replace(panel, wish=self._wish) for panel in panels]
        )
        for block in layout.blocks.values():
            canvas.add_block(block)
            self.cartouches.append(
                shapely.box(*bounds_of(block)).buffer(self.artist.scale, join_style="mitre")
            )
        return layout.left_over

    def _place_before_lines(self, panels: Sequence[Panel], inside: BaseGeometry) -> list[Panel]:
        """Clear of the hour lines; or else over the first and last of them, where the notch's shadow never comes."""
        left_over = self._place(panels, inside, self._fan)
        return self._place(left_over, inside, self.canvas.plate.sunlit.buffer(self.artist.scale))

    @cached_property
    def _fan(self) -> BaseGeometry:
        """The part of the field that lies between hour lines."""
        hours = self.canvas.plate.of_kind("hour")
        headings = floats([line.heading for line in hours])
        far = self.root + headings * self.field.length
        are_neighbours = (headings * np.roll(headings, -1, axis=0)).sum(axis=1) > _WIDEST_HOUR_COSINE
        corners = np.stack([np.broadcast_to(self.root, far.shape), far, np.roll(far, -1, axis=0)], axis=1)
        wedges = shapely.convex_hull(shapely.multipoints(corners[are_neighbours]))
        strokes = shapely.buffer([line.geometry for line in hours], self.artist.scale, quad_segs=1)
        return shapely.union_all([*wedges, *strokes]) & self.field

    @property
    def _by_day(self) -> BaseGeometry:
        """The part of the field that is ahead of the root."""
        reach_mm = self.field.length
        ahead = shapely.LineString([self.root, self.root - reach_mm * self.back])
        return ahead.buffer(reach_mm, cap_style="flat") & self.field

    def _border(self) -> BaseGeometry:
        """It returns the area inside the border."""
        edge, scale = self.canvas.plate.edge, self.artist.scale
        if self.outline.buffer(_BORDER_WORTH_MM * scale).covers(edge):
            rim = self.artist.draw("ornament", inset(edge, _RIM_RULE_MM * scale).exterior, "border")
            self.canvas.add_rules([rim] if self.artist.template.ornament["border"] != "none" else [])
            return edge
        rules, inside = ornament.border(self.artist, edge, corner_stars=False)
        self.canvas.add_rules(cut_round(rules, inset(self.outline, 0.01)))
        return inside

    def _open_lane(self) -> Lane | None:
        """The row outside the minutes, if the ring has one."""
        if not self.chapter.lane_mm:
            return None
        self.canvas.add_rules([self.artist.draw("ring", self.outline.exterior, "rule")])
        return row_lane(self.chapter, -self.chapter.lane_mm, 0)

    def _draw_correction(self, lane: Lane | None, inside: BaseGeometry) -> list[Sentence] | None:
        """Round the lane, or else behind the root. It returns the words that explain it; None for want of room."""
        canvas, design = self.canvas, self.design
        if not design.shows_correction:
            return []
        if lane and design.correction in ("auto", "ring") and self._ring_of_days(lane):
            return wording.about_the_ring(canvas)
        figure = [correction_panel(design, canvas.sun, with_caption=False)]
        # The time is read on the ring, so at the last the figure may stand over the date lines too.
        knot = shapely.Point(self.root).buffer(_SMALLEST_SUN_MM * self.artist.scale)
        for keep_off in (self._fan, canvas.plate.sunlit.buffer(self.artist.scale), self._by_day):
            if not self._place(figure, inside, keep_off | knot):
                return wording.about_the_figure(canvas)
        return None

    def _inscribe_lane(self, lane: Lane, sentences: list[Sentence]) -> list[Sentence]:
        """With friezes between them. It returns those that found no room."""
        canvas = self.canvas
        texts, left_over = inscribe(self.artist, top_and_bottom(canvas, lane), sentences)
        canvas.add(texts)
        canvas.taken.append(shapely.union_all([text.area for text in texts]).buffer(lane.width_mm / 3))
        add_friezes(canvas, lane, lane.free(Space(canvas.plate.edge, canvas.taken)))
        return left_over

    def _draw_pointer_over_lines(self) -> None:
        """Under the midnight sun no part of the north line may be free of them. They then stop for it."""
        canvas, count = self.canvas, len(self.canvas.taken)
        aim.draw_pointer(canvas, self.field)
        if pointer := canvas.taken[count:]:
            self.cartouches.append(shapely.union_all(pointer).convex_hull.buffer(self.artist.scale))

    def _label_lines(self, numbered: Sequence[Text]) -> list[Line]:
        """It returns the marked days that found no room for their captions."""
        canvas, artist, plate = self.canvas, self.artist, self.canvas.plate
        space = canvas.space(self.field)
        canvas.add(numerals.for_unnumbered(artist, space, plate, self.design.step, numbered))
        canvas.add(families.labels(artist, space, self.design, plate))
        dated = plate.of_kind("declination", "date", "horizon")
        named, unnamed = captions.date_captions(artist, space, dated, shapely.Polygon(), briefly=True)
        canvas.add(named)
        return unnamed

    def _panels(self, unnamed: Sequence[Line], *names: str) -> list[Panel]:
        key = wording.legend(self.canvas, unnamed)
        key.entries = [
            entry for entry in key.entries if entry.sample
        ]  # Its notes are among the inscriptions.
        wanted = wording.all_panels(self.canvas, key)
        return [wanted[name] for name in names if name in wanted]

    def draw(self) -> list[Panel]:
        """From the outside in, and the hour lines late, since words may take a lane or a cartouche from them."""
        canvas = self.canvas
        inside = self._border()
        numbered = self.art.draw_scale()
        sentences = self._fill_night_gap() + wording.about_the_dial(canvas) + wording.reading_notes(canvas)
        sentences += wording.about_north(canvas)
        lane = self._open_lane()
        explained = self._draw_correction(lane, inside)
        sentences += explained or []
        left_over = self._panels([], "correction") if explained is None else []
        if lane and self._is_aimed_backward:
            aim.draw_pointer(canvas, self.chapter.row(-self.chapter.lane_mm, 0))
        if lane and not self.has_ring_of_days:
            sentences = self._inscribe_lane(lane, sentences)
        emblem, sun = self._sun()
        canvas.fill(sun, emblem)
        figures = self._panels([], "moon table") + fittings.art_panels(canvas, self._wish)
        left_over += self._place_before_lines(figures, inside)
        lined = [line.geometry for line in canvas.plate.lines if line.kind != "minute"]
        aim.draw_pointer(canvas, self.field, lined)
        self._draw_pointer_over_lines()
        self.art.draw_minute_numbers()
        sentences = self._inscribe_inside(sentences)
        left_over += self._place_before_lines(wording.as_panels(sentences, self._wish), inside)
        self._draw_lines(sun)
        unnamed = self._label_lines(numbered)
        rest = self._panels(unnamed, "legend", "qibla arrow", *([] if canvas.is_aimed else ["bearing"]))
        left_over += self._place(rest, inside, self._fan)
        self._fill_corners(inside)
        return left_over

    def _fill_corners(self, inside: BaseGeometry) -> None:
        canvas = self.canvas
        corners = inside - self.outline
        if in_the_way := [area for area in canvas.closed if area.area and not self.outline.covers(area)]:
            corners -= shapely.union_all(in_the_way)
        canvas.fill(corners, spandrels(self.artist, corners, tuple(self.chapter.middle_mm)))


def draw(canvas: Canvas) -> list[Panel]:
    """It returns the panels that found no room."""
    return RingPlate(canvas).draw()
