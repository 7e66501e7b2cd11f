"""Prints the median seconds that GRASS or scikit-image takes on a raster.

    peers.py r.cost RASTER X,Y RUNS
    peers.py MCP_Geometric RASTER X,Y X,Y

r.cost is timed as a module on a raster already imported, and MCP_Geometric
from the file to the route, as Twinline is.
"""

import re
import statistics
import subprocess
import sys
import timeit

import numpy as np
from osgeo import gdal
from skimage.graph import MCP_Geometric

RUNS = 5

IN_GRASS = """
set -e
r.in.gdal -o input="$1" output=raw --quiet
g.region raster=raw
r.mapcalc "cost = if(raw < 0, null(), raw)" --quiet
TIMEFORMAT='seconds %R'
for run in $(seq "$3"); do
  time r.cost input=cost output=total start_coordinates="$2" --o --q
done
"""


def r_cost(raster: str, start: str, runs: str) -> float:
    command = ["grass", "--tmp-location", raster, "--exec", "bash", "-c"]
    command += [IN_GRASS, "-", raster, start, runs]
    run = subprocess.run(command, check=True, capture_output=True, text=True)
    seconds = re.findall(r"^seconds (.+)$", run.stderr, re.MULTILINE)
    return statistics.median(map(float, seconds))


def one_route(raster: str, start: str, end: str) -> None:
    dataset = gdal.Open(raster)
    band = dataset.GetRasterBand(1)
    costs = band.ReadAsArray().astype(float)
    costs[(band.GetMaskBand().ReadAsArray() == 0) | ~(costs >= 0)] = np.inf
    to_cells = gdal.InvGeoTransform(dataset.GetGeoTransform())

    def cell(point: str) -> tuple[int, int]:
        x, y = map(float, point.split(","))
        col, row = gdal.ApplyGeoTransform(to_cells, x, y)
        return int(row), int(col)

    search = MCP_Geometric(costs)
    search.find_costs([cell(start)], [cell(end)])
    search.traceback(cell(end))


def mcp_geometric(raster: str, start: str, end: str) -> float:
    seconds = timeit.repeat(
        lambda: one_route(raster, start, end), number=1, repeat=RUNS
    )
    return statistics.median(seconds)


if __name__ == "__main__":
    peer, *arguments = sys.argv[1:]
    measure = r_cost if peer == "r.cost" else mcp_geometric
    print(measure(*arguments))
