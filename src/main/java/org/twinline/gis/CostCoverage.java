package org.twinline.gis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;
import org.twinline.gis.check.BlankGrid;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Obstacles;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.raster.CellTally;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.RasterFacts;
import org.twinline.gis.report.RasterReport;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.routing.ExistingLine;
import org.twinline.surface.CellSource;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** One band of a raster as a grid of costs, north up and placed on the ground. */
public final class CostCoverage {
  private static final int STRIP_CELLS = 1 << 21;

  private final RasterFrame frame;
  private final CellSource cells;

  private CostCoverage(RasterFrame frame, CellSource stored) {
    this.frame = frame;
    cells = frame.turned(stored);
  }

  /**
   * Opens the {@code cost}, {@code band} and {@code costCrs} inputs. No cell is read yet. A check
   * that has no raster gets free ground round its lines.
   */
  public static CostCoverage of(Inputs inputs) {
    return open(inputs.values());
  }

  static CostCoverage open(InputValues inputs) {
    if (!inputs.has(RoutingParameters.COST) && inputs.has(CheckInputs.LINES)) {
      return new CostCoverage(
          BlankGrid.around(
              inputs.layers(CheckInputs.LINES),
              Stream.of(RoutingParameters.EXISTING, RoutingParameters.CROSSINGS)
                  .flatMap(input -> inputs.layers(input).stream())
                  .toList(),
              inputs.crs(RoutingParameters.CRS)),
          (window, values) -> Arrays.fill(values, 0));
    }
    Dataset raster =
        inputs
            .raster(RoutingParameters.COST)
            .band(inputs.integer(RoutingParameters.BAND).orElseThrow());
    inputs.noteCells((long) raster.width() * raster.height());
    return new CostCoverage(
        new RasterFrame(raster, inputs.crs(RoutingParameters.COST_CRS)), raster.cells());
  }

  /** Returns the {@code existing} input on the grid, for drawing. */
  public List<Polyline> existingLines(Inputs named) {
    InputValues inputs = named.values();
    // Their separation only decides how far beyond the raster they are kept.
    double any = 1;
    return Obstacles.existing(
            inputs,
            frame,
            crsCandidates(inputs),
            inputs.metres(RoutingParameters.SEPARATION).orElse(any),
            Monitor.NONE)
        .lines(any)
        .stream()
        .map(ExistingLine::line)
        .toList();
  }

  /** Returns the {@code barriers} on the grid, once a job has placed them. Not an API. */
  public static List<Geometry> placedBarriers(Inputs named) {
    return named.values().placedBarriers();
  }

  CrsCandidates crsCandidates(InputValues inputs) {
    return new CrsCandidates(frame, inputs.crs(RoutingParameters.CRS, frame.crs()));
  }

  GridTransform output(InputValues inputs) {
    return new GridTransform(
        RoutingParameters.OUT_CRS.key,
        frame,
        inputs.crs(RoutingParameters.OUT_CRS, frame.crs()).orElse(frame.crs()));
  }

  public Window bounds() {
    return new Window(0, 0, frame.width(), frame.height());
  }

  /** Returns the raster's bounding box in its CRS. */
  public ReferencedEnvelope extent() {
    return new ReferencedEnvelope(new GridTransform("cost", frame, frame.crs()).box(), frame.crs());
  }

  public CellSource cells() {
    return cells;
  }

  public Ground ground() {
    return frame.ground();
  }

  /** Returns the way between the grid and a CRS; an error names {@code input} as its cause. */
  public Projection projection(String input, CoordinateReferenceSystem crs) {
    return new Projection(new GridTransform(input, frame, crs));
  }

  /**
   * Reads every cell, and returns JSON with the {@code raster} and {@code warnings} of a report.
   */
  public String describe() {
    return report().json();
  }

  /** The same as a typed value. Not an API. */
  public RasterReport report() {
    CellTally tally = new CellTally(cells);
    int rows = Math.max(1, Math.min(frame.height(), STRIP_CELLS / frame.width()));
    float[] strip = new float[rows * frame.width()];
    for (int top = 0; top < frame.height(); top += rows) {
      tally.read(new Window(0, top, frame.width(), Math.min(rows, frame.height() - top)), strip);
    }
    return new RasterReport(
        RasterFacts.of(frame, tally.counts()),
        Stream.concat(frame.warnings().stream(), tally.counts().warning().stream()).toList());
  }

  RasterFrame frame() {
    return frame;
  }
}
