package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** The {@code lines} input as pieces on the grid, in the order in which they came. */
public final class GivenLines {
  private static final int MOST_PIECES = 100_000;

  /** One metre, as measured on a map whose scale is a little off. */
  private static final double WIDEST_GAP_METRES = 1.01;

  /** The share of a length by which a whole route may differ from its {@code length_m}. */
  private static final double SAME_LENGTH = 1e-3;

  /** A point that moves by more on the way to its CRS and back is at the seam of a world map. */
  private static final double MOST_DRIFT_CELLS = 0.1;

  /** Covers the rounding of a listed longitude and latitude. */
  private static final double SAME_POSITION_METRES = 0.1;

  private final Ground ground;
  private final GridTransform ofGrid;
  private final List<LinePiece> pieces = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private GridTransform written;
  private int features;
  private boolean whole = true;
  private double longestListedLeg;

  public GivenLines(
      RasterFrame frame, CrsCandidates crsCandidates, List<Layer> layers, Monitor monitor) {
    ground = frame.ground();
    ofGrid = new GridTransform("cost", frame, frame.crs());
    written = ofGrid;
    if (layers.stream().mapToInt(layer -> layer.shapes().size()).sum() > MOST_PIECES) {
      throw new InvalidInputException(
          "lines holds more than 100,000 pieces. Dissolve those of each route first.");
    }
    for (Layer layer : layers) {
      Optional<List<List<Layer.Feature>>> listed = PositionRows.of(layer);
      if (listed.isEmpty()) {
        layer.features().forEach(GivenLines::requireLines);
      }
      PlacedLayer placed = new PlacedLayer(frame, crsCandidates, layer, 0, monitor).requireSome();
      written = placed.reading().orElseThrow();
      GridPoint drift = drift(written, placed.parts().get(0).line().first());
      BiFunction<Layer.Feature, Geometry, Polyline> onGrid =
          (feature, part) ->
              onGrid(feature, part, placed).map(at -> at.plus(-drift.x(), -drift.y()));
      listed.ifPresentOrElse(
          routes -> routes.forEach(rows -> addListed(layer, rows, onGrid)),
          () -> layer.features().forEach(feature -> addDrawn(layer, feature, onGrid)));
      warnings.addAll(placed.warnings());
    }
  }

  /**
   * Returns how far a point moves on its way to a CRS and back: some millimetres, if there is a
   * datum shift. Unless undone, that changes the cost of a route along the sides of cells.
   */
  private static GridPoint drift(GridTransform reading, GridPoint at) {
    GridPoint again = reading.toGrid(reading.fromGrid(at));
    return again.cellsTo(at) < MOST_DRIFT_CELLS
        ? again.plus(-at.x(), -at.y())
        : new GridPoint(0, 0);
  }

  private static void requireLines(Layer.Feature feature) {
    if (!feature.parts().stream().allMatch(LineString.class::isInstance)) {
      throw new InvalidInputException(
          "lines: feature "
              + feature.id()
              + " is not a line. Give only lines, or only points with a route and a vertex number.");
    }
  }

  private void addDrawn(
      Layer layer, Layer.Feature feature, BiFunction<Layer.Feature, Geometry, Polyline> onGrid) {
    for (Geometry part : feature.parts()) {
      Polyline line = onGrid.apply(feature, part);
      add(layer, feature, line);
      whole &= hasItsOwnLength(layer, feature, line);
    }
    features++;
  }

  /** The legs of a position list are straight on the grid, whatever CRS its points are in. */
  private void addListed(
      Layer layer, List<Layer.Feature> rows, BiFunction<Layer.Feature, Geometry, Polyline> onGrid) {
    Polyline line =
        new Polyline(
            rows.stream()
                .map(row -> position(layer, row, onGrid.apply(row, row.parts().get(0)).first()))
                .toList());
    add(layer, rows.get(0), line);
    for (int i = 1; i < line.size(); i++) {
      longestListedLeg = Math.max(longestListedLeg, ground.distance(line.get(i - 1), line.get(i)));
    }
    features++;
  }

