"""Workbooks written by libraries other than the one that reads them, and some that are far too large."""

import datetime as dt
import io
import struct
import zipfile
from pathlib import Path

import openpyxl
import xlwt
from odf import opendocument, table, text

MB = 2**20


def _xlsx(path, sheets, merges):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for top, left, bottom, right in merges:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def _xls(path, sheets, merges):
    book = xlwt.Workbook()
    formats = {dt.date: "YYYY-MM-DD", dt.time: "h:mm"}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=formats.get(type(value), "General")))
    for top, left, bottom, right in merges:
        sheet.merge(top, bottom, left, right)
    book.save(path)


def _ods_cell(value):
    if value is None:
        return table.TableCell()
    if isinstance(value, bool):
        cell = table.TableCell(valuetype="boolean", booleanvalue=str(value).lower())
    elif isinstance(value, dt.date):
        cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
    elif isinstance(value, dt.time):
        cell = table.TableCell(valuetype="time", timevalue=value.strftime("PT%HH%MM%SS"))
    elif isinstance(value, str):
        cell = table.TableCell(valuetype="string")
    else:
        cell = table.TableCell(valuetype="float", value=value)
    cell.addElement(text.P(text=str(value)))
    return cell


def _ods(path, sheets, merges):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        cells = [[_ods_cell(value) for value in row] for row in rows]
        for row in cells:
            sheet.addElement(line := table.TableRow())
            # LibreOffice fills each row, and then the sheet, with empty repeats.
            for cell in [*row, table.TableCell(numbercolumnsrepeated=16384 - len(row))]:
                line.addElement(cell)
        sheet.addElement(rest := table.TableRow(numberrowsrepeated=2**20 - len(rows)))
        rest.addElement(table.TableCell(numbercolumnsrepeated=16384))
        book.spreadsheet.addElement(sheet)
    for top, left, bottom, right in merges:
        cells[top][left].setAttribute("numberrowsspanned", bottom - top + 1)
        cells[top][left].setAttribute("numbercolumnsspanned", right - left + 1)
    book.save(str(path))


def write_workbook(path, sheets, merges=()):
    """`merges` are of the last sheet: top, left, bottom and right, from 0."""
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[Path(path).suffix](path, sheets, merges)


def splice(path, mark, pieces):
    """Put `pieces` in place of `mark`, in whichever part of the zip file has it."""
    with (
        zipfile.ZipFile(io.BytesIO(Path(path).read_bytes())) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        assert any(mark in old.read(name) for name in old.namelist())
        for name in old.namelist():
            before, found, after = old.read(name).partition(mark)
            with new.open(name, "w") as part:
                for piece in [before, *(pieces if found else []), after]:
                    part.write(piece)


def _padded(path):
    splice(path, b"</sheetData>", [*[b" " * MB] * 201, b"</sheetData>"])


def _lying(path):
    _padded(path)
    size = max(part.file_size for part in zipfile.ZipFile(path).infolist())
    Path(path).write_bytes(Path(path).read_bytes().replace(struct.pack("<I", size), struct.pack("<I", 900)))


def _far_cell(place, row):
    cell = f'<row r="{row}"><c r="{place}{row}"><v>1</v></c></row></sheetData>'
    return lambda path: splice(path, b"</sheetData>", [cell.encode()])


def _many_cells(path):
    splice(
        path, b"</sheetData>", [*[b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>"] * 12_000, b"</sheetData>"]
    )


def _repeated(rows, columns, words="x"):
    row = (
        f'<table:table table:name="More"><table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell office:value-type="string" table:number-columns-repeated="{columns}">'
        f"<text:p>{words}</text:p></table:table-cell></table:table-row></table:table></office:spreadsheet>"
    )
    return lambda path: splice(path, b"</office:spreadsheet>", [row.encode()])


def _far_xls_cell(path):
    _xls(path, {"List": [["name", "lat", "lon"], *[[]] * 65534, [None] * 255 + [1]]}, ())


OVERSIZED = {
    "padded.xlsx": _padded,
    "lying-headers.xlsx": _lying,
    "last-cell.xlsx": _far_cell("XFD", 1048576),
    "far-cell.xlsx": _far_cell("CV", 100_000),
    "many-cells.xlsx": _many_cells,
    "last-cell.xls": _far_xls_cell,
    "repeated.ods": _repeated(2**20, 16384),
    "repeated-less.ods": _repeated(5000, 1000),
    "repeated-text.ods": _repeated(1000, 1000, "x" * 1500),
    "repeated-spaces.ods": _repeated(200, 200, 'x<text:s text:c="2000000000"/>'),
}


def write_oversized(path):
    write_workbook(path, {"List": [["name", "lat", "lon"], ["Rome", 41.9, 12.5]]})
    OVERSIZED[Path(path).name](path)
