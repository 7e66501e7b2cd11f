"""The names of the layers that a GeoServer publishes."""

from typing import Iterator, List, Optional, Set
from xml.etree.ElementTree import Element

from qgis.core import QgsFeedback, QgsProcessingException

from .host import Host


def coverage_id(name: str) -> str:
    return name.replace(":", "__")


def vectors(server: Host) -> List[str]:
    offer = _capabilities(server, "WFS", "2.0.0")
    return sorted(_texts(offer, ".//{*}FeatureType/{*}Name"))


def rasters(server: Host) -> List[str]:
    """WCS 2.0 lists one raster for each title, and WMS has the others."""
    offer = _capabilities(server, "WCS", "2.0.1")
    ids = _texts(offer, ".//{*}CoverageSummary/{*}CoverageId")
    names = {each.replace("__", ":", 1) for each in ids}
    titles = {
        each.findtext("{*}Title") or ""
        for each in offer.iterfind(".//{*}CoverageSummary")
    }
    hidden = [
        name
        for name in _maps_titled(server, titles)
        if coverage_id(name) not in ids and _is_raster(server, name)
    ]
    return sorted(names.union(hidden))


def _maps_titled(server: Host, titles: Set[str]) -> Iterator[str]:
    try:
        offer = _capabilities(server, "WMS", "1.3.0")
    except QgsProcessingException:
        # WMS may be switched off. A name that is missing can still be typed.
        return
    for layer in offer.iterfind(".//{*}Layer[{*}Name]"):
        name = layer.findtext("{*}Name", "")
        title = layer.findtext("{*}Title", "")
        # WMS calls a layer that has no title by its name.
        is_untitled = title in ("", name, name.rpartition(":")[2])
        if title in titles or (is_untitled and "" in titles):
            yield name


def _is_raster(server: Host, name: str) -> bool:
    try:
        describe_coverage(server, None, name)
    except QgsProcessingException:
        return False
    return True


def describe_coverage(
    server: Host, feedback: Optional[QgsFeedback], name: str
) -> Element:
    return server.get(
        feedback,
        "WCS",
        version="2.0.1",
        request="DescribeCoverage",
        coverageId=coverage_id(name),
    )


def _capabilities(server: Host, service: str, version: str) -> Element:
    return server.get(
        None, service, version=version, request="GetCapabilities"
    )


def _texts(root: Element, path: str) -> Set[str]:
    return {each.text for each in root.iterfind(path) if each.text}
