"""Takes the map page through a planner's visit, and fails at the first fault.

The folder holds plain.tif: 4 by 4 km that cost 1 a metre, on the equator
and the central meridian of UTM zone 31, which is 3 degrees east.
"""

import math
import sys
from pathlib import Path

import map_answers
import map_plans
from map_page import MapPage
from osgeo import gdal
from selenium.webdriver import Keys

UNITS_EAST = 0.9996 * 111_319.49
UNITS_NORTH = 0.9996 * 110_574.276

# A click from outside the browser could come after the job has ended.
CANCEL_ONCE_SENT = """
const [task, cancel] = arguments;
new MutationObserver((_, observer) => {
  if (task.textContent === 'Sending the request') {
    observer.disconnect();
    cancel.click();
  }
}).observe(task, { childList: true });
"""

Point = tuple[float, float]


def opens_with_the_demo_solved(page: MapPage) -> None:
    page.wait.until(lambda _: page.text("#facts") or page.text("#error"))
    assert page.heads_a_pair(50_000)
    assert "proven optimal on the grid" in page.text("#facts")
    assert "% over buffer-and-reroute" in page.text("#facts")
    assert "% off the unstraightened cost" in page.text("#facts")
    report = page.download("report")
    assert page.facts() == {
        row["label"]: row["text"] for row in report["summary"]
    }
    assert len(page.find_all("#facts i")) == 2
    for part in ("#published", "#add-published", "#publishing"):
        assert page.find(part).is_displayed() != map_answers.is_embedded(page)


def cancels(page: MapPage) -> None:
    page.fill(separation="40km")
    page.browser.execute_script(
        CANCEL_ONCE_SENT, page.find("#task"), page.find("#cancel")
    )
    page.solve()
    assert page.heads_a_pair(50_000)
    assert not page.find("#download").is_enabled()
    page.wait.until(lambda _: page.fetches("request=Dismiss"))


def opens_a_raster(page: MapPage, folder: Path) -> None:
    (folder / "notes.tif").write_text("Not a picture.")
    page.open(folder / "notes.tif")
    assert "notes.tif cannot be read as a GeoTIFF" in page.text("#error")
    page.open(folder / "plain.tif", folder / "notes.tif")
    assert "Open one GeoTIFF, not plain.tif and" in page.text("#error")
    gdal.Translate(
        str(folder / "zstd.tif"),
        str(folder / "plain.tif"),
        creationOptions=["COMPRESS=ZSTD"],
    )
    page.open(folder / "zstd.tif")
    assert "cannot draw these cells" in page.text("#raster-facts")
    page.fill(start="500000, 500", end="500000, 3500", separation="500")
    page.solve()
    assert page.heads_a_pair(500)
    page.open(folder / "plain.tif")
    assert page.text("#raster-facts") == "41 × 41 cells, EPSG:32631"
    assert page.text("#headline") == "No routes yet"
    assert page.value("separation") == "500"


def moves_a_terminal_and_solves(page: MapPage) -> None:
    page.fill(start="500000, 500", end="500000, 3500", separation="500")
    pixels = page.find("#start-marker").rect["y"]
    pixels -= page.find("#end-marker").rect["y"]
    drag = page.act().drag_and_drop_by_offset
    drag(page.find("#end-marker"), 0, round(pixels / 10)).perform()
    end = typed(page, "end")
    assert math.dist(end, (500_000, 3200)) < 15, end
    page.find("#end-marker").send_keys(Keys.ARROW_UP)
    assert typed(page, "end")[1] > end[1]

    page.solve()
    assert page.heads_a_pair(500)
    span = math.dist(typed(page, "start"), typed(page, "end")) / 0.9996
    best = 2 * (span + (2 - math.sqrt(3)) * 500)
    assert math.isclose(page.total(), best, rel_tol=0.02), page.total()


def avoids_a_no_go_area(page: MapPage) -> None:
    before = page.total()
    start, scale = page.find("#start-marker"), pixels_per_metre(page)
    page.find("[data-tool=area]").click()
    corners = [(-800, 1100), (800, 1100), (800, 1600), (-800, 1600)]
    for east, north in [*corners, corners[0]]:
        offset = round(east * scale), round(-north * scale)
        page.act().move_to_element_with_offset(start, *offset).perform()
        page.act().click().perform()
    assert page.text("#items").startswith("No-go 1")
    page.solve()
    assert page.total() > 1.05 * before, page.text("#error")


