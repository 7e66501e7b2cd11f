"""twinline:check"""

from typing import List

from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterFeatureSink as Sink,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterLayer as Raster,
)

from ..form import parameters as form
from ..form.values import Values
from ..inputs.vectors import Vectors
from ..outputs import style
from ..outputs.destinations import LINES, Destinations
from ..wps import job, request
from ..wps.request import FEATURES, TEXT, Input
from . import given_routes, rules
from .base import Algorithm, Call

_STRETCH = "route kind length_m".split()
_ROUTE = "route cost length_m turns close_m barrier_m near_m crossings".split()
_CLASS = "route layer class length_m cost crossings".split()


class Check(Algorithm):
    carried = rules.CARRIED

    def name(self) -> str:
        return "check"

    def displayName(self) -> str:
        return "Check routes"

    def shortHelpString(self) -> str:
        return (
            "<p>Measures lines from anywhere against the rules for routes,"
            " and marks the stretches that break one.</p>"
            "<p>Lines may be in pieces. If it is unclear how those join, pick"
            " the start and the end, or choose a field of the route.</p>"
            "<p>With a cost raster it prices them. With a layer of classes it"
            " lists what each crosses.</p>"
        )

    def form(self) -> List[Parameter]:
        field = QgsProcessingParameterField(
            "BY_FIELD", "Field of the class", None, "BY_LAYER", optional=True
        )
        shapes = (form.POLYGONS, form.LINES)
        table = Sink(
            "TABLE",
            "What the routes cross",
            form.TABLE,
            optional=True,
            createByDefault=False,
        )
        return [
            *given_routes.lines_form(),
            Raster("COST", optional=True),
            form.cost_per(),
            *rules.obstacles(),
            form.explained(
                Raster("BY_RASTER", "Raster of classes", optional=True),
                "Such as land cover. The table gives the length in each.",
            ),
            form.explained(
                form.layer("BY_LAYER", *shapes, label="Layer of classes"),
                "Polygons give a length, and lines a number of crossings.",
            ),
            form.explained(field, "Such as the owner, or the kind of road."),
            *given_routes.further_form(),
            *form.advanced(*form.prices()),
            form.explained(
                Sink("OUTPUT", "Stretches at fault", form.LINES),
                "The parts that break a rule, each with its kind.",
            ),
            form.explained(
                Sink("MEASURED", "Measured routes", form.LINES, optional=True),
                "The routes as they were understood, with their figures.",
            ),
            form.explained(table, "A row for each route and class."),
            form.report(),
            *form.study(),
        ]

    def initAlgorithm(self, configuration: object = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputBoolean("OK", "The rules hold"))

    def check(self, values: Values) -> None:
        if values.has_layer("BY_LAYER") and not values.text("BY_FIELD"):
            raise QgsProcessingException("Choose the field of the class.")
        if values.has_layer("BARRIERS") and not values.has_layer("COST"):
            raise QgsProcessingException(
                "Barriers close the cells of a raster, so they need a cost"
                " raster too."
            )
        rules.check(values)

    def solve(self, call: Call, destinations: Destinations) -> None:
        inputs, crs, vectors = given_routes.inputs(call)
        inputs += _classes(call, vectors)
        answer = call.execute(
            "twinline:Check",
            inputs,
            stretches=FEATURES,
            routes=FEATURES,
            report=TEXT,
        )
        report = job.report(answer)
        destinations.layer(
            "MEASURED", answer["routes"], _ROUTE, LINES, crs, style.measured
        )
        destinations.layer(
            "OUTPUT", answer["stretches"], _STRETCH, LINES, crs, style.faults
        )
        classes = [
            {**row, "route": route["route"]}
            for route in report["routes"]
            for row in route["by"]
        ]
        destinations.table("TABLE", _CLASS, classes)
        destinations.report(report)
        destinations.study(answer.get("study"))
        destinations.results["OK"] = report["ok"]


def _classes(call: Call, vectors: Vectors) -> List[Input]:
    inputs = []
    names = ["raster"] if call.values.has_layer("BY_RASTER") else []
    source = call.layers.vector("BY_LAYER")
    field = call.values.text("BY_FIELD")
    if source is not None:
        inputs.append(vectors.whole("byFeatures", source, [field]))
        inputs.append(request.literal("byAttribute", field))
        names.append("layer")
    return inputs + request.literals(byNames=",".join(names))
