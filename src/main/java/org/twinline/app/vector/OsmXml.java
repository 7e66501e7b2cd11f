package org.twinline.app.vector;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.twinline.gis.text.Literals;

/**
 * OpenStreetMap XML, rewritten in the one form that GDAL reads rightly: nodes, then ways, then
 * relations, each once. Overpass writes them in any order and more than once, or puts positions in
 * the ways. JOSM keeps what was deleted. GDAL would lose or revive such shapes without a word.
 */
final class OsmXml {
  private static final Pattern ROOT = Pattern.compile("(?s)[^<]*+(<[?!][^<]*+)*+<osm[\\s>].*");

  /** Positions are stored in these parts of a degree. */
  private static final long PER_DEGREE = 10_000_000;

  /**
   * A node, way or relation.
   *
   * @param needs the nodes of a way, or the ways of a relation that is an area
   * @param tagged whether it has tags, which a second copy may lack
   */
  private record Item(String xml, List<Long> needs, boolean tagged) {}

  private final Map<Long, Item> nodes = new LinkedHashMap<>();
  private final Map<Long, Item> ways = new LinkedHashMap<>();
  private final Map<Long, Item> relations = new LinkedHashMap<>();
  private final XMLStreamReader xml;

  /** Tells whether a file that begins so is OpenStreetMap XML. */
  static boolean isOne(String head) {
    return ROOT.matcher(head).matches();
  }

