"""twinline:publish"""

from typing import Any, Dict, List

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterString,
    QgsVectorLayer,
)

from ..form import parameters as form
from ..form.values import Values
from ..outputs import publishing
from ..outputs.destinations import Destinations
from ..wps.server import Server
from .base import Algorithm, Call


class Publish(Algorithm):
    def __init__(self) -> None:
        super().__init__()
        self._results: Dict[str, Any] = {}
        self._source_to_load = ""

    def name(self) -> str:
        return "publish"

    def displayName(self) -> str:
        return "Publish as a WFS layer"

    def shortHelpString(self) -> str:
        return (
            "<p>Makes a new layer on a GeoServer from routes, or from any"
            " other result. It needs a login that may administer the"
            " workspace.</p>"
            "<p>A name that is taken is refused, so nothing is replaced.</p>"
        )

    def form(self) -> List[Parameter]:
        shapes = QgsProcessing.SourceType.TypeVectorAnyGeometry
        return [
            form.explained(
                form.layer("INPUT", shapes, label="Layer", optional=False),
                "Its fields and its CRS are kept.",
            ),
            form.explained(
                QgsProcessingParameterString("NAME", "Publish as"),
                "A new name in a workspace that exists, as workspace:layer.",
            ),
            form.explained(
                QgsProcessingParameterBoolean(
                    "LOAD", "Load the published layer over WFS", True
                ),
                "It is added to the project.",
            ),
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        for parameter in self.form() + form.server(is_needed=True):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("LAYER", "Published name"))
        self.addOutput(
            QgsProcessingOutputVectorLayer("OUTPUT", "Published layer")
        )

    def check(self, values: Values) -> None:
        if not values.is_given("INPUT") or not values.text("SERVER"):
            raise QgsProcessingException(
                "Choose a layer, and give the URL of a GeoServer."
            )
        publishing.split_name(values.text("NAME"))

    def solve(self, call: Call, destinations: Destinations) -> None:
        values = call.values
        url, login, name = map(values.text, ("SERVER", "AUTH", "NAME"))
        server = Server(url, login)
        crs = publishing.publish(
            server,
            name,
            values.source("INPUT"),
            values.context.transformContext(),
            call.feedback,
        )
        form.remember(url, login)
        call.feedback.pushInfo(f"Published {name}, in {crs.authid()}.")
        self._results = destinations.results
        self._results["LAYER"] = name
        if values.flag("LOAD"):
            self._source_to_load = server.wfs_source(name, crs.authid())

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Dict[str, Any]:
        """Runs on the main thread, to which the new layer must belong."""
        if not self._source_to_load:
            return self._results
        name = self._results["LAYER"]
        layer = QgsVectorLayer(self._source_to_load, name, "WFS")
        if not layer.isValid():
            feedback.pushWarning(f"QGIS cannot load {name} over WFS.")
            return self._results
        context.temporaryLayerStore().addMapLayer(layer)
        details = context.LayerDetails(name, context.project(), "OUTPUT")
        details.forceName = True
        context.addLayerToLoadOnCompletion(layer.id(), details)
        return {**self._results, "OUTPUT": layer.id()}
