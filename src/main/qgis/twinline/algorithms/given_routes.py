"""What the two algorithms that take routes share: their form and inputs."""

from typing import List, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterField,
    QgsProcessingParameterPoint,
    QgsRectangle,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs import points, raster
from ..inputs.published_vector import PublishedVector
from ..inputs.vectors import Vector, Vectors, known_crs
from ..wps import request
from ..wps.request import Input
from . import rules
from .base import Call

_OTHER_RASTERS = {"BY_RASTER": "by", "PRICE": "price"}


def lines_form() -> List[Parameter]:
    return [
        form.layer("LINES", form.LINES, optional=False),
        form.separation(),
        *_terminal("START"),
        *_terminal("END"),
        QgsProcessingParameterField(
            "ROUTE_ATTRIBUTE", "", None, "LINES", optional=True
        ),
    ]


def further_form() -> List[Parameter]:
    return form.advanced(
        form.count("ROUTES", optional=True, minValue=1),
        Length("TOLERANCE"),
        *rules.further(),
        form.band(),
    )


def inputs(
    call: Call,
) -> Tuple[List[Input], QgsCoordinateReferenceSystem, Vectors]:
    """Everything travels in the CRS of the raster, or else of the lines."""
    values, layers = call.values, call.layers
    (lines,) = layers.vectors("LINES")
    cost = layers.raster("COST")
    crs = cost.crs if cost else known_crs(lines)
    extent = cost.extent if cost else lines.sourceExtent()
    vectors = call.vectors(crs, extent, has_raster=cost is not None)
    rasters = [("cost", cost)] if cost else []
    for name, key in _OTHER_RASTERS.items():
        rasters += [(key, each) for each in layers.rasters(name)]
    packed = [
        each.pack(key, QgsRectangle(), call.feedback) for key, each in rasters
    ]
    given = [
        vectors.whole("lines", lines, _fields_of_routes(values, lines)),
        *rules.layers(call, vectors),
        *points.optional(layers, "start", "START", "START_LAYER", vectors),
        *points.optional(layers, "end", "END", "END_LAYER", vectors),
        *points.shared(layers, vectors),
        *(each.input for each in packed),
        *raster.loose_crs(packed),
        *rules.literals(call, band=str(packed[0].band) if cost else ""),
    ]
    if cost:
        return given + vectors.crs_hint(), crs, vectors
    return given + request.literals(crs=raster.crs_name(crs)), crs, vectors


def _terminal(name: str) -> List[Parameter]:
    label = f"Or {name.lower()} points from a layer"
    return [
        QgsProcessingParameterPoint(name, "", optional=True),
        *form.advanced(
            form.explained(
                form.layer(name + "_LAYER", form.POINTS, label=label),
                "One point for all routes, or one for each.",
            )
        ),
    ]


def _fields_of_routes(values: Values, lines: Vector) -> List[str]:
    """By role and length_m, the server knows its own routes to be whole."""
    if isinstance(lines, PublishedVector):
        return []
    chosen = values.text("ROUTE_ATTRIBUTE")
    return [
        name
        for name in lines.fields().names()
        if name.lower() in (chosen.lower(), "role", "length_m")
    ]
