"""A stand-in for GeoServer, with synthetic layers on the plain.

Its WPS is the real one. References to its layers are replaced on the way.
"""

import json
import re
import threading
import unittest
from html import unescape
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from typing import Any, Dict, List, Tuple
from urllib.parse import parse_qsl, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from desktop import END, START, URL, plain, raster
from qgis.core import QgsGeometry
from twinline.wps import request

SHAPES = {
    "a:start": ["POINT(%r %r)" % START],
    "a:end": ["POINT(%r %r)" % END],
    "a:line": ["LINESTRING(%r %r, %r %r)" % (*START, *END)],
    "a:roads": [
        f"LINESTRING({x} 5000000, {x} 5004000)" for x in (502_020, 503_020)
    ],
    "a:pond": [
        "POLYGON((500100 5000100, 500300 5000100, 500300 5000300,"
        " 500100 5000100))"
    ],
    "a:samples": [
        "POINT(500000 5000000)",
        "POINT(501000 5000000)",
        "POINT(500000 5001000)",
    ],
}

_OGC = 'xmlns="http://www.opengis.net/any"'
_REFERENCE = re.compile(
    r"<wps:Input><ows:Identifier>(\w+)</ows:Identifier>"
    r'<wps:Reference xlink:href="([^"]*)"[^>]*/></wps:Input>'
)
_REFUSAL = (
    f"<ExceptionReport {_OGC}><ExceptionText>%s</ExceptionText>"
    "</ExceptionReport>"
)
_COVERAGE = f"""<Coverage {_OGC}><boundedBy><Envelope axisLabels="E N"
  srsName="http://www.opengis.net/def/crs/EPSG/0/32633">
  <lowerCorner>500000 5000000</lowerCorner>
  <upperCorner>506000 5004000</upperCorner></Envelope>
</boundedBy></Coverage>"""
_OFFERS = {
    "WFS": "<FeatureType><Name>a:roads</Name></FeatureType>",
    "WCS": "<CoverageSummary><Title>Cost</Title>"
    "<CoverageId>a__cost</CoverageId></CoverageSummary>",
    "WMS": "".join(
        f"<Layer><Name>{name}</Name><Title>Cost</Title></Layer>"
        for name in ("a:cost", "b:cost", "a:roads")
    ),
}


class MockGeoServer(HTTPServer):
    def __init__(self, test: unittest.TestCase) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.shapes = dict(SHAPES)
        self.epsg = 32633
        self.feature_limit = 100
        self.refusal = ""
        # The inputs that came by reference, each with the keys of its URL.
        self.references: List[Tuple[str, Dict[str, str]]] = []
        # What REST was asked to change, and the status for each verb.
        self.changes: List[Tuple[str, str, bytes]] = []
        self.statuses = {"GET": 200, "PUT": 201, "POST": 201, "DELETE": 200}
        threading.Thread(target=self.serve_forever, args=(0.01,)).start()
        test.addCleanup(self.server_close)
        test.addCleanup(self.shutdown)

    def resolve(self, reference: "re.Match[str]") -> str:
        name, url = reference[1], urlsplit(unescape(reference[2]))
        assert url.netloc == "geoserver"
        keys = dict(parse_qsl(url.query))
        self.references.append((name, keys))
        if url.path == "/wcs":
            return request.geotiff(name, Path(raster(plain())).read_bytes())
        features = [
            {
                "type": "Feature",
                "properties": {"toll": 7.5},
                "geometry": json.loads(QgsGeometry.fromWkt(each).asJson()),
            }
            for each in self.shapes[keys["typeName"]][: self.feature_limit]
        ]
        layer = {"type": "FeatureCollection", "features": features}
        return request.inline(name, "application/json", json.dumps(layer))

    def describe(self, keys: Dict[str, str]) -> str:
        if keys["request"] == "GetCapabilities":
            return f"<Offer {_OGC}>{_OFFERS[keys['service']]}</Offer>"
        if keys.get("coverageId") in ("a__cost", "b__cost"):
            return _COVERAGE
        if keys.get("typeName") not in self.shapes:
            return _REFUSAL % "There is no such layer."
        # As in GeoServer, the limit caps the count of a request for all.
        count = len(self.shapes[keys["typeName"]])
        count = count if "count" in keys else min(count, self.feature_limit)
        return (
            f'<FeatureCollection {_OGC} numberMatched="{count}"><member><a>'
            f'<geom><LineString srsName="urn:ogc:def:crs:EPSG::{self.epsg}">'
            "<coordinates>%r,%r %r,%r</coordinates></LineString></geom></a>"
            "</member></FeatureCollection>" % (*START, *END)
        )

    def rest(self, verb: str, path: str, body: bytes) -> Tuple[int, str]:
        if verb != "GET":
            self.changes.append((verb, path, body))
        elif "/resource/" in path or "/nowhere" in path:
            return 404, ""
        taken = "<layer><name>Roads</name></layer>" * ("/layers." in path)
        return self.statuses[verb], f"<list>{taken}</list>"


class _Handler(BaseHTTPRequestHandler):
    server: MockGeoServer

    def do_GET(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        url, status = urlsplit(self.path), 200
        if url.path.startswith("/rest/"):
            status, text = self.server.rest(self.command, self.path, body)
        elif url.path != "/wps":
            text = self.server.describe(dict(parse_qsl(url.query)))
        elif self.server.refusal:
            text = _REFUSAL % self.server.refusal
        else:
            sent = _REFERENCE.sub(self.server.resolve, body.decode()).encode()
            onward = Request(
                URL.rstrip("/") + self.path,
                sent or None,
                {"Content-Type": "text/xml"},
            )
            with build_opener(ProxyHandler({})).open(onward) as reply:
                text = reply.read().decode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(text.encode())))
        self.end_headers()
        self.wfile.write(text.encode())

    do_POST = do_PUT = do_DELETE = do_GET

    def log_message(self, format: str, *args: Any) -> None:
        """Keeps the test's output clear."""
