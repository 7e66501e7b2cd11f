"""What the two algorithms that take routes share: their form and inputs."""

from typing import List, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingFeatureSource as Source,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterField,
    QgsProcessingParameterPoint,
    QgsRectangle,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs import points, raster
from ..inputs.vectors import Vectors
from ..wps import request
from ..wps.request import Input
from . import rules
from .base import Call

_RASTERS = {"COST": "cost", "BY_RASTER": "by", "PRICE": "price"}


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
    values = call.values
    lines = values.source("LINES")
    assert lines is not None
    cost = next(iter(call.rasters.get("COST", [])), None)
    crs = cost.crs if cost else lines.sourceCrs()
    vectors = call.vectors(crs, cost.extent if cost else lines.sourceExtent())
    packed = [
        each.pack(key, QgsRectangle(), call.feedback)
        for name, key in _RASTERS.items()
        for each in call.rasters.get(name, [])
    ]
    given = [
        vectors.whole("lines", lines, _fields_of_routes(values, lines)),
        *rules.layers(values, vectors),
        *points.optional(values, "start", "START", "START_LAYER", crs),
        *points.optional(values, "end", "END", "END_LAYER", crs),
        *points.shared(values, crs),
        *(each.input for each in packed),
        *raster.loose_crs(packed),
        # What is sent has one band.
        *rules.literals(call, band=""),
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


def _fields_of_routes(values: Values, lines: Source) -> List[str]:
    """By role and length_m, the server knows its own routes to be whole."""
    chosen = values.text("ROUTE_ATTRIBUTE")
    return [
        name
        for name in lines.fields().names()
        if name.lower() in (chosen.lower(), "role", "length_m")
    ]
