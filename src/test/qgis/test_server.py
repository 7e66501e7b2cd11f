"""Errors, cancelling, logins and published layers."""

import base64
import os
import socket
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import Any, Dict, List
from urllib.request import ProxyHandler, Request, build_opener

import numpy
from desktop import URL, Log, login, raster, run, shapes, wkt
from qgis.core import QgsApplication, QgsProcessingException, QgsRectangle

WPS = URL.rstrip("/") + "/wps"


def fetch(query: str, body: Any = None) -> bytes:
    request = Request(WPS + query, body, {"Content-Type": "text/xml"})
    with build_opener(ProxyHandler({})).open(request) as reply:
        return bytes(reply.read())


class Gate(BaseHTTPRequestHandler):
    """Passes requests for /wps on to the server if they carry the login."""

    paths: List[str] = []

    def do_GET(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        expected = "Basic " + base64.b64encode(b"planner:secret").decode()
        status, reply = 403, b"Forbidden"
        if not self.path.startswith("/wps"):
            status, reply = 404, b"<html>Not found</html>"
        elif self.headers["Authorization"] == expected:
            self.paths.append(self.path)
            status, reply = 200, fetch(
                self.path.removeprefix("/wps"), body or None
            )
        self.send_response(status)
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    do_POST = do_GET

    def log_message(self, format: str, *args: Any) -> None:
        """Keeps the test's output clear."""


class ServerTest(unittest.TestCase):
    def refusal(self, **changes: Any) -> str:
        with self.assertRaises(QgsProcessingException) as caught:
            run(log=Log(), **changes)
        return str(caught.exception)

    def gate(self) -> str:
        server = HTTPServer(("127.0.0.1", 0), Gate)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}"

    def test_error_is_the_servers_own_sentence(self) -> None:
        self.assertRegex(
            self.refusal(SEPARATION="30 km", TERMINAL_RADIUS="600"),
            r"\AA terminal zone radius of 600 m is too small .*\.\Z",
        )

    def test_server_that_is_down(self) -> None:
        # Bound but not listening, so that the port is ours and refuses.
        with socket.socket() as closed:
            closed.bind(("127.0.0.1", 0))
            url = "http://127.0.0.1:%d" % closed.getsockname()[1]
            self.assertRegex(
                self.refusal(SERVER=url),
                rf"\A{url}/wps cannot be reached: .*\Z",
            )

    def test_last_server_that_answered_is_the_default(self) -> None:
        run(SERVER=WPS, ROUTES=1)
        self.refusal(SERVER=self.gate())
        registry = QgsApplication.processingRegistry()
        fresh = registry.createAlgorithmById("twinline:tradeoff")
        self.assertEqual(
            fresh.parameterDefinition("SERVER").defaultValue(), WPS
        )

    def test_typed_markup_stays_text(self) -> None:
        self.assertRegex(
            self.refusal(
                EXISTING=wkt("LINESTRING(0 0, 1 1)", gap=["<5 & é]]> minLeg"]),
                EXISTING_FIELD="gap",
            ),
            r"<5 & é\]\]> minLeg",
        )

    def test_mistakes_in_the_form_are_named(self) -> None:
        self.assertIn(
            "must begin with http", self.refusal(SERVER="localhost:8080")
        )
        self.assertIn(
            "HTTP 404", self.refusal(SERVER=self.gate() + "/elsewhere")
        )
        self.assertIn(
            '"no:such" cannot be read',
            self.refusal(COST=None, SERVER_LAYER="no:such"),
        )

    def test_inputs_are_checked_before_anything_is_sent(self) -> None:
        gate = self.gate()
        three = wkt(
            "MULTIPOINT(501050 5002050, 501050 5003050, 502000 5003000)"
        )
        mistakes: Dict[str, Dict[str, Any]] = {
            "Choose a cost raster": {"COST": None},
            "has no band 2": {"BAND": 2},
            '"5 miles" is not a length': {"SEPARATION": "5 miles"},
            "Give the separation": {"SEPARATION": ""},
            "is off the raster": {"START": "400000,5002050"},
            "one of the two": {"END": None},
            "has 3 start points": {"START": None, "START_LAYER": three},
        }
        for message, changes in mistakes.items():
            log = Log()
            # The gate would answer "refused access".
            with self.assertRaises(QgsProcessingException) as caught:
                run("corridors", log, SERVER=gate, **changes)
            self.assertIn(message, f"{caught.exception} {log.errors}")

    def test_every_request_carries_the_authentication_configuration(
        self,
    ) -> None:
        planner = login("planner", "secret")
        gate = self.gate()
        self.assertIn("refused access", self.refusal(SERVER=gate))
        pasted = gate + "/ows?service=WPS&request=GetCapabilities"
        self.assertEqual(
            run(SERVER=pasted, AUTH=planner)["OUTPUT"].featureCount(), 2
        )
        self.assertIn("request=GetExecutionStatus", Gate.paths[-1])

    def test_cancel_dismisses_the_job(self) -> None:
        log = Log()
        seen = []

        def status() -> bytes:
            job = next(
                line for line in log.lines if line.startswith("Job ")
            ).split()[1]
            return fetch(
                "?service=WPS&version=1.0.0&request=GetExecutionStatus"
                f"&executionId={job}"
            )

        def cancel(percent: float) -> None:
            seen.append(status())
            log.cancel()

        log.progressChanged.connect(cancel)
        # Proving six routes on noise takes far longer than the first report of
        # progress.
        noise = numpy.random.default_rng(1).integers(
            1, 9, (400, 600), numpy.uint8
        )
        cost = raster(noise, grid=(500_000, 10, 0, 5_004_000, 0, -10))
        results = run(
            log=log, COST=cost, ROUTES=6, SEPARATION="200", METHOD="exact"
        )
        self.assertEqual(results, {})
        self.assertIn(b"ProcessStarted", seen[0])
        self.assertIn("The job was dismissed on the server.", log.lines)
        self.assertRegex(
            status().decode(), "(?i)unknown|no execution|dismissed"
        )

    @unittest.skipUnless(
        os.environ.get("TWINLINE_GEOSERVER"), "needs the demo on a GeoServer"
    )
    def test_published_layer_and_its_extent(self) -> None:
        def route(**changes: Any) -> Any:
            routes = run(
                COST=None,
                SERVER_LAYER="twinline:cost",
                START="410500,6563500",
                END="590500,6323500",
                ROUTES=1,
                **changes,
            )["OUTPUT"]
            self.assertEqual(routes.crs().authid(), "EPSG:32612")
            return shapes(routes)[0]

        self.assertEqual(route().asPolyline()[0].toString(0), "410500,6563500")
        with self.assertRaisesRegex(
            QgsProcessingException, "end .* is off the raster"
        ):
            route(EXTENT=QgsRectangle(400_000, 6_400_000, 600_000, 6_580_000))
