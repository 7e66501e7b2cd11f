package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.GridPoint;
import org.twinline.surface.ShapeRepair;

/**
 * The raster's place in one CRS, which brings shapes in that CRS onto the grid. They are clipped
 * first, because a projection gives nonsense far from where it is meant for.
 */
final class Footprint {
  /** Edges are straight in their own CRS, so they are cut into pieces too short to bend. */
  private static final int PIECES_ACROSS = 2000;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final String input;
  private final GridTransform projection;
  private final LongConsumer heap;
  private final boolean bends;
  private final Envelope box;
  private final Geometry grid;
  private final Set<Geometry> repaired = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The moves that leave a shape where it is on the Earth: none, or a whole turn. */
  private final List<AffineTransformation> turns = new ArrayList<>();

  /**
   * Shapes count as far as {@code metres} beyond the raster. {@code heap} is told the bytes of the
   * vertices that they gain, before these are made.
   */
  Footprint(
      String input, RasterFrame frame, GridTransform projection, double metres, LongConsumer heap) {
    this.heap = heap;
    double reach = metres / frame.leastCellMetres();
    this.input = input;
    this.projection = projection;
    bends = !CRS.equalsIgnoreMetadata(frame.crs(), projection.crs());
    grid =
        GEOMETRIES.toGeometry(
            new Envelope(-reach, frame.width() + reach, -reach, frame.height() + reach));
    Envelope around = projection.box();
    double share = 1.0 / 16 + 1.5 * reach / Math.min(frame.width(), frame.height());
    around.expandBy(share * around.getWidth(), share * around.getHeight());
    turns.add(new AffineTransformation());
    if (projection.crs() instanceof GeographicCRS) {
      double turn = Geodesy.turn(projection.crs());
      boolean northFirst = Geodesy.isNorthFirst(projection.crs());
      Coordinate centre = projection.fromGrid(frame.centre());
      double lon = northFirst ? centre.y : centre.x;
      // On a raster in degrees, a longitude half a turn away would jump to its other side.
      double half = turn / 2 + (frame.crs() instanceof GeographicCRS ? -1e-9 : 1e-9);
      Coordinate least = ordered(lon - half, -turn / 4, northFirst);
      Coordinate most = ordered(lon + half, turn / 4, northFirst);
      for (int sign : new int[] {-1, 1}) {
        Coordinate move = ordered(sign * turn, 0, northFirst);
        turns.add(AffineTransformation.translationInstance(move.x, move.y));
        if (frame.contains(projection.toGrid(ordered(lon, sign * turn / 4, northFirst)))) {
          around.expandToInclude(ordered(lon - half, sign * turn / 4, northFirst));
          around.expandToInclude(ordered(lon + half, sign * turn / 4, northFirst));
        }
      }
      around = around.intersection(new Envelope(least, most));
    }
    box = around;
  }

  GridTransform projection() {
    return projection;
  }

  private static Coordinate ordered(double lon, double lat, boolean northFirst) {
    return northFirst ? new Coordinate(lat, lon) : new Coordinate(lon, lat);
  }

  /** Returns the parts of a point, line or polygon that touch the raster, in grid coordinates. */
  List<Geometry> onGrid(Geometry shape) {
    Envelope bounds = ShapeRepair.bounds(shape);
    List<Geometry> parts = new ArrayList<>();
    if (canHold(bounds)) {
      for (AffineTransformation turn : turns) {
        if (meets(bounds, turn)) {
          ShapeRepair repair = ShapeRepair.of(turn.transform(shape));
          parts.addAll(repair.parts());
          if (repair.wasInvalid()) {
            repaired.add(shape);
          }
        }
      }
    }
    List<Geometry> clipped = new ArrayList<>();
    parts.forEach(part -> Layer.addParts(clip(part), clipped));
    return clipped.stream().map(this::transform).filter(grid::intersects).toList();
  }

  /** Tells whether {@link #onGrid} found a shape to be an invalid polygon. */
  boolean hasRepaired(Geometry shape) {
    return repaired.contains(shape);
  }

  /** Tells whether a shape is sound, makes sense in this CRS, and is nowhere near the raster. */
  boolean clearlyMisses(Geometry shape) {
    Envelope bounds = ShapeRepair.bounds(shape);
    return canHold(bounds)
        && turns.stream().noneMatch(turn -> meets(bounds, turn))
        && !Layer.isDamaged(shape)
        && doubtfulEdge(shape).isEmpty();
  }

