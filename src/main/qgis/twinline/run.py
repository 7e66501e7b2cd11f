"""One run of an algorithm: parameters to WPS inputs, the answer to outputs."""

import json
from pathlib import Path
from typing import Any, Dict, Iterable, List, Optional, Sequence, Union
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsWkbTypes,
)

from . import barriers, features, form, style, wps
from .local import LocalRaster
from .published import PublishedRaster
from .raster import Cost
from .server import Server
from .summary import Report

# Processing parameters that go to the server as typed, which reads their units
# and judges them.
_LITERALS = {
    "SEPARATION": "separation",
    "SEPARATIONS": "separations",
    "WIDTH": "width",
    "ROUTES": "routes",
    "TERMINAL_RADIUS": "terminalRadius",
    "COST_PER": "costPer",
    "METHOD": "method",
}


class Run:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self._feedback = feedback
        self._crs = QgsCoordinateReferenceSystem()
        self._answer: Dict[str, Element] = {}
        self.results: Dict[str, Any] = {}

    def text(self, name: str) -> str:
        if self._algorithm.parameterDefinition(name) is None:
            return ""
        return str(
            self._algorithm.parameterAsString(
                self._parameters, name, self._context
            )
        ).strip()

    def band(self) -> int:
        return int(
            self._algorithm.parameterAsInt(
                self._parameters, "BAND", self._context
            )
        )

    def local_raster(self) -> Optional[LocalRaster]:
        """Returns None for a raster on the server. Needs the main thread."""
        layer = self._algorithm.parameterAsRasterLayer(
            self._parameters, "COST", self._context
        )
        if layer is None and self._parameters.get("COST"):
            raise QgsProcessingException(
                self._algorithm.invalidRasterError(self._parameters, "COST")
            )
        if (layer is None) != bool(self.text("SERVER_LAYER")):
            raise QgsProcessingException(
                "Choose a cost raster or name a raster on the server: one of"
                " the two."
            )
        return None if layer is None else LocalRaster(layer, self.band())

    def solve(
        self, process: str, local: Optional[LocalRaster], layers: Sequence[str]
    ) -> Report:
        server = Server(self.text("SERVER"), self.text("AUTH"))
        raster: Union[LocalRaster, PublishedRaster] = local or PublishedRaster(
            server, self.text("SERVER_LAYER"), self.band(), self._feedback
        )
        self._crs = raster.crs
        extent = self._algorithm.parameterAsExtent(
            self._parameters, "EXTENT", self._context, self._crs
        )
        inputs = self._inputs(raster.cost(extent, self._feedback))
        self._answer = wps.execute(
            server, process, inputs, layers, self._feedback
        )
        form.remember(self.text("SERVER"), self.text("AUTH"))
        report: Report = json.loads(self._answer["report"].text or "")
        return report

    def write_layer(
        self,
        name: str,
        output: str,
        fields: List[str],
        shape: QgsWkbTypes.Type,
        look: style.Style,
    ) -> None:
        schema = features.fields(fields)
        if self._write(
            name,
            schema,
            shape,
            features.from_gml(self._answer[output], schema),
        ):
            style.apply_on_load(look, self.results[name], self._context)

    def write_table(
        self, name: str, fields: List[str], rows: Iterable[Report]
    ) -> None:
        schema = features.fields(fields)
        table = (features.row(schema, values) for values in rows)
        self._write(name, schema, QgsWkbTypes.NoGeometry, table)

    def write_report(self, report: Report, lines: Iterable[str]) -> None:
        for line in lines:
            self._feedback.pushInfo(line)
        for warning in report["warnings"]:
            self._feedback.pushWarning(warning)
        path = self._algorithm.parameterAsFileOutput(
            self._parameters, "REPORT", self._context
        )
        if path:
            try:
                Path(path).write_text(
                    json.dumps(report, indent=2) + "\n", encoding="utf-8"
                )
            except OSError as error:
                raise QgsProcessingException(
                    f"The report cannot be written to {path}:"
                    f" {error.strerror}."
                ) from None
            self.results["REPORT"] = path

    def _inputs(self, cost: Cost) -> List[Element]:
        straighten = self._algorithm.parameterAsBool(
            self._parameters, "STRAIGHTEN", self._context
        )
        literals = {key: self.text(name) for name, key in _LITERALS.items()}
        literals.update(
            band=str(cost.band),
            straighten=str(straighten).lower(),
            outCrs="raster",
        )
        source = self._algorithm.parameterAsSource(
            self._parameters, "BARRIERS", self._context
        )
        if source is None and self._parameters.get("BARRIERS"):
            raise QgsProcessingException(
                self._algorithm.invalidSourceError(
                    self._parameters, "BARRIERS"
                )
            )
        inputs = cost.entries + list(map(self._terminal, ("START", "END")))
        if source is not None:
            transforms = self._context.transformContext()
            inputs += barriers.entries(
                source, cost, transforms, self._feedback
            )
            if cost.crs.authid().startswith("EPSG:"):
                # The server would first try GeoJSON as lon/lat.
                literals["crs"] = cost.crs.authid()
        return inputs + [
            wps.literal(key, text) for key, text in literals.items() if text
        ]

    def _terminal(self, name: str) -> Element:
        """Converted here, so the project's datum transformations apply."""
        point = self._algorithm.parameterAsPoint(
            self._parameters, name, self._context
        )
        crs = self._algorithm.parameterAsPointCrs(
            self._parameters, name, self._context
        )
        transform = QgsCoordinateTransform(
            crs, self._crs, self._context.transformContext()
        )
        try:
            point = transform.transform(point)
        except QgsCsException:
            raise QgsProcessingException(
                f"The {name.lower()} has no place in the raster's CRS. Pick a"
                " point on the raster."
            ) from None
        return wps.inline(
            name.lower(),
            "application/wkt",
            f"POINT({point.x()!r} {point.y()!r})",
        )

    def _write(
        self,
        name: str,
        schema: QgsFields,
        shape: QgsWkbTypes.Type,
        rows: Iterable[QgsFeature],
    ) -> bool:
        """Fills an output, and tells whether it was wanted."""
        sink, destination = self._algorithm.parameterAsSink(
            self._parameters, name, self._context, schema, shape, self._crs
        )
        if sink is None:
            return False
        if not sink.addFeatures(list(rows)) or not sink.flushBuffer():
            raise QgsProcessingException(
                f"{destination} cannot be written: {sink.lastError()}"
            )
        scratch = self._context.temporaryLayerStore().mapLayer(destination)
        if scratch is not None and not self._crs.isValid():
            # A scratch layer that is given no CRS calls itself lon/lat.
            scratch.setCrs(self._crs)
        self.results[name] = destination
        return True
