"""Layers of the server, as text such as "grid:lines where voltage >= 345".

Each parameter that takes a layer of QGIS has a twin that takes these.
"""

import re
from typing import List, NamedTuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingParameterDefinition as Parameter,
)

from .text_type import Text, TextType

TYPE = "twinline-server-layer"

_NAMED = re.compile(
    r"(.*?)(?:\s+field\s+(.+?))??(?:\s+where\b\s*(.+))?",
    re.IGNORECASE | re.DOTALL,
)
# In a filter, a semicolon may stand in quotes or follow a geometry's SRID.
_ITEM = re.compile(r"""(?:'[^']*'|"[^"]*"|SRID=\d+;|[^;])+""")


class Named(NamedTuple):
    """A layer's name, the field to use, and a filter in ECQL."""

    name: str
    field: str = ""
    where: str = ""

    def __str__(self) -> str:
        field = f" field {self.field}" if self.field else ""
        where = f" where {self.where}" if self.where else ""
        return self.name + field + where


def split(text: str) -> List[Named]:
    items = filter(None, map(str.strip, _ITEM.findall(text)))
    matches = filter(None, map(_NAMED.fullmatch, items))
    return [Named(*match.groups("")) for match in matches]


def read(parameter: Parameter, text: str) -> List[Named]:
    """Refuses whatever the parameter would otherwise pass over."""
    layers, takes = split(text), parameter.metadata()
    label = parameter.description()
    if len(layers) > 1 and not takes["several"]:
        raise QgsProcessingException(f'{label}: name one layer, not "{text}".')
    for layer in layers:
        if takes["raster"] and (layer.where or layer.field):
            fault = "A raster takes no filter and no field."
        elif layer.field and not takes["field"]:
            fault = "No field is used here."
        elif not takes["raster"] and re.search(r"[\s,()]", layer.name):
            fault = "Write workspace:layer, or workspace:layer where FILTER."
        else:
            continue
        raise QgsProcessingException(
            f'{label}: "{layer}" cannot be used. {fault}'
        )
    return layers


class ServerLayer(Text):
    def __init__(self, name: str) -> None:
        super().__init__(name, optional=True)
        self.setMetadata({"raster": False, "several": False, "field": False})

    def type(self) -> str:
        return TYPE


def twin_name(name: str) -> str:
    return "SERVER_LAYER" if name == "COST" else "SERVER_" + name


def twins(form: List[Parameter]) -> List[Parameter]:
    """Returns a parameter for each of a form's that takes layers."""
    with_field = [
        each.parentLayerParameterName()
        for each in form
        if each.type() == "field"
    ]
    return [
        _twin(each, each.name() in with_field)
        for each in form
        if each.type() in ("raster", "source", "multilayer")
    ]


def _twin(local: Parameter, has_field: bool) -> Parameter:
    several = local.type() == "multilayer"
    raster = local.type() == "raster" or (
        several and local.layerType() == QgsProcessing.SourceType.TypeRaster
    )
    twin = ServerLayer(twin_name(local.name()))
    twin.setMetadata(
        {"raster": raster, "several": several, "field": has_field}
    )
    what = re.sub("^Or | from a layer$", "", local.description())
    twin.setDescription(f"On the server: {what[:1].lower()}{what[1:]}")
    twin.setHelp(
        "A GeoServer's layer, as workspace:layer. Nothing is uploaded."
        + (' "field NAME" may follow.' if has_field else "")
        + ("" if raster else ' A filter in ECQL may follow "where".')
        + (" Part several layers by semicolons." if several else "")
    )
    return twin


class ServerLayerType(TextType):
    def id(self) -> str:
        return TYPE

    def name(self) -> str:
        return "Layer on the server"

    def description(self) -> str:
        return "A layer that a GeoServer publishes."

    def create(self, name: str) -> ServerLayer:
        return ServerLayer(name)

    def acceptedStringValues(self) -> List[str]:
        return ["workspace:layer", "workspace:layer where ECQL filter"]
