"""The dialogs, and their fields in the modeller."""

import unittest
from typing import Any
from urllib.request import urlopen
from xml.etree import ElementTree

import qgis.utils
from desktop import URL, UTM, plain, raster
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as Source,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit

REGISTRY = QgsApplication.processingRegistry()


class FormTest(unittest.TestCase):
    def setUp(self) -> None:
        self.algorithm = REGISTRY.createAlgorithmById("twinline:corridors")
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.addCleanup(QgsProject.instance().clear)

    def field(self, name: str) -> Any:
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            self.algorithm.parameterDefinition(name), QgsProcessingGui.Standard
        )
        self.widget = wrapper.createWrappedWidget(self.context)
        return wrapper

    def test_every_parameter_has_a_tooltip_and_help_opens(self) -> None:
        algorithms = REGISTRY.providerById("twinline").algorithms()
        self.assertEqual(len(algorithms), 8)
        for algorithm in algorithms:
            for parameter in algorithm.parameterDefinitions():
                self.assertTrue(parameter.description(), parameter.name())
                self.assertTrue(parameter.help(), parameter.name())
            with open(QUrl(algorithm.helpUrl()).toLocalFile()) as page:
                self.assertIn("<h1>Twinline", page.read())

    def test_a_parameter_is_described_as_the_process_does(self) -> None:
        query = "request=DescribeProcess&identifier=twinline:Corridors"
        url = f"{URL.rstrip('/')}/wps?service=WPS&version=1.0.0&{query}"
        with urlopen(url) as answer:
            inputs = ElementTree.parse(answer).findall(".//Input")
        described = {each.findtext("{*}Identifier"): each for each in inputs}
        for name, key in (("MIN_LEG", "minLeg"), ("METHOD", "method")):
            ours = self.algorithm.parameterDefinition(name)
            theirs = described[key]
            self.assertEqual(ours.description(), theirs.findtext("{*}Title"))
            self.assertIn(ours.help(), theirs.findtext("{*}Abstract"))

    def test_the_projects_raster_is_preselected(self) -> None:
        layer = QgsRasterLayer(raster(plain()), "cost")
        QgsProject.instance().addMapLayer(layer)
        cost = self.field("COST")
        self.assertEqual(cost.parameterValue(), layer.id())
        self.assertEqual(cost.createWrappedLabel().text(), "Cost raster")

    def test_a_length_has_a_menu_of_units(self) -> None:
        separation = self.field("SEPARATION")
        self.assertEqual(separation.parameterValue(), "")
        self.widget.findChild(QLineEdit).setText("3")
        self.assertEqual(separation.parameterValue(), "3 km")
        self.widget.findChild(QComboBox).setCurrentText("mi")
        self.assertEqual(separation.parameterValue(), "3 mi")
        for stored, shown in (("0.5km", "0.5 km"), (600, "600 m"), ("?", "?")):
            separation.setParameterValue(stored, self.context)
            self.assertEqual(separation.parameterValue(), shown)

    def test_a_stored_model_opens_with_its_lengths(self) -> None:
        step = QgsProcessingModelChildAlgorithm("twinline:corridors")
        for name, value in {
            "SERVER": "http://localhost:8080",
            "COST": None,
            "COST_PER": "km",
            "ROUTES": 2,
            "BAND": 1,
            "METHOD": "auto",
            "STRAIGHTEN": True,
            "SERVER_LAYER": "twinline:cost",
            "START": f"1,2 [{UTM}]",
            "END": f"3,4 [{UTM}]",
            "SEPARATION": "5km",
        }.items():
            step.addParameterSources(name, [Source.fromStaticValue(value)])
        model = QgsProcessingModelAlgorithm("model")
        child = model.addChildAlgorithm(step)
        self.assertEqual(model.validateChildAlgorithm(child), (True, []))
        widget = QgsGui.processingGuiRegistry().createModelerParameterWidget(
            model,
            child,
            self.algorithm.parameterDefinition("SEPARATION"),
            self.context,
        )
        widget.setWidgetValue(Source.fromStaticValue("5km"))
        self.assertEqual(widget.value().staticValue(), "5 km")

    def test_the_plugin_can_be_unloaded_and_started_again(self) -> None:
        plugin = qgis.utils.plugins["twinline"]
        plugin.unload()
        self.assertIsNone(REGISTRY.algorithmById("twinline:corridors"))
        plugin.initGui()
        self.assertEqual(self.field("WIDTH").parameterValue(), "")
