"""Publishing and published layers, in a workspace of its own on a GeoServer.

TWINLINE_ADMIN is the administrator's login, as USER:PASSWORD.
"""

import json
import os
import secrets
import unittest
from pathlib import Path
from typing import Any

from desktop import (
    FOLDER,
    URL,
    UTM,
    Log,
    login,
    plain,
    processing,
    raster,
    run,
    shapes,
    wkt,
)
from mock_geoserver import SHAPES
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsSettings,
)
from twinline.wps import listing
from twinline.wps.server import Server

ADMIN = os.environ.get("TWINLINE_ADMIN", "")
NOTE = "A & <B>; 5+5% é\u00a0Łódź 線"


@unittest.skipUnless(
    os.environ.get("TWINLINE_GEOSERVER") and ADMIN,
    "needs a GeoServer and its administrator",
)
class GeoServerTest(unittest.TestCase):
    def setUp(self) -> None:
        self.login = login(*ADMIN.split(":", 1))
        self.server = Server(URL, self.login)
        self.space = "qgis" + secrets.token_hex(4)
        self.home = "workspaces/" + self.space
        made = f"<workspace><name>{self.space}</name></workspace>"
        self.server.rest("POST", "workspaces", made.encode()).ok()
        for path in ("resource/data/" + self.space, self.home):
            self.addCleanup(self.server.rest, "DELETE", path + "?recurse=true")
        self.addCleanup(QgsSettings().remove, "twinline/auth")
        self.addCleanup(QgsProject.instance().clear)
        self.cost = self.publish_raster("cost")

    def publish_raster(self, name: str) -> str:
        store = f"{self.home}/coveragestores/{name}"
        content = Path(raster(plain())).read_bytes()
        self.server.rest("PUT", store + "/file.geotiff", content, "image/tiff")
        titled = b"<coverage><title>The plain</title></coverage>"
        self.server.rest("PUT", f"{store}/coverages/{name}", titled).ok()
        return f"{self.space}:{name}"

    def publish(self, name: str, layer: Any) -> Any:
        given = {"SERVER": URL, "AUTH": self.login, "INPUT": layer}
        return processing.run(
            "twinline:publish",
            {**given, "NAME": f"{self.space}:{name}"},
            feedback=Log(),
        )

    def roads(self) -> Any:
        layer = wkt(*SHAPES["a:roads"], note=[NOTE, "other"], toll=[5, 7])
        return self.publish("roads", layer)

    def ask(self, name: str = "corridors", **changes: Any) -> Any:
        self.log = Log()
        report = FOLDER / "published.json"
        given = {"AUTH": self.login, "SERVER_LAYER": self.cost, "COST": None}
        found = run(name, self.log, REPORT=str(report), **given, **changes)
        return {**found, **json.loads(report.read_text())}

    def test_routes_are_published_loaded_and_checked(self) -> None:
        found = self.ask()
        routes = found["OUTPUT"]
        published = self.publish("routes", routes)
        loaded = published["OUTPUT"]
        self.assertEqual(loaded.providerType(), "WFS")
        self.assertEqual(loaded.crs().authid(), UTM)
        self.assertEqual(loaded.fields().names(), routes.fields().names())
        for ours, theirs in zip(shapes(routes), shapes(loaded), strict=True):
            self.assertLess(ours.hausdorffDistance(theirs), 0.001)
        checked = self.ask("check", SERVER_LINES=published["LAYER"])
        self.assertTrue(checked["OK"])
        self.assertAlmostEqual(checked["total_cost"], found["total_cost"], 1)
        with self.assertRaisesRegex(QgsProcessingException, "already has"):
            self.publish("ROUTES", wkt(*SHAPES["a:line"]))

    def test_a_filter_stays_text_and_a_loaded_layer_keeps_its_own(
        self,
    ) -> None:
        roads = self.roads()
        named = f"{roads['LAYER']} field toll where note = '{NOTE}'"
        found = self.ask(ROUTES=1, SERVER_CROSSINGS=named)
        self.assertEqual(found["crossing_cost"], 5)

        layer = roads["OUTPUT"]
        QgsProject.instance().addMapLayer(layer)
        layer.setSubsetString('"toll" > 6')
        found = self.ask(ROUTES=1, CROSSINGS=layer, CROSSING_FIELD="toll")
        self.assertEqual(found["crossing_cost"], 7)
        self.assertIn(':roads where "toll" > 6', str(self.log.lines))

        layer.setSubsetString("")
        layer.selectByExpression("toll = 5")
        selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
        found = self.ask(ROUTES=1, CROSSINGS=selected, CROSSING_FIELD="toll")
        self.assertEqual(found["crossing_cost"], 5)

    def test_a_layer_in_degrees_is_not_taken_for_metres(self) -> None:
        road = wkt("LINESTRING(15.04 45.1, 15.04 45.3)", crs="EPSG:4326")
        name = self.publish("road", road)["LAYER"]
        line = self.publish("line", wkt(*SHAPES["a:line"]))["LAYER"]
        for cost in (self.cost, ""):
            self.cost = cost
            found = self.ask("check", SERVER_LINES=line, SERVER_CROSSINGS=name)
            self.assertEqual(found["crossings"], 1)

    def test_barriers_in_degrees_and_the_line_of_a_backup(self) -> None:
        walls = wkt(
            "LINESTRING(15.04 45.171, 15.04 45.3)",
            "LINESTRING(45.17 15, 45.18 15.1)",
            crs="EPSG:4326",
        )
        found = self.ask(
            "backup",
            SERVER_LINE=self.publish("a", wkt(*SHAPES["a:line"]))["LAYER"],
            SERVER_BARRIERS=self.publish("walls", walls)["LAYER"],
        )
        counts = found["feature_counts"]
        self.assertEqual(counts, {"barriers": [1], "existing": [1]})

    def test_a_view_that_is_cut_short_is_refused(self) -> None:
        self.roads()
        stores = self.server.rest("GET", self.home + "/datastores.json").ok()
        (store,) = json.loads(stores)["dataStores"]["dataStore"]
        for name, skip in (("counted", "false"), ("uncounted", "true")):
            view = f"""<featureType><name>{name}</name><srs>{UTM}</srs>
              <maxFeatures>1</maxFeatures>
              <skipNumberMatched>{skip}</skipNumberMatched>
              <metadata><entry key="JDBC_VIRTUAL_TABLE"><virtualTable>
              <name>{name}</name><sql>select geom from roads</sql><geometry>
              <name>geom</name><type>LineString</type><srid>32633</srid>
              </geometry></virtualTable></entry></metadata></featureType>"""
            path = f"{self.home}/datastores/{store['name']}/featuretypes"
            self.server.rest("POST", path, view.encode()).ok()
            with self.assertRaisesRegex(QgsProcessingException, "1 were read"):
                self.ask(ROUTES=1, SERVER_CROSSINGS=f"{self.space}:{name}")

    def test_rasters_of_one_title_are_all_listed(self) -> None:
        both = {self.cost, self.publish_raster("other")}
        self.assertLessEqual(both, set(listing.rasters(self.server)))
