"""What a server and the engine have in common, and how they fail."""

from typing import Optional, Protocol
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax.saxutils import unescape

from qgis.core import QgsFeedback, QgsProcessingException


class Host(Protocol):
    def get(
        self, feedback: Optional[QgsFeedback], service: str, **pairs: str
    ) -> Element:
        """Asks an OGC service, such as WPS."""

    def post(self, feedback: QgsFeedback, body: bytes) -> Element:
        """Posts to the WPS."""


class Cancelled(Exception):
    """The user has cancelled the run."""


class Unreachable(QgsProcessingException):  # type: ignore[misc]
    """No answer came from the service itself, so another try may get one."""


def checkpoint(feedback: QgsFeedback) -> None:
    if feedback.isCanceled():
        raise Cancelled


def document(reply: bytes) -> Optional[Element]:
    """Returns the answer of an OGC service, if the reply is one."""
    try:
        root = ElementTree.fromstring(reply)
    except ElementTree.ParseError:
        return None
    if root.tag.endswith("}ExceptionReport"):
        raise QgsProcessingException(complaint(root))
    return root if root.tag.startswith("{http://www.opengis.net/") else None


def complaint(report: Element) -> str:
    """Returns the sentences of an exception report, less the preamble."""
    text = "\n".join(
        part.text or "" for part in report.iterfind(".//{*}ExceptionText")
    )
    sentences = text.replace(
        "Process failed during execution\n", "", 1
    ).strip()
    # A refusal repeats its remedies and points on last lines, for programs.
    for data in ("\nRemedies: ", "\nPoints: "):
        sentences = sentences.partition(data)[0]
    # GeoServer escapes the text twice.
    sentences = unescape(sentences, {"&quot;": '"', "&apos;": "'"})
    return sentences or "The server failed and gave no reason."
