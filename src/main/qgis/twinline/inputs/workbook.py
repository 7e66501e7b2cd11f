"""The cells of an .xlsx workbook, as Excel shows them.

OGR passes on neither number formats nor merged cells, so the XML is read
here. A format that only the command line reads gives a cell without a value.
"""

import posixpath
import re
import zipfile
from decimal import Decimal
from typing import Dict, List, NamedTuple, Optional, Set, Tuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

_MOST_BYTES = 50 << 20
_DATES = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
_BUILT_IN = {
    "9": "0%",
    "10": "0%",
    **{str(date): "d" for date in _DATES},
}
_TOKEN = re.compile(r'(?is)"[^"]*"|\[[^]]*]|[\\_*].|general|E[+-]0+|.')
_MONEY = (
    r"(?:[A-Z]{0,2}[$£¥¤\u20a0-\u20bf]|\b(?:[Kk]r|zł|Kč|S?Fr|USD|EUR|GBP|CHF"
    r"|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|JPY|CNY|INR|BRL|MXN|ZAR)\b\.?)"
    r"(?: ?/ ?m\b)?"
)


class TooLarge(Exception):
    """The workbook holds more than any table of rules needs."""


class Cell(NamedTuple):
    text: str
    is_number: bool = False
    # Why the cell has no value, as words that follow its name.
    fault: str = ""


class Sheet(NamedTuple):
    # By row and then by column, both from 1, without the blank ones.
    cells: Dict[int, Dict[int, Cell]]
    # The top, left, bottom and right of each range of merged cells.
    merges: List[Tuple[int, int, int, int]]
    hidden_rows: Set[int]
    hidden_columns: List[range]


class Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._room = _MOST_BYTES
        main = next(
            part
            for kind, part in self._links("").values()
            if kind == "officeDocument"
        )
        links = self._links(main)
        parts = dict(links.values())
        book = self._xml(main)
        tabs = [
            tab
            for tab in book.iter("sheet")
            if links.get(tab.attrib["id"], ("", ""))[0] == "worksheet"
        ]
        self._parts = {
            tab.attrib["name"]: links[tab.attrib["id"]][1] for tab in tabs
        }
        self.names = list(self._parts)
        self.visible = [
            tab.attrib["name"]
            for tab in tabs
            if tab.get("state", "visible") == "visible"
        ]
        self._uncalculated = any(
            _is_set(each, "fullCalcOnLoad") for each in book.iter("calcPr")
        )
        strings = self._xml(parts.get("sharedStrings"))
        self._strings = [_text(each) for each in strings.iter("si")]
        styles = self._xml(parts.get("styles"))
        codes = dict(_BUILT_IN)
        for each in styles.iterfind("numFmts/numFmt"):
            codes[each.attrib["numFmtId"]] = each.attrib["formatCode"]
        self._formats = {
            str(index): codes.get(each.get("numFmtId", ""), "")
            for index, each in enumerate(styles.iterfind("cellXfs/xf"))
        }

    def _xml(self, part: Optional[str]) -> Element:
        """Leaves out namespaces, in which strict workbooks differ."""
        if part is None:
            return Element("missing")
        self._room -= self._archive.getinfo(part).file_size
        if self._room < 0:
            raise TooLarge()
        tree, parser = TreeBuilder(), expat.ParserCreate()
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler = lambda tag, attributes: tree.start(
            _local(tag), {_local(k): v for k, v in attributes.items()}
        )
        parser.EndElementHandler = lambda tag: tree.end(_local(tag))
        parser.CharacterDataHandler = tree.data
        with self._archive.open(part) as stream:
            parser.ParseFile(stream)
        return tree.close()

    def _links(self, part: str) -> Dict[str, Tuple[str, str]]:
        """Returns the kind and the target of each link from a part, by id."""
        folder, name = posixpath.split(part)
        links = self._xml(posixpath.join(folder, "_rels", name + ".rels"))
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(
                    posixpath.join(folder, link.attrib["Target"])
                ).lstrip("/"),
            )
            for link in links
        }

    def sheet(self, name: str) -> Sheet:
        xml, sheet = self._xml(self._parts[name]), Sheet({}, [], set(), [])
        row = 0
        for line in xml.iterfind("sheetData/row"):
            # What does not say where it stands follows the one before it.
            row, column = int(line.get("r", row + 1)), 0
            if _is_set(line, "hidden"):
                sheet.hidden_rows.add(row)
            for each in line.iterfind("c"):
                address = each.get("r")
                row, column = _place(address) if address else (row, column + 1)
                cell = self._cell(each)
                if cell.text.strip() or cell.fault:
                    sheet.cells.setdefault(row, {})[column] = cell
        for each in xml.iter("mergeCell"):
            corners = each.attrib["ref"].split(":")
            sheet.merges.append((*_place(corners[0]), *_place(corners[-1])))
        sheet.hidden_columns.extend(
            range(int(each.attrib["min"]), int(each.attrib["max"]) + 1)
            for each in xml.iterfind("cols/col")
            if _is_set(each, "hidden")
        )
        return sheet

    def _cell(self, xml: Element) -> Cell:
        kind, stored = xml.get("t", "n"), xml.findtext("v")
        # Programs that do not calculate store nothing, or else a zero.
        unknown = (None, "", "0") if self._uncalculated else (None, "")
        if kind == "e" or (
            xml.find("f") is not None
            and (stored is None if kind == "str" else stored in unknown)
        ):
            return Cell(
                stored or "#N/A",
                fault="holds a formula of the spreadsheet that has no value."
                " If it is meant for Twinline, leave out the = at its start",
            )
        code = self._formats.get(xml.get("s", "0"), "")
        if kind == "b":
            return Cell("TRUE" if stored in ("1", "true") else "FALSE")
        if kind == "n":
            return _number(stored, code) if stored else Cell("")
        if kind == "s" and stored:
            text = self._strings[int(stored)]
        else:
            text = _unescaped(stored) if stored else _text(xml.find("is"))
        last = _sections(code)[-1]
        return Cell(_words(last, text) if "@" in last and text else text)


