"""Reads the values of a form. What it does not have counts as blank."""

from typing import Any, Callable, Dict, List, Optional, Tuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition as Parameter,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedPointXY,
    QgsVectorLayer,
)

from . import catalog, lengths, server_layers
from .lengths import TYPE, is_list
from .server_layers import Named, twin_name


class Values:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self.context = context

    def label(self, name: str) -> str:
        return str(self._algorithm.parameterDefinition(name).description())

    def has(self, name: str) -> bool:
        return self._algorithm.parameterDefinition(name) is not None

    def is_given(self, name: str) -> bool:
        return self.has(name) and not is_blank(self._parameters.get(name))

    def text(self, name: str) -> str:
        if not self.has(name):
            return ""
        parameter = self._algorithm.parameterDefinition(name)
        if parameter.type() == "field":
            # A dialog's menu of fields knows only the layers of QGIS.
            for layer in self.on_server(parameter.parentLayerParameterName()):
                if layer.field:
                    return layer.field
        return str(self._read(self._algorithm.parameterAsString, name)).strip()

    def on_server(self, name: str) -> List[Named]:
        """Returns the layers that the twin of a parameter names."""
        twin = self._algorithm.parameterDefinition(twin_name(name))
        return server_layers.read(twin, self.text(twin.name())) if twin else []

    def has_layer(self, name: str) -> bool:
        return self.is_given(name) or bool(self.on_server(name))

    def check_layers(self) -> None:
        for each in self._layer_parameters():
            name = each.name()
            is_optional = each.flags() & Parameter.Flag.FlagOptional
            if not self.on_server(name):
                if not is_optional and not self.is_given(name):
                    raise QgsProcessingException(
                        "Choose a cost raster, or name one on the server."
                        if name == "COST"
                        else f"{self.label(name)}: choose a layer."
                    )
            elif not self.text("SERVER"):
                raise QgsProcessingException(
                    "A layer on the server needs the server's URL."
                )
            # A dialog fills in the cost raster and required layers by itself,
            # so there the server's layer just takes their place.
            elif is_optional and name != "COST" and self.is_given(name):
                if each.type() != "multilayer":
                    raise QgsProcessingException(
                        f"{self.label(name)}: choose a layer of QGIS or one on"
                        " the server, not both."
                    )

    def integer(self, name: str) -> int:
        return int(self._read(self._algorithm.parameterAsInt, name))

    def flag(self, name: str) -> bool:
        return bool(self._read(self._algorithm.parameterAsBool, name))

    def literals(self) -> Dict[str, str]:
        """Returns the text of each literal input of the process, by name."""
        texts = {}
        for name, field in catalog.inputs(self._algorithm.process()).items():
            parameter = self._algorithm.parameterDefinition(name)
            if parameter and parameter.type() == "boolean":
                texts[field["key"]] = str(self.flag(name)).lower()
            elif field["literal"]:
                texts[field["key"]] = self.text(name)
        return texts

    def lengths(self) -> Dict[str, List[float]]:
        """Returns the metres of the lengths that are given, by their label."""
        found = {}
        for each in self._algorithm.parameterDefinitions():
            text = self.text(each.name()) if each.type() == TYPE else ""
            if text:
                label = each.description()
                items = lengths.items(text) if is_list(each) else [text]
                found[label] = [lengths.metres(label, one) for one in items]
        return found

    def table(self, name: str) -> List[str]:
        """Returns the cells of a table, row after row."""
        cells = self._read(self._algorithm.parameterAsMatrix, name)
        return ["" if is_blank(cell) else str(cell).strip() for cell in cells]

    def stored(self, name: str) -> Any:
        """Returns a value as it was given, which a dialog can take again."""
        return self._parameters.get(name)

    def point(self, name: str) -> QgsReferencedPointXY:
        return QgsReferencedPointXY(
            self._read(self._algorithm.parameterAsPoint, name),
            self._read(self._algorithm.parameterAsPointCrs, name),
        )

    def extent(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        if not self.is_given("EXTENT"):
            return QgsRectangle()
        return self._read(self._algorithm.parameterAsExtent, "EXTENT", crs)

    def raster(self, name: str) -> Optional[QgsRasterLayer]:
        if not self.is_given(name) or self.on_server(name):
            return None
        layer = self._read(self._algorithm.parameterAsRasterLayer, name)
        if layer is None:
            raise QgsProcessingException(
                self._algorithm.invalidRasterError(self._parameters, name)
            )
        return layer

    def source(self, name: str) -> Optional[QgsProcessingFeatureSource]:
        if not self.is_given(name) or self.on_server(name):
            return None
        source = self._read(self._algorithm.parameterAsSource, name)
        if source is None:
            raise QgsProcessingException(
                self._algorithm.invalidSourceError(self._parameters, name)
            )
        return source

    def rasters(self) -> Dict[str, List[QgsRasterLayer]]:
        """Returns the rasters of QGIS that are used, by parameter."""
        return {
            each.name(): [
                layer
                for layer in self._whole_layers(each)
                if isinstance(layer, QgsRasterLayer)
            ]
            for each in self._layer_parameters()
        }

    def sources(
        self, name: str
    ) -> List[Tuple[Optional[QgsVectorLayer], QgsProcessingFeatureSource]]:
        """With each source comes its layer, if all of that is used."""
        if not self.is_given(name):
            return []
        parameter = self._algorithm.parameterDefinition(name)
        whole = self._whole_layers(parameter)
        if parameter.type() == "multilayer":
            return [
                (layer, QgsProcessingFeatureSource(layer, self.context))
                for layer in whole
            ]
        source = self.source(name)
        return [] if source is None else [(next(iter(whole), None), source)]

    def whole_layers(self) -> List[QgsMapLayer]:
        """Returns the layers of QGIS that are used with nothing left out."""
        return [
            layer
            for each in self._layer_parameters()
            for layer in self._whole_layers(each)
        ]

    def layers(self, name: str) -> List[QgsMapLayer]:
        found = list(self._read(self._algorithm.parameterAsLayerList, name))
        given = self._parameters.get(name)
        if isinstance(given, list) and len(found) < len(given):
            raise QgsProcessingException(
                f"{self.label(name)}: only {len(found)} of {len(given)} layers"
                " can be read."
            )
        return found

    def file(self, name: str) -> str:
        return str(self._read(self._algorithm.parameterAsFile, name))

    def _layer_parameters(self) -> List[Parameter]:
        return [
            each
            for each in self._algorithm.parameterDefinitions()
            if self.has(twin_name(each.name()))
        ]

    def _whole_layers(self, parameter: Parameter) -> List[QgsMapLayer]:
        name = parameter.name()
        if not self.is_given(name):
            return []
        if parameter.type() == "multilayer":
            return self.layers(name)
        if self.on_server(name):
            return []
        if parameter.type() == "raster":
            return [self.raster(name)]
        given = self.stored(name)
        if isinstance(given, QgsProcessingFeatureSourceDefinition):
            if (
                given.selectedFeaturesOnly
                or given.featureLimit != -1
                or getattr(given, "filterExpression", "")  # From QGIS 3.32.
            ):
                return []
            given = given.source
        if isinstance(given, QgsProperty):
            given = given.staticValue()
        find = self._algorithm.parameterAsVectorLayer
        layer = find({name: given}, name, self.context)
        return [] if layer is None else [layer]

    def _read(self, how: Callable[..., Any], name: str, *more: object) -> Any:
        return how(self._parameters, name, self.context, *more)


def is_blank(value: Any) -> bool:
    """QGIS's NULL is an object of its own, which equals None."""
    return value in (None, "", [])
