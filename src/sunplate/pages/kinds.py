"""Which document prints which dial. Each is imported only when it is used."""

from importlib import import_module

from sunplate.design.dial import Design
from sunplate.pages.dial.document import Document

_DOCUMENTS = {
    "kit": ("kit.document", "Kit"),
    "analemmatic": ("analemmatic.document", "Analemmatic"),
    "bifilar": ("bifilar", "Bifilar"),
    "shepherd": ("shepherd", "Shepherd"),
}


def document_class(design: Design) -> type[Document]:
    module, name = _DOCUMENTS.get("kit" if design.kit else design.type, ("dial.document", "Document"))
    found: type[Document] = getattr(import_module(f"sunplate.pages.{module}"), name)
    return found
