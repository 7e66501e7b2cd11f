"""The fields of the outputs, and their features from GML 2."""

from typing import Any, Callable, Dict, Iterator, List, Mapping
from xml.etree.ElementTree import Element

from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QVariant

ROUTE = (
    "route role cost length_m total_cost min_sep_m method optimal gap_pct"
    .split()
)

# Every other field is a real number.
_TYPES = {
    "route": QVariant.Int,
    "optimal": QVariant.Bool,
    **dict.fromkeys(("role", "method", "status", "message"), QVariant.String),
}
_PARSERS: Dict[Any, Callable[[str], object]] = {
    QVariant.Int: int,
    QVariant.Bool: lambda text: text == "true",
    QVariant.String: str,
    QVariant.Double: float,
}


def fields(names: List[str]) -> QgsFields:
    schema = QgsFields()
    for name in names:
        schema.append(QgsField(name, _TYPES.get(name, QVariant.Double)))
    return schema


def row(schema: QgsFields, values: Mapping[str, object]) -> QgsFeature:
    feature = QgsFeature(schema)
    feature.setAttributes([values.get(name) for name in schema.names()])
    return feature


def from_gml(collection: Element, schema: QgsFields) -> Iterator[QgsFeature]:
    for member in collection.iterfind(".//{*}featureMember/*"):
        texts = {
            field: member.findtext("{*}" + field) for field in schema.names()
        }
        feature = row(
            schema,
            {
                name: _PARSERS[schema.field(name).type()](text)
                for name, text in texts.items()
                if text
            },
        )
        lines = [
            _points(line)
            for line in member.iterfind("{*}the_geom//{*}coordinates")
        ]
        if member.find("{*}the_geom/{*}Polygon") is None:
            feature.setGeometry(QgsGeometry.fromPolylineXY(lines[0]))
        else:
            feature.setGeometry(QgsGeometry.fromPolygonXY(lines))
        yield feature


def _points(coordinates: Element) -> List[QgsPointXY]:
    pairs = (coordinates.text or "").split()
    return [QgsPointXY(*map(float, pair.split(",")[:2])) for pair in pairs]
