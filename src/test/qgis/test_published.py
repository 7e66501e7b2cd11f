"""The link to a published layer, from envelopes as GeoServer writes them."""

import importlib
import unittest
from unittest.mock import Mock
from xml.etree import ElementTree

from desktop import Log
from qgis.core import QgsRectangle

published = importlib.import_module("twinline.inputs.published")

DESCRIPTION = """<CoverageDescription><boundedBy>
  <Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/{}" axisLabels="{}">
    <lowerCorner>{}</lowerCorner><upperCorner>{}</upperCorner>
  </Envelope>
</boundedBy></CoverageDescription>"""


class PublishedTest(unittest.TestCase):
    def test_extent_is_cut_along_the_right_axes(self) -> None:
        for *envelope, east, north in [
            ("32633", "E N", "10 40", "20 50", "E", "N"),
            ("4326", "Lat Long", "40 10", "50 20", "Long", "Lat"),
            ("3035", "X Y", "40 10", "50 20", "X", "Y"),
            ("2180", "y x", "40 10", "50 20", "y", "x"),
        ]:
            with self.subTest(envelope[0]):
                server = Mock()
                server.get.return_value = ElementTree.fromstring(
                    DESCRIPTION.format(*envelope)
                )
                layer = published.PublishedRaster(server, "a:b", 1, Log())
                cost = layer.pack("cost", QgsRectangle(12, 42, 99, 44), Log())
                self.assertEqual(layer.crs.authid(), "EPSG:" + envelope[0])
                self.assertEqual(
                    cost.input.split('"')[1].split("&amp;")[-3:],
                    [
                        "coverageId=a__b",
                        f"subset={east}(12.0,20.0)",
                        f"subset={north}(42.0,44.0)",
                    ],
                )
