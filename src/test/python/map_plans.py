"""The part of the visit that shapes a plan, keeps it and compares it."""

import json
import math
from pathlib import Path

import numpy
from map_page import MapPage
from osgeo import gdal, gdal_array, osr
from selenium.webdriver import Keys

# The British grid needs a datum shift, and is not built into OpenLayers.
BRITISH = "EPSG:27700"
WEST, SOUTH = 400_000, 300_000

RELEASED_PLAN = (
    Path(__file__).resolve().parents[1]
    / "resources/org/twinline/released/plan.twinline.json"
)


def write_pass(path: Path, crs: str) -> None:
    """4 by 6 km, with a wall from west to east and a gap in its middle."""
    cells = numpy.ones((60, 40), numpy.float32)
    cells[30, :19] = cells[30, 22:] = -1
    gdal.Translate(
        str(path),
        gdal_array.OpenArray(cells),
        outputSRS=crs or None,
        outputBounds=[WEST, SOUTH + 6000, WEST + 4000, SOUTH],
    )


def lon_lat(*points: tuple[float, float]) -> list[list[float]]:
    crss = [osr.SpatialReference() for _ in range(2)]
    crss[0].SetFromUserInput(BRITISH)
    crss[1].SetFromUserInput("CRS:84")
    transform = osr.CoordinateTransformation(*crss)
    return [
        list(transform.TransformPoint(WEST + x, SOUTH + y)[:2])
        for x, y in points
    ]


def fill_terminals(page: MapPage) -> None:
    page.fill(
        start=f"{WEST + 2050}, {SOUTH + 550}",
        end=f"{WEST + 2050}, {SOUTH + 5450}",
        separation="600",
    )


def shares_a_bottleneck(page: MapPage, folder: Path) -> None:
    write_pass(folder / "pass.tif", BRITISH)
    page.open(folder / "pass.tif")
    fill_terminals(page)
    assert page.text("[name=separation] + output") == "= 600 m"
    page.solve()
    assert "bottleneck is at" in page.text("#error"), page.text("#error")
    assert "or a shared point at 4" in page.text("#error")
    assert page.text("#error").endswith("routes were found.")
    page.shoot("bottleneck")
    page.find("#share").click()
    page.settle()
    assert page.heads_a_pair(600)
    (shared,) = page.plan()["shared"]
    assert math.dist(shared, (WEST + 2050, SOUTH + 2950)) < 300, shared
    assert "1,000 per km, from cells priced per m" in page.text("#facts")

    page.find("[data-tool=shared]").click()
    page.find("#map").click()
    assert len(page.plan()["shared"]) == 2
    page.find("[aria-label='Remove Shared 2']").click()


def shows_tiles(page: MapPage) -> None:
    page.browser.execute_script("performance.clearResourceTimings()")
    page.unfold("#base-map")
    page.find("#tiles").send_keys("icon.svg?tile={z}/{x}/{y}", Keys.TAB)
    lon, lat = lon_lat((2000, 3000))[0]
    east = (lon + 180) / 360
    south = (1 - math.asinh(math.tan(math.radians(lat))) / math.pi) / 2
    middle = [
        f"tile={z}/{int(east * 2**z)}/{int(south * 2**z)}"
        for z in range(12, 16)
    ]
    page.wait.until(lambda _: any(map(page.fetches, middle)))
    page.find("#tiles").clear()


