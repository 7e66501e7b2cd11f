"""The fields of the outputs, and their features from GML 2."""

from typing import Any, Dict, Iterator, List, Mapping, NamedTuple, Optional
from xml.etree.ElementTree import Element

from qgis.core import (
    Qgis,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

ROUTE = (
    "route role cost length_m total_cost min_sep_m method optimal gap_pct"
    " turns turn_cost"
).split()

# Every other field is a real number.
_TYPES: Dict[str, type] = {
    **dict.fromkeys("route turns crossings".split(), int),
    **dict.fromkeys(
        "role method status message kind layer class".split(), str
    ),
    "optimal": bool,
}


class Row(NamedTuple):
    values: Mapping[str, Any]
    shape: Optional[QgsGeometry] = None


def fields(names: List[str]) -> QgsFields:
    schema = QgsFields()
    for name in names:
        schema.append(QgsField(name, _field_type(_TYPES.get(name, float))))
    return schema


def feature(schema: QgsFields, row: Row) -> QgsFeature:
    made = QgsFeature(schema)
    made.setAttributes([row.values.get(name) for name in schema.names()])
    if row.shape is not None:
        made.setGeometry(row.shape)
    return made


def from_gml(collection: Element, names: List[str]) -> Iterator[Row]:
    for member in collection.iterfind(".//{*}featureMember/*"):
        texts = {name: member.findtext("{*}" + name) for name in names}
        values = {
            name: _parsed(_TYPES.get(name, float), text)
            for name, text in texts.items()
            if text
        }
        lines = [
            gml_points(line)
            for line in member.iterfind("{*}the_geom//{*}coordinates")
        ]
        if member.find("{*}the_geom/{*}MultiPolygon") is not None:
            polygons = [
                list(map(gml_points, polygon.iterfind(".//{*}coordinates")))
                for polygon in member.iterfind("{*}the_geom//{*}Polygon")
            ]
            yield Row(values, QgsGeometry.fromMultiPolygonXY(polygons))
        elif member.find("{*}the_geom/{*}Polygon") is None:
            yield Row(values, QgsGeometry.fromPolylineXY(lines[0]))
        else:
            yield Row(values, QgsGeometry.fromPolygonXY(lines))


def _field_type(python_type: type) -> object:
    """QgsField takes QMetaType from QGIS 3.38 on, and Qt 6 has no other."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {
            int: QMetaType.Type.Int,
            bool: QMetaType.Type.Bool,
            str: QMetaType.Type.QString,
            float: QMetaType.Type.Double,
        }
        return types[python_type]
    names = {int: "Int", bool: "Bool", str: "String", float: "Double"}
    return getattr(QVariant, names[python_type])


def _parsed(python_type: type, text: str) -> object:
    return text == "true" if python_type is bool else python_type(text)


def gml_points(coordinates: Element) -> List[QgsPointXY]:
    pairs = (coordinates.text or "").split()
    return [QgsPointXY(*map(float, pair.split(",")[:2])) for pair in pairs]
