"""twinline:backup"""

from typing import List

import qgis.utils
from qgis.core import (
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition as Parameter,
    QgsReferencedPointXY,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..form import parameters as form
from ..form.values import Values
from ..inputs import points
from ..inputs.layers import Raster
from ..inputs.published_vector import PublishedVector
from ..inputs.vectors import Vector, Vectors
from ..wps.request import Input
from . import rules
from .base import Call
from .corridors import Corridors
from .routing import HELP


class Backup(Corridors):
    carried = rules.CARRIED

    def name(self) -> str:
        return "backup"

    def process(self) -> str:
        return "corridors"

    def displayName(self) -> str:
        return "Backup for a line"

    def shortHelpString(self) -> str:
        return (
            "<p>Finds the cheapest route between the ends of a line that is"
            " built, at a set distance from that line. Select the line on the"
            " map first; it may be in pieces.</p>" + HELP
        )

    def form(self) -> List[Parameter]:
        # A field of the other existing lines would have no value for this one.
        return [
            each for each in super().form() if each.name() != "EXISTING_FIELD"
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        super().initAlgorithm(configuration)
        self.parameterDefinition("ROUTES").setDefaultValue(1)

    def terminals_form(self) -> List[Parameter]:
        line = form.layer(
            "LINE", form.LINES, label="Line to back up", optional=False
        )
        desktop = qgis.utils.iface
        active = desktop.activeLayer() if desktop is not None else None
        if (
            isinstance(active, QgsVectorLayer)
            and active.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
            and active.selectedFeatureCount() > 0
        ):
            line.setGuiDefaultValueOverride(
                QgsProcessingFeatureSourceDefinition(active.id(), True)
            )
        return [form.explained(line, "Its two ends are the terminals.")]

    def check_terminals(self, values: Values) -> None:
        line = values.source("LINE")
        if line is not None:
            _ends(line)
        if not values.text("SEPARATION"):
            raise QgsProcessingException(
                "Give the separation from the line, such as 2 km."
            )

    def terminals(
        self, call: Call, cost: Raster, vectors: Vectors
    ) -> List[Input]:
        ends = _ends(call.layers.vectors("LINE")[0])
        return [
            points.on_raster(call.values, role, [end], cost.crs, cost.extent)
            for role, end in zip(("start", "end"), ends)
        ]

    def layers(self, call: Call, vectors: Vectors) -> List[Input]:
        line = vectors.whole("existing", call.layers.vectors("LINE")[0])
        return [line, *super().layers(call, vectors)]


def _pieces(line: Vector) -> List[QgsGeometry]:
    if isinstance(line, PublishedVector):
        return line.lines()
    # Copies of the parts, since QGIS crashes if a part outlives its geometry.
    return [
        QgsGeometry.fromPolylineXY(part.asPolyline())
        for feature in line.getFeatures()
        for part in feature.geometry().asGeometryCollection()
        if not part.isEmpty()
    ]


def _ends(line: Vector) -> List[QgsReferencedPointXY]:
    joined = QgsGeometry.collectGeometry(_pieces(line)).mergeLines()
    paths = [each.asPolyline() for each in joined.asGeometryCollection()]
    if len(paths) != 1 or paths[0][0] == paths[0][-1]:
        raise QgsProcessingException(
            "The line to back up must be one line with two ends, and these"
            f" features make {len(paths)} lines or rings. Select one, and tick"
            " Selected features only; on the server, give a filter. For a line"
            " with gaps or branches, use Separated least-cost routes, with it"
            " as an existing line."
        )
    return [
        QgsReferencedPointXY(paths[0][end], line.sourceCrs())
        for end in (0, -1)
    ]
