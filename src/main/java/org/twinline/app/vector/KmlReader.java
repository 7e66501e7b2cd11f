package org.twinline.app.vector;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryCombiner;
import org.twinline.app.io.Dom;
import org.twinline.app.io.Features;
import org.twinline.gis.Crss;
import org.twinline.gis.text.Literals;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads the placemarks of KML. Each folder is a layer, which holds its subfolders' too. */
final class KmlReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final String SHAPES =
      "Point|LineString|LinearRing|Polygon|MultiGeometry|Track|MultiTrack";
  private static final Pattern BETWEEN_TUPLES = Pattern.compile("(?<![,\\s])\\s++(?!,)");

  /** A placemark, and the names of the folders round it from the outermost in. */
  private record Placemark(Element element, List<String> folders) {}

  private final List<Placemark> placemarks = new ArrayList<>();
  private final List<String> links = new ArrayList<>();

  private KmlReader() {}

  /**
   * Reads the documents of a KML or KMZ file by their names. They may link to each other, and to
   * nothing else.
   */
  static SimpleFeatureCollection read(Map<String, byte[]> documents, LayerPath path) {
    KmlReader reader = new KmlReader();
    documents.values().forEach(document -> reader.collect(parse(document), List.of()));
    for (String link : reader.links) {
      if (!documents.containsKey(link)) {
        throw Unreadable.damaged(
            "links to "
                + Literals.quote(link)
                + ", and links are not followed. Save the linked places themselves");
      }
    }
    Function<Placemark, List<String>> layers =
        mark -> {
          List<String> folders = mark.folders.isEmpty() ? List.of(path.stem()) : mark.folders;
          return path.layer().isPresent()
              ? folders
              : folders.subList(folders.size() - 1, folders.size());
        };
    String chosen =
        path.choose(
            reader.placemarks.stream()
                .flatMap(mark -> layers.apply(mark).stream())
                .distinct()
                .toList());
    List<Features.Row> rows = new ArrayList<>();
    for (Placemark mark : reader.placemarks) {
      try {
        if (layers.apply(mark).contains(chosen)) {
          rows.add(row(mark.element));
        }
      } catch (IllegalArgumentException e) {
        throw Unreadable.damaged(
            "has a shape that cannot be read in placemark "
                + (rows.size() + 1)
                + ": "
                + Literals.quote(String.valueOf(e.getMessage())));
      }
    }
    return Features.stated(rows, Crss.LON_LAT);
  }

  private static Element parse(byte[] document) {
    try {
      Element root = Dom.parse(new InputSource(new ByteArrayInputStream(document)));
      if (!root.getLocalName().matches("kml|Document|Folder|Placemark")) {
        throw Unreadable.foreign("is XML, but not KML");
      }
      return root;
    } catch (SAXException | IOException e) {
      throw Unreadable.damaged(
          "is not sound XML"
              + (e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "")
              + ": "
              + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  private void collect(Element element, List<String> outer) {
    switch (element.getLocalName()) {
      case "Placemark" -> placemarks.add(new Placemark(element, outer));
      case "NetworkLink" ->
          links.add(Dom.child(element, "Link", "Url").map(link -> text(link, "href")).orElse(""));
      case "kml", "Document", "Folder" -> {
        List<String> folders =
            Stream.concat(
                    outer.stream(),
                    Stream.of(text(element, "name")).filter(name -> !name.isEmpty()))
                .toList();
        Dom.children(element).forEach(child -> collect(child, folders));
      }
      default -> {}
    }
  }

  private static Features.Row row(Element placemark) {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("name", text(placemark, "name"));
    attributes.put("description", text(placemark, "description"));
    for (Element extended : Dom.children(placemark, "ExtendedData")) {
      Dom.children(extended, "Data")
          .forEach(data -> attributes.put(data.getAttribute("name"), text(data, "value")));
      Dom.children(extended, "SchemaData").stream()
          .flatMap(schema -> Dom.children(schema, "SimpleData").stream())
          .forEach(data -> attributes.put(data.getAttribute("name"), data.getTextContent()));
    }
    return new Features.Row(shapes(placemark), attributes);
  }

  private static @Nullable Geometry shapes(Element parent) {
    return GeometryCombiner.combine(
        Dom.children(parent).stream()
            .filter(child -> child.getLocalName().matches(SHAPES))
            .map(KmlReader::shape)
            .filter(Objects::nonNull)
            .toList());
  }

  private static @Nullable Geometry shape(Element shape) {
    return switch (shape.getLocalName()) {
      case "Point" -> FACTORY.createMultiPointFromCoords(coordinates(shape));
      case "LineString" -> FACTORY.createLineString(coordinates(shape));
      case "LinearRing" ->
          FACTORY.createLineString(ShapeRecord.ring(coordinates(shape)).getCoordinates());
      case "Track" ->
          FACTORY.createLineString(
              Dom.children(shape, "coord").stream()
                  .map(at -> position(at.getTextContent().strip().split("\\s+")))
                  .toArray(Coordinate[]::new));
      case "Polygon" -> {
        LinearRing[] shells = rings(shape, "outerBoundaryIs");
        if (shells.length != 1) {
          throw new IllegalArgumentException("a Polygon needs one outer ring");
        }
        yield FACTORY.createPolygon(shells[0], rings(shape, "innerBoundaryIs"));
      }
      default -> shapes(shape);
    };
  }

  private static LinearRing[] rings(Element polygon, String boundary) {
    return Dom.children(polygon, boundary).stream()
        .flatMap(side -> Dom.children(side, "LinearRing").stream())
        .map(ring -> ShapeRecord.ring(coordinates(ring)))
        .toArray(LinearRing[]::new);
  }

  private static Coordinate[] coordinates(Element shape) {
    return BETWEEN_TUPLES
        .splitAsStream(text(shape, "coordinates"))
        .map(tuple -> position(tuple.split(",", -1)))
        .toArray(Coordinate[]::new);
  }

  private static Coordinate position(String[] numbers) {
    if (numbers.length < 2 || numbers.length > 3) {
      throw new IllegalArgumentException("a position needs two or three numbers");
    }
    return new Coordinate(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
  }

  private static String text(Element parent, String child) {
    return Dom.child(parent, child).map(found -> found.getTextContent().strip()).orElse("");
  }
}
