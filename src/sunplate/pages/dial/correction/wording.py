"""The words that go with a correction."""

from sunplate.design.dial import Design
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, size_of, stacked

_LONG_WORDING_EM = 26
"""Under a narrower figure the long wording would take three lines."""


def explanation(artist: Artist, design: Design) -> str:
    add = "correction.add_for_summer" if design.ahead_min else "correction.add"
    return f"{artist.words.say(add)} {artist.words.say(f'correction.{design.time}')}"


def captioned(artist: Artist, design: Design, figure: list[Item], how: str = "") -> list[Item]:
    """`how` is the key of a sentence on how to read that form."""
    words, em, width_mm = artist.words, artist.em("caption"), size_of(figure)[0]
    text = words.say(f"correction.short_{design.time}")
    if width_mm > _LONG_WORDING_EM * em:
        text = explanation(artist, design)
    text = f"{text}\n{words.say(how)}" if how else text
    return stacked(
        [figure, artist.paragraph(text, "caption", width_mm, 0.5, kind="correction-label")], 0.6 * em
    )
