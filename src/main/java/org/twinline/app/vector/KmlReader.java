package org.twinline.app.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.twinline.app.io.Features;
import org.twinline.app.io.KmlShapes;
import org.twinline.gis.Crss;
import org.twinline.gis.text.Dom;
import org.twinline.gis.text.Literals;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads the placemarks of KML. Each folder is a layer, which holds its subfolders' too. */
final class KmlReader {
  /** A placemark or a link, and the names of the folders round it from the outermost in. */
  private record Item(Element element, List<String> folders) {}

  private final LayerPath path;
  private final Function<String, Optional<byte[]>> documents;
  private final Set<String> visited = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> allFolders = new TreeSet<>();
  private final List<Item> placemarks = new ArrayList<>();
  private final List<Item> outwardLinks = new ArrayList<>();

  /** The fields that a schema declares as numbers, each after the schema's id and a slash. */
  private final Set<String> numeric = new HashSet<>();

  private KmlReader(LayerPath path, Function<String, Optional<byte[]>> documents) {
    this.path = path;
    this.documents = documents;
  }

  static SimpleFeatureCollection read(byte[] document, LayerPath path) {
    KmlReader reader = new KmlReader(path, name -> Optional.empty());
    reader.collect(parse(document), "", List.of());
    return reader.layer();
  }

  /**
   * A KMZ is its doc.kml, or else its first document, with those that it links to. Any other zip is
   * all of its documents.
   */
  static SimpleFeatureCollection read(Archive zip, LayerPath path) {
    Collection<String> names = zip.byStem("kml").values();
    KmlReader reader = new KmlReader(path, zip::bytes);
    Stream.concat(names.stream().filter("doc.kml"::equalsIgnoreCase), names.stream())
        .limit(path.extension().equals("zip") ? Long.MAX_VALUE : 1)
        .forEach(name -> reader.follow(name, List.of()));
    return reader.layer();
  }

  /** Returns false if the file holds no such document. */
  private boolean follow(String name, List<String> folders) {
    if (visited.contains(name)) {
      return true;
    }
    Optional<byte[]> document =
        Optional.of(name).filter(one -> one.matches("(?is).*\\.kml")).flatMap(documents);
    if (document.isPresent()) {
      visited.add(name);
      collect(parse(document.get()), FilenameUtils.getPath(name), folders);
    }
    return document.isPresent();
  }

  private static Element parse(byte[] document) {
    try {
      Element root =
          Dom.parseWithoutNamespaces(new InputSource(new ByteArrayInputStream(document)));
      if (!Dom.localName(root).matches("kml|Document|Folder|Placemark")) {
        throw Unreadable.foreign("is XML, but not KML");
      }
      return root;
    } catch (SAXException | IOException e) {
      String reason =
          "is not sound XML"
              + (e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "")
              + ": "
              + String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      // OGR passes over links and entities without a word.
      String text = new String(document, ISO_8859_1);
      throw text.contains("NetworkLink") || text.contains("<!ENTITY")
          ? Unreadable.refused(reason)
          : Unreadable.damaged(reason);
    }
  }

  /** {@code base} is the folder in the zip from which the document's links start. */
  private void collect(Element element, String base, List<String> outer) {
    switch (Dom.localName(element)) {
      case "Placemark" -> placemarks.add(new Item(element, outer));
      case "NetworkLink" -> {
        String inside = FilenameUtils.normalize(base + href(element), true);
        if (!(inside != null && follow(inside, outer)) && !follow(href(element), outer)) {
          outwardLinks.add(new Item(element, outer));
        }
      }
      case "Schema" ->
          Dom.children(element, "SimpleField").stream()
              .filter(field -> field.getAttribute("type").matches("u?(int|short)|float|double"))
              .forEach(
                  field ->
                      numeric.add(element.getAttribute("id") + "/" + field.getAttribute("name")));
      case "kml", "Document", "Folder" -> {
        List<String> folders =
            Stream.concat(outer.stream(), Optional.ofNullable(text(element, "name")).stream())
                .toList();
        allFolders.addAll(folders);
        // Twinline adds such folders to its routes for the eye alone.
        if (path.layer().isPresent() || !element.getAttribute("id").startsWith("twinline-")) {
          Dom.children(element).forEach(child -> collect(child, base, folders));
        }
      }
      default -> {}
    }
  }

  private static String href(Element link) {
    return Dom.child(link, "Link", "Url").map(target -> text(target, "href")).orElse("");
  }

  private SimpleFeatureCollection layer() {
    Stream<String> filled =
        (placemarks.isEmpty() ? outwardLinks : placemarks)
            .stream().flatMap(item -> layers(item).stream());
    List<String> names =
        (path.layer().isPresent() ? Stream.concat(filled, allFolders.stream()) : filled)
            .distinct()
            .toList();
    String chosen = path.choose(names.isEmpty() ? List.of(path.stem()) : names);
    SimpleFeatureCollection features =
        Features.stated(
            placemarks.stream()
                .filter(mark -> layers(mark).contains(chosen))
                .map(mark -> row(mark.element))
                .toList(),
            Crss.LON_LAT);
    for (Item link : outwardLinks) {
      String words =
          "links to " + Literals.quote(href(link.element)) + ", and links are not followed";
      if (layers(link).contains(chosen)) {
        throw Unreadable.refused(words + ". Save the linked places themselves");
      }
      if (path.layer().isEmpty()) {
        Features.doubt(features, words + ". Only " + Literals.quote(chosen) + " was read");
      }
    }
    return features;
  }

  /** Where no layer is named, only the innermost folders are layers. */
  private List<String> layers(Item item) {
    List<String> folders = item.folders.isEmpty() ? List.of(path.stem()) : item.folders;
    return path.layer().isPresent() ? folders : folders.subList(folders.size() - 1, folders.size());
  }

  private Features.Row row(Element placemark) {
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    attributes.put("name", text(placemark, "name"));
    attributes.put("description", text(placemark, "description"));
    for (Element extended : Dom.children(placemark, "ExtendedData")) {
      Dom.children(extended, "Data")
          .forEach(data -> attributes.put(data.getAttribute("name"), text(data, "value")));
      for (Element schema : Dom.children(extended, "SchemaData")) {
        String id = schema.getAttribute("schemaUrl").replaceFirst(".*#", "");
        for (Element data : Dom.children(schema, "SimpleData")) {
          String name = data.getAttribute("name");
          attributes.put(name, value(data.getTextContent(), numeric.contains(id + "/" + name)));
        }
      }
    }
    return new Features.Row(KmlShapes.of(placemark), attributes);
  }

  private static @Nullable Object value(String text, boolean isNumeric) {
    if (isNumeric && text.isBlank()) {
      return null;
    }
    return isNumeric && Literals.isNumber(text.strip()) ? Features.number(text.strip()) : text;
  }

  private static @Nullable String text(Element parent, String child) {
    return Dom.child(parent, child)
        .map(found -> found.getTextContent().strip())
        .filter(text -> !text.isEmpty())
        .orElse(null);
  }
}
