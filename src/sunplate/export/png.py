"""PNG: the PDF page, rendered."""

import io
import math

import pypdfium2

from sunplate.drawing.model import Drawing
from sunplate.export.pdf import pdf_bytes

_DPI = 300.0
_MOST_PIXELS = 36e6


def png_bytes(drawing: Drawing) -> bytes:
    """300 dots an inch, or fewer on a page over A2. The file records which, so it prints true to scale."""
    square_inches = drawing.width_mm * drawing.height_mm / 25.4**2
    dpi = min(
        _DPI,
        math.sqrt(_MOST_PIXELS / square_inches),
        30_000 * 25.4 / max(drawing.width_mm, drawing.height_mm),
    )
    document = pypdfium2.PdfDocument(pdf_bytes([drawing]))
    try:
        page = document[0]
        # A very large page is not measured in points.
        image = page.render(scale=dpi * drawing.width_mm / 25.4 / page.get_width()).to_pil()
    finally:
        document.close()
    file = io.BytesIO()
    # The renderer stretches the page to whole pixels.
    real_dpi = (image.width * 25.4 / drawing.width_mm, image.height * 25.4 / drawing.height_mm)
    image.save(file, "PNG", dpi=real_dpi, compress_level=4)
    return file.getvalue()
