"""The server's layers by name, and publishing, against a mock."""

import unittest
from typing import Any, List
from unittest.mock import Mock

from desktop import FOLDER, UTM, Log, processing, run, wkt
from mock_geoserver import SHAPES, MockGeoServer
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit
from twinline.form.server_layers import Named
from twinline.inputs import loaded
from twinline.wps.server import Server

TERMINALS = {
    "START": None,
    "END": None,
    "SERVER_START_LAYER": "a:start",
    "SERVER_END_LAYER": "a:end",
}


class MockTest(unittest.TestCase):
    def setUp(self) -> None:
        self.server = MockGeoServer(self)
        self.addCleanup(QgsSettings().remove, "twinline/server")


class ByNameTest(MockTest):
    def ask(self, name: str = "corridors", **changes: Any) -> Any:
        self.server.references.clear()
        self.log = Log()
        given = {"SERVER": self.server.url, "SERVER_LAYER": "a:cost"}
        return run(name, self.log, **{**given, "COST": None, **changes})

    def referred(self) -> List[str]:
        return sorted(name for name, _ in self.server.references)

    def test_routes_need_no_layer_of_qgis(self) -> None:
        where = "note = 'A & <B>; 5+5% é' AND \"x y\" > 2"
        found = self.ask(
            ROUTES=1,
            SERVER_CROSSINGS="a:roads field toll where " + where,
            SERVER_BARRIERS="a:pond",
            SERVER_PRICE="b:cost",
            **TERMINALS,
        )
        self.assertEqual(
            self.referred(),
            "barriers cost crossings endFeatures price startFeatures".split(),
        )
        keys = dict(self.server.references)
        self.assertEqual(keys["crossings"]["CQL_FILTER"], where)
        self.assertRegex(keys["barriers"]["CQL_FILTER"], r'^BBOX\("geom", 499')
        self.assertAlmostEqual(found["TOTAL_COST"], 4000 + 2 * 7.5, delta=3)
        self.assertEqual(self.log.warnings, [])

    def test_every_other_algorithm_takes_them(self) -> None:
        rules = FOLDER / "by-name.csv"
        rules.write_text("features,action,value\n,set,cost\npond,block,\n")
        for name, expected, changes in (
            ("backup", "cost existing", {"SERVER_LINE": "a:line"}),
            ("tradeoff", "cost", {"SEPARATIONS": "300, 500"}),
            ("leeway", "cost lines", {"SERVER_LINES": "a:line"}),
            (
                "check",
                "by byFeatures cost lines",
                {
                    "SERVER_LINES": "a:line",
                    "SERVER_BY_RASTER": "b:cost",
                    "SERVER_BY_LAYER": "a:roads field toll",
                },
            ),
            (
                "costmodel",
                "features features rasters",
                {
                    "RULES": str(rules),
                    "SERVER_RASTERS": "a:cost",
                    "SERVER_VECTORS": "a:pond where a = ';'; a:roads",
                },
            ),
            (
                "costsurface",
                "points",
                {"SERVER_POINTS": "a:samples field toll", "CELL_SIZE": "100"},
            ),
        ):
            with self.subTest(name):
                self.assertTrue(self.ask(name, **changes)["OUTPUT"])
                self.assertEqual(self.referred(), expected.split())

    def test_a_layer_that_was_cut_short_is_refused(self) -> None:
        self.server.feature_limit = 1
        with self.assertRaisesRegex(
            QgsProcessingException, '"a:roads" has 2 features.* 1 were read'
        ):
            # It is the second layer of its input.
            self.ask(
                "backup",
                LINE=wkt(*SHAPES["a:line"]),
                SERVER_EXISTING="a:roads",
                CLOSE_COST=1,
            )

    def test_coordinates_that_could_be_in_either_order_are_refused(
        self,
    ) -> None:
        box = "a:pond where BBOX(geom, 14, 45, 16, 46)"
        self.assertTrue(self.ask(SERVER_BARRIERS=box)["OUTPUT"])
        self.server.epsg = 4326
        for layer in (box, "a:pond where INTERSECTS(geom, POINT(15 45))"):
            with self.assertRaisesRegex(QgsProcessingException, "either"):
                self.ask(SERVER_BARRIERS=layer)

    def test_what_would_be_passed_over_is_refused(self) -> None:
        pond = wkt(*SHAPES["a:pond"])
        for message, changes in {
            "not both": {"BARRIERS": pond, "SERVER_BARRIERS": "a:pond"},
            "name one layer": {"SERVER_BARRIERS": "a:pond; a:roads"},
            "No field is used": {"SERVER_BARRIERS": "a:pond field toll"},
            "Write workspace:layer": {"SERVER_BARRIERS": "a:pond toll > 1"},
            "takes no filter": {"SERVER_LAYER": "a:cost where x = 1"},
            '"a:none" cannot be read': {"SERVER_EXISTING": "a:none"},
            "needs the server's URL": {"SERVER": ""},
        }.items():
            with self.assertRaisesRegex(QgsProcessingException, message):
                self.ask(**changes)

    def test_an_older_server_has_no_study(self) -> None:
        self.server.refusal = "Unknow output study"
        with self.assertRaisesRegex(QgsProcessingException, "write studies"):
            self.ask(STUDY=str(FOLDER / "none.html"))

    def test_the_dialog_lists_the_layers_of_its_server(self) -> None:
        registry = QgsApplication.processingRegistry()
        model = registry.createAlgorithmById("twinline:costmodel")
        context, wrappers, widgets = QgsProcessingContext(), {}, {}
        # The widgets point at these until the cleanup.
        self.held = model, context
        for name in ("SERVER", "AUTH", "SERVER_RASTERS", "SERVER_VECTORS"):
            make = QgsGui.processingGuiRegistry().createParameterWidgetWrapper
            parameter = model.parameterDefinition(name)
            wrappers[name] = make(parameter, QgsProcessingGui.Standard)
            widgets[name] = wrappers[name].createWrappedWidget(context)
            # Left to Python, a widget may go too late, and crash QGIS.
            self.addCleanup(sip.delete, widgets[name])
        wrappers["SERVER"].setParameterValue(self.server.url, context)
        for name, expected in (
            # The two rasters share a title, so WCS lists only one.
            ("SERVER_RASTERS", ["", "a:cost", "b:cost"]),
            ("SERVER_VECTORS", ["", "a:roads"]),
        ):
            wrappers[name].postInitialize(list(wrappers.values()))
            menu = widgets[name].findChild(QComboBox)
            menu.showPopup()
            menu.hidePopup()
            listed = list(map(menu.itemText, range(menu.count())))
            self.assertEqual(listed, expected)
            menu.setCurrentIndex(1)
        vectors = wrappers["SERVER_VECTORS"]
        menu.parent().findChildren(QLineEdit)[-1].setText("toll > 5")
        self.assertEqual(vectors.parameterValue(), "a:roads where toll > 5")
        vectors.setParameterValue("a:b; c:d where e = ';'", context)
        self.assertEqual(vectors.parameterValue(), "a:b; c:d where e = ';'")

    def test_which_loaded_layers_are_the_servers_own(self) -> None:
        def named(subset: str = "", url: str = "/wfs", more: str = "") -> Any:
            layer = Mock()
            layer.providerType.return_value = "WFS"
            layer.source.return_value = (
                f"typename='a:b' url='{self.server.url}{url}' {more}"
            )
            layer.isModified.return_value = False
            layer.dataProvider.return_value = layer
            layer.subsetString.return_value = subset
            return loaded._named(layer, Server(self.server.url, ""))

        self.assertEqual(named(url="/a/ows?service=WFS"), Named("a:b"))
        self.assertEqual(
            named("SELECT * FROM b WHERE kv >= 345 OR firm IN ('O''Neil')"),
            Named("a:b", where="(\"kv\" >= 345) OR (\"firm\" IN ('O''Neil'))"),
        )
        for doubtful in (
            named("$length > 5"),
            named("kv = NULL"),
            named("SELECT kv FROM b"),
            named(url="/other/path/wfs"),
            named(url="/wfs?viewparams=kv:1"),
            named(more="maxNumFeatures='5'"),
            named(more="authcfg=abc1234"),
            named(more="user='other'"),
        ):
            self.assertIsNone(doubtful)


