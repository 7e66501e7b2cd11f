"""Every Qt name that the plugin uses exists in PyQt 6, as QGIS 4 needs."""

import ast
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Iterator

PLUGIN = Path(__file__).parents[2] / "main/qgis/twinline"

# In a process of its own, since Qt 5 and Qt 6 cannot share one.
MISSING = """
import operator, sys
import PyQt6.QtCore, PyQt6.QtGui, PyQt6.QtNetwork, PyQt6.QtWidgets
for name in sys.argv[1:]:
    try:
        operator.attrgetter(name)(PyQt6)
    except AttributeError:
        print(name)
"""


def qt_names(source: str) -> Iterator[str]:
    nodes = list(ast.walk(ast.parse(source)))
    modules = {
        alias.name: node.module.removeprefix("qgis.PyQt.")
        for node in nodes
        if isinstance(node, ast.ImportFrom)
        and (node.module or "").startswith("qgis.PyQt.")
        for alias in node.names
    }
    for node in nodes:
        if isinstance(node, (ast.Attribute, ast.Name)):
            parts = ast.unparse(node).split(".")
            if parts[0] in modules and all(map(str.isidentifier, parts)):
                yield ".".join([modules[parts[0]], *parts])


class Qt6Test(unittest.TestCase):
    def test_only_a_name_of_qt_5_is_missing(self) -> None:
        old = "from qgis.PyQt.QtCore import Qt\nQt.DirectConnection"
        sources = [old] + [each.read_text() for each in PLUGIN.rglob("*.py")]
        names = [name for source in sources for name in qt_names(source)]
        self.assertIn("QtCore.QMetaType.Type.QString", names)
        missing = subprocess.run(
            [sys.executable, "-c", MISSING, *names],
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        ).stdout.split()
        self.assertEqual(missing, ["QtCore.Qt.DirectConnection"])
