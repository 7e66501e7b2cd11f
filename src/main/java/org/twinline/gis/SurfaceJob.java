package org.twinline.gis;

import java.awt.image.RenderedImage;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.MapScale;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.model.PackedImage;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.SurfaceReport;
import org.twinline.gis.vector.PlacedSamples;
import org.twinline.routing.Budget;
import org.twinline.samples.Interpolation;
import org.twinline.samples.Samples;
import org.twinline.surface.Window;

/** Makes a cost raster from scattered samples. Its cells are square on the ground at its middle. */
public final class SurfaceJob {
  private static final double MOST_CONTROL_POINTS = 1e6;

  private static final int BYTES_PER_SAMPLE = 250;

  /** The cells, their copy in the image, and an encoded file. */
  private static final int BYTES_PER_CELL = 4 * Float.BYTES;

  private SurfaceJob() {}

  /**
   * Reads the {@link SurfaceInputs} and returns the raster. Its property "warnings" is a list of
   * texts.
   *
   * @throws org.twinline.RefusalException if an input is unusable or the raster would be too large
   */
  public static GridCoverage2D run(Inputs named, Budget budget, Monitor monitor) {
    return outputs(named, budget, monitor).get("cost", GridCoverage2D.class);
  }

  /** The same, with a report. Not an API. */
  public static Outputs outputs(Inputs named, Budget budget, Monitor monitor) {
    InputValues inputs = named.values();
    double cellSize = inputs.metres(SurfaceInputs.CELL_SIZE).orElseThrow();
    int neighbours = inputs.integer(SurfaceInputs.NEIGHBOURS).orElseThrow();
    double power = inputs.number(SurfaceInputs.POWER).orElseThrow();
    requireInRange(cellSize, neighbours, power);
    double margin = Math.ceil(inputs.metres(SurfaceInputs.MARGIN).orElseThrow() / cellSize);

    monitor.progress("Reading the samples", 0);
    PlacedSamples given = samples(inputs, monitor);
    long held = (long) BYTES_PER_SAMPLE * given.samples().size();
    monitor.reserve(held);
    CoordinateReferenceSystem crs = outputCrs(inputs, given, monitor);
    PlacedSamples placed = given.in(crs, monitor);
    Envelope box = placed.box();
    double across = cellSize / MapScale.metresPerUnit("points", crs, box.centre(), 1, 0);
    double down = cellSize / MapScale.metresPerUnit("points", crs, box.centre(), 0, 1);
    // The north-west corner of the samples' box is a cell's centre, so samples on a grid keep their
    // values.
    double cols = Math.ceil(box.getWidth() / across - 1e-6) + 1 + 2 * margin;
    double rows = Math.ceil(box.getHeight() / down - 1e-6) + 1 + 2 * margin;
    if (!(cols * rows <= Math.min(budget.windowCells(), Integer.MAX_VALUE / BYTES_PER_CELL))) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "cellSize: the raster would have %,.0f x %,.0f cells, which is too many. Give a larger one, or look for a sample far from the others.",
              cols,
              rows));
    }
    inputs.noteCells((long) (cols * rows));
    // The work takes more than a streamed output, so its figure is the one that a refusal must
    // give.
    monitor.reserve(held + (long) (BYTES_PER_CELL * cols * rows));
    inputs.announceRaster("cost", (long) (cols * rows));
    double west = box.getMinX() - (margin + 0.5) * across;
    double north = box.getMaxY() + (margin + 0.5) * down;
    Samples onGrid = new Samples();
    Samples samples = placed.samples();
    for (int i = 0; i < samples.size(); i++) {
      onGrid.add((samples.x(i) - west) / across, (north - samples.y(i)) / down, samples.cost(i));
    }
    double spacing =
        inputs
            .metres(SurfaceInputs.CONTROL_SPACING)
            .map(metres -> Math.rint(metres / cellSize))
            .orElse(Math.ceil(Math.sqrt(cols * rows / MOST_CONTROL_POINTS)));
    float[][] cells =
        new Interpolation(neighbours, power, (int) Math.max(1, spacing))
            .grid(onGrid, (int) cols, (int) rows, monitor.part(0.3, 1));
    var extent =
        new ReferencedEnvelope(west, west + cols * across, north - rows * down, north, crs);
    RenderedImage image = tiled(cells, monitor);
    List<String> warnings =
        Stream.concat(inputs.layerReader().warnings().stream(), given.doubts(crs).stream())
            .toList();
    return new Outputs(
        Map.of(
            "cost",
            new GridCoverageFactory()
                .create("cost", image, extent, null, null, Map.of("warnings", warnings)),
            "report",
            new SurfaceReport(
                samples.size(),
                (int) cols,
                (int) rows,
                Authority.name(crs),
                inputs.featureCounts(),
                warnings)));
  }

  /**
   * GeoServer deflates each tile in one native call, during which the JVM cannot collect garbage. A
   * large image in one tile would halt all of its other requests for seconds.
   */
  private static RenderedImage tiled(float[][] cells, Monitor monitor) {
    int width = cells[0].length;
    PackedImage image = new PackedImage(width, cells.length);
    float[] band = new float[width * Math.min(PackedImage.TILE, cells.length)];
    for (int top = 0; top < cells.length; top += PackedImage.TILE) {
      monitor.checkpoint();
      int height = Math.min(PackedImage.TILE, cells.length - top);
      for (int row = 0; row < height; row++) {
        System.arraycopy(cells[top + row], 0, band, row * width, width);
      }
      image.put(new Window(0, top, width, height), band);
    }
    return image;
  }

  private static PlacedSamples samples(InputValues inputs, Monitor monitor) {
    Optional<String> attribute = inputs.text(SurfaceInputs.ATTRIBUTE);
    var declared = inputs.text(SurfaceInputs.CRS).map(text -> CrsReader.parse("crs", text));
    return inputs.hasFirstOf(SurfaceInputs.POINTS, SurfaceInputs.CSV)
        ? inputs.features(SurfaceInputs.POINTS).stream()
            .map(
                points ->
                    PlacedSamples.ofPoints(
                        points, attribute, declared, inputs.layerReader(), monitor))
            .reduce((first, more) -> first.with(more, monitor))
            .orElseThrow()
        : PlacedSamples.ofTable(
            inputs.verbatim(SurfaceInputs.CSV).orElseThrow(),
            attribute,
            declared,
            inputs.layerReader(),
            monitor);
  }

  private static CoordinateReferenceSystem outputCrs(
      InputValues inputs, PlacedSamples given, Monitor monitor) {
    CoordinateReferenceSystem crs =
        inputs
            .text(SurfaceInputs.OUT_CRS)
            .map(text -> CrsReader.parse("outCrs", text))
            .orElseGet(() -> suitedTo(given, monitor));
    require(
        Geodesy.isOnEarth(crs) && !Geodesy.isNorthFirst(crs),
        "outCrs must be a map CRS with the easting first, such as EPSG:4326.");
    return crs;
  }

  private static CoordinateReferenceSystem suitedTo(PlacedSamples given, Monitor monitor) {
    if (given.crs() instanceof ProjectedCRS && !Geodesy.isNorthFirst(given.crs())) {
      return given.crs();
    }
    return MapScale.suitedTo(given.in(Geodesy.LON_LAT, monitor).box());
  }

  private static void requireInRange(double cellSize, int neighbours, double power) {
    require(cellSize > 0 && Double.isFinite(cellSize), "cellSize must be greater than zero.");
    require(
        neighbours >= 1 && neighbours <= SurfaceInputs.MOST_NEIGHBOURS,
        "neighbours must be from 1 to " + SurfaceInputs.MOST_NEIGHBOURS + ".");
    require(
        power >= 0 && power <= SurfaceInputs.HIGHEST_POWER,
        "power must be from 0 to " + SurfaceInputs.HIGHEST_POWER + ".");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }
}