def _number(stored: str, code: str) -> Cell:
    """Keeps all digits, with the unit or the percent sign that is shown."""
    number, sections = Decimal(repr(float(stored))), _sections(code)
    index = 1 if number < 0 else 2 if number == 0 else 0
    tokens = sections[index if index < len(sections) else 0]
    shape = re.sub(_MONEY, "", _words(tokens, "\0")).strip(" -−–+()\xa0")
    simple = re.fullmatch(r"\0(?:[\0., \xa0'’]*\0)?\.?([^\0.,/]*)", shape)
    if "%" in tokens:
        number *= 100
    text = format(number.normalize(), "f")
    # Conditions, and a point that is only drawn among the digits, are refused.
    if not re.search(r'\[[<>=]|(\\\.|"\.")[0#?]', code):
        if simple:
            return Cell(text + re.sub(r"^ ?[x×]$", "", simple[1]), True)
        if number == 0 and not shape:
            return Cell("0", True)
    return Cell(
        stored,
        True,
        "is a date, or has a number format that is not read here. Format it"
        " as General, and type any unit into the cell or the heading",
    )


def _sections(code: str) -> List[List[str]]:
    sections: List[List[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _words(tokens: List[str], value: str) -> str:
    """Puts a value for each placeholder. Colours and padding show nothing."""
    return "".join(
        value
        if re.fullmatch(r"(?i)[0#?@]|general|E[+-]0+", token)
        else re.sub(r'(?s)^[\[_*].+|^[\\"]|"$', "", token)
        for token in tokens
    )


def _text(xml: Optional[Element]) -> str:
    runs = [] if xml is None else xml.findall("t") + xml.findall("r/t")
    return _unescaped("".join(run.text or "" for run in runs))


def _unescaped(text: str) -> str:
    text = re.sub(r"_x([\dA-Fa-f]{4})_", lambda m: chr(int(m[1], 16)), text)
    # A pair of escapes may stand for one character.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return re.sub(r"[\r\n]+", " ", text)


def _place(address: str) -> Tuple[int, int]:
    found = re.fullmatch(r"\$?([A-Z]{1,3})\$?(\d{1,7})", address.upper())
    if not found:
        raise ValueError(address)
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column


def letters(column: int) -> str:
    above, last = divmod(column - 1, 26)
    return (letters(above) if above else "") + chr(ord("A") + last)


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _is_set(xml: Element, name: str) -> bool:
    return xml.get(name) in ("1", "true")


def _refuse_entities(*declaration: object) -> None:
    raise ValueError("A workbook may not declare entities.")
