"""A vector layer as the barriers input."""

import json
import math
from typing import Iterator, List, Optional
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRectangle,
    QgsWkbTypes,
)

from . import wps
from .raster import Cost
from .server import checkpoint

# An edge that is straight in the layer's CRS bends in the raster's, so it is
# cut into pieces.
_PIECES_ACROSS = 1000


def entries(
    source: QgsProcessingFeatureSource,
    cost: Cost,
    transforms: QgsCoordinateTransformContext,
    feedback: QgsProcessingFeedback,
) -> List[Element]:
    """Returns the input in the raster's CRS, or none if all miss it."""
    transform = QgsCoordinateTransform(
        source.sourceCrs(), cost.crs, transforms
    )
    features = [
        {
            "type": "Feature",
            "properties": {},
            "geometry": json.loads(part.asJson()),
        }
        for shape in _shapes(source, cost, transform, feedback)
        for part in shape.asGeometryCollection()
    ]
    if not features:
        feedback.pushWarning(
            "No feature of the barriers layer lies on the cost raster."
        )
        return []
    collection = {"type": "FeatureCollection", "features": features}
    return [wps.inline("barriers", "application/json", json.dumps(collection))]


def _shapes(
    source: QgsProcessingFeatureSource,
    cost: Cost,
    transform: QgsCoordinateTransform,
    feedback: QgsProcessingFeedback,
) -> Iterator[QgsGeometry]:
    area = _area(cost, transform)
    request = QgsFeatureRequest().setNoAttributes()
    if area is not None:
        request.setFilterRect(area)
    # Processing may be set to skip invalid features, and a skipped barrier
    # lets routes through.
    every = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    for feature in source.getFeatures(request, every):
        checkpoint(feedback)
        shape = feature.geometry()
        if shape.isEmpty():
            continue
        shape.convertToStraightSegment()
        shape.get().dropZValue()
        shape.get().dropMValue()
        if not transform.isShortCircuited():
            shape = _reprojected(shape, area, transform, feature.id())
        if not shape.isEmpty() and (
            area is None or _touches(shape, cost.extent)
        ):
            yield shape


def _area(
    cost: Cost, transform: QgsCoordinateTransform
) -> Optional[QgsRectangle]:
    """Returns the raster's surroundings in the layer's CRS, if known."""
    wraps = (
        cost.crs.isGeographic()
        and max(-cost.extent.xMinimum(), cost.extent.xMaximum()) > 180
    )
    if wraps or not transform.isValid():
        return None
    try:
        area = transform.transformBoundingBox(
            cost.extent, QgsCoordinateTransform.ReverseTransform
        )
    except QgsCsException:
        return None
    area.scale(1.1)
    return area if area.isFinite() else None


def _reprojected(
    shape: QgsGeometry,
    area: Optional[QgsRectangle],
    transform: QgsCoordinateTransform,
    fid: int,
) -> QgsGeometry:
    if area is not None and not area.contains(shape.boundingBox()):
        # Far from the raster its CRS may not be defined.
        shape = shape.makeValid().intersection(QgsGeometry.fromRect(area))
    if shape.isNull():
        raise QgsProcessingException(
            f"Barrier feature {fid} has a broken geometry. Mend it."
        )
    span = shape.boundingBox() if area is None else area
    piece = math.hypot(span.width(), span.height()) / _PIECES_ACROSS
    if (
        piece > 0
        and shape.type() != QgsWkbTypes.PointGeometry
        and not shape.isEmpty()
    ):
        shape = shape.densifyByDistance(piece)
    try:
        shape.transform(transform)
    except QgsCsException:
        raise QgsProcessingException(
            f"Barrier feature {fid} has no place in the raster's CRS. Check"
            " the layer's CRS."
        ) from None
    return shape


def _touches(shape: QgsGeometry, extent: QgsRectangle) -> bool:
    if not shape.boundingBoxIntersects(extent):
        return False
    return not shape.isGeosValid() or bool(shape.intersects(extent))
