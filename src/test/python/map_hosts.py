"""A GeoServer with a few layers of the test's own, and a mock of one.

Both hold the raster "plain" in two workspaces, under one title, and the
layers of LAYERS in the first. GUEST may log in, and has no right to publish.
"""

import base64
import io
import json
import re
import threading
import zipfile
from html import unescape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.parse import parse_qsl, urlsplit
from urllib.request import Request, urlopen

from osgeo import gdal, ogr

HOME, OTHER = "pagetest", "pagetest2"
GUEST = ("pagetest_guest", "gäst-1234")
UTM = "EPSG:32631"

Reply = tuple[int, str, bytes]


def road(north: int, name: str) -> tuple[str, str]:
    return name, f"LINESTRING(497900 {north},502100 {north})"


LAYERS = {
    "roads": [road(1500, "Å & <b>+%"), road(2000, "B"), road(2500, "B")],
    "parks": [
        ("P", "POLYGON((499700 1700,500300 1700,500300 1900,499700 1700))")
    ],
}


def geojson(features: list[tuple[str, str]], crs: str = "EPSG:4326") -> Any:
    def feature(name: str, wkt: str) -> Any:
        shape = ogr.CreateGeometryFromWkt(wkt)
        spaces = [ogr.osr.SpatialReference() for _ in range(2)]
        for space, code in zip(spaces, (UTM, crs)):
            space.SetFromUserInput(code)
            space.SetAxisMappingStrategy(ogr.osr.OAMS_TRADITIONAL_GIS_ORDER)
        shape.Transform(ogr.osr.CoordinateTransformation(*spaces))
        return {
            "type": "Feature",
            "properties": {"label": name},
            "geometry": json.loads(shape.ExportToJson()),
        }

    members = [feature(*each) for each in features]
    return {"type": "FeatureCollection", "features": members}


def basic(login: tuple[str, str]) -> str:
    return "Basic " + base64.b64encode(":".join(login).encode()).decode()


def send(request: Request) -> Reply:
    try:
        reply = urlopen(request)
    except HTTPError as refusal:
        reply = refusal
    with reply:
        kind = reply.headers.get("Content-Type", "text/plain")
        return reply.status, kind, reply.read()


class Host:
    def __init__(self, url: str, admin: tuple[str, str]) -> None:
        self.url, self.admin = url, admin

    def rest(self, method: str, path: str, body: Any = None) -> Reply:
        kind = "text/xml"
        if isinstance(body, bytes):
            kind = "application/zip" if body[:2] == b"PK" else "image/tiff"
        headers = {"Authorization": basic(self.admin), "Content-Type": kind}
        data = body.encode() if isinstance(body, str) else body
        url = f"{self.url}/rest/{path}"
        return send(Request(url, data, headers, method=method))

    def holdings(self) -> list[list[str]]:
        """The names of the layers, the stores and the folders in HOME."""
        paths = (
            f"workspaces/{HOME}/layers.xml",
            f"workspaces/{HOME}/datastores.xml",
            f"resource/data/{HOME}?format=xml",
        )
        texts = (self.rest("GET", path)[2].decode() for path in paths)
        return [sorted(re.findall("<name>(.*?)<", text)) for text in texts]


