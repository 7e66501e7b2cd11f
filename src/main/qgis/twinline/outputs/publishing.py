"""Makes a WFS layer through GeoServer's REST interface.

An upload to a store that exists overwrites it. So each layer gets a store of
its own, under a name that nobody else can be using at the same moment.
"""

import re
import secrets
import tempfile
from pathlib import Path
from typing import Iterable, List, Tuple
from urllib.parse import quote
from xml.etree import ElementTree

from qgis.core import (
    QgsCoordinateReferenceSystem as Crs,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource as Source,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
)

from ..form.server_layers import Named
from ..inputs.published_vector import PublishedVector
from ..inputs.vectors import EVERY_FEATURE
from ..wps.host import checkpoint
from ..wps.server import Server

# What GML allows as the name of an attribute.
_FIELD_NAME = re.compile(r"[^\W\d][\w.-]*")
# The lists of a workspace in which a new name must not be.
_TAKEN = {
    "layers": "layer",
    "layergroups": "layer group",
    "datastores": "store",
    "coveragestores": "store",
}


def split_name(text: str) -> Tuple[str, str]:
    """Returns the workspace and the layer's own name."""
    parts = re.fullmatch(r"(\w[\w.-]*):([A-Za-z_][A-Za-z0-9_-]{0,59})", text)
    if parts is None:
        raise QgsProcessingException(
            f'"{text}" cannot name a layer. Write workspace:layer, where the'
            " layer begins with a letter and has up to 60 of A to Z, digits,"
            " _ and -."
        )
    return parts[1], parts[2]


def publish(
    server: Server,
    full_name: str,
    source: Source,
    transforms: QgsCoordinateTransformContext,
    feedback: QgsProcessingFeedback,
) -> Crs:
    """Returns the CRS of the new layer."""
    workspace, name = split_name(full_name)
    crs = _crs_with_code(source, feedback)
    content, count = _geopackage(source, name, crs, transforms, feedback)
    home = f"workspaces/{quote(workspace)}"
    _refuse_if_taken(server, home, full_name)
    own = f"{name}_{secrets.token_hex(6)}"
    store = f"{home}/datastores/{own}"
    folder = f"resource/data/{quote(workspace)}/{own}"
    if server.rest("GET", folder).status == 200:
        raise _taken(own, "folder")
    checkpoint(feedback)
    try:
        upload = store + "/file.gpkg?configure=none"
        server.rest("PUT", upload, content, "application/x-sqlite3").ok()
        checkpoint(feedback)
        description = (
            f"<featureType><name>{name}</name><nativeName>{name}</nativeName>"
            f"<title>{name}</title><srs>{crs.authid()}</srs>"
            "<projectionPolicy>FORCE_DECLARED</projectionPolicy></featureType>"
        )
        server.rest("POST", store + "/featuretypes", description.encode()).ok()
        served = PublishedVector(server, Named(full_name), feedback).count
        if served != count:
            raise QgsProcessingException(
                f"The server's WFS gave {served} of the {count} features, so"
                " the layer was not published."
            )
    except BaseException:
        _remove(server, [store + "?recurse=true", folder], feedback)
        raise
    return crs


def _refuse_if_taken(server: Server, home: str, full_name: str) -> None:
    workspace, name = split_name(full_name)
    if server.rest("GET", home + ".xml?quietOnNotFound=true").status == 404:
        raise QgsProcessingException(
            f'The server has no workspace "{workspace}" that this login may'
            " use, or no REST interface. Name a workspace that exists."
        )
    for collection, kind in _TAKEN.items():
        listing = server.rest("GET", f"{home}/{collection}.xml").ok()
        for each in _names(listing):
            # Some file systems and databases take no notice of case.
            if each.rpartition(":")[2].casefold() == name.casefold():
                raise _taken(each, kind)


def _names(listing: bytes) -> List[str]:
    try:
        root = ElementTree.fromstring(listing)
    except ElementTree.ParseError:
        raise QgsProcessingException(
            "The server did not answer as GeoServer's REST interface does."
            " Check the server URL and the login."
        ) from None
    return [each.text or "" for each in root.iterfind("*/name")]


def _taken(name: str, kind: str) -> QgsProcessingException:
    return QgsProcessingException(
        f'The workspace already has a {kind} "{name}". Nothing was changed.'
        " Choose another name."
    )


def _remove(
    server: Server, paths: Iterable[str], feedback: QgsProcessingFeedback
) -> None:
    for path in paths:
        try:
            reply = server.rest("DELETE", path)
            if reply.status != 404:
                reply.ok()
        except QgsProcessingException as error:
            feedback.pushWarning(
                f"{path.partition('?')[0]} may be left on the server. {error}"
            )


def _crs_with_code(source: Source, feedback: QgsProcessingFeedback) -> Crs:
    crs = source.sourceCrs()
    if not crs.isValid():
        raise QgsProcessingException(
            "The layer has no CRS, which a published layer needs. Set its CRS."
        )
    if re.fullmatch(r"EPSG:\d+", crs.authid()):
        return crs
    feedback.pushWarning(
        "The layer's CRS has no EPSG code, which WFS needs, so it is published"
        " in longitude and latitude (EPSG:4326)."
    )
    return Crs("EPSG:4326")


def _geopackage(
    source: Source,
    name: str,
    crs: Crs,
    transforms: QgsCoordinateTransformContext,
    feedback: QgsProcessingFeedback,
) -> Tuple[bytes, int]:
    """Unlike a shapefile, it keeps long names. The count is returned too."""
    fields = source.fields().names()
    for field in fields:
        if not _FIELD_NAME.fullmatch(field):
            raise QgsProcessingException(
                f'WFS cannot serve a field named "{field}". Rename it.'
            )
    wanted = QgsFeatureRequest().setDestinationCrs(crs, transforms)
    lost: List[object] = []
    wanted.setTransformErrorCallback(lost.append)
    features = list(source.getFeatures(wanted, EVERY_FEATURE))
    if lost or not features:
        raise QgsProcessingException(
            f"The layer has features with no place in {crs.authid()}."
            if lost
            else "The layer has no features to publish."
        )
    checkpoint(feedback)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", name
    options.layerOptions = [
        "FID=" + _unused("fid", fields),
        "GEOMETRY_NAME=" + _unused("geom", fields),
    ]
    with tempfile.TemporaryDirectory(prefix="twinline") as folder:
        path = Path(folder, "layer.gpkg")
        writer = QgsVectorFileWriter.create(
            str(path),
            source.fields(),
            source.wkbType(),
            crs,
            transforms,
            options,
        )
        is_written = not writer.hasError() and writer.addFeatures(features)
        failure = writer.errorMessage()
        # The file is complete only once its writer is gone.
        del writer
        if not is_written:
            raise QgsProcessingException(
                f"The layer cannot be packed for the server: {failure}"
            )
        return path.read_bytes(), len(features)


def _unused(name: str, fields: List[str]) -> str:
    while name in map(str.lower, fields):
        name += "_"
    return name
