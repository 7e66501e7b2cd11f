"""A raster that GeoServer publishes, and reads without any upload."""

import re

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeedback,
    QgsProcessingException,
    QgsRectangle,
)

from ..wps import listing, request
from ..wps.host import Host
from .raster import Packed, window


class PublishedRaster:
    def __init__(
        self, server: Host, name: str, band: int, feedback: QgsFeedback
    ) -> None:
        self.name = name
        self._id = listing.coverage_id(name)
        self._band = band
        try:
            description = listing.describe_coverage(server, feedback, name)
        except QgsProcessingException as error:
            raise QgsProcessingException(
                f'The server layer "{name}" cannot be read. It must be a'
                " raster that a GeoServer offers over WCS, named as"
                f" workspace:layer.\n{error}"
            ) from None
        envelope = description.find(".//{*}boundedBy/*[@srsName]")
        code = (
            None
            if envelope is None
            else re.search(r"(\w+)/0/(\w+)$", envelope.attrib["srsName"])
        )
        self.crs = QgsCoordinateReferenceSystem(
            ":".join(code.groups()) if code else ""
        )
        if envelope is None or not self.crs.isValid():
            raise QgsProcessingException(
                f'The server layer "{name}" has a CRS that QGIS does not know.'
                " Use a local copy of the raster."
            )
        east_first = (
            slice(1, None, -1) if self.crs.hasAxisInverted() else slice(2)
        )
        self._axes = envelope.attrib["axisLabels"].split()
        # GeoServer swaps the labels with the corners only in lon/lat.
        if self.crs.isGeographic():
            self._axes = self._axes[east_first]
        self.extent = QgsRectangle(
            *(
                float(number)
                for corner in ("{*}lowerCorner", "{*}upperCorner")
                for number in envelope.findtext(corner, "").split()[east_first]
            )
        )

    def pack(
        self, name: str, extent: QgsRectangle, feedback: QgsFeedback
    ) -> Packed:
        part = window(self.extent, extent)
        # WCS 1.1 would resample a subset.
        query = [("version", "2.0.1"), ("request", "GetCoverage")]
        query.append(("coverageId", self._id))
        if part != self.extent:
            query.append(
                (
                    "subset",
                    f"{self._axes[0]}({part.xMinimum()},{part.xMaximum()})",
                )
            )
            query.append(
                (
                    "subset",
                    f"{self._axes[1]}({part.yMinimum()},{part.yMaximum()})",
                )
            )
        linked = request.linked(name, request.GEOTIFF, "WCS", query)
        return Packed(linked, self._band, part)
