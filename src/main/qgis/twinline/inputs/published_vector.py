"""A vector layer that GeoServer publishes, and reads without any upload."""

import re
from typing import Dict, List, Optional
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeedback,
    QgsGeometry,
    QgsProcessingException,
    QgsRectangle,
)

from ..form.server_layers import Named
from ..outputs.features import gml_points
from ..wps import request
from ..wps.host import Host
from ..wps.request import Input


class PublishedVector:
    """It answers sourceCrs and sourceExtent as a source of QGIS does."""

    def __init__(
        self, server: Host, named: Named, feedback: QgsFeedback
    ) -> None:
        self.named = named
        self._server = server
        self._feedback = feedback
        if _has_bare_coordinates(named.where):
            self._require_east_first()
        # A request for all features is counted only up to the layer's feature
        # limit. One that is cut short by its own count is counted in full.
        first = self._ask(count="1")
        matched = first.get("numberMatched", "")
        if not matched.isdigit():
            # The layer is set to skip the count, which a request for hits
            # still makes. Its start keeps the limit from applying.
            hits = self._ask(resultType="hits", startIndex="1")
            matched = hits.get("numberMatched", "")
        self.count = int(matched) if matched.isdigit() else None
        self._geometry, self._code = "", ""
        for value in first.iterfind("{*}member/*/*"):
            shape = value.find("*[@srsName]")
            if shape is not None and not value.tag.endswith("}boundedBy"):
                self._geometry = value.tag.rpartition("}")[2]
                self._code = _code(shape.attrib["srsName"])
                break

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        """It is not valid if the first feature has no shape to tell it."""
        return QgsCoordinateReferenceSystem(self._code)

    def sourceExtent(self) -> QgsRectangle:
        """It is null, since only reading all features would tell it."""
        return QgsRectangle()

    def within(self, area: QgsRectangle) -> "PublishedVector":
        """Returns the features in a rectangle, which is in their CRS."""
        box = (
            f'BBOX("{self._geometry}", {area.xMinimum():f},'
            f" {area.yMinimum():f}, {area.xMaximum():f}, {area.yMaximum():f},"
            f" '{self._code}')"
        )
        own = self.named.where
        named = self.named._replace(where=f"({own}) AND {box}" if own else box)
        return PublishedVector(self._server, named, self._feedback)

    def reference(self, name: str, crs_code: str = "") -> Input:
        # In WFS 1.0 east always comes first.
        query = self._query("1.0.0")
        if crs_code:
            query["srsName"] = crs_code
        return request.linked(name, request.FEATURES, "WFS", query.items())

    def lines(self) -> List[QgsGeometry]:
        """Downloads the parts of the lines."""
        found = self._server.get(self._feedback, "WFS", **self._query("1.0.0"))
        return [
            QgsGeometry.fromPolylineXY(gml_points(each))
            for each in found.iterfind(".//{*}LineString/{*}coordinates")
        ]

    def confirm(self, read: Optional[int]) -> bool:
        """Refuses a layer that was cut short. False means it is not known."""
        if read is None or self.count is None:
            return False
        if read != self.count:
            raise QgsProcessingException(
                f'The server layer "{self.named.name}" has {self.count}'
                f" features to use, but {read} were read, so the answer is"
                " refused. A feature limit of the layer or of the WFS has cut"
                " it short, unless it was edited meanwhile. Narrow the filter,"
                " or have the limit raised."
            )
        return True

    def _require_east_first(self) -> None:
        """WFS 2.0, which counts, would read the filter in another order."""
        whole = self.named._replace(where="")
        crs = PublishedVector(self._server, whole, self._feedback).sourceCrs()
        if crs.hasAxisInverted():
            code = crs.authid()
            raise QgsProcessingException(
                f'The filter of the server layer "{self.named.name}" has'
                f" coordinates, and in {code} they could be in either order."
                " Put the longitude or easting first and name the CRS, as in"
                f" BBOX(geom, 1, 2, 3, 4, '{code}') or"
                f" SRID={code.partition(':')[2]};POINT(1 2)."
            )

    def _ask(self, **more: str) -> Element:
        query = {**self._query("2.0.0"), **more}
        try:
            return self._server.get(self._feedback, "WFS", **query)
        except QgsProcessingException as error:
            # The parser of filters goes on to list its whole grammar.
            said = str(error).partition("\nWas expecting")[0]
            raise QgsProcessingException(
                f'The server layer "{self.named}" cannot be read. It must be'
                " one that a GeoServer offers over WFS, named as"
                f" workspace:layer, and any filter must be ECQL.\n{said}"
            ) from None

    def _query(self, version: str) -> Dict[str, str]:
        name, _, where = self.named
        query = {"version": version, "request": "GetFeature", "typeName": name}
        return {**query, "CQL_FILTER": where} if where else query


def _has_bare_coordinates(where: str) -> bool:
    """Tells whether a filter has a box or a geometry that names no CRS."""
    code = re.sub(r"'[^']*'|\"[^\"]*\"", "''", where).upper()
    boxes = re.findall(r"\bBBOX\s*\(([^()]*)\)", code)
    shapes = re.findall(
        r"(SRID=\d+;\s*)?\b(?:MULTI)?"
        r"(?:POINT|LINESTRING|POLYGON|ENVELOPE|GEOMETRYCOLLECTION)\s*\(",
        code,
    )
    return any(box.count(",") < 5 for box in boxes) or not all(shapes)


def _code(srs_name: str) -> str:
    """GeoServer may be set to write a CRS as a code, a URN or a URL."""
    code = re.search(r"(\w+)(?:\.xml#|/0/|:[\d.]*:|:)(\w+)$", srs_name)
    return f"{code[1].upper()}:{code[2]}" if code else ""
