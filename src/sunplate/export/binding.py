"""Several PDF files as one."""

import hashlib
import io
import re
from collections.abc import Iterable

import pypdfium2


def bound_pdf(documents: Iterable[bytes]) -> bytes:
    book = pypdfium2.PdfDocument.new()
    digest = hashlib.sha256()
    for data in documents:
        digest.update(data)
        part = pypdfium2.PdfDocument(data)
        book.import_pages(part)
        pypdfium2.raw.FPDF_CopyViewerPreferences(book.raw, part.raw)
        part.close()
    file = io.BytesIO()
    book.save(file)
    book.close()
    # PDFium stamps the time and a random id. Text of the same length in their place keeps the offsets right.
    name = digest.hexdigest()[:32].upper().encode()
    data = re.sub(
        rb"/ID ?\[<\w{32}><\w{32}>\]", lambda found: re.sub(rb"\w{32}", name, found[0]), file.getvalue()
    )
    return re.sub(rb"(/CreationDate ?\(D:)\d{14}", rb"\g<1>20000101000000", data)
