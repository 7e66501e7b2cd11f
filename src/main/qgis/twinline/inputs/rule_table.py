"""A table of rules as CSV text, from a CSV file or a workbook."""

import codecs
import csv
import io
import re
import zipfile
import zlib
from pathlib import Path
from typing import Callable, Dict, List, Optional, Set, Tuple
from xml.parsers.expat import ExpatError

from qgis.core import QgsProcessingException

from .workbook import Cell, Sheet, TooLarge, Workbook, letters

_WITH_SHEET = re.compile(r"(?is)(.*\.xls[xm])(?:(?::|\|layername=)(.+))?")
_COLUMNS = {"features", "buffer", "where", "action", "value", "touch", "seal"}
_MOST_CELLS = 10_000_000
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    LookupError,
    RuntimeError,
    StopIteration,
    ValueError,
)


def read(path: str, warn: Callable[[str], None] = lambda words: None) -> str:
    """The path of a workbook may be followed by a colon and a sheet's name."""
    try:
        book = _WITH_SHEET.fullmatch(path)
        if book:
            with zipfile.ZipFile(book[1]) as archive:
                sheet = _sheet(book[1], Workbook(archive), book[2])
            return _csv(book[1], sheet, warn)
        content = Path(path).read_bytes()
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if wide else "utf-8-sig")
    except OSError as error:
        raise QgsProcessingException(
            f"{path} cannot be read: {error.strerror}."
        ) from None
    except UnicodeDecodeError:
        raise QgsProcessingException(
            f"{path} is not Unicode text. Save it as CSV UTF-8."
        ) from None
    except TooLarge:
        raise QgsProcessingException(
            f"{path} is too large. Save the sheet of rules alone, or as CSV."
        ) from None
    except _DAMAGED:
        raise QgsProcessingException(
            f"{path} cannot be read as a workbook. Save it again as .xlsx"
            " without a password, or as CSV."
        ) from None


def _sheet(path: str, book: Workbook, name: Optional[str]) -> Sheet:
    names = book.visible
    if name:
        names = [each for each in book.names if each.lower() == name.lower()]
    tables = [sheet for sheet in map(book.sheet, names) if _header(sheet)]
    if len(tables) != 1:
        raise QgsProcessingException(
            f"{path} must have one sheet with the columns action and value,"
            f" not {len(tables)}. Name one as in FILE:SHEET, among"
            f" {', '.join(book.names)}."
        )
    return tables[0]


def _header(sheet: Sheet) -> int:
    """Returns the number of the header's row, or 0."""
    for row, cells in sorted(sheet.cells.items()):
        if {"action", "value"} <= set(map(_heading, cells.values())):
            return row
    return 0


def _heading(cell: Cell) -> str:
    unit = r"[(\[].*[)\]]|[ _](in )?(m|km|mi|ft)"
    return re.sub(rf"^\W+|\W*?({unit})?\W*$", "", cell.text[:99].lower())


def _csv(path: str, sheet: Sheet, warn: Callable[[str], None]) -> str:
    header = _header(sheet)
    rows = {row: cells for row, cells in sheet.cells.items() if row >= header}
    for top, left, bottom, _ in sheet.merges:
        if top < header <= bottom and left in sheet.cells.get(top, {}):
            rows[header][left] = sheet.cells[top][left]
    used = {
        column
        for column, cell in rows[header].items()
        if _heading(cell) in _COLUMNS
    }
    columns = sorted({column for cells in rows.values() for column in cells})
    if (len(columns) + len(sheet.merges)) * max(rows) > _MOST_CELLS:
        raise TooLarge()
    headings = _unmerge(path, rows, sheet.merges, used)
    if headings:
        warn(
            f"{path}: rows of one merged text were taken as headings, and"
            f" left out: {', '.join(map(str, headings))}."
        )
    hidden = [f"row {row}" for row in sorted(sheet.hidden_rows & set(rows))]
    hidden += [
        f"column {letters(column)}"
        for column in columns
        if any(column in span for span in sheet.hidden_columns)
    ]
    if hidden:
        warn(
            f"{path}: what is hidden or filtered out was applied too:"
            f" {', '.join(hidden)}. Delete it if it is not meant."
        )
    commas = any(
        re.fullmatch(r"\W?\d[\d.]*,\d+ ?\D{0,6}", cell.text)
        for cells in rows.values()
        for cell in cells.values()
    )
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    # Blank lines keep the numbers of the rows, which messages name.
    for row in range(1, max(rows) + 1):
        cells = rows.get(row, {})
        for column in sorted(used & set(cells)):
            if cells[column].fault:
                raise QgsProcessingException(
                    f"{path}: cell {letters(column)}{row}"
                    f" {cells[column].fault}."
                )
        fields = [_field(cells.get(c), commas) for c in columns if cells]
        table.writerow(fields)
    return text.getvalue()


def _field(cell: Optional[Cell], has_decimal_commas: bool) -> str:
    if cell and cell.is_number and has_decimal_commas:
        # Beside text such as 1,5 the number 1.234 could pass for 1234.
        return re.sub(r"^-?[1-9]\d{0,2}\.\d{3}(?!\d)", r"\g<0>0", cell.text)
    return cell.text if cell else ""


def _unmerge(
    path: str,
    rows: Dict[int, Dict[int, Cell]],
    merges: List[Tuple[int, int, int, int]],
    used: Set[int],
) -> List[int]:
    """Gives merged cells their values. Returns the rows that were headings."""
    header = min(rows)
    named = sorted(rows[header])
    shown = []
    for top, left, bottom, right in merges:
        top = header if top < header <= bottom else top
        value = rows.get(top, {}).get(left)
        # LibreOffice can keep what the other cells held, out of sight.
        for row in [row for row in rows if top <= row <= bottom]:
            rows[row] = {
                column: cell
                for column, cell in rows[row].items()
                if (row, column) == (top, left) or not left <= column <= right
            }
            if not rows[row]:
                del rows[row]
        if value:
            shown.append((top, left, bottom, right, value))
    own = {row: set(cells) for row, cells in rows.items()}
    headings = []
    for top, left, bottom, right, value in shown:
        across = [column for column in named if left <= column <= right]
        below = [row for row in rows if top < row <= bottom]
        covers = any(left < c <= right for row in own.values() for c in row)
        # A row with nothing of its own but notes may count once or twice.
        repeats = used & set(across) and any(not own[r] & used for r in below)
        if repeats or (top == header and left in used and (below or covers)):
            raise QgsProcessingException(
                f"{path}: what the merged cells at {letters(left)}{top} mean"
                " cannot be told here. Unmerge them, and fill in each cell."
            )
        if top == header:
            continue
        if len(across) > 1 and len(own[top]) == 1 and not value.is_number:
            headings.append(top)
            continue
        for row in [top, *below]:
            rows[row].update({column: value for column in across})
    for row in headings:
        del rows[row]
    return headings
