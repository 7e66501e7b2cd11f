"""What the two algorithms that find routes share: their form and inputs."""

from typing import List, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsRectangle,
)

from ..form import parameters as form
from ..form.values import Values
from ..inputs import points, raster
from ..inputs.layers import Raster
from ..inputs.vectors import Vectors
from ..wps.request import Input
from . import rules
from .base import Algorithm, Call

HELP = (
    "<p>Say what a cell's value is the cost of. The log gives the cost per"
    " kilometre of route, which shows a wrong choice at once.</p>"
    "<p>Lengths are measured on the ground. No route crosses NoData, a"
    " negative cell or a barrier.</p>"
    "<p>Bends, shared points, a server and its layers are under Advanced"
    " Parameters.</p>"
)


class Routing(Algorithm):
    carried: Tuple[str, ...] = (*rules.CARRIED, "START", "END")

    def routing_form(
        self, separation: Parameter, fewest_routes: int
    ) -> List[Parameter]:
        return [
            form.WaivableRaster("COST"),
            form.cost_per(),
            *self.terminals_form(),
            separation,
            form.count("ROUTES", minValue=fewest_routes, maxValue=6),
            *rules.obstacles(),
            *form.advanced(*rules.further(), *_search()),
            form.explained(
                QgsProcessingParameterFeatureSink(
                    "OUTPUT", "Routes", form.LINES
                ),
                "The routes, cheapest first, in the raster's CRS.",
            ),
        ]

    def terminals_form(self) -> List[Parameter]:
        return [*_terminal("START"), *_terminal("END")]

    def check_terminals(self, values: Values) -> None:
        for name in ("START", "END"):
            points.check_terminal(values, name)

    def terminals(
        self, call: Call, cost: Raster, vectors: Vectors
    ) -> List[Input]:
        return [
            points.terminal(call.layers, name, vectors, cost.extent)
            for name in ("START", "END")
        ]

    def layers(self, call: Call, vectors: Vectors) -> List[Input]:
        return rules.layers(call, vectors)

    def check(self, values: Values) -> None:
        self.check_terminals(values)
        rules.check(values)

    def inputs(
        self, call: Call
    ) -> Tuple[List[Input], QgsCoordinateReferenceSystem]:
        """Everything travels in the raster's CRS, which is returned too."""
        cost = call.layers.raster("COST")
        assert cost is not None
        extent = call.values.extent(cost.crs)
        # The terminals come first, so that a wrong one is refused at once.
        anywhere = call.vectors(cost.crs, cost.extent)
        inputs = self.terminals(call, cost, anywhere)
        inputs += points.shared(call.layers, anywhere)
        packed = cost.pack("cost", extent, call.feedback)
        vectors = call.vectors(cost.crs, packed.extent)
        layers = self.layers(call, vectors)
        rasters = [packed] + [
            price.pack("price", QgsRectangle(), call.feedback)
            for price in call.layers.rasters("PRICE")
        ]
        inputs += [each.input for each in rasters]
        inputs += [*raster.loose_crs(rasters), *layers]
        inputs += vectors.crs_hint() if layers else []
        inputs += rules.literals(call, str(packed.band))
        return inputs, cost.crs


def _terminal(name: str) -> List[Parameter]:
    label = f"Or {name.lower()} points from a layer"
    return [
        form.explained(
            form.WaivablePoint(name),
            "Pick it on the map with the button, or choose a layer below.",
        ),
        form.explained(
            form.layer(name + "_LAYER", form.POINTS, label=label),
            "One point for all routes, or one for each.",
        ),
    ]


def _search() -> List[Parameter]:
    return [
        form.explained(
            QgsProcessingParameterExtent(
                "EXTENT", "Search only this extent", optional=True
            ),
            "It also cuts what is sent, for a raster that is too large.",
        ),
        form.band(),
        form.choice("METHOD"),
        QgsProcessingParameterBoolean("STRAIGHTEN"),
    ]
