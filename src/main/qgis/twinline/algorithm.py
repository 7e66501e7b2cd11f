"""What the two algorithms share."""

from typing import Any, Dict, List, Optional

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
)
from qgis.PyQt.QtGui import QIcon

from . import style
from .local import LocalRaster
from .run import Run
from .server import Cancelled, Unreachable

HELP = (
    "<p>Lengths are measured on the ground. Give metres, or a number with m,"
    " km, mi or ft. The terminal zones are as large as the separation, unless"
    " you set their radius.</p>"
    "<p>No route crosses NoData, a negative cell or a barrier.</p>"
    "<p>The server is <i>twinline serve</i>, or a GeoServer with the Twinline"
    " plugin. Name a GeoServer's raster as <i>workspace:layer</i>.</p>"
)


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    def solve(self, run: Run, local: Optional[LocalRaster]) -> None:
        """Calls the algorithm's process and writes its outputs."""
        raise NotImplementedError

    def add_form(
        self,
        inputs: List[QgsProcessingParameterDefinition],
        second_output: QgsProcessingParameterDefinition,
    ) -> None:
        routes = QgsProcessingParameterFeatureSink(
            "OUTPUT", "Routes", QgsProcessing.TypeVectorLine
        )
        report = QgsProcessingParameterFileDestination(
            "REPORT",
            "Report",
            "JSON files (*.json)",
            optional=True,
            createByDefault=False,
        )
        for parameter in (*inputs, routes, second_output, report):
            self.addParameter(parameter)

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(style.ICON)

    def tags(self) -> List[str]:
        return [
            "least cost",
            "path",
            "route",
            "corridor",
            "redundant",
            "separation",
        ]

    def prepareAlgorithm(
        self,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        self._local = Run(self, parameters, context, feedback).local_raster()
        return True

    def processAlgorithm(
        self,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Dict[str, Any]:
        run = Run(self, parameters, context, feedback)
        try:
            self.solve(run, self._local)
        except Cancelled:
            return {}
        except Unreachable as error:
            # QGIS adds a traceback to every exception but this very class.
            raise QgsProcessingException(str(error)) from None
        finally:
            self._local = None
        return run.results
