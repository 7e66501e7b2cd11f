"""How results look in QGIS, in colours safe for colour-blind readers."""

from itertools import cycle
from typing import Any, Callable, List

import numpy
from osgeo import gdal

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsRasterLayer,
    QgsRasterRenderer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..reloading import keep_alive
from . import summary

# It makes the renderer of a vector or a raster layer.
Style = Callable[[Any], Any]

_ROLES = {"primary": "#00508f", "backup": "#d55e00"}
_BY_NUMBER = "#00508f #d55e00 #00805e #b5548b #000000 #e69f00".split()
_SHADES = "#fdfbf0 #ece4c3 #cdbf95 #9c8d6b #5f533c".split()
_SAMPLED_SIDE = 500


def routes(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return _by_role(_line)


def corridors(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return _by_role(_band)


def measured(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_line(QColor(_ROLES["primary"])))


def faults(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsCategorizedSymbolRenderer(
        "kind",
        [
            QgsRendererCategory(
                kind,
                QgsLineSymbol.createSimple({"color": colour, "width": "2.4"}),
                label,
            )
            for kind, label, colour in (
                ("too_close", "Too close", "#d55e00"),
                ("too_close_in_zone", "Too close in a zone", "#e69f00"),
                ("near_existing", "Near an existing line", "#cc79a7"),
                ("barrier", "In a barrier", "#000000"),
                ("between_barriers", "Between barriers", "#000000"),
                ("too_narrow", "Too narrow", "#777777"),
                ("sharp_bend", "Sharp bend", "#0072b2"),
                ("short_leg", "Short leg", "#56b4e9"),
                ("shallow_crossing", "Shallow crossing", "#009e73"),
                ("crosses_route", "Crosses a route", "#7b3294"),
                ("meets_itself", "Meets itself", "#8c510a"),
            )
        ],
    )


def separations(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    values = sorted(layer.uniqueValues(layer.fields().indexOf("sep_m")))
    middle = [QgsGradientStop(0.5, QColor("#b12a90"))]
    ramp = QgsGradientColorRamp(
        QColor("#0d0887"), QColor("#f89441"), False, middle
    )
    steps = max(1, len(values) - 1)
    return QgsCategorizedSymbolRenderer(
        "sep_m",
        [
            QgsRendererCategory(
                metres, _line(ramp.color(i / steps)), summary.length(metres)
            )
            for i, metres in enumerate(values)
        ],
    )


def leeway(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    """A route's areas overlap, so the cheapest ground is the darkest."""
    numbers = sorted(layer.uniqueValues(layer.fields().indexOf("route")))
    return QgsCategorizedSymbolRenderer(
        "route",
        [
            QgsRendererCategory(
                number, _band(QColor(colour), 0.18), f"Route {number}"
            )
            for number, colour in zip(numbers, cycle(_BY_NUMBER))
        ],
    )


def shades(layer: QgsRasterLayer) -> QgsRasterRenderer:
    """From pale to dark by rank, since a few cells are often very dear."""
    stops = _quantiles(layer.source())
    ramp = QgsColorRampShader(stops[0], stops[-1])
    last = max(1, len(stops) - 1)
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(
                value,
                QColor(_SHADES[round(i * (len(_SHADES) - 1) / last)]),
                summary.number(value),
            )
            for i, value in enumerate(stops)
        ]
    )
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    drawn = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    drawn.setClassificationMin(stops[0])
    drawn.setClassificationMax(stops[-1])
    return drawn


def _quantiles(path: str) -> List[float]:
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(1)
    cells = band.ReadAsArray(
        buf_xsize=min(band.XSize, _SAMPLED_SIDE),
        buf_ysize=min(band.YSize, _SAMPLED_SIDE),
    )
    kept = cells[(cells >= 0) & (cells != band.GetNoDataValue())]
    ranks = numpy.percentile(kept, [2, 25, 50, 75, 98]) if kept.size else [0]
    return sorted(set(map(float, ranks)))


def apply_on_load(
    style: Style, destination: str, context: QgsProcessingContext
) -> None:
    if context.willLoadLayerOnCompletion(destination):
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(
            _Styler(style)
        )


class _Styler(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style
        # QGIS holds only the C++ half of a post-processor.
        keep_alive(self)

    def postProcessLayer(
        self,
        layer: QgsMapLayer,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        layer.setRenderer(self._style(layer))
        layer.triggerRepaint()


def _by_role(symbol: Callable[[QColor], QgsSymbol]) -> QgsFeatureRenderer:
    return QgsCategorizedSymbolRenderer(
        "role",
        [
            QgsRendererCategory(
                role, symbol(QColor(colour)), role.capitalize()
            )
            for role, colour in _ROLES.items()
        ],
    )


def _line(colour: QColor) -> QgsSymbol:
    """Cased in white to show on any raster, with a dot at each terminal."""
    symbol = QgsLineSymbol.createSimple(
        {"color": "white", "width": "1.5", "joinstyle": "round"}
    )
    symbol.symbolLayer(0).setLocked(True)
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(colour, 0.9))
    dot = {
        "color": "white",
        "outline_color": "#222222",
        "outline_width": "0.5",
        "size": "0",
    }
    for end in ("firstvertex", "lastvertex"):
        marker = QgsMarkerLineSymbolLayer.create({"placement": end})
        marker.setSubSymbol(QgsMarkerSymbol.createSimple(dot))
        # Sized by the feature, which keeps the dots out of the legend.
        size = QgsProperty.fromExpression('if("route" > 0, 2.8, 0)')
        marker.subSymbol().setDataDefinedSize(size)
        marker.setLocked(True)
        symbol.appendSymbolLayer(marker)
    return symbol


def _band(colour: QColor, opacity: float = 0.3) -> QgsSymbol:
    symbol = QgsFillSymbol.createSimple(
        {"color": colour.name(), "outline_style": "no"}
    )
    symbol.setOpacity(opacity)
    return symbol
