"""Puts the algorithms into the Processing toolbox."""

from typing import Any, List, Optional

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.gui import QgsGui
from qgis.PyQt.QtGui import QIcon

from .algorithms.backup import Backup
from .algorithms.base import ICON, Algorithm
from .algorithms.check import Check
from .algorithms.corridors import Corridors
from .algorithms.cost_model import CostModel
from .algorithms.cost_surface import CostSurface
from .algorithms.leeway import Leeway
from .algorithms.publish import Publish
from .algorithms.tradeoff import Tradeoff
from .form import lengths, server_layers
from .form.length_widget import LengthField
from .form.server_layer_widget import ServerLayerField
from .form.text_widget import Widgets
from .menu import Menu
from .reloading import keep_alive
from .wps.engine import ENGINE

_ALGORITHMS = (
    Corridors,
    Backup,
    Check,
    Leeway,
    Tradeoff,
    CostModel,
    CostSurface,
    Publish,
)


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "twinline"

    def name(self) -> str:
        return "Twinline"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def loadAlgorithms(self) -> None:
        for algorithm in _ALGORITHMS:
            self.addAlgorithm(algorithm())


class Plugin:
    """The desktop calls initGui, and qgis_process calls initProcessing."""

    def __init__(self, desktop: Any) -> None:
        self._desktop = desktop
        self._provider: Optional[Provider] = None
        self._widgets: List[Widgets] = []
        self._menu: Optional[Menu] = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._types = [
                lengths.LengthType(),
                server_layers.ServerLayerType(),
            ]
            self._provider = Provider()
            registry = QgsApplication.processingRegistry()
            for each in self._types:
                registry.addParameterType(each)
            registry.addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        self._widgets = [
            Widgets(lengths.TYPE, LengthField),
            Widgets(server_layers.TYPE, ServerLayerField),
        ]
        for each in self._widgets:
            QgsGui.processingGuiRegistry().addParameterWidgetFactory(each)
        if self._desktop is not None:
            self._menu = Menu(self._desktop, [each() for each in _ALGORITHMS])

    def unload(self) -> None:
        # Windows cannot replace the jar of an engine that still runs.
        ENGINE.stop()
        if self._menu is not None:
            self._menu.remove()
        for each in self._widgets:
            QgsGui.processingGuiRegistry().removeParameterWidgetFactory(each)
        if self._provider is not None:
            stand_in = Provider()
            keep_alive(stand_in)
            Algorithm.retire_all(stand_in)
            registry = QgsApplication.processingRegistry()
            registry.removeProvider("twinline")
            for kind in self._types:
                registry.removeParameterType(kind)
        self._provider = self._menu = None
        self._widgets = []
