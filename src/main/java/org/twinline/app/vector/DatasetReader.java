package org.twinline.app.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.app.io.Scratch;
import org.twinline.app.io.VectorText;
import org.twinline.app.workbook.Workbook;
import org.twinline.gis.crs.UnusableCrsException;
import org.twinline.gis.text.Encodings;
import org.twinline.table.InputSize;

/** Picks the reader of a file by its content, and hands what that refuses to GDAL. */
final class DatasetReader {
  /** What a zip is searched for. Each group counts only if those before it are absent. */
  private static final List<String> ZIPPED =
      List.of("shp", "kml", "gpkg|gdb|geojson|kmz|fgb|gml|tab|mif|dxf|gpx|sqlite", "json|csv");

  private static final String ONE_LAYER = "shp|(geo)?json|csv";

  private final String name;
  private final OgrConversion ogr;

  /** Errors that are not {@link Unreadable} begin with {@code name}. */
  DatasetReader(String name, OgrConversion ogr) {
    this.name = name;
    this.ogr = ogr;
  }

  SimpleFeatureCollection read(LayerPath path) throws IOException {
    try {
      return direct(path);
    } catch (Unreadable e) {
      return ogr.read(path, e);
    } catch (UnusableCrsException e) {
      return ogr.read(path, Unreadable.crs(e));
    }
  }

  private SimpleFeatureCollection direct(LayerPath path) throws IOException {
    if (Files.isDirectory(path.file())) {
      throw Unreadable.foreign("is a folder");
    }
    if (Workbook.isOne(path.file())) {
      return CsvReader.workbook(name, path);
    }
    String head = path.head();
    if (GeoPackageFile.isOne(head)) {
      return GeoPackageReader.read(path);
    }
    if (head.startsWith("PK\3\4")) {
      return zipped(path);
    }
    if (OsmXml.isOne(head)) {
      throw Unreadable.foreign("is OpenStreetMap XML");
    }
    if (head.matches("(?s)\\s*\\{.*\"osm3s\".*")) {
      throw Unreadable.refused("is Overpass's own JSON. Ask for [out:xml], or export GeoJSON");
    }
    InputSize.requireFile(name, Files.size(path.file()));
    if (ShapefileReader.isOne(head)) {
      path.choose(List.of(path.stem()));
      return ShapefileReader.read(name, path);
    }
    return text(path, Files.readAllBytes(path.file()));
  }

  private SimpleFeatureCollection text(LayerPath path, byte[] bytes) {
    String text = Encodings.decode(bytes);
    if (text.isBlank()) {
      throw Unreadable.refused("is empty");
    }
    if (text.strip().startsWith("<")) {
      InputSize.requireLayer(name, StringUtils.countMatches(text, "</Placemark>"), 0);
      return KmlReader.read(bytes, path);
    }
    if (text.indexOf('\0') >= 0) {
      throw Unreadable.foreign("is not a Shapefile, a GeoPackage, a KMZ or text");
    }
    if (VectorText.isVector(text)) {
      return geoJsonOrWkt(path, text);
    }
    SimpleFeatureCollection table =
        CsvReader.read(name, text, path)
            .orElseThrow(
                () ->
                    path.extension().matches("[ct]sv|txt|wkt")
                        ? Unreadable.damaged(
                            "is neither GeoJSON nor WKT, and no header names its coordinates. Begin a table with lon,lat or x,y or wkt")
                        : Unreadable.foreign("is neither GeoJSON nor WKT nor a table of points"));
    path.choose(List.of(path.stem()));
    return table;
  }

  private SimpleFeatureCollection geoJsonOrWkt(LayerPath path, String text) {
    SimpleFeatureCollection features =
        VectorText.read(name, text, reason -> notUnderstood(text, reason));
    // QGIS calls the layer by the name that the file gives it.
    path.choose(List.of(path.layer().filter(layer -> isNamed(text, layer)).orElse(path.stem())));
    return features;
  }

  private static boolean isNamed(String json, String layer) {
    String head = json.substring(0, Math.max(0, json.indexOf("\"features\"")));
    return Pattern.compile("\"name\"\\s*:\\s*\"" + Pattern.quote(layer) + '"').matcher(head).find();
  }

  private static Unreadable notUnderstood(String text, String reason) {
    if (!text.strip().startsWith("{")) {
      return Unreadable.refused("cannot be read: " + reason);
    }
    return Stream.of("\"esriGeometry", "\"attributes\"", "\"Topology\"").anyMatch(text::contains)
        ? Unreadable.foreign("is not GeoJSON")
        : Unreadable.damaged("cannot be read: " + reason);
  }

  private SimpleFeatureCollection zipped(LayerPath path) throws IOException {
    try (Archive zip = new Archive(path.file())) {
      // A KMZ holds no further zip, so zips within zips come to an end.
      Map<String, String> members =
          (path.extension().equals("kmz") ? ZIPPED.subList(0, 2) : ZIPPED)
              .stream()
                  .map(zip::byStem)
                  .filter(found -> !found.isEmpty())
                  .findFirst()
                  .orElseThrow(
                      () -> Unreadable.foreign("is a zip that holds no known kind of layer"));
      String first = members.values().iterator().next();
      String kind = FilenameUtils.getExtension(first).toLowerCase(Locale.ROOT);
      if (kind.equals("kml")) {
        return KmlReader.read(zip, path);
      }
      boolean namesMember = members.size() > 1 || kind.matches(ONE_LAYER);
      String member = namesMember ? members.get(path.choose(members.keySet())) : first;
      try (Scratch scratch = new Scratch()) {
        LayerPath inside = path.withFile(zip.extract(Objects.requireNonNull(member), scratch));
        return read(namesMember ? inside.withoutLayer() : inside);
      } catch (Unreadable e) {
        // GDAL has had its turn.
        throw Unreadable.refused(String.valueOf(e.getMessage()));
      }
    }
  }
}
