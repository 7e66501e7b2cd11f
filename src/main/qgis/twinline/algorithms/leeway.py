"""twinline:leeway"""

from typing import List

from qgis.core import (
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
)

from ..form import parameters as form
from ..form.values import Values
from ..inputs import raster
from ..outputs import style
from ..outputs.destinations import AREAS, Destinations
from ..wps import job
from ..wps.request import FEATURES, GEOTIFF, TEXT
from . import given_routes, rules
from .base import Algorithm, Call

_AREA = "route within_pct area_km2".split()


class Leeway(Algorithm):
    carried = rules.CARRIED

    def name(self) -> str:
        return "leeway"

    def displayName(self) -> str:
        return "Leeway of routes"

    def shortHelpString(self) -> str:
        return (
            "<p>Shows how far each route may move and at what price, while"
            " the others stay and the separation is kept. Where its area is"
            " narrow, a route is pinned.</p>"
            "<p>Give the rules under which the routes were found.</p>"
        )

    def form(self) -> List[Parameter]:
        cells = QgsProcessingParameterRasterDestination(
            "RASTER", "Leeway raster", optional=True, createByDefault=False
        )
        areas = QgsProcessingParameterFeatureSink(
            "OUTPUT", "Leeway", form.POLYGONS
        )
        return [
            form.WaivableRaster("COST"),
            form.cost_per(),
            *given_routes.lines_form(),
            form.text("WITHIN", tooltip="By default 1, 2, 5 and 10."),
            *rules.obstacles(),
            *given_routes.further_form(),
            form.explained(areas, "An area for each route and threshold."),
            form.explained(cells, "A band of percentages for each route."),
            form.report(),
        ]

    def check(self, values: Values) -> None:
        rules.check(values)

    def solve(self, call: Call, destinations: Destinations) -> None:
        inputs, crs, _ = given_routes.inputs(call)
        wanted = {"areas": FEATURES, "report": TEXT}
        if call.values.is_given("RASTER"):
            wanted["leeway"] = GEOTIFF
        answer = call.execute("twinline:Leeway", inputs, **wanted)
        destinations.layer(
            "OUTPUT", answer["areas"], _AREA, AREAS, crs, style.leeway
        )
        if "leeway" in wanted:
            destinations.raster("RASTER", answer["leeway"], raster.wkt(crs))
        destinations.report(job.report(answer))
