"""The field of a length, with its menu of units."""

from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from . import lengths
from .text_widget import Slot


class LengthField:
    def __init__(self, widget: QWidget, slot: Slot) -> None:
        length, changed = slot.parameter, slot.changed
        self._is_list = lengths.is_list(length)
        self._number = QLineEdit()
        self._unit = QComboBox()
        self._unit.addItems(list(lengths.METRES_IN))
        self._unit.setCurrentText(length.metadata()["unit"])
        row = QHBoxLayout(widget)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._number, 1)
        row.addWidget(self._unit)
        # A unit that was typed moves into the menu.
        self._number.editingFinished.connect(lambda: self.show(self.text()))
        self._number.textChanged.connect(lambda _: changed())
        self._unit.currentTextChanged.connect(lambda _: changed())

    def text(self) -> str:
        text = str(self._number.text()).strip()
        items = lengths.items(text) if self._is_list else [text]
        return ", ".join(
            f"{item} {self._unit.currentText()}"
            if lengths.split(item) == (item, "")
            else item
            for item in items
        )

    def show(self, text: str) -> None:
        items = lengths.items(text) if self._is_list else [text]
        parts = [part for part in map(lengths.split, items) if part]
        units = {unit or "m" for _, unit in parts}
        if len(parts) == len(items) and len(units) == 1:
            self._number.setText(", ".join(number for number, _ in parts))
            self._unit.setCurrentText(units.pop())
        elif len(parts) == len(items):
            # Each says its own unit, so that the menu does not apply to it.
            shown = [f"{number} {unit or 'm'}" for number, unit in parts]
            self._number.setText(", ".join(shown))
        else:
            self._number.setText(text)