def downloads_lon_lat(page: MapPage) -> None:
    requests = page.fetches("/wps")
    routes = page.download("routes")["features"]
    assert page.download("report")["optimal"] is True
    assert page.fetches("/wps") == requests > 0
    assert len(routes) == 2
    cost = sum(route["properties"]["cost"] for route in routes)
    assert math.isclose(cost, page.total(), rel_tol=1e-5)
    for route in routes:
        line = [
            (500_000 + (lon - 3) * UNITS_EAST, lat * UNITS_NORTH)
            for lon, lat in route["geometry"]["coordinates"]
        ]
        assert math.dist(line[0], typed(page, "start")) < 0.1
        assert math.dist(line[-1], typed(page, "end")) < 0.1
        assert max(abs(x - 500_000) for x, _ in line) > 790


def reshapes_a_no_go_area(page: MapPage) -> None:
    field = page.find("#items input")
    field.send_keys(Keys.CONTROL, "a")
    field.send_keys("499500, 1500; 500500, 1500; 500000, 2200", Keys.TAB)
    page.wait.until(lambda _: len(page.plan()["areas"][0]) == 4)
    assert not page.find("#download").is_enabled()
    scale = pixels_per_metre(page)
    page.act().move_to_element_with_offset(
        page.find("#start-marker"), round(500 * scale), round(-1000 * scale)
    ).click_and_hold().move_by_offset(9, 0).move_by_offset(
        round(300 * scale) - 9, 0
    ).release().perform()
    corner = page.plan()["areas"][0][1]
    assert math.dist(corner, (500_800, 1500)) < 30, corner


def zooms(page: MapPage) -> None:
    on_routes = pixels_per_metre(page)
    page.find("#fit").click()
    page.wait.until(lambda _: pixels_per_metre(page) < 0.98 * on_routes)
    page.find("#fit-routes").click()
    page.wait.until(lambda _: pixels_per_metre(page) > 0.99 * on_routes)


def pixels_per_metre(page: MapPage) -> float:
    start, end = page.find("#start-marker"), page.find("#end-marker")
    rise = start.rect["y"] - end.rect["y"]
    return float(rise / (typed(page, "end")[1] - typed(page, "start")[1]))


def works_by_keyboard(page: MapPage) -> None:
    page.find("#items button").send_keys(Keys.ENTER)
    assert page.text("#items") == ""
    page.find("[data-tool=area]").send_keys(Keys.ENTER)
    page.act().send_keys(" ", Keys.LEFT, " ", Keys.UP, " ", "\n").perform()
    assert page.text("#items").startswith("No-go 1")
    page.find("#fit").send_keys(Keys.ENTER)
    page.find("[data-tool=start]").send_keys(Keys.ENTER)
    page.act().send_keys(Keys.ENTER).perform()
    assert math.dist(typed(page, "start"), (500_000, 2000)) < 200


def shows_an_error_as_text(page: MapPage) -> None:
    page.fill(separation="<b>far</b> & wide")
    page.solve()
    error = page.text("#error")
    assert error.startswith("separation "), error
    assert "<b>far</b> & wide" in error, error


def typed(page: MapPage, name: str) -> Point:
    x, y = page.value(name).split(",")
    return float(x), float(y)


def main(url: str, folder: Path, screenshots: Path) -> None:
    page = MapPage(folder, screenshots)
    try:
        page.browser.get(url)
        opens_with_the_demo_solved(page)
        map_plans.fits_a_phone(page)
        cancels(page)
        opens_a_raster(page, folder)
        moves_a_terminal_and_solves(page)
        avoids_a_no_go_area(page)
        downloads_lon_lat(page)
        zooms(page)
        reshapes_a_no_go_area(page)
        works_by_keyboard(page)
        shows_an_error_as_text(page)
        map_plans.shares_a_bottleneck(page, folder)
        map_plans.lists_the_figures_of_an_older_server(page)
        map_plans.shows_tiles(page)
        map_plans.drops_layers(page)
        map_plans.picks_layers(page, folder)
        map_plans.limits_width_and_bends(page)
        map_plans.keeps_the_plan(page, folder)
        map_plans.compares_separations(page, folder)
        map_plans.routes_on_a_bare_plane(page, folder)
        map_plans.opens_a_released_plan(page, folder)
        map_answers.visit(page, folder)
        # Breaches of the Content-Security-Policy would be among these.
        errors = page.console_errors()
        assert not errors, errors
    finally:
        page.shoot("last")
        page.browser.quit()


if __name__ == "__main__":
    main(sys.argv[1], *map(Path, sys.argv[2:]))
