"""Takes the map page through a visit to a GeoServer's published layers.

With no administrator's USER:PASSWORD, the URL is that of the embedded server,
and a mock stands in for GeoServer. The folder holds plain.tif.
"""

import json
import math
import sys
from pathlib import Path
from typing import Any
from urllib.request import urlopen

from map_hosts import GUEST, HOME, LAYERS, OTHER, GeoServer, Mock
from map_page import MapPage
from osgeo import ogr
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

WATCH_REQUESTS = """
const real = fetch;
window.fetch = (url, options) => {
  window.sent = url.pathname.endsWith('/wps') ? options.body : window.sent;
  const fails = window.failing && url.pathname.endsWith(window.failing);
  return fails ? Promise.resolve(new Response('', { status: 500 }))
    : real(url, options);
};
"""

COUNT = """
const layer = arguments[0];
return import('./js/service/wfs.js').then((wfs) => wfs.countOf({ layer }));
"""


def pick(page: MapPage, menu: str, value: str) -> None:
    page.wait.until(lambda _: page.find_all(f"{menu} [value='{value}']"))
    select: Any = Select
    select(page.find(menu)).select_by_value(value)


def retype(page: MapPage, field: str, text: str) -> None:
    page.find(field).clear()
    page.find(field).send_keys(text)


def opens_rasters_of_one_title(page: MapPage) -> None:
    for workspace in (OTHER, HOME):
        pick(page, "#layer", f"{workspace}__plain")
        page.settle()
        assert page.text("#raster-name") == f"{workspace}:plain"
    assert "group" not in page.text("#layer")
    pick(page, "#layer", ":")
    page.find("#layer-name").send_keys(f"{OTHER}:plain", Keys.ENTER)
    page.wait.until(lambda _: page.text("#raster-name") == f"{OTHER}:plain")


def choose(page: MapPage, layer: str, role: str, ecql: str = "") -> str:
    """Returns the dialog's objection, if it has one."""
    if not page.find("#role").is_displayed():
        page.find("#add-published").click()
        page.settle()
    before = page.text("#items"), page.text("#role-problem")
    pick(page, "#role-published", f"{HOME}:{layer}")
    retype(page, "#role-filter", ecql)
    page.find(f"#role [value={role}]").click()
    page.wait.until(
        lambda _: page.text("#items") != before[0]
        or page.text("#role-problem") not in ("", before[1])
    )
    return page.text("#role-problem")


def routes_among_published_layers(page: MapPage) -> None:
    assert "holds polygons" in choose(page, "parks", "crossings")
    assert "nothing" in choose(page, "roads", "crossings", "nothing > 1")
    assert "no features" in choose(page, "roads", "crossings", "label = 'C'")
    bare = page.find("#map canvas")
    blank = bare.screenshot_as_png
    odd = f"label = '{LAYERS['roads'][0][0]}'"
    assert not choose(page, "roads", "crossings", odd)
    assert not choose(page, "roads", "crossings", "label = 'B'")
    assert not choose(page, "parks", "barriers")
    assert f"Crossings: {HOME}:roads, {odd}" in page.text("#items")
    fence = [[498100, 3000], [498200, 3000]]
    page.drop("fence.json", {"type": "LineString", "coordinates": fence})
    page.choose("crossings")
    page.unfold("#prices")
    page.fill(start="500000, 500", end="500000, 3500", crossingCost="700")
    page.fill(separation="500")
    page.browser.execute_script(WATCH_REQUESTS)
    page.solve()
    report = page.download("report")
    counts = {"barriers": [1], "crossings": [1, 1, 2]}
    assert (report["feature_counts"], report["crossings"]) == (counts, 6)
    sent = page.browser.execute_script("return sent")
    assert sent.count("http://geoserver/wfs?") == 3, sent
    assert sent.count("<gml:featureMember>") == 1, sent
    assert not page.text("#drawing-notes"), page.text("#drawing-notes")
    assert bare.screenshot_as_png != blank
    page.shoot("published")


def keeps_them_in_the_plan(page: MapPage) -> None:
    total, plan = page.total(), page.plan()
    name = f"{HOME}:parks"
    assert plan["barriers"] == [{"name": name, "layer": name, "filter": ""}]
    page.browser.refresh()
    page.wait.until(lambda _: page.text("#facts") or page.text("#error"))
    assert (page.total(), page.plan()) == (total, plan)
    page.browser.execute_script(WATCH_REQUESTS)


