"""Ornament, drawn from a few motifs so that it fits any outline and works in one ink. Templates choose among them."""

from sunplate.pages.ornament.borders import border, divider
from sunplate.pages.ornament.emblems import sun_emblem
from sunplate.pages.ornament.motifs import star
from sunplate.pages.ornament.pointers import arrow, arrowhead, compass_rose

__all__ = ["arrow", "arrowhead", "border", "compass_rose", "divider", "star", "sun_emblem"]