class PublishTest(MockTest):
    def publish(self, name: str = "a:new", **changes: Any) -> Any:
        layer = wkt(*SHAPES["a:line"], a_name_of_some_length=[2.5], fid=["x"])
        given = {"SERVER": self.server.url, "INPUT": layer, "LOAD": False}
        return processing.run(
            "twinline:publish",
            {**given, "NAME": name, **changes},
            feedback=Log(),
        )

    def test_fields_and_crs_go_into_a_new_store(self) -> None:
        self.server.shapes["a:new"] = SHAPES["a:line"]
        self.assertEqual(self.publish()["LAYER"], "a:new")
        (_, store, content), (_, _, description) = self.server.changes
        self.assertRegex(store, r"/a/datastores/new_\w{12}/file\.gpkg")
        self.assertIn(f"<srs>{UTM}</srs>", description.decode())
        (FOLDER / "sent.gpkg").write_bytes(content)
        sent = QgsVectorLayer(str(FOLDER / "sent.gpkg"))
        self.assertEqual(sent.crs().authid(), UTM)
        (feature,) = sent.getFeatures()
        self.assertEqual(feature["a_name_of_some_length"], 2.5)
        self.assertEqual(feature["fid"], "x")

    def test_a_refusal_changes_nothing(self) -> None:
        for name, message in (
            ("a:roads", 'already has a layer "Roads"'),
            ("nowhere:new", 'no workspace "nowhere"'),
            ("a:../new", "cannot name a layer"),
        ):
            with self.assertRaisesRegex(QgsProcessingException, message):
                self.publish(name)
        self.server.statuses["GET"] = 403
        with self.assertRaisesRegex(QgsProcessingException, "may not publish"):
            self.publish()
        self.assertEqual(self.server.changes, [])

    def test_a_failure_leaves_nothing_half_made(self) -> None:
        self.server.statuses["POST"] = 500
        with self.assertRaisesRegex(QgsProcessingException, "HTTP 500"):
            self.publish()
        own = self.server.changes[0][1].split("/")[5]
        store = f"/rest/workspaces/a/datastores/{own}"
        self.assertEqual(
            [change[:2] for change in self.server.changes[2:]],
            [
                ("DELETE", store + "?recurse=true"),
                ("DELETE", f"/rest/resource/data/a/{own}"),
            ],
        )