def refuses_a_layer_that_is_cut_short(page: MapPage, host: Any) -> None:
    for button, skips_total in (("#solve", False), ("#leeway", True)):
        host.limit(1, skips_total)
        page.find(button).click()
        page.settle()
        error = page.text("#error")
        # On GeoServer the process sees the cut itself, as these have ids.
        assert f"1 features of “{HOME}:roads” were read, of 2" in error or (
            isinstance(host, GeoServer) and "was cut short" in error
        ), error
        assert page.browser.execute_script(COUNT, f"{HOME}:roads") == 3
    host.limit(0)


def assert_on_show(page: MapPage, features: list[Any]) -> None:
    shown = page.download("routes")["features"]
    assert len(features) == len(shown) == 2
    for feature, route in zip(features, shown):
        for key, value in route["properties"].items():
            found = feature["properties"][key]
            if isinstance(value, float):
                assert math.isclose(found, value, abs_tol=1e-4), key
            elif not isinstance(value, bool):
                assert found == value, key
        shape = ogr.CreateGeometryFromJson(json.dumps(feature["geometry"]))
        assert math.dist(shape.GetEnvelope()[2:], (500, 3500)) < 0.1


def saves_a_shapefile_and_the_study(page: MapPage) -> None:
    assert page.text("#format").split() == ["GeoJSON", "Shapefile"]
    pick(page, "#format", "zip")
    dataset = ogr.Open(f"/vsizip/{page.saved('#download', 'routes.zip')}")
    pick(page, "#format", "geojson")
    assert_on_show(page, [f.ExportToJson(True) for f in dataset.GetLayer(0)])
    page.unfold("#study")
    page.find("#study-title").send_keys("<b>Länk")
    study = page.saved("#download-study", "study.html")
    assert "&lt;b&gt;Länk" in study.read_text("utf-8")


def publish(page: MapPage, name: str, login: tuple[str, str]) -> str:
    page.unfold("#publishing")
    fields = ("workspace", "name", "user", "password")
    for key, text in zip(fields, (HOME, name, *login)):
        retype(page, f"#publish-{key}", text)
    page.find("#publish").click()
    page.settle()
    assert not page.find("#publish-password").get_property("value")
    return page.text("#error")


def publishes_and_harms_nothing(page: MapPage, host: Any) -> None:
    before = host.holdings()
    for name, login, expected in (
        ("new", GUEST, "no right to publish"),
        ("new", ("nobody", "wrong"), "does not accept this user"),
        ("../roads", host.admin, "begins with a letter"),
        ("ROADS", host.admin, "has a layer “roads” already"),
        ("Plain", host.admin, "“plain” already"),
        ("stray", host.admin, "has a folder or file “Stray” already"),
    ):
        assert expected in publish(page, name, login), page.text("#error")
    page.browser.execute_script("window.failing = '/featuretypes'")
    assert "Nothing was published" in publish(page, "new", host.admin)
    assert host.holdings() == before
    page.browser.execute_script("window.failing = ''")
    assert not publish(page, "new", host.admin), page.text("#error")
    assert host.holdings() == [sorted([*names, "new"]) for names in before]
    page.shoot("publication")
    address = page.text("#publication-address")
    with urlopen(address + "&outputFormat=application/json") as reply:
        assert_on_show(page, json.load(reply)["features"])


def main(url: str, folder: Path, screenshots: Path, admin: str) -> None:
    user, _, password = admin.partition(":")
    host = GeoServer(url, (user, password)) if admin else Mock(url)
    page = MapPage(folder, screenshots)
    try:
        host.open(folder)
        page.browser.get(f"{host.url}/www/twinline/index.html")
        opens_rasters_of_one_title(page)
        routes_among_published_layers(page)
        keeps_them_in_the_plan(page)
        refuses_a_layer_that_is_cut_short(page, host)
        publishes_and_harms_nothing(page, host)
        saves_a_shapefile_and_the_study(page)
    finally:
        page.shoot("last-published")
        page.browser.quit()
        host.close()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4])
