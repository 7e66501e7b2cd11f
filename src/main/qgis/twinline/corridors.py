"""twinline:corridors"""

from typing import Optional

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsWkbTypes,
)

from . import features, form, style, summary
from .algorithm import HELP, Algorithm
from .local import LocalRaster
from .run import Run


class Corridors(Algorithm):
    def name(self) -> str:
        return "corridors"

    def displayName(self) -> str:
        return "Separated least-cost routes"

    def shortHelpString(self) -> str:
        return (
            "<p>Finds routes of least total cost that stay a set distance"
            " apart, except in a zone round each terminal. With a width, it"
            " also draws their corridors.</p>"
            + HELP
        )

    def initAlgorithm(self, configuration: object = None) -> None:
        lengths = [
            form.text(
                "SEPARATION",
                "Separation, such as 5 km",
            ),
            form.text("WIDTH", "Right-of-way width, such as 60 m"),
        ]
        self.add_form(
            form.parameters(lengths, fewest_routes=1),
            QgsProcessingParameterFeatureSink(
                "CORRIDORS",
                "Corridors",
                QgsProcessing.TypeVectorPolygon,
                optional=True,
            ),
        )
        self.addOutput(QgsProcessingOutputNumber("TOTAL_COST", "Total cost"))
        self.addOutput(QgsProcessingOutputBoolean("OPTIMAL", "Proven optimal"))

    def solve(self, run: Run, local: Optional[LocalRaster]) -> None:
        layers = ["routes", "corridors"] if run.text("WIDTH") else ["routes"]
        report = run.solve("twinline:Corridors", local, layers)
        run.write_layer(
            "OUTPUT",
            "routes",
            features.ROUTE,
            QgsWkbTypes.LineString,
            style.routes,
        )
        if "corridors" in layers:
            run.write_layer(
                "CORRIDORS",
                "corridors",
                features.ROUTE,
                QgsWkbTypes.Polygon,
                style.corridors,
            )
        run.write_report(report, summary.of_corridors(report))
        run.results.update(
            TOTAL_COST=report["total_cost"], OPTIMAL=report["optimal"]
        )
