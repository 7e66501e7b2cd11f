"""Has GDAL save cells in every usual way, and notes what it reads back.

    gdal_cells.py FOLDER

Prints one JSON object for each file. The costs that GDAL reads in its last
band, or in the one before an alpha band, are beside it in NAME.costs.
"""

import itertools
import json
import sys
from pathlib import Path
from typing import Any, Iterator, List, Optional, Tuple

import numpy
from osgeo import gdal, gdal_array, osr

COLS, ROWS = 83, 61
RANDOM = numpy.random.default_rng(1)
TYPES = """uint8 int8 uint16 int16 uint32 int32 uint64 int64 float16 float32
float64 1 2 4 7 12 17 24 31""".split()
COMPRESSIONS = "NONE PACKBITS LZW LZW:2 DEFLATE:2 ZSTD LZW:3 ZSTD:3".split()
GAPS = "none tag aux mask msk alpha sparse scale auxscale white".split()
LAYOUTS = [
    [],
    ["TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"],
    ["ENDIANNESS=BIG", "BLOCKYSIZE=7"],
    ["BIGTIFF=YES", "INTERLEAVE=BAND", "BLOCKYSIZE=16"],
    ["BLOCKYSIZE=61"],
]


def samples(kind: str) -> Tuple[Any, List[str]]:
    """Returns values from the whole range of a type, and its options."""
    shape = (ROWS, COLS)
    if kind.isdigit():
        bits = int(kind)
        wide = "uint8" if bits < 8 else "uint16" if bits < 16 else "uint32"
        return RANDOM.integers(0, 2**bits, shape, wide), [f"NBITS={bits}"]
    if kind.startswith("float"):
        values = RANDOM.normal(3, 3, shape) * 10.0 ** RANDOM.integers(
            -7, 4, shape
        )
        values[5, 5:8] = numpy.nan, numpy.inf, 0
        if kind == "float16":
            return values.astype(kind).astype("float32"), ["NBITS=16"]
        return values.astype(kind), []
    limits = numpy.iinfo(kind)
    whole = RANDOM.integers(limits.min, limits.max, shape, kind)
    if kind == "int8" and not hasattr(gdal, "GDT_Int8"):
        return whole.view("uint8"), ["PIXELTYPE=SIGNEDBYTE"]
    return whole, []


def write(
    path: Path, kind: str, gaps: str, options: List[str], bands: int
) -> None:
    values, own = samples(kind)
    missing = 1 if kind.isdigit() else 100
    values[16:48, :] = missing
    own += {
        "alpha": ["ALPHA=YES"],
        "sparse": ["SPARSE_OK=TRUE"],
        "white": ["PHOTOMETRIC=MINISWHITE"],
    }.get(gaps, [])
    code = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", str(gaps == "mask"))
    made = gdal.GetDriverByName("GTiff").Create(
        str(path), COLS, ROWS, bands, code, options + own
    )
    made.SetGeoTransform((500_000, 100, 0, 4_600_000, 0, -100))
    made.SetProjection(osr.GetUserInputAsWKT("EPSG:32619"))
    for number in range(1, bands + 1):
        band = made.GetRasterBand(number)
        if gaps in ("tag", "sparse", "scale", "white"):
            band.SetNoDataValue(missing)
        if gaps == "scale":
            band.SetScale(0.5)
            band.SetOffset(number)
        band.WriteArray(numpy.roll(values, number, axis=1))
    holes = 255 * (RANDOM.random((ROWS, COLS)) > 0.2)
    if gaps == "alpha":
        made.GetRasterBand(2).WriteArray(holes // 255)
    if gaps in ("mask", "msk"):
        made.CreateMaskBand(gdal.GMF_PER_DATASET)
        made.GetRasterBand(1).GetMaskBand().WriteArray(holes)
    if gaps.startswith("aux"):
        scale = "<Offset>2</Offset><Scale>3</Scale>" * (gaps == "auxscale")
        Path(f"{path}.aux.xml").write_text(
            f'<PAMDataset><PAMRasterBand band="{bands}"><NoDataValue>'
            f"{missing}</NoDataValue>{scale}</PAMRasterBand></PAMDataset>"
        )


def tiffs(folder: Path) -> Iterator[Path]:
    for kind, packing, gaps in itertools.product(TYPES, COMPRESSIONS, GAPS):
        codec, _, predictor = packing.partition(":")
        if (
            (predictor == "3" and not kind.startswith("float"))
            or (predictor and kind.isdigit())
            or (gaps == "alpha" and kind not in ("uint8", "uint16"))
        ):
            continue
        options = [f"COMPRESS={codec}", f"PREDICTOR={predictor or 1}"]
        layout = int(RANDOM.integers(len(LAYOUTS)))
        bands = 2 if gaps == "alpha" else int(RANDOM.integers(1, 3))
        path = folder / f"{kind}-{codec}{predictor}-{gaps}-{layout}.tif"
        write(path, kind, gaps, options + LAYOUTS[layout], bands)
        yield path
    for kind, codec in [
        ("uint8", "JPEG"),
        ("1", "CCITTFAX4"),
        ("float32", "LZMA"),
        ("float32", "LERC"),
    ]:
        path = folder / f"{kind}-{codec}.tif"
        write(path, kind, "none", [f"COMPRESS={codec}"], 1)
        yield path


def others(folder: Path) -> Iterator[Path]:
    for kind in ("int16", "float32"):
        source = folder / f"{kind}-source.tif"
        write(source, kind, "tag", [], 1)
        for name, driver, options in [
            ("asc", "AAIGrid", ""),
            ("oblong.asc", "AAIGrid", "-a_ullr 0 900 500 0"),
            ("cog.tif", "COG", "-co BLOCKSIZE=32"),
            ("point.tif", "GTiff", "-mo AREA_OR_POINT=Point"),
            ("south.tif", "GTiff", "-a_ullr 0 0 830 610"),
            ("world.tif", "GTiff", "-co PROFILE=BASELINE -co TFW=YES"),
            ("aux.tif", "GTiff", "-co PROFILE=BASELINE"),
            ("vrt", "VRT", ""),
            ("img", "HFA", ""),
            ("bil", "EHdr", ""),
            ("gpkg", "GPKG", ""),
        ]:
            path = folder / f"{kind}.{name}"
            gdal.Translate(
                str(path), str(source), options=f"-of {driver} {options}"
            )
            if name == "world.tif":
                Path(f"{path}.aux.xml").unlink()
            yield path


def costs(band: gdal.Band) -> Any:
    stored = band.ReadAsArray()
    cells = stored.astype("float64") * (band.GetScale() or 1)
    cells += band.GetOffset() or 0
    # From an ASCII grid GDAL reads infinity as the largest float.
    cells[stored >= numpy.finfo("float32").max] = numpy.nan
    missing: Optional[float] = band.GetNoDataValue()
    cells[band.GetMaskBand().ReadAsArray() == 0] = numpy.nan
    if missing is not None:
        cells[stored == missing] = numpy.nan
    return cells.astype(">f4")


def main(folder: Path) -> None:
    gdal.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    for path in itertools.chain(tiffs(folder), others(folder)):
        dataset = gdal.Open(str(path))
        number = 1 if "alpha" in path.name else dataset.RasterCount
        costs(dataset.GetRasterBand(number)).tofile(f"{path}.costs")
        grid = dataset.GetGeoTransform()
        print(json.dumps({"file": path.name, "band": number, "grid": grid}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
