package org.twinline.app.vector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.twinline.app.io.Features;
import org.twinline.app.io.VectorText;
import org.twinline.gis.Crss;
import org.twinline.samples.SampleTable;
import org.twinline.table.Sheet;

/** Reads a table whose header names coordinates, or a column of WKT. */
final class CsvReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Predicate<String> IS_WKT =
      Pattern.compile("(?i)wkt|wkt_geom|geom|geometry|the_geom").asMatchPredicate();

  private CsvReader() {}

  /** Returns nothing if the text has no such header. {@code prj} gives the CRS of a side file. */
  static Optional<SimpleFeatureCollection> read(
      String name, String text, Supplier<Optional<CoordinateReferenceSystem>> prj) {
    return Sheet.find(name, text, header -> header.stream().anyMatch(IS_WKT))
        .map(sheet -> shapes(name, sheet, prj.get()))
        .or(() -> SampleTable.ofPoints(name, text).map(table -> points(table, prj.get())));
  }

  private static SimpleFeatureCollection points(
      SampleTable table, Optional<CoordinateReferenceSystem> prj) {
    List<Features.Row> rows = new ArrayList<>();
    table.points(
        (x, y, fields) ->
            rows.add(new Features.Row(FACTORY.createPoint(new Coordinate(x, y)), fields)));
    Optional<CoordinateReferenceSystem> crs =
        prj.filter(given -> !table.isLonLat() || given instanceof GeographicCRS);
    // Degrees alone leave the datum open, as in GeoJSON.
    return crs.isPresent()
        ? Features.stated(rows, crs.get())
        : Features.of(rows, table.isLonLat() ? Crss.LON_LAT : null);
  }

  private static SimpleFeatureCollection shapes(
      String name, Sheet sheet, Optional<CoordinateReferenceSystem> prj) {
    List<String> names = sheet.header().fields();
    int column = names.indexOf(names.stream().filter(IS_WKT).findFirst().orElseThrow());
    List<Features.Row> rows = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      Map<String, String> attributes = new LinkedHashMap<>();
      IntStream.range(0, names.size())
          .filter(i -> i != column)
          .forEach(i -> attributes.putIfAbsent(names.get(i), row.field(i)));
      rows.add(
          new Features.Row(
              VectorText.wkt(name + ", row " + row.line() + ",", row.field(column)), attributes));
    }
    return Features.stated(rows, prj.orElse(null));
  }
}
