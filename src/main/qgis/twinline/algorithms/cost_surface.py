"""twinline:costsurface"""

from typing import List

from qgis.core import (
    QgsProcessingException,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterRasterDestination,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs import raster
from ..inputs.vectors import known_crs
from ..outputs.destinations import Destinations
from ..wps.request import GEOTIFF
from .base import Algorithm, Call


class CostSurface(Algorithm):
    def name(self) -> str:
        return "costsurface"

    def displayName(self) -> str:
        return "Cost raster from samples"

    def shortHelpString(self) -> str:
        return (
            "<p>Makes a cost raster from points at which the cost is known,"
            " weighting the nearest by inverse distance.</p>"
            "<p>Samples in longitude and latitude get a raster in metres, such"
            " as a UTM zone.</p>"
        )

    def form(self) -> List[Parameter]:
        return [
            form.layer("POINTS", form.POINTS, optional=False),
            form.explained(
                form.WaivableField(
                    "FIELD", "Field of the cost", None, "POINTS"
                ),
                "The raster's values are in its unit.",
            ),
            Length("CELL_SIZE", optional=False),
            *form.advanced(
                form.count("NEIGHBOURS", minValue=1, maxValue=100),
                form.number("POWER", minValue=0, maxValue=10),
                Length("MARGIN"),
            ),
            form.explained(
                QgsProcessingParameterRasterDestination("OUTPUT", "Cost"),
                "The interpolated costs.",
            ),
        ]

    def check(self, values: Values) -> None:
        if not values.text("FIELD"):
            raise QgsProcessingException("Choose the field of the cost.")

    def solve(self, call: Call, destinations: Destinations) -> None:
        (samples,) = call.layers.vectors("POINTS")
        field, crs = call.values.text("FIELD"), known_crs(samples)
        vectors = call.vectors(crs, samples.sourceExtent(), has_raster=False)
        inputs = [
            vectors.whole("points", samples, [field]),
            *call.literals(attribute=field, crs=raster.crs_name(crs)),
        ]
        answer = call.execute("twinline:CostSurface", inputs, cost=GEOTIFF)
        kept = None if crs.isGeographic() else raster.wkt(crs)
        destinations.raster("OUTPUT", answer["cost"], kept)
