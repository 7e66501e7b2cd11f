"""The layers of one run, each from QGIS or from the server."""

from contextlib import suppress
from typing import Dict, List, Mapping, Optional, Sequence, Union

from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from ..form.server_layers import Named
from ..form.values import Values
from ..wps.server import Server
from . import loaded
from .local import LocalRaster
from .published import PublishedRaster
from .published_vector import PublishedVector
from .vectors import Vector

Raster = Union[LocalRaster, PublishedRaster]


class Layers:
    def __init__(
        self, values: Values, feedback: QgsProcessingFeedback
    ) -> None:
        """Call this on the main thread, to which QGIS's layers belong."""
        self.values = values
        self._feedback = feedback
        self._origins = loaded.origins(values)
        self._local: Mapping[str, Sequence[LocalRaster]] = {
            name: [LocalRaster(each, self._band(name)) for each in layers]
            for name, layers in values.rasters().items()
        }
        self._opened: Dict[str, List[Vector]] = {}

    def raster(self, name: str) -> Optional[Raster]:
        return next(iter(self.rasters(name)), None)

    def rasters(self, name: str) -> List[Raster]:
        """Returns a parameter's rasters, and then those of its twin."""
        found = [
            self._same_raster(name, local) or local
            for local in self._local.get(name, ())
        ]
        named = self.values.on_server(name)
        found += [self._raster(name, each) for each in named]
        for each in found:
            if isinstance(each, PublishedRaster):
                self._announce(each.name)
        return found

    def vector(self, name: str) -> Optional[Vector]:
        return next(iter(self.vectors(name)), None)

    def vectors(self, name: str) -> List[Vector]:
        """Returns a parameter's layers, and then those of its twin."""
        if name not in self._opened:
            found = [
                self._same_vector(layer) or source
                for layer, source in self.values.sources(name)
            ] + [self._vector(each) for each in self.values.on_server(name)]
            for each in found:
                if isinstance(each, PublishedVector):
                    self._announce(str(each.named))
            self._opened[name] = found
        return self._opened[name]

    def _same_raster(self, name: str, local: LocalRaster) -> Optional[Raster]:
        """One that cannot be had by reference is sent as QGIS has it."""
        origin = self._origins.get(local.id)
        if origin is not None:
            with suppress(QgsProcessingException):
                own = self._raster(name, origin.named)
                return own if own.crs == origin.crs else None
        return None

    def _same_vector(
        self, layer: Optional[QgsVectorLayer]
    ) -> Optional[Vector]:
        origin = None if layer is None else self._origins.get(layer.id())
        if origin is not None:
            with suppress(QgsProcessingException):
                own = self._vector(origin.named)
                return own if own.sourceCrs() == origin.crs else None
        return None

    def _server(self) -> Server:
        return Server(self.values.text("SERVER"), self.values.text("AUTH"))

    def _band(self, name: str) -> int:
        return self.values.integer("BAND") if name == "COST" else 1

    def _raster(self, name: str, named: Named) -> PublishedRaster:
        return PublishedRaster(
            self._server(), named.name, self._band(name), self._feedback
        )

    def _vector(self, named: Named) -> PublishedVector:
        return PublishedVector(self._server(), named, self._feedback)

    def _announce(self, layer: str) -> None:
        self._feedback.pushInfo(f"Read on the server: {layer}")
