"""The wedge, true to scale: dimensioned for a workshop, or bare for a cutter."""

import shapely

from sunplate.dials.wedge import Wedge
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, anchored, size_of, stacked
from sunplate.pages import dimensions

_OFFSET_MM, _GUIDE_MM, _GAP_MM = 5.0, 6.0, 2.0
_NARROWEST_WORDS_MM = 90.0


def part(artist: Artist, wedge: Wedge) -> list[Item]:
    return [artist.draw("cut", shapely.Polygon(wedge.profile_mm), "cut", kind="wedge")]


def template(artist: Artist, wedge: Wedge) -> list[Item]:
    base, run, low, high = wedge.base_mm, wedge.run_mm, wedge.low_mm, wedge.high_mm
    guides = [[(0, y), (-_GUIDE_MM, y)] for y in (0, low)]
    guides += [[(base, y), (base + _GUIDE_MM, y)] for y in (0, high)]
    guides += [[(x, 0), (x, -_GUIDE_MM)] for x in (0, base)]
    items: list[Item] = [
        artist.draw("tint", shapely.Polygon(wedge.profile_mm), fill="sunlit"),
        *part(artist, wedge),
        *dimensions.width(artist, 0, base, -_OFFSET_MM),
        *dimensions.height(artist, 0, low, -_OFFSET_MM, -1),
        *dimensions.height(artist, 0, high, base + _OFFSET_MM),
    ]
    if base > run:
        guides += [[(x, high), (x, high + 2 * _GUIDE_MM)] for x in (run, base)]
        items += dimensions.width(artist, run, base, high + 2 * _OFFSET_MM)
    items.append(artist.draw("dimensions", guides, "guide"))
    words = artist.words
    # On the piece if it has room, since the sheet gets lost.
    mark = words.say(f"wedge.high_end_{wedge.raised_edge}", angle=words.number(wedge.angle_deg, 2, unit="°"))
    label = anchored([artist.text(mark, "note", kind="angle-label")], base - _GAP_MM, _GAP_MM, 1, 0)
    note = words.say("wedge.template", length=words.length(wedge.length_mm))
    if shapely.Polygon(wedge.profile_mm).contains(shapely.box(*label[0].bounds)):
        items += label
    else:
        note = f"{mark}. {note}"
    caption = artist.paragraph(note, "caption", max(size_of(items)[0], _NARROWEST_WORDS_MM), 0.5)
    return stacked([items, caption], _GAP_MM)
