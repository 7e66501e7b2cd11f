package org.twinline.app.vector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.twinline.InvalidInputException;
import org.twinline.app.io.Features;
import org.twinline.app.io.LenientShapes;
import org.twinline.app.io.VectorText;
import org.twinline.app.workbook.TableKind;
import org.twinline.app.workbook.Workbook;
import org.twinline.gis.Crss;
import org.twinline.gis.text.Literals;
import org.twinline.samples.SampleTable;
import org.twinline.table.InputSize;
import org.twinline.table.Sheet;

/** Reads a table whose header names coordinates, or a column of WKT. */
final class CsvReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Predicate<String> IS_WKT =
      Pattern.compile("(?i)wkt|wkt_geom|geom|geometry|the_geom").asMatchPredicate();

  private static final Pattern CURVED = Pattern.compile("(?i)CURVE|CIRCULAR|SURFACE");

  private static final TableKind SHAPES =
      new TableKind(
          header -> header.stream().anyMatch(IS_WKT) || SampleTable.isHeader(header),
          (header, index) ->
              IS_WKT.test(header.get(index)) || SampleTable.isCoordinate(header, index));

  private static final Predicate<String> IS_EMPTY =
      Pattern.compile("(?i)\\s*(NULL|(SRID=\\d+;)?[A-Z ]+ EMPTY)?\\s*").asMatchPredicate();
  private static final Predicate<String> IS_HEX_OR_JSON =
      Pattern.compile("(?is)\\p{XDigit}{18,}|\\s*\\{.*").asMatchPredicate();

  /** What a row and a field take of the heap besides their feature, while the table is read. */
  private static final int BYTES_PER_ROW = 230;

  private static final int BYTES_PER_FIELD = 88;

  private final Optional<CoordinateReferenceSystem> prj;
  private final List<String> types;

  private CsvReader(LayerPath path) {
    prj = path.siblingText("prj").flatMap(LayerCrs::of);
    types =
        path.siblingText("csvt").map(text -> List.of(text.strip().split("[,;]"))).orElse(List.of());
  }

  /** Returns nothing if the text has no such header. Side files may give a CRS and types. */
  static Optional<SimpleFeatureCollection> read(String name, String text, LayerPath path) {
    return Sheet.find(name, text, header -> header.stream().anyMatch(IS_WKT))
        .map(sheet -> new CsvReader(path).shapes(name, sheet))
        .or(() -> SampleTable.ofPoints(name, text).map(table -> new CsvReader(path).points(table)));
  }

  /** Reads a workbook, whose sheets are its layers. */
  static SimpleFeatureCollection workbook(String name, LayerPath path) {
    Workbook.Table table = Workbook.read(name, path.file(), path.layer(), SHAPES);
    SimpleFeatureCollection features =
        read(name, table.csv(), path)
            .orElseThrow(() -> Unreadable.refused("has no header that names its coordinates"));
    table.warnings().forEach(warning -> Features.doubt(features, "is a workbook: " + warning));
    return features;
  }

  private SimpleFeatureCollection points(SampleTable table) {
    List<Features.Row> rows = new ArrayList<>();
    table.points(
        (x, y, fields) ->
            rows.add(
                new Features.Row(
                    Double.isNaN(x) ? null : FACTORY.createPoint(new Coordinate(x, y)),
                    typed(List.copyOf(fields.keySet()), List.copyOf(fields.values())))));
    Optional<CoordinateReferenceSystem> crs =
        prj.filter(given -> !table.isLonLat() || given instanceof GeographicCRS);
    // Degrees alone leave the datum open, as in GeoJSON.
    return crs.isPresent()
        ? Features.stated(rows, crs.get())
        : Features.of(rows, table.isLonLat() ? Crss.LON_LAT : null);
  }

  private SimpleFeatureCollection shapes(String name, Sheet sheet) {

    List<String> names = sheet.header().fields();
    String column = names.stream().filter(IS_WKT).findFirst().orElseThrow();
    requireRoom(name, sheet, names.indexOf(column));
    List<Features.Row> rows = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      Map<String, @Nullable Object> attributes = typed(names, row.fields());
      attributes.remove(column);
      rows.add(new Features.Row(shape(name, row.field(names.indexOf(column))), attributes));
    }
    return Features.stated(rows, prj.orElse(null));
  }

  /** Parsing WKT is slow, so a table that cannot fit is refused before that. */
  private static void requireRoom(String name, Sheet sheet, int column) {
    long vertices = 0;
    long bytes = 0;
    for (Sheet.Row row : sheet.rows()) {
      String wkt = row.field(column);
      boolean hasShape = wkt.indexOf('(') >= 0;
      vertices += hasShape ? StringUtils.countMatches(wkt, ',') + 1 : 0;
      bytes += hasShape ? BYTES_PER_ROW : 0;
      for (String field : row.fields()) {
        // Its characters are held in the file's bytes, in its text and in the field.
        bytes += field.isEmpty() ? 0 : BYTES_PER_FIELD + 3L * field.length();
      }
    }
    InputSize.requireLayer(name, sheet.rows().size(), vertices, bytes);
  }

  private static @Nullable Geometry shape(String name, String wkt) {
    if (IS_EMPTY.test(wkt)) {
      return null;
    }
    if (IS_HEX_OR_JSON.test(wkt) || CURVED.matcher(wkt).find()) {
      throw Unreadable.foreign("holds curves, or shapes that are not WKT");
    }
    try {
      return VectorText.wkt(name, wkt);
    } catch (InvalidInputException e) {
      if (wkt.regionMatches(true, 0, "SRID=", 0, "SRID=".length())) {
        // Its place cannot be told without its CRS.
        throw e;
      }
      return LenientShapes.damagedWkt(wkt);
    }
  }

  /** An empty field is null, and all others are text unless the .csvt calls them numbers. */
  private Map<String, @Nullable Object> typed(List<String> names, List<String> fields) {
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String field = i < fields.size() ? fields.get(i) : "";
      boolean numeric =
          i < types.size()
              && types.get(i).matches("(?i)\\W*(integer|real).*")
              && Literals.isNumber(field);
      attributes.putIfAbsent(
          names.get(i), numeric ? Features.number(field) : field.isEmpty() ? null : field);
    }
    return attributes;
  }
}
