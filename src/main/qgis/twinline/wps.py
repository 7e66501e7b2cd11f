"""Runs a WPS 1.0.0 process asynchronously."""

import base64
import time
from typing import Dict, Iterable, Sequence
from urllib.parse import parse_qsl, urlsplit
from xml.etree.ElementTree import Element, SubElement, tostring

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .server import Server, Unreachable, checkpoint, complaint

# Unlike GeoJSON, which GeoServer turns into lon/lat, GML stays in the raster's
# CRS.
_FEATURES = "text/xml; subtype=wfs-collection/1.0"
_LONGEST_PAUSE_SECONDS = 0.5
_MOST_MISSED_POLLS = 5


def literal(name: str, text: str) -> Element:
    entry = _named("wps:Input", name)
    SubElement(SubElement(entry, "wps:Data"), "wps:LiteralData").text = text
    return entry


def inline(name: str, mime_type: str, text: str, **attributes: str) -> Element:
    entry = _named("wps:Input", name)
    data = SubElement(entry, "wps:Data")
    SubElement(
        data, "wps:ComplexData", attributes, mimeType=mime_type
    ).text = text
    return entry


def geotiff(name: str, content: bytes) -> Element:
    return inline(
        name,
        "image/tiff",
        base64.b64encode(content).decode(),
        encoding="base64",
    )


def linked_geotiff(name: str, url: str) -> Element:
    entry = _named("wps:Input", name)
    SubElement(
        entry,
        "wps:Reference",
        {"xlink:href": url},
        mimeType="image/tiff",
        method="GET",
    )
    return entry


def execute(
    server: Server,
    process: str,
    inputs: Iterable[Element],
    layers: Sequence[str],
    feedback: QgsProcessingFeedback,
) -> Dict[str, Element]:
    """Returns the data of the named layers and of the report, by name."""
    checkpoint(feedback)
    feedback.setProgressText("Sending the request")
    response = server.post(feedback, _request(process, inputs, layers))
    if not _has_ended(response):
        response = _Job(server, response, feedback).wait()
    failure = response.find("{*}Status/{*}ProcessFailed")
    if failure is not None:
        raise QgsProcessingException(complaint(failure))
    outputs = {
        output.findtext("{*}Identifier", ""): data
        for output in response.iterfind("{*}ProcessOutputs/{*}Output")
        for data in output.iterfind("{*}Data/*")
    }
    for name in (*layers, "report"):
        if name not in outputs:
            raise QgsProcessingException(
                f"The server's answer lacks the output {name}."
            )
    return outputs


class _Job:
    """An accepted execution.

    It is followed at the URL that the user gave, not at its statusLocation:
    behind a proxy that often names another host, which may be out of reach
    and must not get the user's login.
    """

    def __init__(
        self,
        server: Server,
        accepted: Element,
        feedback: QgsProcessingFeedback,
    ) -> None:
        query = dict(
            parse_qsl(urlsplit(accepted.get("statusLocation", "")).query)
        )
        if "executionId" not in query:
            raise QgsProcessingException(
                "The server started no job. Check the server URL."
            )
        self._server = server
        self._id = query["executionId"]
        self._feedback = feedback
        self._task = ""
        feedback.pushDebugInfo(f"Job {self._id}")

    def wait(self) -> Element:
        """Returns the final status, or dismisses the job on giving up."""
        try:
            return self._poll()
        except BaseException:
            self._dismiss()
            raise

    def _poll(self) -> Element:
        pause, missed = 0.05, 0
        while True:
            time.sleep(pause)
            pause = min(1.5 * pause, _LONGEST_PAUSE_SECONDS)
            checkpoint(self._feedback)
            try:
                status = self._server.get(
                    self._feedback, "WPS", **self._query("GetExecutionStatus")
                )
            except QgsProcessingException as error:
                # GeoServer calls a job ended just before it stores the answer.
                early = "cannot be located on disk" in str(error)
                missed += 1
                if missed > _MOST_MISSED_POLLS or not (
                    early or isinstance(error, Unreachable)
                ):
                    raise
                continue
            if _has_ended(status):
                return status
            missed = 0
            self._show_progress(status)

    def _show_progress(self, status: Element) -> None:
        for started in status.iterfind("{*}Status/{*}ProcessStarted"):
            self._feedback.setProgress(
                float(started.get("percentCompleted", 0))
            )
            if started.text and started.text != self._task:
                self._task = started.text
                self._feedback.setProgressText(self._task)

    def _dismiss(self) -> None:
        try:
            self._server.get(None, "WPS", **self._query("Dismiss"))
        except QgsProcessingException as error:
            self._feedback.pushWarning(
                f"The job could not be dismissed. {error}"
            )
        else:
            self._feedback.pushInfo("The job was dismissed on the server.")

    def _query(self, request: str) -> Dict[str, str]:
        return {
            "version": "1.0.0",
            "request": request,
            "executionId": self._id,
        }


def _has_ended(response: Element) -> bool:
    states = response.iterfind("{*}Status/*")
    return any(
        state.tag.endswith(("}ProcessSucceeded", "}ProcessFailed"))
        for state in states
    )


def _request(
    process: str, inputs: Iterable[Element], layers: Sequence[str]
) -> bytes:
    root = _named("wps:Execute", process)
    root.attrib = {
        "service": "WPS",
        "version": "1.0.0",
        "xmlns:wps": "http://www.opengis.net/wps/1.0.0",
        "xmlns:ows": "http://www.opengis.net/ows/1.1",
        "xmlns:xlink": "http://www.w3.org/1999/xlink",
    }
    SubElement(root, "wps:DataInputs").extend(list(inputs))
    form = SubElement(root, "wps:ResponseForm")
    document = SubElement(
        form,
        "wps:ResponseDocument",
        storeExecuteResponse="true",
        status="true",
    )
    document.extend(
        [_named("wps:Output", name, mimeType=_FEATURES) for name in layers]
    )
    document.append(_named("wps:Output", "report"))
    return bytes(tostring(root, encoding="utf-8"))


def _named(tag: str, identifier: str, **attributes: str) -> Element:
    element = Element(tag, attributes)
    SubElement(element, "ows:Identifier").text = identifier
    return element
