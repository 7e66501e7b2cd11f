"""Writes a synthetic cost raster about as rough as 30 m land cover.

rough.py SIDE SEED OUT.tif
"""

import sys

import numpy as np
from osgeo import gdal, osr

# Costs from farmland to town, then water, and the share of each.
COSTS = np.array([1, 1.5, 3, 4, 10, 25, -1], dtype=np.float32)
SHARES = [0.22, 0.17, 0.25, 0.14, 0.14, 0.06, 0.02]

# The sides of parcels, woods and districts, in cells.
GRAINS = (1, 3, 7, 19, 53)


def rough(side: int, seed: int, out: str) -> None:
    random = np.random.default_rng(seed)
    field = np.zeros((side, side), dtype=np.float32)
    for grain in GRAINS:
        blocks = random.random((side // grain + 1,) * 2, dtype=np.float32)
        field += blocks.repeat(grain, 0).repeat(grain, 1)[:side, :side]
    levels = np.quantile(field[::7, ::7], np.cumsum(SHARES)[:-1])
    driver = gdal.GetDriverByName("GTiff")
    raster = driver.Create(out, side, side, 1, gdal.GDT_Float32)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32618)
    raster.SetSpatialRef(crs)
    raster.SetGeoTransform((400000, 30, 0, 4400000, 0, -30))
    costs = COSTS[np.searchsorted(levels, field)]
    for col, row in ((0.1, 0.2), (0.9, 0.7)):
        # The benchmark's terminals stand on open ground.
        col, row = int(col * side), int(row * side)
        costs[row - 20:row + 20, col - 20:col + 20] = 1
    raster.GetRasterBand(1).WriteArray(costs)


if __name__ == "__main__":
    rough(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3])
