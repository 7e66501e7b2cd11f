"""The parameters that both algorithms take."""

from typing import List

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsSettings,
)

_SETTINGS = "twinline/"
_LOCAL_SERVER = "http://localhost:8080"


def parameters(
    lengths: List[QgsProcessingParameterDefinition], fewest_routes: int
) -> List[QgsProcessingParameterDefinition]:
    """Returns the form, with an algorithm's own lengths in their place."""
    settings = QgsSettings()
    basic = [
        QgsProcessingParameterRasterLayer(
            "COST", "Cost raster", optional=True
        ),
        text("SERVER_LAYER", "Or a raster on the server, as workspace:layer"),
        _choice(
            "COST_PER", "A cell's value is the cost per", ["m", "km", "cell"]
        ),
        QgsProcessingParameterPoint("START", "Start"),
        QgsProcessingParameterPoint("END", "End"),
        *lengths,
        QgsProcessingParameterNumber(
            "ROUTES",
            "Number of routes",
            defaultValue=2,
            minValue=fewest_routes,
            maxValue=6,
        ),
        QgsProcessingParameterFeatureSource(
            "BARRIERS",
            "Barriers",
            [QgsProcessing.TypeVectorAnyGeometry],
            optional=True,
        ),
        QgsProcessingParameterString(
            "SERVER",
            "Server URL",
            settings.value(_SETTINGS + "server", _LOCAL_SERVER),
        ),
    ]
    advanced = [
        QgsProcessingParameterAuthConfig(
            "AUTH", "Authentication", optional=True
        ),
        QgsProcessingParameterExtent(
            "EXTENT", "Search only this extent", optional=True
        ),
        QgsProcessingParameterBand("BAND", "Band", 1, "COST", optional=True),
        text(
            "TERMINAL_RADIUS", "Terminal radius, if other than the separation"
        ),
        _choice("METHOD", "Method", ["auto", "diamond", "exact", "greedy"]),
        QgsProcessingParameterBoolean(
            "STRAIGHTEN", "Straighten the routes", True
        ),
    ]
    # Offered in the dialog only: a script that names another server must not
    # send it this login.
    advanced[0].setGuiDefaultValueOverride(
        settings.value(_SETTINGS + "auth", "")
    )
    for parameter in advanced:
        parameter.setFlags(
            parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced
        )
    return basic + advanced


def remember(server: str, auth_config: str) -> None:
    settings = QgsSettings()
    settings.setValue(_SETTINGS + "server", server)
    settings.setValue(_SETTINGS + "auth", auth_config)


def text(name: str, label: str) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterString(name, label, optional=True)


def _choice(
    name: str, label: str, options: List[str]
) -> QgsProcessingParameterDefinition:
    return QgsProcessingParameterEnum(
        name, label, options, defaultValue=options[0], usesStaticStrings=True
    )
