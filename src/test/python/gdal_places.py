"""Has GDAL save CRSs in every usual way, and notes where it puts the cells.

    gdal_places.py FOLDER [CODE ...]

Prints one JSON object for each file. With the code "all", it takes a sample
of the whole EPSG database in place of the list below.
"""

import json
import re
import sqlite3
import sys
from pathlib import Path
from typing import Any, Callable, Dict, List, Tuple

from osgeo import gdal, osr

SIDE = 12
CODES = """
4326 3857 6933 4087 3395 8857 ESRI:54009 ESRI:54008 ESRI:54012 ESRI:54052
32619 5070 3438 2263 26714 4267 3078 3338 3347 6372 6201 26931 ESRI:102003
ESRI:102005 31983 5880 22185 24877 3116 30200 5641
27700 28992 2056 21781 5514 5513 27572 4807 2154 3035 31467 23030 31370 2100
23700 3844 28404 3003 2180 31287 20790
2048 22523 20137 22992 26191 2136 4210
3375 29873 2039 6677 30169 4547 24378 5179 3001 2326 ESRI:54032
3577 20355 2193 27200 7855 3460
3031 3413 3995 32661 3573 ESRI:102037 ESRI:54026 ESRI:54028
""".split()

Writer = Callable[[Path, gdal.Dataset], Path]


def reference(text: str) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def raster(crs: osr.SpatialReference) -> gdal.Dataset:
    """Lies a little off the middle of the CRS's area, which hides errors."""
    area = crs.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    lon = (area.west_lon_degree + 0.58 * width + 180) % 360 - 180
    lat = 0.38 * area.south_lat_degree + 0.62 * area.north_lat_degree
    onto = osr.CoordinateTransformation(reference("EPSG:4326"), crs)
    x, y, _ = onto.TransformPoint(lon, lat)
    cell = 0.005 if crs.IsGeographic() else 500 / crs.GetLinearUnits()
    made = gdal.GetDriverByName("MEM").Create("", SIDE, SIDE)
    made.SetGeoTransform((x, cell, 0, y, 0, -cell))
    made.SetSpatialRef(crs)
    made.GetRasterBand(1).Fill(1)
    return made


def tiff(*options: str) -> Writer:
    def write(stem: Path, source: gdal.Dataset) -> Path:
        path = stem.with_suffix(".tif")
        gdal.GetDriverByName("GTiff").CreateCopy(
            str(path), source, options=list(options)
        )
        return path

    return write


def bare(options: List[str]) -> Writer:
    """Drops the code and the name, as for a CRS that a user has defined."""

    def write(stem: Path, source: gdal.Dataset) -> Path:
        text = re.sub(
            r',AUTHORITY\[[^]]*\]\]$', "]", source.GetProjection()
        )
        copy = gdal.GetDriverByName("MEM").CreateCopy("", source)
        copy.SetProjection(re.sub(r'"[^"]*"', '"Custom"', text, count=1))
        return tiff(*options)(stem, copy)

    return write


def prj(dialect: str) -> Writer:
    def write(stem: Path, source: gdal.Dataset) -> Path:
        path = stem.with_suffix(".asc")
        gdal.GetDriverByName("AAIGrid").CreateCopy(str(path), source)
        Path(f"{path}.aux.xml").unlink(missing_ok=True)
        text = source.GetSpatialRef().ExportToWkt([f"FORMAT={dialect}"])
        stem.with_suffix(".prj").write_text(text, encoding="utf-8")
        return path

    return write


def aux_with_wkt2(stem: Path, source: gdal.Dataset) -> Path:
    path = tiff("PROFILE=BASELINE")(stem, source)
    side = Path(f"{path}.aux.xml")
    text = source.GetSpatialRef().ExportToWkt(["FORMAT=WKT2_2019"])
    text = text.replace("&", "&amp;").replace("<", "&lt;")
    side.write_text(
        re.sub(
            "(<SRS[^>]*>).*(</SRS>)",
            lambda match: match[1] + text + match[2],
            side.read_text(encoding="utf-8"),
        ),
        encoding="utf-8",
    )
    return path


FORMS: Dict[str, Writer] = {
    "code": tiff(),
    "keys": bare([]),
    "esri": bare(["GEOTIFF_KEYS_FLAVOR=ESRI_PE"]),
    "prj": prj("WKT1_ESRI"),
    "ogcprj": prj("WKT1"),
    "aux": tiff("PROFILE=BASELINE"),
    "wkt2": aux_with_wkt2,
}


def corners(dataset: gdal.Dataset) -> List[Tuple[float, ...]]:
    to_lon_lat = osr.CoordinateTransformation(
        dataset.GetSpatialRef(), reference("EPSG:4326")
    )
    grid = dataset.GetGeoTransform()
    return [
        (*xy, *to_lon_lat.TransformPoint(*xy)[:2])
        for cell in ((0, 0), (SIDE, 0), (0, SIDE))
        for xy in [gdal.ApplyGeoTransform(grid, *cell)]
    ]


def sample() -> List[str]:
    """Returns a CRS for each datum and projection, and ESRI's continents."""
    folders = osr.GetPROJSearchPaths()
    path = next(p for f in folders if (p := Path(f, "proj.db")).exists())
    rows = sqlite3.connect(path).execute(
        """SELECT 'EPSG:' || MAX(p.code) FROM projected_crs p JOIN conversion c
        ON c.code = p.conversion_code AND c.auth_name = 'EPSG'
        WHERE p.auth_name = 'EPSG' AND NOT p.deprecated
        GROUP BY p.geodetic_crs_code, c.method_code, p.coordinate_system_code
        UNION SELECT 'ESRI:' || code FROM projected_crs
        WHERE auth_name = 'ESRI' AND NOT deprecated
        AND code BETWEEN 102000 AND 102035"""
    )
    return [row[0] for row in rows]


def main(folder: Path, codes: List[str]) -> None:
    gdal.UseExceptions()
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    for given in sample() if codes == ["all"] else codes or CODES:
        code = given if ":" in given else f"EPSG:{given}"
        for form, write in FORMS.items():
            try:
                source = raster(reference(code))
                stem = folder / f"{code.replace(':', '')}-{form}"
                path = write(stem, source)
                row: Dict[str, Any] = {
                    "file": path.name,
                    "code": code,
                    "read": corners(gdal.Open(str(path))),
                    "meant": corners(source),
                }
                print(json.dumps(row, allow_nan=False))
            except (RuntimeError, TypeError, ValueError, AttributeError):
                # GDAL cannot save or place every CRS in every form.
                continue


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
