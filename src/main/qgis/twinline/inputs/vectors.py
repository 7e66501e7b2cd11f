"""Vector layers as references, or as GeoJSON in the request's CRS."""

import json
import math
from typing import Any, Dict, Iterable, Iterator, List, Optional, Tuple, Union

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSource as Source,
    QgsProcessingFeedback,
    QgsRectangle,
)
from qgis.PyQt.QtCore import Qt

from ..wps import request
from ..wps.host import checkpoint
from ..wps.request import Input
from .published_vector import PublishedVector

Vector = Union[Source, PublishedVector]

# The layers that a request refers to, each with the name of its input.
References = Dict[Input, Tuple[str, PublishedVector]]

_LON_LAT = QgsRectangle(-360, -90, 360, 90)

# An edge that is straight in the layer's CRS bends in the raster's, so it is
# cut into pieces.
_PIECES_ACROSS = 1000

# Processing may be set to skip invalid features, and a skipped barrier lets
# routes through.
EVERY_FEATURE = Source.Flag.FlagSkipGeometryValidityChecks


class Vectors:
    """Converted here, so that the project's datum transformations apply."""

    def __init__(
        self,
        crs: QgsCoordinateReferenceSystem,
        extent: QgsRectangle,
        transforms: QgsCoordinateTransformContext,
        feedback: QgsProcessingFeedback,
        references: References,
        has_raster: bool,
    ) -> None:
        """The extent may be null without a raster. References are added to."""
        self._references = references
        self._has_raster = has_raster
        self.crs = crs
        self._extent = extent
        self._transforms = transforms
        self._feedback = feedback

    def barriers(self, source: Optional[Vector]) -> List[Input]:
        """Only what lies on the raster is sent."""
        if source is None:
            return []
        if isinstance(source, PublishedVector):
            area = self._area(self._transform(source))
            near = source if area is None else source.within(area)
            # If the user's own filter matches nothing, the process is to
            # know that too, so that its report and its study warn of it.
            if near.count != 0 or source.count == 0:
                return [self._reference("barriers", near)]
        else:
            features = [
                _geojson(feature.id(), part, {})
                for feature, shape in self._shapes(source, clip=True)
                for part in shape.asGeometryCollection()
            ]
            if features:
                return [_collection("barriers", features)]
        self._feedback.pushWarning(
            "No feature of the barriers layer lies on the cost raster."
        )
        return []

    def whole(
        self, name: str, source: Vector, fields: Iterable[str] = ()
    ) -> Input:
        """All is sent, since a buffer or a separation reaches beyond it."""
        if isinstance(source, PublishedVector):
            return self._reference(name, source)
        return _collection(
            name,
            [
                _geojson(
                    feature.id(),
                    shape,
                    {field: _plain(feature[field]) for field in fields},
                )
                for feature, shape in self._shapes(source, clip=False)
            ],
        )

    def box(self, name: str) -> Input:
        """Returns the extent as a layer."""
        outline = QgsGeometry.fromRect(self._extent).densifyByCount(20)
        return _collection(name, [_geojson(1, outline, {})])

    def crs_hint(self) -> List[Input]:
        """Or the server would first try GeoJSON as lon/lat."""
        code = self.crs.authid()
        return request.literals(crs=code if code.startswith("EPSG:") else "")

    def _reference(self, name: str, layer: PublishedVector) -> Input:
        if layer.count == 0:
            self._feedback.pushWarning(
                f'The server layer "{layer.named}" has no features.'
            )
        # A process cannot tell a layer in WGS 84 from GeoJSON, which it first
        # tries in the request's CRS. Where that could fit, WFS converts it.
        code = self.crs.authid()
        may_be_misread = (
            layer.sourceCrs().authid() == "EPSG:4326" != code
            and (not self._has_raster or self._extent.intersects(_LON_LAT))
        )
        if may_be_misread and not code.startswith("EPSG:"):
            raise QgsProcessingException(
                f'The server layer "{layer.named.name}" cannot be converted to'
                " a CRS that has no EPSG code. Use a local copy of it."
            )
        reference = layer.reference(name, code if may_be_misread else "")
        self._references[reference] = name, layer
        return reference

    def _transform(self, source: Vector) -> QgsCoordinateTransform:
        return QgsCoordinateTransform(
            source.sourceCrs(), self.crs, self._transforms
        )

    def _shapes(
        self, source: Source, clip: bool
    ) -> Iterator[Tuple[QgsFeature, QgsGeometry]]:
        transform = self._transform(source)
        area = self._area(transform)
        kept = area if clip else None
        wanted = QgsFeatureRequest()
        if kept is not None:
            wanted.setFilterRect(kept)
        for feature in source.getFeatures(wanted, EVERY_FEATURE):
            checkpoint(self._feedback)
            shape = feature.geometry()
            if shape.isEmpty():
                continue
            shape.convertToStraightSegment()
            shape.get().dropZValue()
            shape.get().dropMValue()
            if not transform.isShortCircuited():
                what = f'Feature {feature.id()} of "{source.sourceName()}"'
                shape = _clipped(shape, kept, what)
                shape = _reprojected(shape, area, transform, what)
            if not shape.isEmpty() and (kept is None or self._touches(shape)):
                yield feature, shape

    def _area(
        self, transform: QgsCoordinateTransform
    ) -> Optional[QgsRectangle]:
        """Returns the raster's surroundings in the layer's CRS, if known."""
        wraps = (
            self.crs.isGeographic()
            and max(-self._extent.xMinimum(), self._extent.xMaximum()) > 180
        )
        if wraps or self._extent.isNull() or not transform.isValid():
            return None
        back = QgsCoordinateTransform(
            self.crs, transform.sourceCrs(), self._transforms
        )
        try:
            area = back.transformBoundingBox(self._extent)
        except QgsCsException:
            return None
        area.scale(1.1)
        return area if area.isFinite() else None

    def _touches(self, shape: QgsGeometry) -> bool:
        if not shape.boundingBoxIntersects(self._extent):
            return False
        return not shape.isGeosValid() or bool(shape.intersects(self._extent))


