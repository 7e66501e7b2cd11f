"""Puts the algorithms into the Processing toolbox."""

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import style
from .corridors import Corridors
from .tradeoff import Tradeoff


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "twinline"

    def name(self) -> str:
        return "Twinline"

    def icon(self) -> QIcon:
        return QIcon(style.ICON)

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(Corridors())
        self.addAlgorithm(Tradeoff())


class Plugin:
    """The desktop calls initGui, and qgis_process calls initProcessing."""

    def initProcessing(self) -> None:
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider("twinline")
