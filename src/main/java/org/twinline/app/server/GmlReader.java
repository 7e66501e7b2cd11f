package org.twinline.app.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.twinline.app.io.Features;
import org.twinline.gis.text.Dom;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Reads the straight-edged geometries of GML 2 and 3, and collections of simple features. Anything
 * else is an {@link IllegalArgumentException}, so that no part of an input is dropped unseen.
 */
final class GmlReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final String GML = "http://www.opengis.net/gml";

  private GmlReader() {}

  /** Reads a geometry, with its CRS as user data if it names one. */
  static Geometry geometry(Element element) {
    Geometry geometry = shape(element);
    geometry.setUserData(crs(element));
    return geometry;
  }

  static SimpleFeatureCollection features(Element collection) {
    if (!collection.getLocalName().equals("FeatureCollection")) {
      throw new IllegalArgumentException("it is not a FeatureCollection");
    }
    return Features.of(members(collection).map(GmlReader::feature).toList(), crs(collection));
  }

  private static Features.Row feature(Element feature) {
    Geometry geometry = null;
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Element property : parts(feature).toList()) {
      List<Element> content = Dom.children(property);
      if (content.isEmpty()) {
        if (!property.getTextContent().isBlank()) {
          attributes.put(property.getLocalName(), property.getTextContent());
        }
      } else if (geometry == null
          && String.valueOf(content.get(0).getNamespaceURI()).startsWith(GML)) {
        geometry = shape(content.get(0));
      }
    }
    Optional<String> id =
        Stream.of("gml:id", "fid")
            .map(feature::getAttribute)
            .filter(own -> !own.isEmpty())
            .findFirst();
    return new Features.Row(geometry, attributes, id);
  }

  private static Geometry shape(Element element) {
    return switch (element.getLocalName()) {
      case "Point" -> point(coordinates(element));
      case "LineString", "LineStringSegment", "LinearRing" ->
          FACTORY.createLineString(coordinates(element));
      case "Polygon", "PolygonPatch" -> polygon(element);
      case "Curve",
          "Surface",
          "MultiPoint",
          "MultiLineString",
          "MultiCurve",
          "MultiPolygon",
          "MultiSurface",
          "MultiGeometry" ->
          FACTORY.buildGeometry(members(element).map(GmlReader::shape).toList());
      default ->
          throw new IllegalArgumentException(
              OwsException.brief(element.getLocalName()) + " is not a GML point, line or polygon");
    };
  }

  private static Geometry point(Coordinate[] coordinates) {
    if (coordinates.length != 1) {
      throw new IllegalArgumentException("a Point needs exactly one position");
    }
    return FACTORY.createPoint(coordinates[0]);
  }

  private static Geometry polygon(Element polygon) {
    List<LinearRing> rings =
        members(polygon).map(ring -> FACTORY.createLinearRing(coordinates(ring))).toList();
    if (rings.isEmpty()) {
      throw new IllegalArgumentException("a Polygon needs a ring");
    }
    return FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  /** GML wraps each part in a property, such as pointMember, exterior or featureMembers. */
  private static Stream<Element> members(Element parent) {
    if (Dom.children(parent).stream().anyMatch(e -> e.hasAttributeNS(Xml.XLINK, "href"))) {
      throw new IllegalArgumentException("it links to a member, and links are not followed");
    }
    return parts(parent).flatMap(property -> Dom.children(property).stream());
  }

  private static Stream<Element> parts(Element parent) {
    return Dom.children(parent).stream()
        .filter(e -> !List.of("boundedBy", "metaDataProperty").contains(e.getLocalName()));
  }

  private static Coordinate[] coordinates(Element geometry) {
    List<Coordinate> all = new ArrayList<>();
    for (Element list : Dom.children(geometry, "pos", "posList", "coord", "coordinates")) {
      String text = list.getTextContent().strip();
      switch (list.getLocalName()) {
        case "pos" -> all.add(position(List.of(text.split("\\s+"))));
        case "coord" ->
            all.add(position(Dom.children(list).stream().map(Node::getTextContent).toList()));
        case "posList" -> {
          List<String> numbers = List.of(text.split("\\s+"));
          int dimension = dimension(list);
          for (int i = 0; i < numbers.size(); i += dimension) {
            all.add(position(numbers.subList(i, Math.min(numbers.size(), i + dimension))));
          }
        }
        default -> {
          String comma = separator(list, "cs", ",");
          for (String tuple : text.split(separator(list, "ts", " "), -1)) {
            all.add(position(List.of(tuple.split(comma, -1))));
          }
        }
      }
    }
    if (all.isEmpty()) {
      throw new IllegalArgumentException(
          OwsException.brief(geometry.getLocalName()) + " has no positions");
    }
    return all.toArray(Coordinate[]::new);
  }

  private static String separator(Element coordinates, String name, String byDefault) {
    String given = coordinates.hasAttribute(name) ? coordinates.getAttribute(name) : byDefault;
    return given.isBlank() ? "(?<![,\\s])\\s++(?!,)" : Pattern.quote(given);
  }

  private static int dimension(Element list) {
    for (Node node = list; node instanceof Element element; node = node.getParentNode()) {
      if (element.hasAttribute("srsDimension")) {
        return Math.max(1, Integer.parseInt(element.getAttribute("srsDimension")));
      }
    }
    return 2;
  }

  private static Coordinate position(List<String> numbers) {
    if (numbers.size() < 2 || numbers.size() > 3) {
      throw new IllegalArgumentException("a position needs two or three numbers");
    }
    return new Coordinate(Double.parseDouble(numbers.get(0)), Double.parseDouble(numbers.get(1)));
  }

  /** Returns the one CRS that the geometries name, or else that of their bounding boxes. */
  private static @Nullable CoordinateReferenceSystem crs(Element root) {
    Set<String> names = new TreeSet<>();
    Set<String> ofBoxes = new TreeSet<>();
    collectSrsNames(root, names, ofBoxes);
    Set<String> found = names.isEmpty() ? ofBoxes : names;
    if (found.size() > 1) {
      throw new IllegalArgumentException("it names more than one CRS");
    }
    return found.stream().findFirst().map(SrsNames::parse).orElse(null);
  }

  private static void collectSrsNames(Element element, Set<String> names, Set<String> ofBoxes) {
    if (!element.getAttribute("srsName").isBlank()) {
      names.add(element.getAttribute("srsName").strip());
    }
    for (Element child : Dom.children(element)) {
      collectSrsNames(child, child.getLocalName().equals("boundedBy") ? ofBoxes : names, ofBoxes);
    }
  }
}
