package org.twinline.gis.raster;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.InvalidInputException;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** The costs in one band of a coverage, read on demand and turned to match its frame. */
public final class CoverageCells implements CellSource {
  private final Tiles tiles;
  private final Optional<Tiles> mask;
  private final SampleCoding coding;
  private final boolean flipCols;
  private final boolean flipRows;

  /** Bands count from 1. */
  public CoverageCells(GridCoverage2D coverage, int band, RasterFrame frame) {
    int bands = coverage.getNumSampleDimensions();
    if (band < 1 || band > bands) {
      throw new InvalidInputException(
          bands == 1
              ? "band must be 1, not " + band + ": the raster has one band."
              : "band must be from 1 to " + bands + ", not " + band + ".");
    }
    RenderedImage image = coverage.getRenderedImage();
    Optional<TiffHeader> header = TiffHeader.of(image);
    coding = new SampleCoding(coverage, band - 1, header);
    tiles = new Tiles(coding.samples(), band - 1);
    mask =
        HostProperties.mask(coverage)
            .map(open -> new Tiles(open, 0))
            .or(
                () ->
                    header
                        .filter(tiff -> band < bands && tiff.endsInAlpha())
                        .map(tiff -> new Tiles(image, bands - 1)));
    flipCols = frame.flipsCols();
    flipRows = frame.flipsRows();
  }

  @Override
  public synchronized void read(Window window, float[] values) {
    Rectangle image = tiles.bounds();
    int width = window.width();
    int height = window.height();
    Rectangle area =
        new Rectangle(
            image.x + (flipCols ? image.width - window.col() - width : window.col()),
            image.y + (flipRows ? image.height - window.row() - height : window.row()),
            width,
            height);
    int colStep = flipCols ? -1 : 1;
    int rowStep = flipRows ? -width : width;
    int first = (flipCols ? width - 1 : 0) + (flipRows ? (height - 1) * width : 0);

    // The mask opens cells first, so that whatever lies beyond its edge stays closed.
    Arrays.fill(values, 0, width * height, mask.isPresent() ? Float.NaN : 0);
    mask.ifPresent(
        open ->
            open.read(
                area,
                (x, y, samples, count) -> {
                  int at = first + (y - area.y) * rowStep + (x - area.x) * colStep;
                  for (int i = 0; i < count; i++) {
                    values[at + i * colStep] = samples[i] == 0 ? Float.NaN : 0;
                  }
                }));
    tiles.read(
        area,
        (x, y, samples, count) -> {
          int at = first + (y - area.y) * rowStep + (x - area.x) * colStep;
          for (int i = 0; i < count; i++) {
            values[at + i * colStep] += coding.cost(samples[i]);
          }
        });
  }
}
