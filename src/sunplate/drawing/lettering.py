"""Text to outlines: direction, font fallback and shaping."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby

import shapely
import uharfbuzz as hb
from shapely.affinity import affine_transform, translate
from shapely.geometry.base import BaseGeometry

from sunplate.design.errors import InputError, quoted
from sunplate.drawing.glyphs import Face, Glyph, faces

MM_PER_PT = 25.4 / 72
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u200f\u202b\u202e\u2067\U00010800-\U00010fff]"
)
_DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


@dataclass(frozen=True)
class Font:
    """How to set a piece of text. `tracking_em` is left out of scripts whose letters join."""

    size_mm: float
    weight: float = 400
    italic: bool = False
    tracking_em: float = 0.0
    files: tuple[str, ...] = ()
    family: str = "garamond"


@dataclass(frozen=True)
class Run:
    """A shaped line. Glyphs and their places are in ems; everything else is in millimetres."""

    text: str
    visual: str
    """The characters from left to right, as PDF viewers expect them."""
    size_mm: float
    advance_mm: float
    glyphs: tuple[tuple[Glyph, float, float], ...]

    @cached_property
    def ink(self) -> tuple[float, float, float, float]:
        boxes = [
            (g.bounds[0] + x, g.bounds[1] + y, g.bounds[2] + x, g.bounds[3] + y) for g, x, y in self.glyphs
        ]
        left, bottom, right, top = zip(*boxes, strict=True) if boxes else [(0.0,)] * 4
        size = self.size_mm
        return min(left) * size, min(bottom) * size, max(right) * size, max(top) * size

    @cached_property
    def geometry(self) -> BaseGeometry:
        return affine_transform(_union(self.glyphs), [self.size_mm, 0, 0, self.size_mm, 0, 0])


def without_direction_marks(text: str) -> str:
    return _DIRECTION_MARKS.sub("", text)


def _union(glyphs: tuple[tuple[Glyph, float, float], ...]) -> BaseGeometry:
    return shapely.union_all([translate(glyph.geometry, x, y) for glyph, x, y in glyphs])


def _levels(text: str, direction: str | None) -> list[int]:
    """Each character's embedding level by the Unicode bidirectional algorithm; odd is right to left."""
    if direction != "R" and not _RIGHT_TO_LEFT.search(text):
        return [0] * len(text)
    from sunplate.drawing.direction import levels

    return levels(text, direction)


def _face_for(character: str, choices: tuple[Face, ...], previous: Face | None, text: str) -> Face:
    category = unicodedata.category(character)
    invisible = category in ("Cf", "Zs") or "\ufe00" <= character <= "\ufe0f"
    if previous and (invisible or (category[0] == "M" and previous.has(character))):
        return previous
    face = next((face for face in choices if face.has(character)), choices[-1] if invisible else None)
    if face is None:
        name = unicodedata.name(character, "unnamed")
        raise InputError(
            f"no font has {quoted(character)} (U+{ord(character):04X} {name}) in {quoted(text)}; "
            "give one that does with --font FILE.ttf"
        )
    return face


def _reversed_from(level: int, pieces: list[tuple[int, Face, str]]) -> list[tuple[int, Face, str]]:
    groups = [(deep, list(group)) for deep, group in groupby(pieces, lambda piece: piece[0] >= level)]
    return [piece for deep, group in groups for piece in (group[::-1] if deep else group)]


def _pieces(text: str, font: Font, direction: str | None) -> list[tuple[int, Face, str]]:
    """Stretches of one direction, font and script, from left to right."""
    choices = faces(font.files, font.family, font.weight, font.italic)
    if text and text.isascii() and direction != "R" and all(map(choices[0].has, set(text))):
        return [(0, choices[0], text)]
    keyed: list[tuple[int, Face, str]] = []
    for character, level in zip(text, _levels(text, direction), strict=True):
        if not _DIRECTION_MARKS.match(character):
            keyed.append(
                (level, _face_for(character, choices, keyed[-1][1] if keyed else None, text), character)
            )
    pieces = [
        (key[0], key[1], "".join(k[2] for k in group)) for key, group in groupby(keyed, lambda k: k[:2])
    ]
    for level in range(max((piece[0] for piece in pieces), default=0), 0, -1):
        pieces = _reversed_from(level, pieces)
    return pieces


