"""A workbook of rules means what it shows, or is refused."""

import re
import unittest
import zipfile
from typing import List
from xml.sax.saxutils import escape, quoteattr

from desktop import FOLDER
from qgis.core import QgsProcessingException
from twinline.inputs import rule_table

HEADER = "action|value|note"


def book(*rows: str) -> str:
    """Cells are parted by |, and each is text, NUMBER~FORMAT or XML.

    A row that begins with ! is hidden, and one such as A1:B2 merges that.
    """
    data, merges, formats, styles = "", "", "", ["<xf/>"]
    for row in rows:
        if re.fullmatch(r"\w+:\w+", row):
            merges += f"<mergeCell ref='{row}'/>"
            continue
        data += "<row hidden='1'>" if row.startswith("!") else "<row>"
        for cell in row.lstrip("!").split("|"):
            if "~" in cell:
                number, code = cell.split("~")
                key = f"numFmtId='{164 + len(styles)}'"
                data += f"<c s='{len(styles)}'><v>{number}</v></c>"
                formats += f"<numFmt {key} formatCode={quoteattr(code)}/>"
                styles.append(f"<xf {key}/>")
            elif cell.startswith("<c"):
                data += cell
            else:
                data += f"<c t='inlineStr'><is><t>{escape(cell)}</t></is></c>"
        data += "</row>"
    link = "<Relationship Id='{0}' Type='x/{0}' Target='{0}.xml'/>".format
    parts = {
        "_rels/.rels": link("officeDocument"),
        "_rels/officeDocument.xml.rels": link("worksheet") + link("styles"),
        "officeDocument.xml": "<sheet name='Rules' id='worksheet'/>",
        "worksheet.xml": f"<sheetData>{data}</sheetData>{merges}",
        "styles.xml": f"<numFmts>{formats}</numFmts>"
        f"<cellXfs>{''.join(styles)}</cellXfs>",
    }
    path = FOLDER / "shown.xlsx"
    with zipfile.ZipFile(path, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, f"<part>{xml}</part>")
    return str(path)


class WorkbookTest(unittest.TestCase):
    def read(self, path: str) -> List[str]:
        self.warnings: List[str] = []
        return list(rule_table.read(path, self.warnings.append).splitlines())

    def test_a_cell_means_what_it_shows(self) -> None:
        for cell, text in {
            "0.2~0%": "20%",
            '0.5~0.0 "km"': "0.5 km",
            "1234.567~#,##0.00\\ [$€-407]": "1234.567",
            '-1200~"$"#,##0_);[Red]\\("$"#,##0\\)': "-1200",
            '0~0;-0;"-"': "0",
            "a_x000D_b": "a b",
            "<c t='str'><f>A1</f><v/></c>": "",
        }.items():
            with self.subTest(cell):
                lines = self.read(book(HEADER, "set|" + cell))
                self.assertEqual(lines[1], f"set,{text},")

    def test_a_doubtful_cell_is_refused_only_where_it_is_read(self) -> None:
        for cell in (
            "46143~d-mmm",
            "150~0\\.00",
            '1500~0.0,"km"',
            "<c t='e'><v>#N/A</v></c>",
            "<c><f>1+1</f><v/></c>",
        ):
            with self.subTest(cell):
                self.read(book(HEADER, "set|1|" + cell))
                with self.assertRaisesRegex(QgsProcessingException, "cell B2"):
                    self.read(book(HEADER, "set|" + cell))

    def test_merged_cells_have_their_value(self) -> None:
        rows = ("where", "|action|value", "Forest", "a = 1|set|1", "!|add|2")
        self.assertEqual(
            self.read(book(*rows, "A1:A2", "A3:C3", "A4:A5") + ":rules"),
            ["", "where,action,value", "", "a = 1,set,1", "a = 1,add,2"],
        )
        self.assertRegex(" ".join(self.warnings), "headings.*hidden.*row 5")
        with self.assertRaisesRegex(QgsProcessingException, "Unmerge"):
            self.read(book(HEADER, "add|5|one", "||two", "A2:A3", "B2:B3"))
