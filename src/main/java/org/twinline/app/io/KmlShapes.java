package org.twinline.app.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryCombiner;
import org.twinline.gis.text.Dom;
import org.twinline.gis.text.Literals;
import org.w3c.dom.Element;

/** Reads the geometry of a KML placemark. A position that cannot be read marks it as damaged. */
public final class KmlShapes {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final String[] SHAPES = {
    "Point", "LineString", "LinearRing", "Polygon", "MultiGeometry", "Track", "MultiTrack"
  };
  private static final Pattern BETWEEN_TUPLES = Pattern.compile("(?<![,\\s])\\s++(?!,)");

  private KmlShapes() {}

  /** Returns the shapes directly in an element, which are an empty collection if it has none. */
  public static Geometry of(Element parent) {
    List<Geometry> shapes = Dom.children(parent, SHAPES).stream().map(KmlShapes::shape).toList();
    return shapes.isEmpty() ? FACTORY.createGeometryCollection() : GeometryCombiner.combine(shapes);
  }

  private static Geometry shape(Element shape) {
    return switch (Dom.localName(shape)) {
      case "Point", "LineString", "LinearRing" -> plain(Dom.localName(shape), coordinates(shape));
      case "Track" ->
          LenientShapes.line(
              Dom.children(shape, "coord").stream()
                  .map(at -> at.getTextContent().strip())
                  .filter(at -> !at.isEmpty())
                  .flatMap(at -> positions(at.split("\\s+")))
                  .toArray(Coordinate[]::new));
      case "Polygon" -> polygon(rings(shape, "outerBoundaryIs"), rings(shape, "innerBoundaryIs"));
      default -> of(shape);
    };
  }

  private static Geometry plain(String kind, Coordinate[] points) {
    if (!Arrays.stream(points).allMatch(Coordinate::isValid)) {
      return LenientShapes.damaged(List.of(points));
    }
    return switch (kind) {
      case "Point" -> FACTORY.createMultiPointFromCoords(points);
      case "LinearRing" -> LenientShapes.line(LenientShapes.ring(points).getCoordinates());
      default -> LenientShapes.line(points);
    };
  }

  private static Geometry polygon(List<Coordinate[]> shells, List<Coordinate[]> holes) {
    List<Coordinate> all =
        Stream.concat(shells.stream(), holes.stream()).flatMap(Arrays::stream).toList();
    if (all.isEmpty()) {
      return FACTORY.createPolygon();
    }
    if (shells.size() != 1 || !all.stream().allMatch(Coordinate::isValid)) {
      return LenientShapes.damaged(all);
    }
    return FACTORY.createPolygon(
        LenientShapes.ring(shells.get(0)),
        holes.stream().map(LenientShapes::ring).toArray(LinearRing[]::new));
  }

  private static List<Coordinate[]> rings(Element polygon, String boundary) {
    return Dom.children(polygon, boundary).stream()
        .flatMap(side -> Dom.children(side, "LinearRing").stream())
        .map(KmlShapes::coordinates)
        .filter(ring -> ring.length > 0)
        .toList();
  }

  private static Coordinate[] coordinates(Element shape) {
    return Dom.children(shape, "coordinates").stream()
        .map(list -> list.getTextContent().strip())
        .filter(list -> !list.isEmpty())
        .flatMap(BETWEEN_TUPLES::splitAsStream)
        .flatMap(tuple -> positions(tuple.split(",")))
        .toArray(Coordinate[]::new);
  }

  /** Some programs part whole triples by commas too, which Google Earth and OGR accept. */
  private static Stream<Coordinate> positions(String[] numbers) {
    if (numbers.length != 2 && (numbers.length == 0 || numbers.length % 3 != 0)) {
      return Stream.of(new Coordinate(Double.NaN, Double.NaN));
    }
    return IntStream.iterate(0, i -> i < numbers.length, i -> i + 3)
        .mapToObj(i -> new Coordinate(number(numbers[i]), number(numbers[i + 1])));
  }

  private static double number(String text) {
    return Literals.isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
  }
}