def drops_layers(page: MapPage) -> None:
    before = page.total()
    ring = lon_lat((1000, 1400), (3000, 1400), (3000, 1700), (1000, 1700))
    polygon = {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
    page.drop("<b>park.geojson", polygon)
    assert "Barriers: <b>park.geojson" in page.text("#items")
    (shape,) = page.plan()["barriers"][0]["shapes"]
    corner = shape["coordinates"][0][0]
    assert math.dist(corner, (WEST + 1000, SOUTH + 1400)) < 5, corner

    fence = lon_lat((1900, 4200), (2500, 4200))
    page.drop("fence.json", {"type": "LineString", "coordinates": fence})
    page.choose("barriers")
    page.solve()
    assert page.total() > 1.05 * before, page.text("#error")
    assert page.download("report")["barrier_features"] == 2

    built = lon_lat((3500, 3500), (3500, 6000))
    page.drop("built.json", {"type": "LineString", "coordinates": built})
    page.choose("existing")
    page.drop(
        "far.json", {"type": "LineString", "coordinates": [[9, 9], [9, 8]]}
    )
    page.choose("existing")
    assert "Nothing in far.json lies on the raster" in page.text("#error")
    page.unfold("#prices")
    page.fill(existingSeparation="0.2km")
    page.solve()
    assert page.download("report")["existing_lines"] == 1
    page.shoot("layers")


def picks_layers(page: MapPage, folder: Path) -> None:
    file = folder / "picked.geojson"
    line = [[WEST + 100, SOUTH + 100], [WEST + 200, SOUTH + 100]]
    crs = {
        "type": "name",
        "properties": {"name": "urn:ogc:def:crs:EPSG::27700"},
    }
    file.write_text(
        json.dumps({"type": "LineString", "coordinates": line, "crs": crs})
    )
    for role, label in (
        ("barriers", "Barriers"),
        ("existing", "Existing lines"),
    ):
        page.find(f"#{role}-file").send_keys(str(file))
        page.settle()
        assert page.plan()[role][-1]["shapes"][0]["coordinates"] == line
        page.find(f"[aria-label='Remove {label}: picked.geojson']").click()


def limits_width_and_bends(page: MapPage) -> None:
    page.find("[aria-label='Remove Barriers: <b>park.geojson']").click()
    page.unfold("#rules")
    leg = page.find("[name=minLeg]")
    assert leg.accessible_name == "Shortest leg", leg.accessible_name
    assert "between bends" in leg.get_attribute("title")
    page.fill(turnCost="25", maxTurn="80", minLeg="150", width="400")
    page.solve()
    assert "No route exists" in page.text("#error"), page.text("#error")
    page.fill(width="20 m")
    page.solve()
    report = page.download("report")
    assert report["turn_cost"] == 25 * report["turns"] > 0, report
    assert f"for {report['turns']} bend" in page.facts()["With bends"]
    page.fill(maxTurn="200")
    page.solve()
    assert page.text("#error").startswith("sharpest bend"), page.text("#error")
    page.fill(maxTurn="80", minLeg="long")
    page.solve()
    assert page.text("#error").startswith("shortest leg"), page.text("#error")
    page.fill(minLeg="150")


def keeps_the_plan(page: MapPage, folder: Path) -> None:
    saved = page.download("plan")
    assert (saved["format"], saved["version"]) == ("twinline-plan", 1)
    total = page.total()
    page.browser.refresh()
    page.wait.until(lambda _: page.text("#raster-name") == "pass.tif")
    assert page.value("width") == "20 m"
    assert page.find("#rules").get_property("open")
    assert page.plan() == saved["plan"]
    page.solve()
    assert page.total() == total

    file = folder / "kept.json"
    page.open(folder / "plain.tif")
    for changes, message in (
        ({}, "kept.json was made on pass.tif"),
        ({"version": 2}, "plan of version 2"),
        ({"plan": {"areas": [[1]]}}, '"areas" cannot be read'),
    ):
        file.write_text(json.dumps({**saved, **changes}))
        page.find("#plan-file").send_keys(str(file))
        page.settle()
        assert message in page.text("#error"), page.text("#error")
    page.open(folder / "pass.tif")
    assert page.plan() == saved["plan"]
    page.find("#new-plan").click()
    assert page.plan()["shared"] == []
    page.drop("kept.json", saved)
    assert page.plan() == saved["plan"]


def opens_a_released_plan(page: MapPage, folder: Path) -> None:
    """On a synthetic raster that lies where the plan's own did."""
    saved = json.loads(RELEASED_PLAN.read_bytes())
    corners = saved["raster"]["outline"]
    gdal.Translate(
        str(folder / "alike.tif"),
        gdal_array.OpenArray(numpy.ones((239, 162), numpy.float32)),
        outputSRS=saved["raster"]["code"],
        outputBounds=[*corners[0], *corners[2]],
    )
    page.open(folder / "alike.tif")
    page.find("#plan-file").send_keys(str(RELEASED_PLAN))
    page.wait.until(lambda _: page.text("#items") or page.text("#error"))
    assert not page.text("#error"), page.text("#error")
    opened = page.plan()
    for key, value in saved["plan"].items():
        assert opened[key] == value, (key, opened[key])
        if isinstance(value, str):
            assert page.value(key) == value, key
    page.solve()
    report = page.download("report")
    assert (report["separation_m"], report["cost_per"]) == (2000, "cell")
    assert report["existing_lines"] > 0, report
    assert len(report["zones"]) == 2 + len(saved["plan"]["shared"]), report


def compares_separations(page: MapPage, folder: Path) -> None:
    page.open(folder / "plain.tif")
    page.find("#new-plan").click()
    page.fill(start="500000, 500", end="500000, 3500", terminalRadius="600")
    page.unfold("#comparison")
    page.fill(separations="200, 600, 9000")
    assert "= 200 m, 600 m, 9 km" in page.text("#comparison")
    page.find("#compare").click()
    page.settle()
    narrow = page.total()
    assert page.heads_a_pair(200)
    _, wide, too_wide = page.find_all("#chart .point")
    wide.click()
    assert page.heads_a_pair(600)
    assert page.total() > narrow
    assert "each extra km of separation costs" in page.text("#facts")
    page.shoot("tradeoff")
    page.browser.execute_script("arguments[0].focus()", too_wide)
    page.act().send_keys(Keys.ENTER).perform()
    assert page.text("#headline") == "No routes 9 km apart"
    assert len(page.download("routes")["features"]) == 4


def lists_the_figures_of_an_older_server(page: MapPage) -> None:
    page.browser.execute_script(
        "window.parse = JSON.parse;"
        "JSON.parse = (text) => parse(text, (key, value) =>"
        "  ['headline', 'summary'].includes(key) ? undefined : value);"
    )
    page.solve()
    page.browser.execute_script("JSON.parse = parse")
    assert page.text("#headline") == "Figures from an older server"
    assert float(page.facts()["total_cost"]) > 0
    page.solve()


def routes_on_a_bare_plane(page: MapPage, folder: Path) -> None:
    write_pass(folder / "bare.tif", "")
    page.open(folder / "bare.tif")
    fill_terminals(page)
    page.find("[name=routes]").send_keys("1")
    page.solve()
    (route,) = page.download("routes")["features"]
    assert route["geometry"]["coordinates"][0] == [WEST + 2050, SOUTH + 550]
    assert route["properties"]["optimal"] is True
    assert math.isclose(route["properties"]["cost"], 4900)


def fits_a_phone(page: MapPage) -> None:
    page.browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride",
        {"width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": True},
    )
    page.browser.execute_script("scrollTo(0, 9999)")
    page.solve()
    total = "#facts dd:nth-of-type(3)"
    for selector in ("#map", "#headline", total, "#solve"):
        box = page.browser.execute_script(
            "return arguments[0].getBoundingClientRect()", page.find(selector)
        )
        assert box["top"] >= 0 and box["bottom"] <= 800, (selector, box)
        assert box["right"] <= 390, (selector, box)
    page.shoot("phone")
    page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