  private boolean canHold(Envelope bounds) {
    return projection.canHold(new Coordinate(bounds.getMinX(), bounds.getMinY()))
        && projection.canHold(new Coordinate(bounds.getMaxX(), bounds.getMaxY()));
  }

  private boolean meets(Envelope bounds, AffineTransformation turn) {
    return box.intersects(turn.transform(GEOMETRIES.toGeometry(bounds)).getEnvelopeInternal());
  }

  /**
   * Tells whether a damaged shape may touch the raster, by the bounds of its coordinates that are
   * numbers. With none, it may be anywhere.
   */
  boolean mayTouch(Geometry damaged) {
    Envelope bounds = new Envelope();
    Arrays.stream(damaged.getCoordinates())
        .filter(Coordinate::isValid)
        .forEach(bounds::expandToInclude);
    return bounds.isNull() || !onGrid(GEOMETRIES.toGeometry(bounds)).isEmpty();
  }

  /**
   * Returns the end of an edge that spans more than half the world, if it reaches the raster's
   * latitudes or bounds a polygon that does. An edge from 179 to -179 degrees goes round the world
   * for some programs and not for others.
   */
  Optional<Coordinate> doubtfulEdge(Geometry shape) {
    if (!(projection.crs() instanceof GeographicCRS)) {
      return Optional.empty();
    }
    boolean northFirst = Geodesy.isNorthFirst(projection.crs());
    int axis = northFirst ? 1 : 0;
    double turn = Geodesy.turn(projection.crs());
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] vertices = ((Geometry) line).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        double span = Math.abs(vertices[i].getOrdinate(axis) - vertices[i - 1].getOrdinate(axis));
        if (span > turn / 2 && span < turn - 1e-6) {
          Envelope latitudes =
              shape.getDimension() == 2
                  ? ShapeRepair.bounds(shape)
                  : new Envelope(vertices[i - 1], vertices[i]);
          latitudes.expandBy(northFirst ? 0 : 2 * turn, northFirst ? 2 * turn : 0);
          if (latitudes.intersects(box)) {
            return Optional.of(vertices[i]);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a shape in grid coordinates as it is, unless it would have to be clipped. */
  Optional<Geometry> whole(Geometry shape) {
    return turns.stream()
        .map(turn -> turn.transform(shape))
        .filter(moved -> box.covers(moved.getEnvelopeInternal()))
        .findFirst()
        .map(this::transform);
  }

  private Geometry clip(Geometry part) {
    if (box.covers(part.getEnvelopeInternal())) {
      return part;
    }
    return part instanceof LineString
        ? GEOMETRIES.buildGeometry(
            LineClipping.runs(part.getCoordinates(), box).stream()
                .map(GEOMETRIES::createLineString)
                .toList())
        : OverlayNGRobust.overlay(part, GEOMETRIES.toGeometry(box), OverlayNG.INTERSECTION);
  }

  private static long addedVertices(Geometry part, double piece) {
    long added = 0;
    for (Object line : LinearComponentExtracter.getLines(part)) {
      Coordinate[] vertices = ((Geometry) line).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        added += (long) (vertices[i].distance(vertices[i - 1]) / piece);
      }
    }
    return added;
  }

  private Geometry transform(Geometry part) {
    double piece = box.maxExtent() / PIECES_ACROSS;
    if (bends) {
      heap.accept(HeapUse.READ.bytes(0, addedVertices(part, piece)));
    }
    Densifier densifier = new Densifier(part);
    densifier.setDistanceTolerance(piece);
    densifier.setValidate(false);
    // The factory's copy holds plain coordinates, which can be changed in place.
    Geometry moved = GEOMETRIES.createGeometry(bends ? densifier.getResultGeometry() : part);
    for (Coordinate vertex : moved.getCoordinates()) {
      GridPoint point = projection.toGrid(vertex);
      if (!Double.isFinite(point.x() + point.y())) {
        throw new InvalidInputException(
            input + " cannot be transformed to the raster's CRS. Give them in that CRS.");
      }
      vertex.setX(point.x());
      vertex.setY(point.y());
    }
    moved.geometryChanged();
    return moved;
  }
}
