"""Puts a field of the plugin's own into dialogs and the modeller."""

from typing import Any, Callable, Dict, List, Protocol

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
from qgis.PyQt.QtWidgets import QWidget

from ..reloading import keep_alive
from . import text_type


class Field(Protocol):
    def text(self) -> str:
        """Returns the value of the parameter."""

    def show(self, text: str) -> None:
        """Takes a value of the parameter."""


class Slot:
    """The place of a field in its dialog."""

    def __init__(
        self, parameter: Parameter, changed: Callable[[], None]
    ) -> None:
        self.parameter = parameter
        self.changed = changed
        # The wrappers of the dialog's fields by name. The modeller gives none.
        self.others: Dict[str, Any] = {}


Maker = Callable[[QWidget, Slot], Field]


class _Wrapper(Wrapper):  # type: ignore[misc]
    """QGIS's bindings wrap this anew when they hand it to a dialog.

    From then on C++ still calls the methods here, but Python takes the object
    for deleted: it would free it, and refuses every inherited method.
    """

    def __init__(
        self, parameter: Parameter, dialog_type: object, make: Maker
    ) -> None:
        super().__init__(parameter, dialog_type)
        self._slot = Slot(parameter, self._changed)
        self._make = make
        keep_alive(self)

    def createWidget(self) -> QWidget:
        # Held, since C++ still points at this object when it deletes it.
        widget = self._widget = QWidget()
        widget.setToolTip(self._slot.parameter.toolTip())
        self._field = self._make(widget, self._slot)
        return widget

    def postInitialize(self, wrappers: List[Any]) -> None:
        self._slot.others = {
            each.parameterDefinition().name(): each
            for each in wrappers
            if not sip.isdeleted(each)
        }

    def setWidgetValue(
        self, value: object, context: QgsProcessingContext
    ) -> None:
        self._field.show(
            QgsProcessingParameters.parameterAsString(
                self._slot.parameter, value, context
            )
        )

    def widgetValue(self) -> str:
        return self._field.text()

    def _changed(self) -> None:
        if not sip.isdeleted(self):
            self.widgetValueHasChanged.emit(self)


class Widgets(Factory):  # type: ignore[misc]
    def __init__(self, parameter_type: str, make: Maker) -> None:
        super().__init__()
        self._type = parameter_type
        self._make = make

    def parameterType(self) -> str:
        return self._type

    def createWidgetWrapper(
        self, parameter: Parameter, dialog_type: object
    ) -> _Wrapper:
        return _Wrapper(parameter, dialog_type, self._make)

    def compatibleParameterTypes(self) -> List[str]:
        return text_type.PARAMETER_TYPES

    def compatibleOutputTypes(self) -> List[str]:
        return text_type.OUTPUT_TYPES