  /** Writes a copy of a file, and returns what it lacks as words that follow a layer's name. */
  static Optional<String> rewrite(Path file, Path copy) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = Files.newInputStream(file)) {
      OsmXml osm = new OsmXml(factory.createXMLStreamReader(in));
      osm.readAll();
      osm.write(copy);
      return osm.losses();
    } catch (XMLStreamException | NumberFormatException e) {
      throw Unreadable.refused(
          "is OpenStreetMap XML that is damaged or cut short: "
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " ").replaceAll("\\.$", ""));
    }
  }

  private OsmXml(XMLStreamReader xml) {
    this.xml = xml;
  }

  private void readAll() throws XMLStreamException {
    nextChild();
    while (nextChild()) {
      String kind = xml.getLocalName();
      if (attribute("action").equals("delete") || attribute("visible").equals("false")) {
        skip();
      } else if (kind.matches("node|way|relation")) {
        readItem(kind);
      } else if (kind.equals("remark")) {
        String remark = xml.getElementText().strip();
        if (remark.contains("error")) {
          throw Unreadable.refused("is incomplete, since Overpass says " + Literals.quote(remark));
        }
      } else if (kind.equals("action")) {
        throw Unreadable.refused("lists changes to OpenStreetMap, not its shapes");
      } else {
        skip();
      }
    }
  }

  private void readItem(String kind) throws XMLStreamException {
    long id = Long.parseLong(attribute("id"));
    String position = position();
    StringBuilder tags = new StringBuilder();
    StringBuilder members = new StringBuilder();
    List<Long> needs = new ArrayList<>();
    boolean area = false;
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "nd" -> needs.add(readVertex());
        case "member" -> members.append(readMember(needs));
        case "tag" -> {
          area |= attribute("k").equals("type") && attribute("v").matches("multipolygon|boundary");
          tags.append("<tag").append(copied("k")).append(copied("v")).append("/>");
          skip();
        }
        default -> skip();
      }
    }
    if (kind.equals("way")) {
      putWay(id, needs, tags.toString());
    } else if (kind.equals("relation")) {
      put(
          relations,
          id,
          element(kind, id, "", members + tags.toString()),
          area ? needs : List.of(),
          !tags.isEmpty());
    } else if (!position.isEmpty()) {
      put(nodes, id, element(kind, id, position, tags.toString()), List.of(), !tags.isEmpty());
    }
  }

  /** Returns the id of a way's next node, and makes that node if the way gives its position. */
  private long readVertex() throws XMLStreamException {
    String position = position();
    long id;
    if (!attribute("ref").isEmpty()) {
      id = Long.parseLong(attribute("ref"));
    } else if (position.isEmpty()) {
      // No node has this id, so the way counts as incomplete.
      id = Long.MIN_VALUE;
    } else {
      // The id stands for the position, so that rings close, and is far below any that JOSM gives.
      id = -(1L << 60) - steps("lat", 90) * 361 * PER_DEGREE - steps("lon", 180);
    }
    if (!position.isEmpty()) {
      put(nodes, id, element("node", id, position, ""), List.of(), false);
    }
    skip();
    return id;
  }

  private long steps(String axis, int offset) {
    return Math.round((Double.parseDouble(attribute(axis)) + offset) * PER_DEGREE);
  }

  /** Returns a member of a relation, and makes the way if the member gives its positions. */
  private String readMember(List<Long> memberWays) throws XMLStreamException {
    String member = "<member" + copied("type") + copied("ref") + copied("role") + "/>";
    if (!attribute("type").equals("way")) {
      skip();
      return member;
    }
    long id = Long.parseLong(attribute("ref"));
    memberWays.add(id);
    List<Long> vertices = new ArrayList<>();
    while (nextChild()) {
      vertices.add(readVertex());
    }
    if (!vertices.isEmpty()) {
      putWay(id, vertices, "");
    }
    return member;
  }

  private void putWay(long id, List<Long> vertices, String tags) {
    StringBuilder body = new StringBuilder();
    vertices.forEach(node -> body.append("<nd ref=\"").append(node).append("\"/>"));
    put(ways, id, element("way", id, "", body + tags), vertices, !tags.isEmpty());
  }

  private static void put(
      Map<Long, Item> items, long id, String xml, List<Long> needs, boolean tagged) {
    items.merge(
        id,
        new Item(xml, List.copyOf(needs), tagged),
        (first, again) -> first.tagged || !tagged ? first : again);
  }

  private static String element(String kind, long id, String attributes, String body) {
    return "<" + kind + " id=\"" + id + '"' + attributes + '>' + body + "</" + kind + ">\n";
  }

  private String position() {
    return attribute("lat").isEmpty() ? "" : copied("lat") + copied("lon");
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private String copied(String name) {
    String value =
        attribute(name).replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return " " + name + "=\"" + value.replace("\n", "&#10;") + '"';
  }

  /** Moves to the next child of the open element, or else to that element's end. */
  private boolean nextChild() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.isEndElement()) {
        return false;
      }
    }
    return true;
  }

  private void skip() throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      open += nextChild() ? 1 : -1;
    }
  }

  private void write(Path copy) throws IOException {
    try (Writer out = Files.newBufferedWriter(copy)) {
      out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n");
      for (Map<Long, Item> items : List.of(nodes, ways, relations)) {
        for (Item item : items.values()) {
          out.write(item.xml);
        }
      }
      out.write("</osm>\n");
    }
  }

  private Optional<String> losses() {
    long brokenWays =
        ways.values().stream()
            .filter(way -> way.needs.isEmpty() || lacks(way, nodes.keySet()))
            .count();
    long brokenAreas =
        relations.values().stream().filter(area -> lacks(area, ways.keySet())).count();
    if (!ways.isEmpty()
        && ways.values().stream()
            .flatMap(way -> way.needs.stream())
            .noneMatch(nodes::containsKey)) {
      throw Unreadable.refused(
          "has ways but not their nodes. In Overpass, end the query with out geom");
    }
    return Optional.of(
            String.format(
                Locale.ROOT,
                "comes from a file in which ways lack nodes (%,d) or areas lack ways (%,d), so those shapes are cut short or left out",
                brokenWays,
                brokenAreas))
        .filter(doubt -> brokenWays + brokenAreas > 0);
  }

  private static boolean lacks(Item item, Set<Long> known) {
    return !known.containsAll(item.needs);
  }
}