  /**
   * A row is placed by its longitude and latitude, which are rounded. Its x and y have every digit,
   * and are used if they give the same place in the raster's CRS.
   */
  private GridPoint position(Layer layer, Layer.Feature row, GridPoint rounded) {
    return number(layer, row, "x")
        .flatMap(x -> number(layer, row, "y").map(y -> ofGrid.toGrid(new Coordinate(x, y))))
        .filter(
            exact -> exact.cellsTo(rounded) * ground.shortestSide(rounded) < SAME_POSITION_METRES)
        .orElse(rounded);
  }

  private static Optional<Double> number(Layer layer, Layer.Feature feature, String attribute) {
    return Names.find(attribute, Layer.attributes(layer.type()))
        .map(name -> PositionRows.text(feature, name))
        .filter(Literals::isNumber)
        .map(text -> Literals.number(attribute, text));
  }

  private static Polyline onGrid(Layer.Feature feature, Geometry part, PlacedLayer placed) {
    return placed
        .whole(part)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "lines: feature "
                        + feature.id()
                        + " runs far off the raster. Mend it, or leave cost out."));
  }

  private void add(Layer layer, Layer.Feature feature, Polyline line) {
    if (line.size() < 2) {
      throw new InvalidInputException(
          "lines: feature " + feature.id() + " has a line of no length. Remove it.");
    }
    pieces.add(new LinePiece(line, layer, feature, features));
  }

  /**
   * Twinline writes each route with its role and its length, which no longer fits a piece of it.
   */
  private boolean hasItsOwnLength(Layer layer, Layer.Feature feature, Polyline line) {
    if (!whole || Names.find("role", Layer.attributes(layer.type())).isEmpty()) {
      return false;
    }
    double metres =
        IntStream.range(1, line.size())
            .mapToDouble(i -> ground.length(line.get(i - 1), line.get(i)))
            .sum();
    return number(layer, feature, "length_m")
        .filter(stated -> Math.abs(stated - metres) <= SAME_LENGTH * metres)
        .isPresent();
  }

  /** Writes a point in the CRS of the lines. */
  public String placeName(GridPoint point) {
    return written.text(point);
  }

  Ground ground() {
    return ground;
  }

  List<LinePiece> pieces() {
    return pieces;
  }

  /** Tells whether each piece is known to be a whole route, as in a file that Twinline wrote. */
  public boolean areWholeRoutes() {
    return whole;
  }

  /** Returns the pieces by the value of an attribute. */
  Map<String, List<LinePiece>> byAttribute(String name) {
    Map<String, List<LinePiece>> groups = new LinkedHashMap<>();
    for (LinePiece piece : pieces) {
      String attribute = piece.layer().attribute("routeAttribute: ", name);
      String value = PositionRows.text(piece.feature(), attribute);
      if (value.isEmpty()) {
        throw new InvalidInputException(
            "routeAttribute: feature %s of lines has no %s. Give it the value of its route."
                .formatted(piece.feature().id(), Literals.quote(attribute)));
      }
      groups.computeIfAbsent(value, unused -> new ArrayList<>()).add(piece);
    }
    return groups;
  }

  /**
   * Returns the widest gap to bridge, in metres. It is less than a metre only for tiny lines, as on
   * a raster that has no CRS and so no real unit.
   */
  double gap() {
    return Math.min(WIDEST_GAP_METRES, extent() / 100);
  }

  /** Returns the diagonal of the box round all lines, in metres. */
  public double extent() {
    Envelope box = new Envelope();
    pieces.forEach(
        piece -> piece.line().points().forEach(at -> box.expandToInclude(at.x(), at.y())));
    return ground.distance(
        new GridPoint(box.getMinX(), box.getMinY()), new GridPoint(box.getMaxX(), box.getMaxY()));
  }

  /** Returns the longest leg of any position list in metres, or 0. */
  public double longestListedLeg() {
    return longestListedLeg;
  }

  public List<String> warnings() {
    return warnings;
  }
}
