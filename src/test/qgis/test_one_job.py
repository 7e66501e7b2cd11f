"""A planner's job across several dialogs."""

import math
import os
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

from desktop import (
    END,
    FOLDER,
    START,
    Log,
    form,
    plain,
    processing,
    raster,
    run,
    shapes,
    wkt,
)
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtWidgets import QLineEdit
from twinline.outputs import style

REGISTRY = QgsApplication.processingRegistry()


class OneJobTest(unittest.TestCase):
    def setUp(self) -> None:
        self.project = QgsProject.instance()
        self.addCleanup(self.project.clear)
        self.context = QgsProcessingContext()
        self.context.setProject(self.project)

    def field(self, algorithm: str, name: str) -> Any:
        self.algorithm = REGISTRY.createAlgorithmById("twinline:" + algorithm)
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            self.algorithm.parameterDefinition(name), QgsProcessingGui.Standard
        )
        self.widget = wrapper.createWrappedWidget(self.context)
        return wrapper

    def test_a_dialog_survives_reinstalling(self) -> None:
        ended = subprocess.run(
            [sys.executable, "-B", Path(__file__).with_name("reinstall.py")],
            capture_output=True,
            text=True,
            env={**os.environ, "TMPDIR": str(FOLDER)},
        )
        self.assertEqual(ended.returncode, 0, ended.stderr)
        self.assertIn("Open the dialog anew", ended.stdout)
        self.assertIn("Leeway of routes…", ended.stdout)

    def test_a_bare_number_means_the_same_in_every_dialog(self) -> None:
        for algorithm, name, typed, meant in (
            ("corridors", "SEPARATION", "2", "2 km"),
            ("tradeoff", "SEPARATIONS", "2, 500 m; 3", "2 km, 500 m, 3 km"),
        ):
            field = self.field(algorithm, name)
            self.widget.findChild(QLineEdit).setText(typed)
            self.assertEqual(field.parameterValue(), meant)
        field.setParameterValue("200,1km", self.context)
        self.assertEqual(field.parameterValue(), "200 m, 1 km")

    def test_the_next_dialog_starts_from_the_last_run(self) -> None:
        layers = [QgsRasterLayer(raster(plain()), name) for name in "abc"]
        self.project.addMapLayers(layers)
        asked = form(COST=layers[1].id(), COST_PER="cell")
        processing.run("twinline:corridors", asked, feedback=Log())

        for algorithm, name in (
            ("tradeoff", "COST"),
            ("check", "COST"),
            ("leeway", "COST_PER"),
            ("backup", "SEPARATION"),
        ):
            shown = self.field(algorithm, name).parameterValue()
            self.assertEqual(shown, asked[name], (algorithm, name))
        start = self.field("tradeoff", "START").parameterValue()
        self.assertEqual(tuple(map(float, start.split(","))), START)
        per_metre = run(COST=layers[1].id())["TOTAL_COST"]
        self.assertGreater(per_metre, 8000)

    def test_a_backup_runs_between_the_ends_of_the_selection(self) -> None:
        lines = wkt(
            "LINESTRING (%r %r, 503000 5002050)" % START,
            "LINESTRING (500100 5000100, 500900 5000100)",
            "LINESTRING (%r %r, 503000 5002050)" % END,
        )
        self.project.addMapLayer(lines)
        asked = {"START": None, "END": None}
        with self.assertRaisesRegex(QgsProcessingException, "make 2 lines"):
            run("backup", LINE=lines, **asked)
        lines.selectByIds([1, 3])
        selection = QgsProcessingFeatureSourceDefinition(lines.id(), True)

        (route,) = shapes(run("backup", LINE=selection, **asked)["OUTPUT"])

        first, *between, last = route.asPolyline()
        for found, end in zip(sorted(map(tuple, (first, last))), (START, END)):
            self.assertLess(math.dist(found, end), 0.01)
        self.assertGreater(max(abs(p.y() - START[1]) for p in between), 499)

    def test_leeway_and_the_study(self) -> None:
        routes = run()["OUTPUT"]
        cells = str(FOLDER / "leeway.tif")
        areas = run("leeway", LINES=routes, WITHIN="3,9", RASTER=cells)

        found = list(areas["OUTPUT"].getFeatures())
        # The widest come first, so that they are drawn underneath.
        self.assertEqual([each["within_pct"] for each in found], [9, 9, 3, 3])
        for each in found:
            drawn = each.geometry().area() / 1e6
            self.assertAlmostEqual(drawn / each["area_km2"], 1, delta=0.01)
        self.assertEqual(QgsRasterLayer(cells).bandCount(), 2)

        study = FOLDER / "study.html"
        asked = {"STUDY": str(study), "TITLE": "A & B"}
        for name, more in (("corridors", {}), ("check", {"LINES": routes})):
            run(name, PRICE=raster(7 * plain()), **asked, **more)
            self.assertIn("A &amp; B", study.read_text())
            self.assertIn("Price", study.read_text())
            study.unlink()

    def test_a_few_dear_cells_do_not_darken_a_cost_raster(self) -> None:
        cells = plain()
        cells[:, 30:], cells[0, 0] = 2, 1e9
        renderer = style.shades(QgsRasterLayer(raster(cells)))
        shade = renderer.shader().rasterShaderFunction().shade
        self.assertGreater(shade(1)[1], 240)
        self.assertLess(shade(2)[1], 160)
