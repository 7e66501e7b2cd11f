"""Has GDAL save one synthetic landscape in the forms that hosts misread.

    gdal_walls.py FOLDER

Every cell costs 1, but for a wall that is open only in the south. Each file
closes the wall in another way, so all must give the route of plain.tif.
"""

import sys
from pathlib import Path
from typing import Any, Optional, Sequence

import numpy
from osgeo import gdal, osr

WALL = numpy.s_[:27, 20]


def cells(ground: float, wall: float) -> Any:
    values = numpy.full((30, 40), ground, "float64")
    values[WALL] = wall
    return values


def save(
    path: Path,
    kind: int,
    *bands: Any,
    options: Sequence[str] = (),
    no_data: Optional[float] = None,
    scale: float = 1,
    left: int = 0,
    top: int = 0,
) -> None:
    rows, cols = bands[0].shape
    made = gdal.GetDriverByName("GTiff").Create(
        str(path), cols, rows, len(bands), kind, list(options)
    )
    made.SetGeoTransform(
        (500_000 + 100 * left, 100, 0, 6_600_000 - 100 * top, 0, -100)
    )
    made.SetProjection(osr.GetUserInputAsWKT("EPSG:32612"))
    for number, values in enumerate(bands, 1):
        band = made.GetRasterBand(number)
        if no_data is not None:
            band.SetNoDataValue(no_data)
        if scale != 1:
            band.SetScale(scale)
        band.WriteArray(values)


def main(folder: Path) -> None:
    gdal.UseExceptions()
    byte, real = gdal.GDT_Byte, gdal.GDT_Float32
    save(folder / "plain.tif", real, cells(1, -1), no_data=-1)
    alpha = cells(1, 1), cells(255, 0)
    save(folder / "alpha.tif", byte, *alpha, options=["ALPHA=YES"])
    signed = ["PIXELTYPE=SIGNEDBYTE"]
    save(folder / "int8.tif", byte, cells(1, 255), options=signed)
    large = cells(2**31, 7)
    whole = gdal.GDT_UInt32
    save(folder / "uint32.tif", whole, large, no_data=7, scale=2**-31)
    short = gdal.GDT_UInt16
    save(folder / "scaled.tif", short, cells(2, 1), no_data=1, scale=0.5)
    save(folder / "half.tif", real, cells(1, -1), options=["NBITS=16"])
    white = ["PHOTOMETRIC=MINISWHITE"]
    save(folder / "white.tif", byte, cells(1, 9), options=white, no_data=9)
    save(folder / "cut.tif", real, cells(1, 1), options=["BLOCKYSIZE=2"])
    stored = (folder / "cut.tif").read_bytes()
    (folder / "cut.tif").write_bytes(stored[: len(stored) // 2])

    (folder / "mosaic").mkdir()
    ones = cells(1, 1)
    save(folder / "mosaic/west.tif", real, ones[:, :20])
    save(folder / "mosaic/east.tif", real, ones[:, 21:], left=21)
    save(folder / "mosaic/gate.tif", real, ones[27:, :1], left=20, top=27)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
