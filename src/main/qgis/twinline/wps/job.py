"""Runs a WPS 1.0.0 process asynchronously."""

import json
import time
from typing import Any, Dict, Iterable, Mapping
from urllib.parse import parse_qsl, urlsplit
from xml.etree.ElementTree import Element

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from . import request
from .host import Host, Unreachable, checkpoint, complaint

Outputs = Dict[str, Element]

_LONGEST_PAUSE_SECONDS = 0.5
_MOST_MISSED_POLLS = 5


def execute(
    host: Host,
    process: str,
    inputs: Iterable[request.Input],
    wanted: Mapping[str, str],
    feedback: QgsProcessingFeedback,
) -> Outputs:
    """Returns the data of the outputs, which are wanted by media type."""
    checkpoint(feedback)
    feedback.setProgressText("Sending the request")
    response = host.post(feedback, request.execute(process, inputs, wanted))
    if not _has_ended(response):
        response = _Job(host, response, feedback).wait()
    failure = response.find("{*}Status/{*}ProcessFailed")
    if failure is not None:
        raise QgsProcessingException(complaint(failure))
    outputs = {
        output.findtext("{*}Identifier", ""): data
        for output in response.iterfind("{*}ProcessOutputs/{*}Output")
        for data in output.iterfind("{*}Data/*")
    }
    for name in wanted:
        if name not in outputs:
            raise QgsProcessingException(
                f"The server's answer lacks the output {name}."
            )
    return outputs


def report(outputs: Outputs) -> Mapping[str, Any]:
    return dict(json.loads(outputs["report"].text or ""))


class _Job:
    """An accepted execution.

    It is followed at the URL that the user gave, not at its statusLocation:
    behind a proxy that often names another host, which may be out of reach
    and must not get the user's login.
    """

    def __init__(
        self,
        host: Host,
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
        self._host = host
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
                status = self._host.get(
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
            self._host.get(None, "WPS", **self._query("Dismiss"))
        except QgsProcessingException as error:
            self._feedback.pushWarning(
                f"The job could not be dismissed. {error}"
            )
        else:
            self._feedback.pushInfo("The job was dismissed on the server.")

    def _query(self, operation: str) -> Dict[str, str]:
        return {
            "version": "1.0.0",
            "request": operation,
            "executionId": self._id,
        }


def _has_ended(response: Element) -> bool:
    states = response.iterfind("{*}Status/*")
    return any(
        state.tag.endswith(("}ProcessSucceeded", "}ProcessFailed"))
        for state in states
    )
