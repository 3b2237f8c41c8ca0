"""A package for each kind of dial. Nothing outside here and `design/` asks which kind a dial is."""

from importlib import import_module

from sunplate.design.dial import Design
from sunplate.kinds.base import Kind


def kind_of(design: Design) -> Kind:
    """Each package is imported only when it is used."""
    kind: Kind = import_module(f"sunplate.kinds.{design.row.package}").KIND
    return kind
