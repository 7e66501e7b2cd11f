"""A raster as a WPS input, and the CRS that goes with it."""

from typing import Iterable, List, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsRectangle,
)

from ..wps import request
from ..wps.request import Input


class Packed(NamedTuple):
    input: Input
    band: int
    extent: QgsRectangle
    # The definition of a CRS that the file could not hold.
    loose_crs: str = ""


def loose_crs(rasters: Iterable[Packed]) -> List[Input]:
    """A request can name one CRS for the rasters that come without."""
    definitions = {each.loose_crs for each in rasters} - {""}
    if len(definitions) > 1:
        raise QgsProcessingException(
            "Several rasters have different CRSs that a GeoTIFF cannot hold."
            " Reproject them to one."
        )
    return request.literals(costCrs="".join(definitions))


def wkt(crs: QgsCoordinateReferenceSystem) -> str:
    variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL
    return str(crs.toWkt(variant))


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    code = str(crs.authid())
    return code if code.startswith("EPSG:") else wkt(crs)


def window(whole: QgsRectangle, wanted: QgsRectangle) -> QgsRectangle:
    """Returns the wanted part of an extent: all of it by default."""
    if wanted.isNull():
        return whole
    part = whole.intersect(wanted)
    if part.isEmpty():
        raise QgsProcessingException(
            "The extent does not overlap the cost raster. Move it, or leave it"
            " empty."
        )
    return part
