"""What the two algorithms that find routes share: their form and inputs."""

from typing import List, Tuple, Union

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterField,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs import points, raster
from ..inputs.local import LocalRaster
from ..inputs.published import PublishedRaster
from ..wps import request
from ..wps.request import Input
from .base import Algorithm, Call, Rasters

HELP = (
    "<p>Say what a cell's value is the cost of. The log gives the cost per"
    " kilometre of route, which shows a wrong choice at once.</p>"
    "<p>Lengths are measured on the ground. No route crosses NoData, a"
    " negative cell or a barrier.</p>"
    "<p>Bends, shared points and a server are under Advanced Parameters.</p>"
)

# The parameters that go to the server as they are.
_LITERALS = {
    "separation": "SEPARATION",
    "separations": "SEPARATIONS",
    "width": "WIDTH",
    "routes": "ROUTES",
    "terminalRadius": "TERMINAL_RADIUS",
    "costPer": "COST_PER",
    "method": "METHOD",
    "turnCost": "TURN_COST",
    "maxTurn": "MAX_TURN",
    "minLeg": "MIN_LEG",
}


class Routing(Algorithm):
    def routing_form(
        self, separation: Parameter, fewest_routes: int
    ) -> List[Parameter]:
        return [
            form.explained(
                form.WaivableRaster("COST", "Cost raster"),
                "What it costs to cross each cell.",
            ),
            form.cost_per(),
            *_terminal("START", "Start"),
            *_terminal("END", "End"),
            separation,
            form.count(
                "ROUTES",
                "Number of routes",
                "With existing lines, one route is their cheapest backup.",
                defaultValue=2,
                minValue=fewest_routes,
                maxValue=6,
            ),
            form.explained(
                Length("WIDTH", "Right-of-way width"),
                "Routes keep half of it from barriers and the raster's edge.",
            ),
            form.barriers(),
            form.layer(
                "EXISTING",
                "Existing lines",
                [form.LINES],
                "New routes keep away from these, outside the zones.",
            ),
            *form.advanced(
                *_existing(), *form.shared(), *_bends(), *_search()
            ),
            form.explained(
                QgsProcessingParameterFeatureSink(
                    "OUTPUT", "Routes", form.LINES
                ),
                "The routes, cheapest first, in the raster's CRS.",
            ),
        ]

    def check(self, values: Values) -> None:
        if values.text("SERVER_LAYER") and not values.text("SERVER"):
            raise QgsProcessingException(
                "A raster on the server needs the server's URL."
            )
        if not values.text("SERVER_LAYER") and not values.is_given("COST"):
            raise QgsProcessingException(
                "Choose a cost raster, or name one on the server."
            )
        for name in ("START", "END"):
            points.check_terminal(values, name)
        if values.text("EXISTING_SEPARATION") and values.text(
            "EXISTING_FIELD"
        ):
            raise QgsProcessingException(
                "Give the separation from existing lines as a length or as a"
                " field, not both."
            )

    def open_rasters(self, values: Values) -> Rasters:
        if values.text("SERVER_LAYER"):
            return {}
        layer = values.raster("COST")
        return {"COST": [LocalRaster(layer, values.integer("BAND"))]}

    def inputs(
        self, call: Call
    ) -> Tuple[List[Input], QgsCoordinateReferenceSystem]:
        """Everything travels in the raster's CRS, which is returned too."""
        values, cost = call.values, _cost(call)
        inputs = [
            points.terminal(values, name, cost.crs, cost.extent)
            for name in ("START", "END")
        ] + points.shared(values, cost.crs)
        packed = cost.pack("cost", values.extent(cost.crs), call.feedback)
        vectors = call.vectors(cost.crs, packed.extent)
        layers = vectors.barriers(values.source("BARRIERS"))
        existing, field = values.source("EXISTING"), values.text(
            "EXISTING_FIELD"
        )
        if existing is not None:
            fields = [field] if field else []
            layers.append(vectors.whole("existing", existing, fields))
        inputs += [packed.input, *raster.loose_crs([packed]), *layers]
        inputs += vectors.crs_hint() if layers else []
        inputs += request.literals(
            band=str(packed.band),
            straighten=str(values.flag("STRAIGHTEN")).lower(),
            outCrs="raster",
            existingSeparation=field or values.text("EXISTING_SEPARATION"),
            **{key: values.text(name) for key, name in _LITERALS.items()},
        )
        return inputs, cost.crs


def _cost(call: Call) -> Union[LocalRaster, PublishedRaster]:
    name = call.values.text("SERVER_LAYER")
    if not name:
        return call.rasters["COST"][0]
    call.feedback.pushInfo(f"The cost raster is {name}, on the server.")
    band = call.values.integer("BAND")
    return PublishedRaster(call.host(), name, band, call.feedback)


def _terminal(name: str, label: str) -> List[Parameter]:
    return [
        form.explained(
            form.WaivablePoint(name, label),
            "Pick it on the map with the button, or choose a layer below.",
        ),
        form.layer(
            name + "_LAYER",
            f"Or {label.lower()} points from a layer",
            [form.POINTS],
            "One point for all routes, or one for each.",
        ),
    ]


def _existing() -> List[Parameter]:
    field = QgsProcessingParameterField(
        "EXISTING_FIELD",
        "Or a field with one for each line",
        parentLayerParameterName="EXISTING",
        optional=True,
    )
    return [
        form.explained(
            Length(
                "EXISTING_SEPARATION", "Separation from existing lines", "km"
            ),
            "By default it is the separation.",
        ),
        form.explained(field, "It holds metres, or text such as 2 km."),
    ]


def _bends() -> List[Parameter]:
    return [
        form.number(
            "TURN_COST",
            "Cost of a bend",
            "An angle tower or a vault, in the unit of the total cost.",
            optional=True,
            minValue=0,
        ),
        form.number(
            "MAX_TURN",
            "Sharpest bend, in degrees",
            "The change of direction on the ground; 0 is straight on.",
            optional=True,
            minValue=0,
            maxValue=180,
        ),
        form.explained(
            Length("MIN_LEG", "Shortest straight stretch"),
            "The least length between two bends.",
        ),
    ]


def _search() -> List[Parameter]:
    return [
        form.zone_radius(),
        form.explained(
            QgsProcessingParameterExtent(
                "EXTENT", "Search only this extent", optional=True
            ),
            "It also cuts what is sent, for a raster that is too large.",
        ),
        form.band(),
        form.choice(
            "METHOD",
            "Method",
            ["auto", "diamond", "exact", "greedy"],
            "auto proves the optimum where it can; greedy only reroutes.",
        ),
        form.explained(
            QgsProcessingParameterBoolean(
                "STRAIGHTEN", "Straighten the routes", True
            ),
            "Replaces grid steps by straight lines where that costs no more.",
        ),
        form.text(
            "SERVER_LAYER",
            "A raster on the server, in place of the cost raster",
            "A GeoServer's layer, as workspace:layer. Nothing is uploaded.",
        ),
    ]
