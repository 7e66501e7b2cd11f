package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
import org.twinline.samples.Columns;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** The {@code lines} input as pieces on the grid, in the order in which they came. */
public final class GivenLines {
  private static final int MOST_PIECES = 100_000;

  /** The share of a length by which a whole route may differ from its {@code length_m}. */
  private static final double SAME_LENGTH = 1e-3;

  /** A point that moves by more on the way to its CRS and back is at the seam of a world map. */
  private static final double MOST_DRIFT_CELLS = 0.1;

  private final RasterFrame frame;
  private final Ground ground;
  private final GridTransform output;
  private final Optional<Layer.Feature> shapeless;
  private final List<String> withoutLength = new ArrayList<>();
  private final List<LinePiece> pieces = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private GridTransform written;
  private int features;
  private boolean whole = true;
  private double longestListedLeg;

  /**
   * Places the lines.
   *
   * @param output the CRS of the outputs, in which a position list may have been written too
   * @param shapeless a feature that was left out of the layers, since it has no geometry
   */
  public GivenLines(
      RasterFrame frame,
      CrsCandidates crsCandidates,
      GridTransform output,
      List<Layer> layers,
      Optional<Layer.Feature> shapeless,
      Monitor monitor) {
    this.frame = frame;
    this.output = output;
    this.shapeless = shapeless;
    ground = frame.ground();
    written = output;
    if (shapeless.filter(PositionRows::isRow).isPresent()) {
      throw new InvalidInputException(
          "lines: "
              + PositionRows.name(shapeless.get())
              + " lacks coordinates. Fill in all its columns, or remove it.");
    }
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
          routes -> addListed(layer, routes, onGrid),
          () -> layer.features().forEach(feature -> addDrawn(layer, feature, onGrid)));
      warnings.addAll(placed.warnings());
    }
    if (pieces.isEmpty()) {
      throw new InvalidInputException("lines holds only lines of no length. Give the routes.");
    }
    if (!withoutLength.isEmpty()) {
      warnings.add(
          "lines: pieces that have no length and were skipped: %s, the first in feature %s."
              .formatted(withoutLength.size(), withoutLength.get(0)));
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
      if (line.size() < 2) {
        withoutLength.add(feature.id());
      } else {
        pieces.add(new LinePiece(line, part.norm(), layer, feature, features));
        whole &= hasItsOwnLength(feature, line);
      }
    }
    features++;
  }

  /** The legs of a position list are straight on the grid, whatever CRS its points are in. */
  private void addListed(
      Layer layer,
      List<List<Layer.Feature>> routes,
      BiFunction<Layer.Feature, Geometry, Polyline> onGrid) {
    List<Layer.Feature> all = routes.stream().flatMap(List::stream).toList();
    Iterator<GridPoint> places =
        agreed(
                layer,
                all,
                all.stream().map(row -> onGrid.apply(row, row.parts().get(0)).first()).toList())
            .iterator();
    for (List<Layer.Feature> rows : routes) {
      Polyline line = new Polyline(Stream.generate(places::next).limit(rows.size()).toList());
      if (line.size() < 2) {
        throw new InvalidInputException(
            "lines: "
                + PositionRows.name(rows.get(0))
                + " is the only position of its route. Correct its route, or remove it.");
      }
      pieces.add(new LinePiece(line, line.toJts().norm(), layer, rows.get(0), features++));
      for (int i = 1; i < line.size(); i++) {
        longestListedLeg =
            Math.max(longestListedLeg, ground.distance(line.get(i - 1), line.get(i)));
      }
    }
  }

  /**
   * Returns the places of some rows, once all their columns of coordinates are seen to agree.
   * Longitudes and latitudes are rounded, so columns in the grid's own CRS are preferred.
   */
  private List<GridPoint> agreed(Layer layer, List<Layer.Feature> rows, List<GridPoint> places) {
    List<GridPoint> exact = places;
    for (List<String> names :
        new Columns("lines", Layer.attributes(layer.type())).coordinatePairs()) {
      CoordinateColumns columns = new CoordinateColumns(frame, names, rows, places);
      if (!columns.areEmpty()) {
        Optional<List<GridPoint>> onGrid =
            columns.readIn(new GridTransform("cost", frame, frame.crs()));
        exact = onGrid.orElse(exact);
        if (onGrid.isEmpty()
            && usualCrss(places.get(0)).stream()
                .noneMatch(crs -> columns.readIn(crs).isPresent())) {
          warnings.add(columns.compareInAnyCrs());
        }
      }
    }
    return exact;
  }

  /** A list does not name the CRS of its x and y. These are the likely ones beside the grid's. */
  private List<GridTransform> usualCrss(GridPoint at) {
    List<GridTransform> crss = new ArrayList<>(List.of(written, output));
    frame
        .lonLat(at)
        .ifPresent(
            lonLat -> {
              int utm =
                  (lonLat.y < 0 ? 32701 : 32601)
                      + Math.floorMod((int) Math.floor(lonLat.x / 6) + 30, 60);
              for (int code : new int[] {4326, 3857, utm}) {
                crss.add(
                    new GridTransform("lines", frame, CrsReader.parse("lines", "EPSG:" + code)));
              }
            });
    return crss;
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

  /**
   * Twinline writes each route with its role and its length, which no longer fits a piece of it.
   */
  private boolean hasItsOwnLength(Layer.Feature feature, Polyline line) {
    String stated = PositionRows.text(feature, "length_m");
    if (!whole || PositionRows.text(feature, "role").isEmpty() || !Literals.isNumber(stated)) {
      return false;
    }
    double metres =
        IntStream.range(1, line.size())
            .mapToDouble(i -> ground.length(line.get(i - 1), line.get(i)))
            .sum();
    return Math.abs(Literals.number("length_m", stated) - metres) <= SAME_LENGTH * metres;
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

  /** Returns the id of a feature that has no geometry, or a piece of no length. */
  Optional<String> skipped() {
    return withoutLength.stream().findFirst().or(() -> shapeless.map(Layer.Feature::id));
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
