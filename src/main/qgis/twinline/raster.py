"""The cost raster as a WPS input."""

from typing import List, NamedTuple
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsRectangle,
)


class Cost(NamedTuple):
    """Terminals, barriers and routes all travel in its CRS."""

    entries: List[Element]
    band: int
    crs: QgsCoordinateReferenceSystem
    extent: QgsRectangle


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
