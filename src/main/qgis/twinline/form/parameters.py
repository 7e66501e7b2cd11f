"""Makes parameters, among them those that several algorithms take.

One that is named after an input of the process needs no label, tooltip or
default, since the catalog has them.
"""

from typing import Any, List, Optional, Tuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsSettings,
)

from ..wps import engine_jar
from .lengths import Length
from .text_type import described_like
from .values import is_blank

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
TABLE = QgsProcessing.SourceType.TypeVector

_SETTINGS = "twinline/"


class _Waivable:
    """Shown as required, though other parameters can make it needless."""

    def checkValueIsAcceptable(
        self: Any, value: Any, context: Optional[QgsProcessingContext] = None
    ) -> bool:
        stock: Any = super()
        return is_blank(value) or bool(
            stock.checkValueIsAcceptable(value, context)
        )

    def clone(self: Any) -> Any:
        return described_like(self, type(self)(self.name()))


class _Separation(_Waivable, Length):
    pass


class WaivableRaster(
    _Waivable, QgsProcessingParameterRasterLayer  # type: ignore[misc]
):
    pass


class WaivablePoint(
    _Waivable, QgsProcessingParameterPoint  # type: ignore[misc]
):
    pass


class _WaivableSource(
    _Waivable, QgsProcessingParameterFeatureSource  # type: ignore[misc]
):
    def clone(self) -> Any:
        copy = super().clone()
        copy.setDataTypes(self.dataTypes())
        return copy


class WaivableField(
    _Waivable, QgsProcessingParameterField  # type: ignore[misc]
):
    def clone(self) -> Any:
        copy = super().clone()
        copy.setParentLayerParameterName(self.parentLayerParameterName())
        return copy


def explained(parameter: Parameter, tooltip: str) -> Parameter:
    parameter.setHelp(tooltip)
    return parameter


def advanced(*parameters: Parameter) -> List[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return list(parameters)


def text(name: str, label: str = "", tooltip: str = "") -> Parameter:
    return explained(
        QgsProcessingParameterString(name, label, optional=True), tooltip
    )


def choice(name: str) -> Parameter:
    return QgsProcessingParameterEnum(name, usesStaticStrings=True)


def number(name: str, **limits: Any) -> Parameter:
    real = QgsProcessingParameterNumber.Type.Double
    return QgsProcessingParameterNumber(name, "", real, **limits)


def count(name: str, **limits: Any) -> Parameter:
    return QgsProcessingParameterNumber(name, **limits)


def layer(
    name: str, *shapes: Any, label: str = "", optional: bool = True
) -> Parameter:
    """One that is required gives way to a layer on the server."""
    kind = QgsProcessingParameterFeatureSource if optional else _WaivableSource
    return kind(name, label, shapes, optional=optional)


def cost_per() -> Parameter:
    return explained(
        choice("COST_PER"),
        "A wrong choice scales every cost. Check the cost per kilometre of"
        " route in the log.",
    )


def separation() -> Parameter:
    return _Separation("SEPARATION", "km", optional=False)


def zones() -> List[Parameter]:
    point = QgsProcessingParameterPoint(
        "SHARED_POINT", "One more shared point", optional=True
    )
    return [
        layer("SHARED", POINTS),
        explained(point, "Pick it on the map with the button."),
        Length("TERMINAL_RADIUS", "km"),
    ]


def band() -> Parameter:
    # Not a band chooser, which would stay empty for a server layer.
    return count("BAND", minValue=1)


def report() -> Parameter:
    file = QgsProcessingParameterFileDestination(
        "REPORT",
        "Report",
        "JSON files (*.json)",
        optional=True,
        createByDefault=False,
    )
    return explained(file, "Every figure of the answer, as JSON.")


def prices() -> List[Parameter]:
    return [
        QgsProcessingParameterRasterLayer("PRICE", optional=True),
        text("PRICE_PER"),
    ]


def study() -> List[Parameter]:
    page = QgsProcessingParameterFileDestination(
        "STUDY",
        "Study",
        "HTML files (*.html)",
        optional=True,
        createByDefault=False,
    )
    return [
        *advanced(
            text("TITLE", "Title of the study", "It heads the study."),
            text("CURRENCY", "Currency", "What the study calls the money."),
        ),
        explained(page, "One page to hand in."),
    ]


def server(is_needed: bool = False) -> List[Parameter]:
    """They are tucked away if the plugin can do without."""
    settings = QgsSettings()
    has_engine = engine_jar.installed() is not None
    last = settings.value(
        _SETTINGS + "server", "" if has_engine else "http://localhost:8080"
    )
    url = QgsProcessingParameterString(
        "SERVER", "Server URL", last or None, optional=True
    )
    # Left empty in a dialog, it leads to the question for an engine.
    url.setGuiDefaultValueOverride(remembered()[0])
    login = QgsProcessingParameterAuthConfig(
        "AUTH", "Authentication", optional=True
    )
    # Offered in the dialog only: a script that names another server must not
    # send it this login.
    login.setGuiDefaultValueOverride(remembered()[1])
    without = " Leave it empty to run on this computer."
    both = [
        explained(
            url,
            "A GeoServer with Twinline, such as https://example.org/geoserver."
            + ("" if is_needed else without),
        ),
        explained(login, "The login for the server."),
    ]
    is_tucked_away = has_engine and not last and not is_needed
    return advanced(*both) if is_tucked_away else both


def remembered() -> Tuple[str, str]:
    """Returns the URL and the login of the last run that worked."""
    stored = QgsSettings().value
    return stored(_SETTINGS + "server", ""), stored(_SETTINGS + "auth", "")


def remember(url: str, auth_config: str) -> None:
    settings = QgsSettings()
    settings.setValue(_SETTINGS + "server", url)
    settings.setValue(_SETTINGS + "auth", auth_config)