class GeoServer(Host):
    def change(self, method: str, path: str, body: Any) -> None:
        status, _, text = self.rest(method, path, body)
        assert status < 300, (path, status, text)

    def open(self, folder: Path) -> None:
        self.close()
        for name in (HOME, OTHER):
            space = f"<workspace><name>{name}</name></workspace>"
            self.change("POST", "workspaces", space)
            store = f"workspaces/{name}/coveragestores/plain/file.geotiff"
            self.change("PUT", store, (folder / "plain.tif").read_bytes())
        for name, features in LAYERS.items():
            file = folder / f"{name}.shp.zip"
            options = f"-a_srs {UTM} -nln {name} -lco ENCODING=UTF-8"
            text = json.dumps(geojson(features, UTM))
            assert gdal.VectorTranslate(str(file), text, options=options)
            store = f"workspaces/{HOME}/datastores/{name}/file.shp"
            self.change("PUT", store + "?charset=UTF-8", file.read_bytes())
        self.change("PUT", f"resource/data/{HOME}/Stray/stray.shp", "Kept")
        self.change(
            "POST",
            "security/usergroup/users",
            "<user><userName>%s</userName><password>%s</password>"
            "<enabled>true</enabled></user>" % GUEST,
        )

    def limit(self, most: int, skips_total: bool = False) -> None:
        self.change(
            "PUT",
            f"workspaces/{HOME}/datastores/roads/featuretypes/roads",
            f"<featureType><maxFeatures>{most}</maxFeatures>"
            f"<skipNumberMatched>{str(skips_total).lower()}"
            "</skipNumberMatched></featureType>",
        )

    def close(self) -> None:
        self.rest("DELETE", f"security/usergroup/user/{GUEST[0]}")
        for name in (HOME, OTHER):
            self.rest("DELETE", f"workspaces/{name}?recurse=true")
            self.rest("DELETE", f"resource/data/{name}")


def xml(text: str, status: int = 200) -> Reply:
    return status, "text/xml", text.encode()


def as_json(value: object) -> Reply:
    return 200, "application/json", json.dumps(value).encode()


def refusal(text: str) -> Reply:
    return xml(f"<r><ServiceException>{text}</ServiceException></r>")


