"""Rasters and barriers reach the server as QGIS shows them."""

import unittest
from typing import Any

import numpy
from desktop import (
    END,
    GRID,
    START,
    UTM,
    Log,
    plain,
    raster,
    run,
    shapes,
    vector,
)
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsRectangle,
)

# A wall between the terminals, as cells and as a shape. The way round is to
# the north.
WALL_CELLS = numpy.s_[10:, 30]
WALL = QgsGeometry.fromRect(
    QgsRectangle(503_001, 4_999_000, 503_099, 5_002_999)
)


def walled(value: int) -> Any:
    cells = plain().astype(numpy.int16)
    cells[WALL_CELLS] = value
    return cells


def reprojected(shape: QgsGeometry, source: str, target: str) -> QgsGeometry:
    crss = map(QgsCoordinateReferenceSystem, (source, target))
    copy = QgsGeometry(shape)
    copy.transform(QgsCoordinateTransform(*crss, QgsProject.instance()))
    return copy


class InputsTest(unittest.TestCase):
    def assert_avoids_the_wall(self, warns: str = "", **changes: Any) -> None:
        log = Log()
        (line,) = shapes(
            run(log=log, ROUTES=1, SEPARATION="", **changes)["OUTPUT"]
        )
        self.assertFalse(line.intersects(WALL), line.asWkt(0))
        self.assertEqual(len(log.warnings), bool(warns), log.warnings)
        self.assertIn(warns, "".join(log.warnings))

    def test_no_data_of_the_file(self) -> None:
        path = raster(walled(0))
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetNoDataValue(0)
        del dataset
        self.assert_avoids_the_wall(COST=path)

        layer = QgsRasterLayer(path)
        layer.dataProvider().setUseSourceNoDataValue(1, False)
        (line,) = shapes(run(COST=layer, ROUTES=1)["OUTPUT"])
        self.assertTrue(line.intersects(WALL))

    def test_no_data_and_crs_set_on_the_layer(self) -> None:
        layer = QgsRasterLayer(raster(walled(0), crs="EPSG:3857"))
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
        layer.setCrs(QgsCoordinateReferenceSystem(UTM))
        self.assert_avoids_the_wall(COST=layer)
        self.assertAlmostEqual(
            run(COST=layer, ROUTES=1)["TOTAL_COST"], 4450, delta=50
        )

    def test_mask(self) -> None:
        path = raster(plain())
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * walled(0))
        del dataset
        self.assert_avoids_the_wall(COST=path)

    def test_alpha_beside_no_data(self) -> None:
        path = raster(numpy.stack([plain(), walled(0)]))
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetNoDataValue(9)
        dataset.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        del dataset
        self.assert_avoids_the_wall(COST=path)

    def test_custom_crs_in_feet(self) -> None:
        feet = "+proj=tmerc +lon_0=15 +x_0=152400 +datum=WGS84 +units=ft"
        cost = run(COST=raster(plain(), feet), ROUTES=1)["TOTAL_COST"]
        self.assertAlmostEqual(cost, 4000 * 0.3048, delta=0.01)

    def test_crs_that_a_geotiff_cannot_hold(self) -> None:
        equal_earth = "+proj=eqearth +lon_0=15 +datum=WGS84"
        log = Log()
        run(log=log, COST=raster(plain(), equal_earth), ROUTES=1)
        self.assertEqual(log.warnings, [])

    def test_band_with_scale_and_offset(self) -> None:
        path = raster(numpy.stack([plain(), 4 * plain()]).astype(numpy.uint8))
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(2).SetScale(0.5)
        dataset.GetRasterBand(2).SetOffset(1)
        del dataset
        cost = run(COST=path, BAND=2, ROUTES=1, COST_PER="cell")["TOTAL_COST"]
        self.assertAlmostEqual(cost, 40 * 3)

    def test_layer_that_is_no_file(self) -> None:
        layer = QgsRasterLayer(
            (
                f"?crs={UTM}&extent=500000,5000000,506000,5004000"
                "&width=60&height=40"
                f'&formula="a@1"*2&a:uri={raster(plain())}&a:provider=gdal'
            ),
            "doubled",
            "virtualraster",
        )
        cost = run(COST=layer, ROUTES=1, COST_PER="cell")["TOTAL_COST"]
        self.assertAlmostEqual(cost, 40 * 2)

    def test_routes_keep_the_crs_of_any_raster(self) -> None:
        custom = (
            "PROJ:+proj=laea +lat_0=10 +lon_0=20 +x_0=500000 +y_0=5000000"
            " +ellps=GRS80"
        )
        degrees = (15, 0.001, 0, 45, 0, -0.001)
        north_first = (4_300_000, 100, 0, 3_200_000, 0, -100)
        for crs, grid in [
            ("EPSG:4326", degrees),
            ("EPSG:3035", north_first),
            (custom, GRID),
            ("", GRID),
            (UTM, (500_000, 80, 60, 5_004_000, 60, -80)),
        ]:
            with self.subTest(crs):
                layer = QgsRasterLayer(
                    raster(plain(), crs.replace("PROJ:", ""), grid)
                )
                start, wall, end = (
                    gdal.ApplyGeoTransform(grid, x, 20.5)
                    for x in (10, 30.5, 50)
                )
                post = QgsGeometry.fromWkt("POINT(%r %r)" % tuple(wall))
                barriers = vector("", post.buffer(0.1 * grid[1], 2))
                barriers.setCrs(layer.crs())
                routes = run(
                    COST=layer,
                    START="%r,%r" % tuple(start),
                    END="%r,%r" % tuple(end),
                    BARRIERS=barriers,
                    ROUTES=1,
                )["OUTPUT"]
                self.assertEqual(routes.crs().toWkt(), layer.crs().toWkt())
                (line,) = shapes(routes)
                self.assertLess(line.asPolyline()[0].distance(*start), 1e-8)
                self.assertGreater(line.distance(post), 0.4 * grid[1])

    def test_extent_confines_the_routes(self) -> None:
        cells = plain()
        cells[:10] = 0
        path = raster(cells)
        extent = QgsRectangle(500_500, 5_001_000, 505_500, 5_002_800)
        (free,) = shapes(run(COST=path, ROUTES=1)["OUTPUT"])
        (confined,) = shapes(run(COST=path, ROUTES=1, EXTENT=extent)["OUTPUT"])
        self.assertFalse(extent.contains(free.boundingBox()))
        self.assertEqual(confined.boundingBox(), QgsRectangle(*START, *END))
        with self.assertRaisesRegex(
            QgsProcessingException, "does not overlap"
        ):
            run(EXTENT="0,10,0,10")

    def test_barriers_in_the_crs_of_the_raster_or_in_another(self) -> None:
        far = QgsGeometry.fromRect(QgsRectangle(0, 0, 10, 10))
        for crs in (UTM, "EPSG:4326", "EPSG:3857"):
            with self.subTest(crs):
                self.assert_avoids_the_wall(
                    BARRIERS=vector(crs, reprojected(WALL, UTM, crs), far)
                )

    def test_invalid_barrier_still_bars(self) -> None:
        bow_tie = QgsGeometry.fromWkt(
            "POLYGON((503001 4999000, 503099 5002999, 503001 5002999, 503099"
            " 4999000, 503001 4999000))"
        )
        self.assert_avoids_the_wall("repaired", BARRIERS=vector(UTM, bow_tie))

    def test_long_edge_follows_its_own_crs(self) -> None:
        # This parallel passes between the terminals. Its chord in UTM lies far
        # to the north.
        parallel = QgsGeometry.fromWkt("LINESTRING(5 45.17, 25 45.17)")
        with self.assertRaisesRegex(QgsProcessingException, "barrier"):
            run(
                ROUTES=1,
                END="505050,5000550",
                BARRIERS=vector("EPSG:4326", parallel),
            )

    def test_barriers_that_miss_the_raster_get_a_warning(self) -> None:
        log = Log()
        run(
            log=log,
            ROUTES=1,
            BARRIERS=vector(UTM, QgsGeometry.fromWkt("POINT(1 1)")),
        )
        self.assertIn("No feature of the barriers layer", log.warnings[0])

    def test_warnings_of_the_server_reach_the_log(self) -> None:
        log = Log()
        run(log=log, COST=raster(walled(-5)), ROUTES=1)
        self.assertRegex(" ".join(log.warnings), "(?i)negative")