def known_crs(source: Vector) -> QgsCoordinateReferenceSystem:
    """Returns the CRS of the layer in whose CRS a request is to travel."""
    crs = source.sourceCrs()
    if isinstance(source, PublishedVector) and not crs.isValid():
        raise QgsProcessingException(
            f'The server layer "{source.named}" has no features, or its first'
            " has no shape in a CRS that QGIS knows."
        )
    return crs


def _clipped(
    shape: QgsGeometry, area: Optional[QgsRectangle], what: str
) -> QgsGeometry:
    """Far from the raster its CRS may not be defined."""
    if area is None or area.contains(shape.boundingBox()):
        return shape
    part = shape.makeValid().intersection(QgsGeometry.fromRect(area))
    if part.isNull():
        raise QgsProcessingException(f"{what} has a broken geometry. Mend it.")
    return part


def _reprojected(
    shape: QgsGeometry,
    area: Optional[QgsRectangle],
    transform: QgsCoordinateTransform,
    what: str,
) -> QgsGeometry:
    span = shape.boundingBox() if area is None else area
    piece = math.hypot(span.width(), span.height()) / _PIECES_ACROSS
    near = shape.boundingBoxIntersects(span.buffered(_PIECES_ACROSS * piece))
    if piece > 0 and near and shape.length() > 0:
        shape = shape.densifyByDistance(piece)
    try:
        shape.transform(transform)
    except QgsCsException:
        raise QgsProcessingException(
            f"{what} has no place in the raster's CRS. Check the layer's CRS,"
            " or clip the layer."
        ) from None
    return shape


def _plain(value: Any) -> object:
    """Returns an attribute as JSON can hold it."""
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, (bool, float, str)):
        return value
    if isinstance(value, int):
        # After a whole number, GeoServer warns that it may have cut decimals.
        return float(value) if abs(value) < 2**53 else str(value)
    if value is None or value == NULL:
        return None
    is_date = hasattr(value, "toString")
    return value.toString(Qt.DateFormat.ISODate) if is_date else str(value)


def _geojson(
    fid: int, shape: QgsGeometry, values: Dict[str, object]
) -> object:
    return {
        "type": "Feature",
        "id": str(fid),
        # GeoServer would read a null among numbers as 0.
        "properties": {
            key: value for key, value in values.items() if value is not None
        },
        "geometry": json.loads(shape.asJson()),
    }


def _collection(name: str, features: List[object]) -> Input:
    collection = {"type": "FeatureCollection", "features": features}
    return request.inline(name, "application/json", json.dumps(collection))
