package org.twinline.app.vector;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * Decodes one record of a .shp file. Heights and measures follow the plane coordinates, and are
 * left unread.
 */
final class ShapeRecord {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int BOX_BYTES = 32;
  private static final int POINT_BYTES = 16;
  private static final int LAST_PLAIN_TYPE = 28;

  private ShapeRecord() {}

  /** Returns nothing for a null shape. */
  static Optional<Geometry> read(ByteBuffer record) {
    int type = record.getInt();
    if (type > LAST_PLAIN_TYPE) {
      throw Unreadable.foreign("holds multipatches");
    }
    if (type == 0) {
      return Optional.empty();
    }
    if (type % 10 == 1) {
      return Optional.of(FACTORY.createPoint(points(record, 1)[0]));
    }
    record.position(record.position() + BOX_BYTES);
    return Optional.of(
        switch (type % 10) {
          case 8 -> FACTORY.createMultiPointFromCoords(points(record, record.getInt()));
          case 3 ->
              FACTORY.buildGeometry(parts(record).stream().map(FACTORY::createLineString).toList());
          case 5 -> polygons(parts(record).stream().map(ShapeRecord::ring).toList());
          default -> throw new IllegalArgumentException();
        });
  }

  private static List<Coordinate[]> parts(ByteBuffer record) {
    int parts = record.getInt();
    int count = record.getInt();
    int[] starts = new int[Objects.checkIndex(parts, record.remaining()) + 1];
    Arrays.setAll(starts, i -> i < parts ? record.getInt() : count);
    Coordinate[] points = points(record, count);
    return IntStream.range(0, parts)
        .mapToObj(
            i -> {
              Objects.checkFromToIndex(starts[i], starts[i + 1], count);
              return Arrays.copyOfRange(points, starts[i], starts[i + 1]);
            })
        .toList();
  }

  private static Coordinate[] points(ByteBuffer record, int count) {
    Objects.checkIndex(count, record.remaining() / POINT_BYTES + 1);
    Coordinate[] points = new Coordinate[count];
    Arrays.setAll(points, i -> new Coordinate(record.getDouble(), record.getDouble()));
    return points;
  }

  /** Closes a ring that its writer left open. */
  static LinearRing ring(Coordinate[] points) {
    CoordinateList closed = new CoordinateList(points);
    closed.closeRing();
    return FACTORY.createLinearRing(closed.toCoordinateArray());
  }

  /**
   * Shells run clockwise. A hole belongs to the smallest shell round it, and with none is a shell
   * itself.
   */
  private static Geometry polygons(List<LinearRing> rings) {
    IdentityHashMap<Polygon, List<LinearRing>> holes = new IdentityHashMap<>();
    List<Polygon> shells =
        new ArrayList<>(
            rings.stream()
                .filter(ring -> !Orientation.isCCWArea(ring.getCoordinates()))
                .map(FACTORY::createPolygon)
                .sorted(Comparator.comparingDouble(Polygon::getArea))
                .toList());
    for (LinearRing ring : rings) {
      if (Orientation.isCCWArea(ring.getCoordinates())) {
        shells.stream()
            .filter(shell -> encloses(shell.getExteriorRing(), ring))
            .findFirst()
            .ifPresentOrElse(
                shell -> holes.computeIfAbsent(shell, unused -> new ArrayList<>()).add(ring),
                () -> shells.add(FACTORY.createPolygon(ring)));
      }
    }
    return FACTORY.buildGeometry(
        shells.stream()
            .map(
                shell ->
                    FACTORY.createPolygon(
                        shell.getExteriorRing(),
                        holes.getOrDefault(shell, List.of()).toArray(LinearRing[]::new)))
            .toList());
  }

  private static boolean encloses(LinearRing shell, LinearRing hole) {
    return shell.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
        && Arrays.stream(hole.getCoordinates())
                .mapToInt(point -> PointLocation.locateInRing(point, shell.getCoordinates()))
                .filter(place -> place != Location.BOUNDARY)
                .findFirst()
                .orElse(Location.EXTERIOR)
            == Location.INTERIOR;
  }
}
