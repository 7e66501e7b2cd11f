"""Tells which layers of a project are the server's own, unchanged.

Those go by reference. In any doubt a layer is sent as QGIS has it.
"""

import re
from typing import Any, Dict, NamedTuple, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsExpression,
    QgsExpressionNodeBinaryOperator as Binary,
    QgsExpressionNodeColumnRef,
    QgsExpressionNodeInOperator,
    QgsExpressionNodeLiteral,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ..form.server_layers import Named
from ..form.values import Values, is_blank
from ..wps.server import Server

# Each of these parts of a layer's source changes what QGIS reads.
_WFS_CHANGES = (
    "maxNumFeatures InvertAxisOrientation IgnoreAxisOrientation bbox"
    " geometryTypeFilter"
).split()
_WCS_CHANGES = "time bbox InvertAxisOrientation IgnoreAxisOrientation".split()

_SELECT = re.compile(
    r'SELECT\s+\*\s+FROM\s+"?([\w:.-]+)"?(?:\s+WHERE\s+(.+))?',
    re.IGNORECASE | re.DOTALL,
)


class Origin(NamedTuple):
    named: Named
    # The layer is the server's own only if that has this CRS too.
    crs: QgsCoordinateReferenceSystem


def origins(values: Values) -> Dict[str, Origin]:
    """Returns them by layer id. Call this on the layers' thread."""
    # The server knows nothing of the project's datum transformations.
    transforms = values.context.transformContext()
    if not values.text("SERVER") or transforms.coordinateOperations():
        return {}
    server = Server(values.text("SERVER"), values.text("AUTH"))
    found = {}
    for layer in values.whole_layers():
        named = _named(layer, server)
        if named is not None and layer.crs() == layer.dataProvider().crs():
            found[layer.id()] = Origin(named, layer.crs())
    return found


def _named(layer: QgsMapLayer, server: Server) -> Optional[Named]:
    provider = layer.providerType().lower()
    if provider == "wfs":
        return _from_wfs(layer, server)
    return _from_wcs(layer, server) if provider == "wcs" else None


def _from_wcs(layer: QgsRasterLayer, server: Server) -> Optional[Named]:
    source = QgsDataSourceUri()
    source.setEncodedUri(layer.source())
    cells = layer.dataProvider()
    has_own_no_data = any(
        cells.userNoDataValues(band)
        or cells.sourceHasNoDataValue(band) != cells.useSourceNoDataValue(band)
        for band in range(1, layer.bandCount() + 1)
    )
    name = source.param("identifier")
    if has_own_no_data or any(map(source.param, _WCS_CHANGES)):
        return None
    return Named(name) if server.serves(source, name) else None


def _from_wfs(layer: QgsVectorLayer, server: Server) -> Optional[Named]:
    source = QgsDataSourceUri(layer.source())
    name = source.param("typename")
    if (
        not server.serves(source, name)
        or any(map(source.param, _WFS_CHANGES))
        or layer.isModified()
        # Joined and virtual fields exist only in QGIS.
        or layer.fields().names() != layer.dataProvider().fields().names()
    ):
        return None
    subset = layer.subsetString().strip()
    select = _SELECT.fullmatch(subset)
    if select and select[1] in (name, name.partition(":")[2]):
        subset = select[2] or ""
    if not subset:
        return Named(name)
    expression = QgsExpression(subset)
    where = _ecql(expression.rootNode()) if expression.isValid() else None
    return Named(name, where=where) if where else None


def _ecql(node: Any) -> Optional[str]:
    """Translates comparisons of a field with values, joined by AND and OR."""
    if isinstance(node, QgsExpressionNodeInOperator) and not node.isNotIn():
        field = _field(node.node())
        listed = [_value(each) for each in node.list().list()]
        if field and listed and all(listed):
            return f"{field} IN ({', '.join(listed)})"
    elif isinstance(node, Binary) and node.text() in ("AND", "OR"):
        left, right = _ecql(node.opLeft()), _ecql(node.opRight())
        if left and right:
            return f"({left}) {node.text()} ({right})"
    elif isinstance(node, Binary) and node.text() in "= <> < <= > >=".split():
        field, value = _field(node.opLeft()), _value(node.opRight())
        if field and value:
            return f"{field} {node.text()} {value}"
    return None


def _field(node: Any) -> str:
    is_field = isinstance(node, QgsExpressionNodeColumnRef)
    return f'"{node.name()}"' if is_field and '"' not in node.name() else ""


def _value(node: Any) -> str:
    if not isinstance(node, QgsExpressionNodeLiteral):
        return ""
    value = node.value()
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    return "" if is_blank(value) else repr(value)
