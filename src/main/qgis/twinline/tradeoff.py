"""twinline:tradeoff"""

from typing import Optional

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from . import features, form, style, summary
from .algorithm import HELP, Algorithm
from .local import LocalRaster
from .run import Run

_COLUMNS = (
    "sep_m status total_cost marginal_per_km min_sep_m terminal_radius_m"
    " method optimal gap_pct message"
).split()


class Tradeoff(Algorithm):
    def name(self) -> str:
        return "tradeoff"

    def displayName(self) -> str:
        return "Cost against separation"

    def shortHelpString(self) -> str:
        return (
            "<p>Finds separated least-cost routes for each of several"
            " separations, with a table of what each extra kilometre between"
            " them costs.</p>"
            + HELP
        )

    def initAlgorithm(self, configuration: object = None) -> None:
        lengths = [
            QgsProcessingParameterString(
                "SEPARATIONS", "Separations, such as 1km, 2km, 5km"
            ),
            form.text("WIDTH", "Right-of-way width, such as 60 m"),
        ]
        self.add_form(
            form.parameters(lengths, fewest_routes=2),
            QgsProcessingParameterFeatureSink(
                "TABLE",
                "Cost against separation",
                QgsProcessing.TypeVector,
                optional=True,
            ),
        )

    def solve(self, run: Run, local: Optional[LocalRaster]) -> None:
        report = run.solve("twinline:Tradeoff", local, ["routes"])
        fields = ["sep_m", *features.ROUTE]
        run.write_layer(
            "OUTPUT",
            "routes",
            fields,
            QgsWkbTypes.LineString,
            style.separations,
        )
        run.write_table("TABLE", _COLUMNS, report["rows"])
        run.write_report(report, summary.of_tradeoff(report))