class Mock(Host):
    """Keeps GeoServer's habits. The embedded server runs the processes."""

    def __init__(self, embedded: str) -> None:
        class Handler(BaseHTTPRequestHandler):
            def respond(handler: Any) -> None:
                size = int(handler.headers.get("Content-Length", 0))
                status, kind, body = self.answer(
                    handler.command,
                    handler.path.removeprefix("/geoserver/"),
                    handler.headers.get("Authorization"),
                    handler.rfile.read(size),
                )
                handler.send_response(status)
                handler.send_header("Content-Type", kind)
                handler.end_headers()
                handler.wfile.write(body)

            do_GET = do_POST = do_PUT = do_DELETE = respond

            def log_message(handler, *_: object) -> None:
                pass

        self.embedded = embedded
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        port = self.server.server_port
        super().__init__(f"http://127.0.0.1:{port}/geoserver", ("a", "b"))
        self.stores, self.layers = set(LAYERS), set(LAYERS)
        self.files = {name: {} for name in ("Stray", *LAYERS)}
        self.limit(0)

    def open(self, folder: Path) -> None:
        self.folder = folder
        self.tiff = (folder / "plain.tif").read_bytes()
        threading.Thread(target=self.server.serve_forever).start()

    def limit(self, most: int, skips_total: bool = False) -> None:
        self.most, self.skips_total = most or None, skips_total

    def close(self) -> None:
        self.server.shutdown()

    def answer(self, method: str, url: str, login: str, body: bytes) -> Reply:
        path, values = urlsplit(url).path, dict(parse_qsl(urlsplit(url).query))
        if path.startswith("rest/"):
            if login == basic(self.admin):
                return self.catalog(method, path.split("/")[1:], body)
            return xml("", 403 if login == basic(GUEST) else 401)
        if path in ("wcs", "wms", "wfs"):
            return getattr(self, path)(values)
        text = re.sub(
            r'<wps:Reference[^>]*href="http://geoserver/(\w+)\?(.*?)"/>',
            self.resolved,
            body.decode(),
        )
        # The embedded server has its Shapefile under another output's name.
        text = re.sub('(/zip"><ows:Identifier>)routes', r"\1file", text)
        target = f"{self.embedded}/{url.removeprefix('www/twinline/')}"
        headers = {"Content-Type": "text/xml"}
        reply = send(Request(target, text.encode() or None, headers))
        return *reply[:2], reply[2].replace(b"fier>file<", b"fier>routes<")

    def resolved(self, reference: Any) -> str:
        if reference[1] == "wcs":
            kind = 'image/tiff" encoding="base64'
            data = base64.b64encode(self.tiff).decode()
        else:
            values = parse_qsl(unescape(reference[2]), encoding="latin-1")
            features = self.matches(dict(values))[: self.most]
            kind = "application/json"
            data = f"<![CDATA[{json.dumps(geojson(features))}]]>"
        return (
            f'<wps:Data><wps:ComplexData mimeType="{kind}">{data}'
            "</wps:ComplexData></wps:Data>"
        )

    def wcs(self, values: dict[str, str]) -> Reply:
        if values["request"] == "GetCapabilities":
            listed = f"<CoverageId>{HOME}__plain</CoverageId>"
            return xml(f"<r><Title>plain</Title>{listed}</r>")
        if values["coverageId"] not in (f"{HOME}__plain", f"{OTHER}__plain"):
            return refusal("Could not find the requested coverage")
        if values["request"] == "DescribeCoverage":
            return xml("<r><low>0 0</low><high>40 40</high></r>")
        return 200, "image/tiff", self.tiff

    def wms(self, _: object) -> Reply:
        layer = "<Layer><Name>%s:plain</Name><Title>plain</Title></Layer>"
        return xml(f"<r>{layer % HOME}{layer % OTHER}{layer % 'group'}</r>")

    def matches(self, values: dict[str, str]) -> Any:
        features = LAYERS[values["typeName"].split(":")[1]]
        label = re.search("label = '(.*?)'", values.get("CQL_FILTER", ""))
        return [each for each in features if not label or each[0] == label[1]]

    def wfs(self, values: dict[str, str]) -> Reply:
        if values["request"] == "GetCapabilities":
            layer = f"<FeatureType><Name>{HOME}:%s</Name></FeatureType>"
            return xml(f"<r>{''.join(layer % n for n in self.layers)}</r>")
        name = values["typeName"].split(":")[1]
        if name not in LAYERS:
            return self.published(name)
        if values["request"] == "DescribeFeatureType":
            kind = "gml:Polygon" if name == "parks" else "gml:LineString"
            geometry = {"name": "the_geom", "type": kind}
            return as_json({"featureTypes": [{"properties": [geometry]}]})
        if "nothing" in values.get("CQL_FILTER", ""):
            return refusal("Illegal property name: nothing")
        features = self.matches(values)
        if values.get("resultType") == "hits":
            counted = features[: None if "startIndex" in values else self.most]
            return xml(f'<r numberMatched="{len(counted)}"/>')
        total = "unknown" if self.skips_total else len(features)
        sent = features[: self.most][: int(values["maxFeatures"])]
        return as_json({**geojson(sent), "totalFeatures": total})

    def published(self, name: str) -> Reply:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for part, data in self.files[name].items():
                archive.writestr(part, data)
        source, target = self.folder / "new.shp.zip", self.folder / "new.json"
        source.write_bytes(content.getvalue())
        assert gdal.VectorTranslate(str(target), str(source), format="GeoJSON")
        return 200, "application/json", target.read_bytes()

    def catalog(self, method: str, path: list[str], body: bytes) -> Reply:
        last = path[-1].removesuffix(".xml")
        if method == "GET":
            names = {
                "workspaces": (HOME, OTHER),
                "layers": self.layers,
                "datastores": self.stores,
                "coveragestores": ("plain",),
                HOME: self.files,
            }.get(last, ())
            items = (f"<child><name>{name}</name></child>" for name in names)
            return xml(f"<r>{''.join(items)}</r>")
        if method == "POST":
            made = self.stores if last == "datastores" else self.layers
            made.add(re.findall("<name>(.*?)<", body.decode())[0])
        elif method == "PUT":
            self.files.setdefault(path[-2], {})[last] = body
        elif path[0] == "resource":
            del self.files[last]
        else:
            self.stores.remove(last)
            self.layers.discard(last)
        return xml("")
