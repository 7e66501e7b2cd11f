"""A raster in QGIS, sent cell for cell as a compressed GeoTIFF."""

import math
import tempfile
from pathlib import Path
from typing import Any, Sequence, Tuple

import numpy
from osgeo import gdal, osr
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsRectangle,
)

from ..wps import request
from ..wps.host import checkpoint
from .raster import Packed, window, wkt

_TILE = 256
_SLACK_CELLS = 1e-6


class LocalRaster:
    """One band, with the CRS and NoData that are set on its layer."""

    def __init__(self, layer: QgsRasterLayer, band: int) -> None:
        """Call this on the layer's thread. The result may be used on any."""
        self.id, self.name = layer.id(), layer.name()
        if not 1 <= band <= layer.bandCount():
            raise QgsProcessingException(
                f'"{self.name}" has no band {band}. Choose one from 1 to'
                f" {layer.bandCount()}."
            )
        provider = layer.dataProvider()
        pictures = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)
        if provider.dataType(band) in pictures or provider.xSize() < 1:
            raise QgsProcessingException(
                f'"{self.name}" is a picture of a map, not a grid of costs.'
                " Choose another layer."
            )
        self.crs = layer.crs()
        self.extent = provider.extent()
        self._band = band
        self._transforms = layer.transformContext()
        self._path = layer.source() if layer.providerType() == "gdal" else ""
        self._uses_no_data = provider.useSourceNoDataValue(band)
        self._barred = [
            (each.min(), each.max())
            for each in provider.userNoDataValues(band)
        ]
        self._provider = provider.clone()
        self._pipe = QgsRasterPipe()
        # A copy of the copy would not do: that of a virtual raster reads as
        # zeros.
        self._pipe.set(provider.clone())

    def pack(
        self, name: str, extent: QgsRectangle, feedback: QgsProcessingFeedback
    ) -> Packed:
        feedback.setProgressText(f"Packing {self.name}")
        part = window(self.extent, extent)
        with tempfile.TemporaryDirectory(prefix="twinline") as folder:
            packed = Path(folder, "cost.tif")
            # The datasets close as _write returns, which Windows needs before
            # it deletes them.
            sent = self._write(
                self._open(part, Path(folder, "export.tif")),
                part,
                packed,
                feedback,
            )
            # GDAL puts a CRS that a GeoTIFF cannot hold into a side file.
            loose = wkt(self.crs) if Path(f"{packed}.aux.xml").exists() else ""
            return Packed(
                request.geotiff(name, packed.read_bytes()), 1, sent, loose
            )

    def _open(self, part: QgsRectangle, export: Path) -> gdal.Dataset:
        """Prefers the source: QGIS's export drops masks and rotation."""
        try:
            source = gdal.Open(self._path) if self._path else None
        except RuntimeError:  # If a plugin has called gdal.UseExceptions.
            source = None
        if source is not None and source.GetGeoTransform(can_return_null=True):
            return source
        whole, columns, rows = (
            self._provider.extent(),
            self._provider.xSize(),
            self._provider.ySize(),
        )
        width, height = whole.width() / columns, whole.height() / rows
        grid = (whole.xMinimum(), width, 0, whole.yMaximum(), 0, -height)
        cells = _cells(grid, columns, rows, part)
        failure = QgsRasterFileWriter(str(export)).writeRaster(
            self._pipe,
            cells[2],
            cells[3],
            _bounds(grid, *cells),
            self._provider.crs(),
            self._transforms,
        )
        if failure != QgsRasterFileWriter.WriterError.NoError:
            raise self._unreadable()
        return gdal.Open(str(export))

    def _write(
        self,
        source: gdal.Dataset,
        part: QgsRectangle,
        path: Path,
        feedback: QgsProcessingFeedback,
    ) -> QgsRectangle:
        grid = source.GetGeoTransform()
        left, top, columns, rows = _cells(
            grid, source.RasterXSize, source.RasterYSize, part
        )
        band = source.GetRasterBand(self._band)
        single = self._read(band, left, top, 1, 1).dtype == numpy.float32
        target = gdal.GetDriverByName("GTiff").Create(
            str(path),
            columns,
            rows,
            eType=gdal.GDT_Float32 if single else gdal.GDT_Float64,
            options=["COMPRESS=DEFLATE", "TILED=YES"],
        )
        x, y = gdal.ApplyGeoTransform(grid, left, top)
        target.SetGeoTransform((x, grid[1], grid[2], y, grid[4], grid[5]))
        if self.crs.isValid():
            target.SetSpatialRef(_spatial_reference(self.crs))
        for row in range(0, rows, _TILE):
            checkpoint(feedback)
            costs = self._read(
                band, left, top + row, columns, min(_TILE, rows - row)
            )
            target.GetRasterBand(1).WriteArray(costs, 0, row)
        return _bounds(grid, left, top, columns, rows)

    def _read(self, band: gdal.Band, *cells: int) -> Any:
        """Returns costs, with NaN for every kind of NoData."""
        samples = band.ReadAsArray(*cells)
        if samples is None or numpy.iscomplexobj(samples):
            raise self._unreadable()
        costs = samples.astype(
            numpy.promote_types(samples.dtype, numpy.float32)
        )
        scale, offset = band.GetScale() or 1, band.GetOffset() or 0
        if (scale, offset) != (1, 0):
            costs = costs.astype(numpy.float64) * scale + offset
        if self._uses_no_data and band.GetNoDataValue() is not None:
            # GDAL's mask leaves NoData out when the file has a mask of its own
            # as well.
            costs[samples == band.GetNoDataValue()] = numpy.nan
        if self._uses_no_data or band.GetMaskFlags() != gdal.GMF_NODATA:
            costs[band.GetMaskBand().ReadAsArray(*cells) == 0] = numpy.nan
        source = band.GetDataset()
        last = source.GetRasterBand(source.RasterCount)
        # GDAL's mask has the alpha band only for some types, and never
        # together with NoData.
        if (
            self._band < source.RasterCount
            and last.GetColorInterpretation() == gdal.GCI_AlphaBand
        ):
            costs[last.ReadAsArray(*cells) == 0] = numpy.nan
        for low, high in self._barred:
            # Negated, since QGIS writes an open end as NaN.
            costs[~(costs < low) & ~(costs > high)] = numpy.nan
        return costs

    def _unreadable(self) -> QgsProcessingException:
        return QgsProcessingException(
            f'The cells of "{self.name}" cannot be read as costs. Check the'
            " layer's source."
        )


