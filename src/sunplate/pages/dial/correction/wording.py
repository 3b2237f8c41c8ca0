"""The words that go with a correction."""

from sunplate.design.dial import Design
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Item, size_of, stacked

_LONG_WORDING_EM = 26
"""Under a narrower figure the long wording would take three lines."""


def explanation(artist: Artist, design: Design) -> str:
    add = "correction.add_for_summer" if design.ahead_min else "correction.add"
    return f"{artist.words.say(add)} {artist.words.say(f'correction.{design.time}')}"


def briefly(artist: Artist, design: Design) -> list[str]:
    """What to do with the figure, and how to read the forms that are not plain at sight."""
    how = [design.correction] if design.correction in ("loop", "table") else []
    return [artist.words.say(f"correction.{key}") for key in (f"short_{design.time}", *how)]


def captioned(artist: Artist, design: Design, figure: list[Item]) -> list[Item]:
    em, width_mm, sentences = artist.em("caption"), size_of(figure)[0], briefly(artist, design)
    if width_mm > _LONG_WORDING_EM * em:
        sentences[0] = explanation(artist, design)
    caption = artist.paragraph("\n".join(sentences), "caption", width_mm, 0.5, kind="correction-label")
    return stacked([figure, caption], 0.6 * em)
