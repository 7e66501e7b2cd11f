"""The rules that finding routes and checking them share."""

from typing import List

from qgis.core import (
    QgsProcessingException,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterField,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs.vectors import Vectors
from ..wps.request import Input
from .base import Call

# What the next dialog starts from, besides the cost raster.
CARRIED = ("COST_PER", "SEPARATION", "MIN_SEPARATION")

# A layer, and what gives its value for all its lines or for each.
_LAYERS = (
    ("EXISTING", "EXISTING_SEPARATION", "EXISTING_FIELD"),
    ("CROSSINGS", "CROSSING_COST", "CROSSING_FIELD"),
)


def obstacles() -> List[Parameter]:
    return [
        Length("MIN_SEPARATION"),
        Length("WIDTH"),
        form.layer("BARRIERS", form.POLYGONS, form.LINES),
        form.layer("EXISTING", form.LINES),
    ]


def further() -> List[Parameter]:
    return [
        Length("EXISTING_SEPARATION", "km"),
        _field("EXISTING_FIELD", "EXISTING", "metres, or text such as 2 km"),
        form.number("CLOSE_COST", optional=True, minValue=0),
        form.layer("CROSSINGS", form.LINES),
        form.number("CROSSING_COST", optional=True, minValue=0),
        _field("CROSSING_FIELD", "CROSSINGS", "the price of a crossing"),
        form.number("CROSSING_ANGLE", optional=True, minValue=0, maxValue=60),
        *form.zones(),
        form.number("TURN_COST", optional=True, minValue=0),
        form.number("MAX_TURN", optional=True, minValue=0, maxValue=180),
        Length("MIN_LEG"),
    ]


def _field(name: str, layer: str, holds: str) -> Parameter:
    field = QgsProcessingParameterField(
        name,
        "Or a field with one for each line",
        parentLayerParameterName=layer,
        optional=True,
    )
    return form.explained(field, f"It holds {holds}.")


def check(values: Values) -> None:
    for _, for_all, for_each in _LAYERS:
        if values.text(for_all) and values.text(for_each):
            raise QgsProcessingException(
                f"{values.label(for_all)}: give a value or a field, not both."
            )


def layers(call: Call, vectors: Vectors) -> List[Input]:
    inputs = vectors.barriers(call.layers.vector("BARRIERS"))
    for name, _, for_each in _LAYERS:
        source, field = call.layers.vector(name), call.values.text(for_each)
        if source is not None:
            fields = [field] if field else []
            inputs.append(vectors.whole(name.lower(), source, fields))
    return inputs


def literals(call: Call, band: str) -> List[Input]:
    """Returns all of the form's literals, a field in place of its value."""
    text = call.values.text
    return call.literals(
        band=band,
        outCrs="raster",
        existingSeparation=text("EXISTING_FIELD")
        or text("EXISTING_SEPARATION"),
        crossingCost=text("CROSSING_FIELD") or text("CROSSING_COST"),
    )
