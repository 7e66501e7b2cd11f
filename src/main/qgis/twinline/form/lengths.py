"""A length on the ground, as text such as "5 km".

QGIS's own distance parameter holds a bare number, and its widget would blank
the text in a stored model.
"""

import re
from typing import List, Optional, Tuple

from qgis.core import QgsProcessingException

from .text_type import Text, TextType

TYPE = "twinline-length"
METRES_IN = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1609.344}

_LENGTH = re.compile(
    r"(\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(m|km|ft|mi|)", re.IGNORECASE
)


def split(text: str) -> Optional[Tuple[str, str]]:
    """Returns the number and the unit, which may be blank."""
    match = _LENGTH.fullmatch(text.strip())
    return (match[1], match[2].lower()) if match else None


def items(text: str) -> List[str]:
    return [item.strip() for item in re.split("[,;]", text) if item.strip()]


def is_list(length: Text) -> bool:
    return bool(length.metadata().get("list"))


def metres(label: str, text: str) -> float:
    parts = split(text)
    if parts is None:
        raise QgsProcessingException(
            f'{label}: "{text}" is not a length. Give a positive number with a'
            " decimal point and m, km, ft or mi, such as 2.5 km."
        )
    return float(parts[0]) * METRES_IN[parts[1] or "m"]


class Length(Text):
    def __init__(
        self, name: str, unit: str = "m", optional: bool = True
    ) -> None:
        """The unit is the menu's first choice. A bare number is in metres."""
        super().__init__(name, optional=optional)
        self.setMetadata({"unit": unit})

    def type(self) -> str:
        return TYPE


def length_list(name: str, label: str, unit: str) -> Length:
    """Returns a parameter for several lengths, parted by commas."""
    several = Length(name, unit, optional=False)
    several.setDescription(label)
    several.setMetadata({"unit": unit, "list": True})
    return several


class LengthType(TextType):
    def id(self) -> str:
        return TYPE

    def name(self) -> str:
        return "Length"

    def description(self) -> str:
        return "A length on the ground."

    def create(self, name: str) -> Length:
        return Length(name)

    def acceptedStringValues(self) -> List[str]:
        return ["A number of metres, or one with m, km, ft or mi"]