def _cells(
    grid: Sequence[float], columns: int, rows: int, part: QgsRectangle
) -> Tuple[int, int, int, int]:
    """Returns left, top, width and height of the cells over a rectangle."""
    inverse = gdal.InvGeoTransform(grid)
    xs, ys = zip(
        *(
            gdal.ApplyGeoTransform(inverse, x, y)
            for x in (part.xMinimum(), part.xMaximum())
            for y in (part.yMinimum(), part.yMaximum())
        )
    )
    left, width = _span(xs, columns)
    top, height = _span(ys, rows)
    return left, top, width, height


def _span(positions: Sequence[float], size: int) -> Tuple[int, int]:
    first = min(size - 1, max(0, math.floor(min(positions) + _SLACK_CELLS)))
    return first, max(
        1, min(size, math.ceil(max(positions) - _SLACK_CELLS)) - first
    )


def _bounds(
    grid: Sequence[float], left: int, top: int, columns: int, rows: int
) -> QgsRectangle:
    xs, ys = zip(
        *(
            gdal.ApplyGeoTransform(grid, column, row)
            for column in (left, left + columns)
            for row in (top, top + rows)
        )
    )
    return QgsRectangle(min(xs), min(ys), max(xs), max(ys))


def _spatial_reference(
    crs: QgsCoordinateReferenceSystem,
) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.ImportFromWkt(wkt(crs))
    return reference
