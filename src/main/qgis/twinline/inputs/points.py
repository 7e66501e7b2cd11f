"""Terminals and shared points, picked on the map or taken from a layer."""

from typing import List, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsReferencedPointXY,
)

from ..form.values import Values
from ..wps import request
from ..wps.request import Input
from .layers import Layers
from .published_vector import PublishedVector
from .vectors import Vectors


def check_terminal(values: Values, name: str) -> None:
    role = name.lower()
    if values.is_given(name) == values.has_layer(name + "_LAYER"):
        raise QgsProcessingException(
            f"Pick the {role} on the map or choose a layer of {role} points:"
            " one of the two."
        )
    if values.on_server(name + "_LAYER"):
        return
    routes = values.integer("ROUTES")
    count = len(_given(values, name, values.source(name + "_LAYER")))
    if count not in (1, routes):
        raise QgsProcessingException(
            f"The layer has {count} {role} points. Give one for all routes or"
            f" one for each of the {routes}; Selected features only can pick"
            " them."
        )


def terminal(
    layers: Layers, name: str, vectors: Vectors, extent: QgsRectangle
) -> Input:
    values, role = layers.values, name.lower()
    source = layers.vector(name + "_LAYER")
    if isinstance(source, PublishedVector):
        return vectors.whole(role + "Features", source)
    picked = _given(values, name, source)
    return on_raster(values, role, picked, vectors.crs, extent)


def on_raster(
    values: Values,
    role: str,
    terminals: List[QgsReferencedPointXY],
    crs: QgsCoordinateReferenceSystem,
    extent: QgsRectangle,
) -> Input:
    points = []
    for given in terminals:
        point = _placed(values, given, crs, f"The {role}")
        # The server tries a point that has no CRS as longitude, latitude too.
        unplaced = not given.crs().isValid() and _may_be_lon_lat(point)
        if not unplaced and not _is_on(extent, crs, point):
            raise QgsProcessingException(
                f"The {role}, at {point.x():.10g},{point.y():.10g} in the"
                " raster's CRS, is off the raster. Pick a point on it."
            )
        points.append(point)
    return _wkt(role, points)


def shared(layers: Layers, vectors: Vectors) -> List[Input]:
    return optional(layers, "shared", "SHARED_POINT", "SHARED", vectors)


def optional(
    layers: Layers, key: str, picked: str, layer: str, vectors: Vectors
) -> List[Input]:
    """Returns inputs of a picked point and a layer's, if there are any."""
    values, source = layers.values, layers.vector(layer)
    inputs = []
    if isinstance(source, PublishedVector):
        inputs.append(vectors.whole(key + "Features", source))
        source = None
    points = [
        _placed(values, each, vectors.crs, f"One of the {key} points")
        for each in _given(values, picked, source)
    ]
    return inputs + ([_wkt(key, points)] if points else [])


def _given(
    values: Values, picked: str, source: Optional[QgsProcessingFeatureSource]
) -> List[QgsReferencedPointXY]:
    points = [values.point(picked)] if values.is_given(picked) else []
    if source is not None:
        points += [
            QgsReferencedPointXY(QgsPointXY(vertex), source.sourceCrs())
            for feature in source.getFeatures()
            for vertex in feature.geometry().vertices()
        ]
    return points


def _placed(
    values: Values,
    point: QgsReferencedPointXY,
    crs: QgsCoordinateReferenceSystem,
    what: str,
) -> QgsPointXY:
    """Converted here, so that the project's datum transformations apply."""
    transform = QgsCoordinateTransform(
        point.crs(), crs, values.context.transformContext()
    )
    try:
        return transform.transform(QgsPointXY(point))
    except QgsCsException:
        raise QgsProcessingException(
            f"{what} has no place in the raster's CRS. Pick a point on the"
            " raster."
        ) from None


def _may_be_lon_lat(point: QgsPointXY) -> bool:
    return bool(abs(point.x()) <= 360 and abs(point.y()) <= 90)


def _is_on(
    extent: QgsRectangle, crs: QgsCoordinateReferenceSystem, point: QgsPointXY
) -> bool:
    # At the very edge the server is the judge.
    generous = extent.buffered(1e-3 * min(extent.width(), extent.height()))
    return any(
        generous.contains(QgsPointXY(point.x() + turn, point.y()))
        for turn in ((0, -360, 360) if crs.isGeographic() else (0,))
    )


def _wkt(name: str, points: List[QgsPointXY]) -> Input:
    pairs = ", ".join(f"({each.x()!r} {each.y()!r})" for each in points)
    text = f"POINT{pairs}" if len(points) == 1 else f"MULTIPOINT({pairs})"
    return request.inline(name, "application/wkt", text)
