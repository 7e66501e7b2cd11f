package org.twinline.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.locationtech.jts.io.kml.KMLWriter;
import org.twinline.document.picture.Palette;
import org.twinline.gis.report.Figures;
import org.twinline.gis.text.Literals;

/**
 * Writes lines or polygons in lon/lat as KML, in the colours of the map and draped over the
 * terrain.
 */
final class KmlWriter {
  private final Shapes shapes;
  private final Landmarks landmarks;
  private final StringBuilder kml = new StringBuilder();

  private KmlWriter(Shapes shapes, Landmarks landmarks) {
    this.landmarks = landmarks;
    this.shapes = shapes;
  }

  static byte[] bytes(Shapes shapes, Landmarks landmarks) {
    return new KmlWriter(shapes.wrapped(), landmarks).document().getBytes(UTF_8);
  }

  private String document() {
    line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    line("<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>%s</name>", shapes.name());
    if (landmarks.equals(Landmarks.NONE)) {
      features();
    } else {
      // In a KMZ, OGR finds the attributes only if their schema is in the layer's own Document.
      line("<Document><name>%s</name>", shapes.name());
      features();
      line("</Document>");
      folder("Terminals", "ff33291f", landmarks.terminals());
      folder("Zones", "ffffffff", landmarks.zones());
      folder("Existing lines", "ff9a3d6a", landmarks.existing());
    }
    line("</Document></kml>");
    return kml.toString();
  }

  private void features() {
    shapes.list().stream().map(KmlWriter::route).distinct().forEach(this::style);
    line("<Schema name=\"%1$s\" id=\"%1$s\">", shapes.name());
    for (String name : shapes.attributes()) {
      line(
          "<SimpleField name=\"%s\" type=\"%s\"/>",
          name, shapes.byType(name, "int", "double", "bool", "string"));
    }
    line("</Schema>");
    shapes.list().forEach(this::placemark);
  }

  /** The id tells Twinline's own reader that these are no routes. */
  private void folder(String name, String colour, List<Landmarks.Mark> marks) {
    if (marks.isEmpty()) {
      return;
    }
    line("<Folder id=\"twinline-%s\"><name>%s</name>", name.replace(' ', '-'), name);
    for (Landmarks.Mark mark : marks) {
      line(
          "<Placemark><name>%s</name><Style><LineStyle><color>%s</color><width>2</width></LineStyle></Style>"
              + (mark.points().size() == 1
                  ? "<Point><coordinates>%s</coordinates></Point>"
                  : "<LineString><tessellate>1</tessellate><coordinates>%s</coordinates></LineString>")
              + "</Placemark>",
          mark.name(),
          colour,
          mark.points().stream()
              .map(
                  at ->
                      String.format(Locale.ROOT, "%.7f,%.7f", Math.IEEEremainder(at.x, 360), at.y))
              .collect(Collectors.joining(" ")));
    }
    line("</Folder>");
  }

  private void style(int route) {
    Color colour = Palette.route(route - 1);
    String blueGreenRed =
        String.format("%02x%02x%02x", colour.getBlue(), colour.getGreen(), colour.getRed());
    line(
        "<Style id=\"route%1$s\"><LineStyle><color>ff%2$s</color><width>%3$s</width></LineStyle><PolyStyle><color>66%2$s</color></PolyStyle></Style>",
        route, blueGreenRed, shapes.arePolygons() ? 1 : 4);
  }

  private void placemark(SimpleFeature feature) {
    String title =
        "Route "
            + route(feature)
            + Stream.of("role", "kind")
                .map(feature::getAttribute)
                .filter(Objects::nonNull)
                .map(word -> ", " + word)
                .collect(Collectors.joining())
            + (feature.getAttribute("sep_m") instanceof Double metres
                ? ", " + Figures.length(metres) + " apart"
                : "")
            + (feature.getAttribute("within_pct") instanceof Double percent
                ? ", within " + Figures.number(percent) + "%"
                : "");
    line(
        "<Placemark><name>%s</name><styleUrl>#route%s</styleUrl><ExtendedData><SchemaData schemaUrl=\"#%s\">",
        title, route(feature), shapes.name());
    for (String name : shapes.attributes()) {
      Object value = feature.getAttribute(name);
      if (value != null) {
        line(
            "<SimpleData name=\"%s\">%s</SimpleData>",
            name,
            value instanceof Boolean truth ? Boolean.compare(truth, false) : Literals.text(value));
      }
    }
    line("</SchemaData></ExtendedData>");
    KMLWriter geometry = new KMLWriter();
    geometry.setTesselate(true);
    // JTS misspells the element.
    kml.append(geometry.write(shapes.geometry(feature)).replace("tesselate>", "tessellate>"));
    line("</Placemark>");
  }

  private static int route(SimpleFeature feature) {
    return (Integer) feature.getAttribute("route");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void line(String markup, Object... texts) {
    kml.append(
            String.format(
                markup,
                Stream.of(texts)
                    .map(text -> StringEscapeUtils.escapeXml10(text.toString()))
                    .toArray()))
        .append('\n');
  }
}
