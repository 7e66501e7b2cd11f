"""Writes an Execute request. Each input is a piece of XML."""

import base64
from typing import Iterable, List, Mapping, NewType, Tuple
from urllib.parse import quote
from xml.sax.saxutils import escape, quoteattr

Input = NewType("Input", str)

# Unlike GeoJSON, which GeoServer turns into lon/lat, GML stays in the raster's
# CRS.
FEATURES = "text/xml; subtype=wfs-collection/1.0"
GEOTIFF = "image/tiff"
HTML = "text/html"
TEXT = ""


def literal(name: str, text: str) -> Input:
    return _input(
        name,
        f"<wps:Data><wps:LiteralData>{_verbatim(text)}</wps:LiteralData>"
        "</wps:Data>",
    )


def literals(**texts: str) -> List[Input]:
    """Leaves out those that are blank."""
    return [literal(name, text) for name, text in texts.items() if text]


def inline(name: str, mime_type: str, text: str) -> Input:
    return _complex(name, f'mimeType="{mime_type}"', _verbatim(text))


def geotiff(name: str, content: bytes) -> Input:
    return _complex(
        name,
        f'mimeType="{GEOTIFF}" encoding="base64"',
        base64.b64encode(content).decode(),
    )


def linked(
    name: str, mime_type: str, service: str, query: Iterable[Tuple[str, str]]
) -> Input:
    """Refers to a service that GeoServer answers in its own process."""
    pairs = (f"{key}={_escaped(value)}" for key, value in query)
    url = f"http://geoserver/{service.lower()}?service={service}&"
    url += "&".join(pairs)
    return _input(
        name,
        f'<wps:Reference xlink:href={quoteattr(url)} mimeType="{mime_type}"'
        ' method="GET"/>',
    )


def named(name: str, inputs: Iterable[Input]) -> List[Input]:
    """Returns the values of one input, in order."""
    head = f"<wps:Input>{_identifier(name)}"
    return [each for each in inputs if each.startswith(head)]


def execute(
    process: str, inputs: Iterable[Input], outputs: Mapping[str, str]
) -> bytes:
    """The outputs are names with their media types."""
    wanted = "".join(
        ("<wps:Output" + (f' mimeType="{mime_type}">' if mime_type else ">"))
        + f"{_identifier(name)}</wps:Output>"
        for name, mime_type in outputs.items()
    )
    return (
        '<wps:Execute service="WPS" version="1.0.0"'
        ' xmlns:wps="http://www.opengis.net/wps/1.0.0"'
        ' xmlns:ows="http://www.opengis.net/ows/1.1"'
        f' xmlns:xlink="http://www.w3.org/1999/xlink">{_identifier(process)}'
        f"<wps:DataInputs>{''.join(inputs)}</wps:DataInputs><wps:ResponseForm>"
        '<wps:ResponseDocument storeExecuteResponse="true" status="true">'
        f"{wanted}</wps:ResponseDocument></wps:ResponseForm></wps:Execute>"
    ).encode()


def _escaped(value: str) -> str:
    """There GeoServer reads escapes as Latin-1, so other letters stay."""
    return "".join(
        each if each > "\xa0" else quote(each, safe="(),", encoding="latin-1")
        for each in value
    )


def _complex(name: str, attributes: str, content: str) -> Input:
    return _input(
        name,
        f"<wps:Data><wps:ComplexData {attributes}>{content}</wps:ComplexData>"
        "</wps:Data>",
    )


def _input(name: str, markup: str) -> Input:
    return Input(f"<wps:Input>{_identifier(name)}{markup}</wps:Input>")


def _identifier(name: str) -> str:
    return f"<ows:Identifier>{escape(name)}</ows:Identifier>"


def _verbatim(text: str) -> str:
    """Outside CDATA, GeoServer runs lines and spaces together."""
    return "<![CDATA[" + text.replace("]]>", "]]]]><![CDATA[>") + "]]>"
