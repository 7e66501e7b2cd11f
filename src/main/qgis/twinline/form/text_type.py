"""What the plugin's own types of parameter share. Each holds text."""

from typing import Any, List

from qgis.core import QgsProcessingParameterString, QgsProcessingParameterType

# What a model may feed into one.
PARAMETER_TYPES = ["string", "number", "distance", "expression", "field"]
OUTPUT_TYPES = ["outputNumber", "outputString"]


class Text(QgsProcessingParameterString):  # type: ignore[misc]
    def clone(self) -> Any:
        return described_like(self, type(self)(self.name()))


def described_like(original: Any, copy: Any) -> Any:
    """QGIS would clone a parameter as its own class, and not as ours."""
    copy.setMetadata(original.metadata())
    copy.setGuiDefaultValueOverride(original.guiDefaultValueOverride())
    copy.setDescription(original.description())
    copy.setFlags(original.flags())
    copy.setHelp(original.help())
    return copy


class TextType(QgsProcessingParameterType):  # type: ignore[misc]
    def flags(self) -> object:
        """Keeps it from the modeller's inputs, where text will do."""
        exposed = QgsProcessingParameterType.ParameterFlag.ExposeToModeler
        return super().flags() & ~exposed

    def acceptedParameterTypes(self) -> List[str]:
        return PARAMETER_TYPES

    def acceptedOutputTypes(self) -> List[str]:
        return OUTPUT_TYPES
