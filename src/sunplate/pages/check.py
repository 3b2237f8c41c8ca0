"""The accuracy report in words, and as a page with its heat maps."""

import numpy as np
import shapely

from sunplate.design.dial import Design
from sunplate.design.typed.times import read_clock
from sunplate.dials.accuracy import CAUSES, Accuracy, typical, worst
from sunplate.dials.indexes import Why
from sunplate.drawing.artist import Artist
from sunplate.drawing.language import Language
from sunplate.drawing.model import Drawing, Item, in_a_row, stacked
from sunplate.pages.axes import Axes
from sunplate.pages.dial.setup import start_sheet
from sunplate.sky.vectors import Floats


def ranked_causes(found: Accuracy) -> list[str]:
    """By their usual cost, since the worst may be one grazing shadow."""
    return sorted(CAUSES, key=lambda cause: -typical(found.costs_min[cause]))


def _sunshine(words: Language, found: Accuracy) -> str:
    """How much of the year's sunshine the dial can be read in, and the reasons for the rest, largest first."""
    percents = {why: round(100 * share) for why, share in found.sunshine.items()}
    readable = words.say("check.readable", percent=percents.pop(Why.READ))
    lost = sorted((why for why in percents if percents[why]), key=lambda why: -percents[why])
    reasons = [words.say(f"check.{why.key}", percent=percents[why]) for why in lost]
    if not reasons:
        return readable
    return f"{readable} {words.say('check.rest', reasons=words.say('poster.comma').join(reasons))}"


def findings(words: Language, design: Design, found: Accuracy) -> list[str]:
    def minutes(table: Floats) -> float:
        return round(worst(table), 1)

    corrected = design.time != "clock"
    now, later = (table + found.correction_min for table in (found.error_min, found.later_error_min))
    return [
        words.say("check.error", minutes=minutes(found.error_min), year=design.year),
        *[words.say("check.corrected", minutes=minutes(now))] * corrected,
        words.say(
            "check.later_corrected" if corrected else "check.later",
            minutes=minutes(later),
            year=found.later_year,
        ),
        words.say("check.blur", minutes=round(typical(found.blur_min), 1)),
        _sunshine(words, found),
    ]


def advice(words: Language, found: Accuracy) -> list[str]:
    """The two mistakes of building that cost most. Carrying the dial away is not one of them."""
    causes = [
        cause
        for cause in ranked_causes(found)
        if cause != "carried" and worst(found.costs_min[cause]) >= 0.05
    ]
    return [
        words.say(
            f"check.{place}",
            what=words.say(f"check.{cause}_what"),
            mistake=words.say(f"check.{cause}_by"),
            minutes=round(worst(found.costs_min[cause]), 1),
        )
        + " "
        + words.say(f"check.{cause}_mend")
        for place, cause in zip(("most", "next"), causes, strict=False)
    ]


def _heat_map(
    artist: Artist, design: Design, found: Accuracy, table: Floats, title: str, size_mm: tuple[float, float]
) -> list[Item]:
    """Months across and hours down, for the 15th. The shade is full at the largest figure, or at 2 minutes."""
    cells, words = table[:, found.mid_month], artist.words
    full = max(worst(cells), 2.0)
    axes = Axes((0, 0, *size_mm), (0, 12), (len(found.hours), 0))
    items: list[Item] = []
    for (row, month), value in np.ndenumerate(cells):
        box = shapely.box(*axes.at(month, row + 1), *axes.at(month + 1, row)).buffer(
            -0.12, join_style="mitre"
        )
        if np.isfinite(value):
            ink = artist.template.colour("jun_dec" if value > 0 else "dec_jun") or "#808080"
            items.append(
                artist.draw(
                    "heat",
                    box,
                    fill=artist.template.blend("plate", ink, 0.07 + 0.53 * abs(value) / full),
                    kind="cell",
                    value=f"{value:.2f}",
                )
            )
            text = words.number(float(value), int(full < 9.9))
            items.append(
                artist.squeezed(
                    text, "tick", size_mm[0] / 12.5, *box.centroid.coords[0], middle=True, kind="cell-label"
                )
            )
    for row, hour in enumerate(found.hours):
        items.append(
            artist.text(words.clock(read_clock(hour)), "tick", -1, axes.at(0, row + 0.5)[1], 1, middle=True)
        )
    months = Axes(axes.box, (0, design.calendar_year.length_days), (0, 1)).months(
        artist, design.calendar_year
    )
    return stacked([artist.paragraph(title, "column", size_mm[0], 0.5), items + months[1:]], 2.5)


def check_pages(artist: Artist, design: Design, found: Accuracy) -> list[Drawing]:
    words, cause = artist.words, next(cause for cause in ranked_causes(found) if cause != "carried")
    flow = start_sheet(artist, design, "check.title")
    flow.paragraph(" ".join(findings(words, design, found)))
    maps = {
        words.say("check.map"): found.error_min,
        words.say("check.map_of", cause=words.say(f"check.{cause}")): found.costs_min[cause],
    }
    side_by_side = flow.width_mm > 150
    size_mm = (
        flow.width_mm / (1 + side_by_side) - 11,
        max(min(7.0, 90 / len(found.hours)), 3.4) * len(found.hours),
    )
    drawn = [_heat_map(artist, design, found, table, title, size_mm) for title, table in maps.items()]
    for block in [in_a_row(drawn, 4, 0)] if side_by_side else drawn:
        flow.add(block, 7, centred=True)
    flow.add(artist.paragraph(words.say("check.map_note"), "caption", flow.width_mm, 0.5), 3)
    flow.heading(words.say("check.costs"))
    rows = [
        [
            words.say(f"check.{name}"),
            *(words.number(measure(found.costs_min[name]), 1) for measure in (typical, worst)),
        ]
        for name in ranked_causes(found)
    ]
    flow.table([words.say(f"check.{key}") for key in ("mistake", "typical", "worst")], rows, (2, 1, 1))
    flow.heading(words.say("check.advice"))
    flow.steps(advice(words, found))
    return flow.pages()
