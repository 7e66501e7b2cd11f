"""XML over QGIS's network stack, so that its proxies and logins apply."""

from typing import NamedTuple, Optional
from xml.etree.ElementTree import Element

from qgis.core import (
    QgsBlockingNetworkRequest,
    QgsDataSourceUri,
    QgsFeedback,
    QgsProcessingException,
)
from qgis.PyQt.QtCore import Qt, QUrl, QUrlQuery
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import engine_jar
from .host import Unreachable, checkpoint, document

_WITHOUT_URL = " With none, this computer does the work."


class Reply(NamedTuple):
    """An answer of GeoServer's REST interface."""

    status: int
    content: bytes

    def ok(self) -> bytes:
        if self.status in (401, 403):
            raise QgsProcessingException(
                f"You may not publish on this server (HTTP {self.status})."
                " Under Authentication, choose a login that may administer"
                " the workspace through GeoServer's REST interface."
            )
        if not 200 <= self.status < 300:
            said = self.content.decode(errors="replace").strip()[:300]
            raise QgsProcessingException(
                f"The server refused to publish (HTTP {self.status}). {said}"
            )
        return self.content


class Server:
    """A host of the processes. Its URL may end in /wps, /ows or neither."""

    def __init__(self, url: str, auth_config: str) -> None:
        self._url = QUrl(url.strip())
        self._auth_config = auth_config
        if self._url.scheme() not in ("http", "https") or not self._url.host():
            raise QgsProcessingException(
                "The server URL must begin with http:// or https://,"
                " as in http://localhost:8080/geoserver."
            )
        path = self._url.path().rstrip("/")
        if path.lower().endswith(("/wps", "/ows")):
            path = path[: -len("/wps")]
        self._url.setPath(path + "/wps")
        self._url.setQuery(_own_keys(self._url))

    def get(
        self, feedback: Optional[QgsFeedback], service: str, **pairs: str
    ) -> Element:
        url = self._beside(service.lower())
        query = QUrlQuery(url)
        for key, value in {"service": service, **pairs}.items():
            query.addQueryItem(
                key, bytes(QUrl.toPercentEncoding(value)).decode()
            )
        url.setQuery(query)
        call = self._call()
        call.get(QNetworkRequest(url), True, feedback)
        if feedback is not None:
            checkpoint(feedback)
        return _document(call, url)

    def post(self, feedback: QgsFeedback, body: bytes) -> Element:
        """Posts to the WPS.

        Cancelling stops only an unfinished upload. After that the server has
        the job, and the reply is needed to dismiss it.
        """
        upload = QgsFeedback()

        def stop_if_cancelled(sent: int, total: int) -> None:
            if feedback.isCanceled() and sent < total:
                upload.cancel()

        request = QNetworkRequest(self._url)
        request.setRawHeader(b"Content-Type", b"text/xml; charset=UTF-8")
        call = self._call()
        # A queued call could arrive after the run, when its feedback is gone.
        call.uploadProgress.connect(
            stop_if_cancelled, Qt.ConnectionType.DirectConnection
        )
        call.post(request, body, True, upload)
        checkpoint(upload)
        return _document(call, self._url)

    def rest(
        self,
        verb: str,
        path: str,
        body: bytes = b"",
        media_type: str = "text/xml",
    ) -> Reply:
        """It is never cancelled, so that what the server has is known."""
        path, _, keys = path.partition("?")
        url = self._beside("rest/" + path)
        url.setQuery("&".join(filter(None, (url.query(), keys))) or None)
        request = QNetworkRequest(url)
        request.setRawHeader(b"Content-Type", media_type.encode())
        call = self._call()
        if verb == "GET":
            call.get(request, True)
        elif verb == "DELETE":
            call.deleteResource(request)
        else:
            {"PUT": call.put, "POST": call.post}[verb](request, body)
        status = _status(call)
        if not status:
            raise Unreachable(_out_of_reach(call, url))
        return Reply(status, bytes(call.reply().content()))

    def wfs_source(self, layer: str, crs_code: str) -> str:
        """Returns the source with which QGIS loads one of its layers."""
        source = QgsDataSourceUri()
        source.setParam("url", self._beside("wfs").toString())
        source.setParam("typename", layer)
        source.setParam("srsname", crs_code)
        source.setParam("version", "auto")
        source.setAuthConfigId(self._auth_config)
        return str(source.uri(False))

    def serves(self, source: QgsDataSourceUri, layer: str) -> bool:
        """Tells if a source asks this server, as this login, and no more.

        Another login may be shown other features, and a key in the URL, such
        as viewparams, may change them.
        """
        url = QUrl(source.param("url"))
        url.setQuery(_own_keys(url))
        url.setPath(url.path().rstrip("/"))
        workspace, colon, _ = layer.partition(":")
        return (
            bool(colon)
            and source.authConfigId() == self._auth_config
            and not (source.username() or source.param("username"))
            and any(
                url == self._beside(folder + service)
                for folder in ("", workspace + "/")
                for service in ("ows", "wfs", "wcs")
            )
        )

    def _beside(self, path: str) -> QUrl:
        url = QUrl(self._url)
        folder = url.path(QUrl.ComponentFormattingOption.FullyEncoded)
        encoded = QUrl.ParsingMode.TolerantMode
        url.setPath(folder[: -len("wps")] + path, encoded)
        return url

    def _call(self) -> QgsBlockingNetworkRequest:
        call = QgsBlockingNetworkRequest()
        call.setAuthCfg(self._auth_config)
        return call


def _own_keys(url: QUrl) -> QUrlQuery:
    """A pasted link names a request of its own; keys such as authkey stay."""
    query = QUrlQuery(url)
    for key, _ in query.queryItems():
        if key.lower() in ("service", "request", "version", "acceptversions"):
            query.removeAllQueryItems(key)
    return query


def _status(call: QgsBlockingNetworkRequest) -> int:
    code = QNetworkRequest.Attribute.HttpStatusCodeAttribute
    return int(call.reply().attribute(code) or 0)


def _shown(url: QUrl) -> str:
    bare = QUrl(url)
    bare.setQuery(QUrlQuery())
    bare.setUserInfo(None)
    return str(bare.toString())


def _out_of_reach(call: QgsBlockingNetworkRequest, url: QUrl) -> str:
    return (
        f"{_shown(url)} cannot be reached: {call.errorMessage().rstrip('.')}."
        " Start the server, or correct its URL."
    )


def _document(call: QgsBlockingNetworkRequest, url: QUrl) -> Element:
    answer = document(bytes(call.reply().content()))
    if answer is not None:
        return answer
    shown, status = _shown(url), _status(call)
    if status in (401, 403):
        raise Unreachable(
            f"{shown} refused access (HTTP {status}). Choose a login under"
            " Authentication."
        )
    if status == 413:
        raise Unreachable(
            f"The request is too large for {shown}. Set a smaller extent."
        )
    if status:
        raise Unreachable(
            f"{shown} did not answer as an OGC service (HTTP {status}). Check"
            " the server URL."
        )
    raise Unreachable(
        _out_of_reach(call, url)
        + (_WITHOUT_URL if engine_jar.installed() else "")
    )
