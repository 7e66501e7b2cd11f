"""The field of layers on the server: a list to pick from, and a filter."""

from html import escape
from typing import Callable, List

from qgis.core import QgsProcessingException
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from ..wps import listing
from ..wps.server import Server
from . import parameters, server_layers
from .server_layers import Named
from .text_widget import Slot


class _Names(QComboBox):  # type: ignore[misc]
    """Asks the server only when it is opened, so that no dialog waits."""

    def __init__(self, ask: Callable[[], List[str]]) -> None:
        super().__init__()
        self._ask = ask
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.lineEdit().setPlaceholderText("workspace:layer")

    def showPopup(self) -> None:
        try:
            names = self._ask()
        except QgsProcessingException as error:
            below = self.mapToGlobal(self.rect().bottomLeft())
            QToolTip.showText(below, f"<p>{escape(str(error))}</p>", self)
            return
        typed = self.currentText()
        self.clear()
        self.addItems(["", *names])
        self.setCurrentIndex(max(0, self.findText(typed)))
        self.setEditText(typed)
        super().showPopup()


class _Row(QWidget):  # type: ignore[misc]
    def __init__(self, slot: Slot, changed: Callable[[], None]) -> None:
        super().__init__()
        self._name = _Names(lambda: _published(slot))
        self._name.editTextChanged.connect(lambda _: changed())
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._name, 2)
        self._field, self._where = QLineEdit(), QLineEdit()
        takes = slot.parameter.metadata()
        for edit, hint, stretch, is_shown in (
            (self._field, "Field", 1, takes["field"]),
            (self._where, "Filter in ECQL", 2, not takes["raster"]),
        ):
            edit.setPlaceholderText(hint)
            edit.textChanged.connect(lambda _: changed())
            row.addWidget(edit, stretch)
            edit.setVisible(is_shown)

    def layer(self) -> Named:
        texts = (
            self._name.currentText(),
            self._field.text(),
            self._where.text(),
        )
        return Named(*map(str.strip, texts))

    def set_layer(self, layer: Named) -> None:
        self._name.setEditText(layer.name)
        self._field.setText(layer.field)
        self._where.setText(layer.where)


class ServerLayerField:
    def __init__(self, widget: QWidget, slot: Slot) -> None:
        self._slot = slot
        self._column = QVBoxLayout(widget)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._rows: List[_Row] = []
        self._add_row()

    def text(self) -> str:
        layers = (row.layer() for row in self._rows)
        return "; ".join(str(layer) for layer in layers if layer.name)

    def show(self, text: str) -> None:
        layers = server_layers.split(text)
        while len(self._rows) < len(layers):
            self._add_row()
        for row in list(self._rows):
            row.set_layer(layers.pop(0) if layers else Named(""))

    def _add_row(self) -> None:
        self._rows.append(_Row(self._slot, self._changed))
        self._column.addWidget(self._rows[-1])

    def _changed(self) -> None:
        several = self._slot.parameter.metadata()["several"]
        if several and self._rows[-1].layer().name:
            self._add_row()
        self._slot.changed()


def _published(slot: Slot) -> List[str]:
    """Asks the dialog's server, or in the modeller the last that worked."""
    url, login = parameters.remembered()
    if "SERVER" in slot.others:
        url, login = (
            slot.others[name].parameterValue() or ""
            for name in ("SERVER", "AUTH")
        )
    if not url:
        raise QgsProcessingException("Give the server URL first.")
    is_raster = slot.parameter.metadata()["raster"]
    ask = listing.rasters if is_raster else listing.vectors
    return ask(Server(url, login))
