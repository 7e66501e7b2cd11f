"""The parameters that both algorithms take."""

from typing import List

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterAuthConfig,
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
    login = QgsProcessingParameterAuthConfig(
        "AUTH", "Authentication", optional=True
    )
    # Offered in the dialog only: a script that names another server must not
    # send it this login.
    login.setGuiDefaultValueOverride(settings.value(_SETTINGS + "auth", ""))
    basic = [
        QgsProcessingParameterRasterLayer(
            "COST", "Cost raster", optional=True
        ),
        text("SERVER_LAYER", "Or a raster layer on the server"),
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
            [QgsProcessing.TypeVectorPolygon, QgsProcessing.TypeVectorLine],
            optional=True,
        ),
        QgsProcessingParameterString(
            "SERVER",
            "Server URL",
            settings.value(_SETTINGS + "server", _LOCAL_SERVER),
        ),
        login,
    ]
    advanced = [
        QgsProcessingParameterExtent(
            "EXTENT", "Search only this extent", optional=True
        ),
        # Not a band chooser, which would stay empty for a server layer.
        QgsProcessingParameterNumber(
            "BAND", "Band", defaultValue=1, minValue=1
        ),
        text("TERMINAL_RADIUS", "Terminal zone radius"),
        _choice("METHOD", "Method", ["auto", "diamond", "exact", "greedy"]),
        QgsProcessingParameterBoolean(
            "STRAIGHTEN", "Straighten the routes", True
        ),
    ]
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
