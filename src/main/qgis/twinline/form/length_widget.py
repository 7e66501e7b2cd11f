"""The field of a length, with its menu of units."""

from typing import Callable, List

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameters,
)
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper as Wrapper,
    QgsProcessingParameterWidgetFactoryInterface as Factory,
)
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from . import lengths


class _Field:
    def __init__(
        self, widget: QWidget, unit: str, changed: Callable[[], None]
    ) -> None:
        self._number = QLineEdit()
        self._unit = QComboBox()
        self._unit.addItems(list(lengths.METRES_IN))
        self._unit.setCurrentText(unit)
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
        bare = lengths.split(text) == (text, "")
        return f"{text} {self._unit.currentText()}" if bare else text

    def show(self, text: str) -> None:
        parts = lengths.split(text)
        self._number.setText(parts[0] if parts else text)
        if parts:
            self._unit.setCurrentText(parts[1] or "m")


class _LengthWrapper(Wrapper):  # type: ignore[misc]
    """QGIS's bindings wrap this anew when they hand it to a dialog.

    From then on C++ still calls the methods here, but Python takes the object
    for deleted: it would free it, and refuses every inherited method.
    """

    _alive: List["_LengthWrapper"] = []

    def __init__(self, parameter: Parameter, dialog_type: object) -> None:
        super().__init__(parameter, dialog_type)
        self._parameter = parameter
        self._alive.append(self)

    def createWidget(self) -> QWidget:
        widget = QWidget()
        widget.setToolTip(self._parameter.toolTip())
        unit = self._parameter.metadata()["unit"]
        self._field = _Field(widget, unit, self._changed)
        return widget

    def setWidgetValue(
        self, value: object, context: QgsProcessingContext
    ) -> None:
        self._field.show(
            QgsProcessingParameters.parameterAsString(
                self._parameter, value, context
            )
        )

    def widgetValue(self) -> str:
        return self._field.text()

    def _changed(self) -> None:
        if not sip.isdeleted(self):
            self.widgetValueHasChanged.emit(self)


class LengthWidgets(Factory):  # type: ignore[misc]
    def parameterType(self) -> str:
        return lengths.TYPE

    def createWidgetWrapper(
        self, parameter: Parameter, dialog_type: object
    ) -> _LengthWrapper:
        return _LengthWrapper(parameter, dialog_type)

    def compatibleParameterTypes(self) -> List[str]:
        return lengths.PARAMETER_TYPES

    def compatibleOutputTypes(self) -> List[str]:
        return lengths.OUTPUT_TYPES