@lru_cache(maxsize=2048)
def shape(text: str, font: Font, direction: str | None = None) -> Run:
    """One line of text. `direction` is `L` or `R`; without it the first letter decides."""
    tolerance_em = 0.0016 if font.size_mm < 5 else 0.0004 if font.size_mm < 25 else 0.0001
    joined = bool(_RIGHT_TO_LEFT.search(text))
    tracking_em = 0.0 if joined else font.tracking_em
    glyphs: list[tuple[Glyph, float, float]] = []
    x, visual = 0.0, ""
    for level, face, characters in _pieces(text, font, direction):
        buffer = hb.Buffer()
        buffer.add_str(characters)
        buffer.direction = "rtl" if level % 2 else "ltr"
        buffer.language = "fa" if joined else "en"
        buffer.guess_segment_properties()
        hb.shape(face.font, buffer, {"lnum": True, "pnum": True, "liga": not tracking_em})
        em = face.em_per_unit
        for info, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            if info.codepoint and (glyph := face.glyph(info.codepoint, tolerance_em)):
                glyphs.append((glyph, x + position.x_offset * em, position.y_offset * em))
            x += position.x_advance * em + (tracking_em if position.x_advance else 0)
        visual += characters[::-1] if level % 2 else characters
    placed = ((Glyph(_union(tuple(glyphs))), 0.0, 0.0),) if joined and glyphs else tuple(glyphs)
    return Run(without_direction_marks(text), visual, font.size_mm, (x - tracking_em) * font.size_mm, placed)


def width_mm(text: str, font: Font) -> float:
    """Nearly `shape(...).advance_mm`, without the cost of outlines."""
    total = 0.0
    for _, face, characters in _pieces(text, font, None):
        buffer = hb.Buffer()
        buffer.add_str(characters)
        buffer.guess_segment_properties()
        hb.shape(face.font, buffer, {"lnum": True, "pnum": True})
        total += sum(position.x_advance for position in buffer.glyph_positions) * face.em_per_unit
    return (total + (0 if _RIGHT_TO_LEFT.search(text) else font.tracking_em * len(text))) * font.size_mm


@lru_cache(maxsize=4096)
def _word_width(word: str, font: Font) -> float:
    return width_mm(word, font)


def wrap(text: str, font: Font, most_mm: float, *, balance: bool = False) -> list[str]:
    """Lines no wider than `most_mm`, broken at spaces where possible. `balance` evens their lengths."""
    one_em = replace(font, size_mm=1.0)  # So that every size shares the measurements.

    def measure(word: str) -> float:
        return _word_width(word, one_em) * font.size_mm

    # A space is as wide as the font of the letter before it makes it.
    letter = found[0] if (found := re.search("[\u0621-\u06d3]", text)) else ""
    space_mm = measure(letter + " ") - measure(letter)

    def fill(words: list[str], limit_mm: float) -> list[str]:
        lines: list[str] = []
        used = 0.0
        for word in words:
            used += space_mm + measure(word)
            if lines and used <= limit_mm:
                lines[-1] += " " + word
            else:
                lines.append(word)
                used = measure(word)
        return lines

    result = []
    for paragraph in text.split("\n"):
        words = []
        for word in paragraph.split(" "):
            count = max(1, int(len(word) * min(1.0, 0.8 * most_mm / max(measure(word), 1e-9))))
            fits = measure(word) <= most_mm
            words += [word] if fits else [word[n : n + count] for n in range(0, len(word), count)]
        lines, limit_mm = fill(words, most_mm), most_mm
        while balance and len(lines) > 1 and limit_mm > most_mm / 3:
            limit_mm *= 0.94
            if len(narrower := fill(words, limit_mm)) > len(lines):
                break
            lines = narrower
        result += [line.strip(" ·|") if len(lines) > 1 else line for line in lines]
    return result


def base_direction(text: str) -> str:
    """`R` when the first letter is of a right-to-left script, else `L`."""
    strong = (kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL"))
    return "L" if next(strong, "L") == "L" else "R"
