"""A headless QGIS with the plugin's zip installed in a fresh profile.

TWINLINE_ZIP names the zip and TWINLINE_URL the server.
"""

import atexit
import importlib
import os
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Dict, List, Optional

import numpy
import qgis.utils
from osgeo import gdal, gdal_array, osr
from qgis.core import (
    QgsApplication,
    QgsAuthMethodConfig,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

URL = os.environ["TWINLINE_URL"]
_scratch = tempfile.TemporaryDirectory()
atexit.register(_scratch.cleanup)
FOLDER = Path(_scratch.name)

os.environ.update(
    QT_QPA_PLATFORM="offscreen",
    QGIS_CUSTOM_CONFIG_PATH=str(FOLDER),
    QGIS_AUTH_DB_DIR_PATH=str(FOLDER),
    XDG_CONFIG_HOME=str(FOLDER),
    XDG_CACHE_HOME=str(FOLDER),
    XDG_DATA_HOME=str(FOLDER),
)
PLUGINS = FOLDER / "profiles/default/python/plugins"
with zipfile.ZipFile(os.environ["TWINLINE_ZIP"]) as _zip:
    _zip.extractall(PLUGINS)

QgsApplication.setOrganizationName("Twinline tests")
_application = QgsApplication([], True)
_application.initQgis()
qgis.utils.plugin_paths = [
    str(PLUGINS),
    QgsApplication.pkgDataPath() + "/python/plugins",
]
sys.path += qgis.utils.plugin_paths
qgis.utils.updateAvailablePlugins()
assert qgis.utils.loadPlugin("twinline")
assert qgis.utils.startProcessingPlugin("twinline")
qgis.utils.plugins["twinline"].initGui()
# Importable only now that QGIS's own plugins are on the path.
processing = importlib.import_module("processing")

# The plain: 6 by 4 km in 100 m cells that cost 1, with terminals 4 km apart.
UTM = "EPSG:32633"
GRID = (500_000.0, 100.0, 0.0, 5_004_000.0, 0.0, -100.0)
START = (501_050.0, 5_002_050.0)
END = (505_050.0, 5_002_050.0)


class Log(QgsProcessingFeedback):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.lines: List[str] = []
        self.warnings: List[str] = []
        self.errors: List[str] = []

    def pushInfo(self, text: str) -> None:
        self.lines.append(text)

    def pushDebugInfo(self, text: str) -> None:
        self.lines.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


def plain() -> Any:
    return numpy.ones((40, 60), numpy.float32)


def raster(cells: Any, crs: str = UTM, grid: Any = GRID) -> str:
    """Writes a GeoTIFF. A three-dimensional array gives several bands."""
    path = tempfile.mkdtemp(dir=FOLDER) + "/cost.tif"
    dataset = gdal.Translate(path, gdal_array.OpenArray(cells))
    dataset.SetGeoTransform(grid)
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetSpatialRef(reference)
    return path


def vector(crs: str, *shapes: QgsGeometry) -> QgsVectorLayer:
    shape_type = QgsWkbTypes.displayString(shapes[0].wkbType())
    layer = QgsVectorLayer(f"{shape_type}?crs={crs}", "shapes", "memory")
    for shape in shapes:
        feature = QgsFeature()
        feature.setGeometry(shape)
        assert layer.dataProvider().addFeature(feature)
    return layer


def wkt(*texts: str, crs: str = UTM, **columns: List[Any]) -> QgsVectorLayer:
    """Returns a layer with a feature for each text, and any attributes."""
    layer = vector(crs, *map(QgsGeometry.fromWkt, texts))
    for name, values in columns.items():
        text = any(isinstance(value, str) for value in values)
        field = QgsField(name, QVariant.String if text else QVariant.Double)
        layer.dataProvider().addAttributes([field])
        layer.updateFields()
        index = layer.fields().indexOf(name)
        layer.dataProvider().changeAttributeValues(
            {fid: {index: value} for fid, value in enumerate(values, 1)}
        )
    return layer


def form(**changes: object) -> Dict[str, Any]:
    """Returns parameters for two routes 500 m apart on the plain."""
    return {
        "SERVER": URL,
        "COST": raster(plain()),
        "START": "%r,%r" % START,
        "END": "%r,%r" % END,
        "SEPARATION": "0.5 km",
        "OUTPUT": "TEMPORARY_OUTPUT",
        **changes,
    }


def run(
    name: str = "corridors", log: Optional[Log] = None, **changes: object
) -> Any:
    return processing.run(
        "twinline:" + name, form(**changes), feedback=log or Log()
    )


def login(user: str, password: str) -> str:
    """Stores an authentication configuration, and returns its id."""
    config = QgsAuthMethodConfig("Basic")
    config.setName(user)
    config.setConfigMap({"username": user, "password": password})
    QgsApplication.authManager().setMasterPassword("master", True)
    QgsApplication.authManager().storeAuthenticationConfig(config)
    return str(config.id())


def shapes(layer: QgsVectorLayer) -> List[QgsGeometry]:
    return [feature.geometry() for feature in layer.getFeatures()]
