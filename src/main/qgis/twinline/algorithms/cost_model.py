"""twinline:costmodel"""

import re
from itertools import zip_longest
from typing import Any, Dict, List, Tuple

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFile,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterMultipleLayers as Layers,
    QgsProcessingParameterRasterDestination,
    QgsRectangle,
)

from ..form import parameters as form
from ..form.lengths import Length
from ..form.values import Values
from ..inputs import raster, rule_table
from ..inputs.published_vector import PublishedVector
from ..inputs.vectors import Vector, known_crs
from ..outputs.destinations import Destinations
from ..wps import job
from ..wps.request import GEOTIFF, TEXT, literal
from .base import Algorithm, Call

# The extent travels as one more layer, since the server may choose the CRS.
_EXTENT_LAYER = "(extent)"


class CostModel(Algorithm):
    def name(self) -> str:
        return "costmodel"

    def displayName(self) -> str:
        return "Cost raster from layers"

    def shortHelpString(self) -> str:
        return (
            "<p>Prices each cell by a table of rules over your layers. The"
            " rows apply in order, and call the layers by their names:</p>"
            "<pre>features,buffer,where,action,value\n,,,set,900\n"
            ",,,multiply,1 + slope(dem) / 40\n"
            "homes,150 m,,multiply,4\n,,cover = 11,block,</pre>"
            "<p>A cell that no row sets is a barrier. The log gives the cells"
            " that each row touched.</p>"
        )

    def form(self) -> List[Parameter]:
        sources = QgsProcessing.SourceType
        return [
            QgsProcessingParameterFile(
                "RULES", fileFilter="Tables (*.csv *.xlsx)"
            ),
            Layers("RASTERS", "", sources.TypeRaster, optional=True),
            form.explained(
                Layers(
                    "VECTORS",
                    "Vector layers",
                    sources.TypeVectorAnyGeometry,
                    optional=True,
                ),
                "Those that the rules name under features.",
            ),
            form.explained(
                QgsProcessingParameterMatrix(
                    "ALIASES",
                    "Other names for layers",
                    numberRows=0,
                    headers=["Name in the rules", "Layer in QGIS"],
                    optional=True,
                ),
                "Needed where the rules do not call a layer as QGIS does.",
            ),
            *form.advanced(
                form.text(
                    "NAMES",
                    "Names by position, for scripts",
                    "A dialog may sort the layers, so use the table there.",
                )
            ),
            Length("CELL_SIZE"),
            QgsProcessingParameterExtent("EXTENT", optional=True),
            form.explained(
                QgsProcessingParameterRasterDestination("OUTPUT", "Cost"),
                "Its values are in the unit of the rules.",
            ),
            form.report(),
        ]

    def check(self, values: Values) -> None:
        rule_table.read(values.file("RULES"))
        if not _layers(values) or not (
            values.has_layer("RASTERS") or values.is_given("EXTENT")
        ):
            raise QgsProcessingException(
                "Give a raster, or else vector layers, an extent and a cell"
                " size."
            )
        _names(values)

    def solve(self, call: Call, destinations: Destinations) -> None:
        values, rasters = call.values, call.layers.rasters("RASTERS")
        warn = call.feedback.pushWarning
        rules = rule_table.read(values.file("RULES"), warn)
        names = _names(values)
        packed = [
            each.pack("rasters", QgsRectangle(), call.feedback)
            for each in rasters
        ]
        sources = call.layers.vectors("VECTORS")
        crs = rasters[0].crs if rasters else known_crs(sources[0])
        has_extent = values.is_given("EXTENT")
        area = values.extent(crs) if has_extent else rasters[0].extent
        vectors = call.vectors(crs, area, has_raster=bool(rasters))
        inputs = [each.input for each in packed] + raster.loose_crs(packed)
        inputs += [
            vectors.whole("features", source, _fields(source, rules))
            for source in sources
        ]
        extent = [_EXTENT_LAYER] if has_extent else []
        inputs += [vectors.box("features") for _ in extent]
        inputs += vectors.crs_hint() if rasters else []
        inputs += [literal("names", name) for name in names + extent]
        inputs += call.literals(
            rules=rules,
            names="",
            extent="".join(extent),
            crs="" if rasters else raster.crs_name(crs),
        )
        answer = call.execute(
            "twinline:CostModel", inputs, cost=GEOTIFF, report=TEXT
        )
        # Without a raster, layers in degrees get a grid in metres.
        is_kept = rasters or not crs.isGeographic()
        kept = raster.wkt(crs) if is_kept else None
        destinations.raster("OUTPUT", answer["cost"], kept)
        files = dict(zip(names, (file for _, file in _layers(values))))
        destinations.report(_with_files(job.report(answer), files))


def _fields(source: Vector, rules: str) -> List[str]:
    """A server is not sent attributes that no rule can mean."""
    if isinstance(source, PublishedVector):
        return []
    names = source.fields().names()
    return [name for name in names if name.casefold() in rules.casefold()]


def _layers(values: Values) -> List[Tuple[str, str]]:
    """Returns each one's name and source. A name has no workspace."""
    found = []
    for kind in ("RASTERS", "VECTORS"):
        found += [(each.name(), _source(each)) for each in values.layers(kind)]
        found += [
            (each.name.rpartition(":")[2], str(each))
            for each in values.on_server(kind)
        ]
    return found


def _source(layer: QgsMapLayer) -> str:
    """A report is passed on, so it holds no login or token of a URL."""
    without_login = re.sub(r"://[^/\s]*@", "://", layer.publicSource())
    return re.sub(r"(://[^?\s]*)\?\S*", r"\1", without_login)


def _with_files(report: Any, files: Dict[str, str]) -> Any:
    """Adds what each name stood for, which the server cannot know."""
    layers = [
        {**layer, "file": files[layer["name"]]}
        for layer in report.get("layers", ())
        if layer["name"] in files
    ]
    rows = [
        {"label": f"Layer {layer['name']}", "text": f'"{layer["file"]}"'}
        for layer in layers
    ]
    words = {"summary": report["summary"] + rows} if rows else {}
    return {**report, "layers": layers, **words}


def _names(values: Values) -> List[str]:
    """Returns what the rules call each layer, the rasters first."""
    own = [name for name, _ in _layers(values)]
    cells = values.table("ALIASES") if values.is_given("ALIASES") else []
    if not values.text("NAMES"):
        return _with_aliases(own, cells)
    if any(cells):
        raise QgsProcessingException(
            "Give the names in the table or by position, not both."
        )
    names = [name.strip() for name in values.text("NAMES").split(",")]
    if len(names) != len(own):
        raise QgsProcessingException(
            f"There are {len(own)} layers and {len(names)} names. Give one"
            " name for each layer, the rasters first."
        )
    for name, layer in zip(names, own):
        if name != layer and own.count(name) == 1 and layer in names:
            raise QgsProcessingException(
                f'By their order, the name "{name}" would go to the layer'
                f' "{layer}". Leave the names out, or put them in the order'
                f" of the layers: {', '.join(own)}."
            )
    return names


def _with_aliases(own: List[str], cells: List[str]) -> List[str]:
    names = list(own)
    for name, layer in zip_longest(cells[::2], cells[1::2], fillvalue=""):
        if not name and not layer:
            continue
        if not name or own.count(layer) != 1 or cells[1::2].count(layer) > 1:
            raise QgsProcessingException(
                f'Other names for layers: the row "{name}", "{layer}" needs a'
                " name, and a layer that is chosen once and has no other row."
                f" The chosen layers are: {'; '.join(own)}."
            )
        names[own.index(layer)] = name
    return names
