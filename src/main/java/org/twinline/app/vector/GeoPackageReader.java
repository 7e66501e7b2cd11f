package org.twinline.app.vector;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.twinline.app.io.Features;
import org.twinline.app.io.LenientShapes;
import org.twinline.gis.crs.UnusableCrsException;
import org.twinline.gis.text.Literals;
import org.twinline.table.InputSize;

/** Reads one table of features from a GeoPackage, whatever state its other tables are in. */
final class GeoPackageReader {
  /** The column of ids in a file that ogr2ogr made for us, which is no attribute of the source. */
  static final String CONVERTED_ID = "twinline_fid";

  private static final int EMPTY = 0x10;
  private static final int EXTENDED = 0x20;
  private static final int HEADER_BYTES = 8;

  /** The bytes of a geometry's envelope, by the code in its flags. */
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  private record Table(String name, String column, int srs) {
    String select() {
      return "SELECT * FROM " + quoted(name);
    }
  }

  private final GeoPackageFile database;

  private GeoPackageReader(GeoPackageFile database) {
    this.database = database;
  }

  /** Tells features from a file of raster tiles. */
  static boolean hasFeatures(Path file) throws IOException, SQLException {
    try (GeoPackageFile database = new GeoPackageFile(file)) {
      return !new GeoPackageReader(database).tables().isEmpty();
    }
  }

  static SimpleFeatureCollection read(LayerPath wanted) throws IOException {
    try (GeoPackageFile database = new GeoPackageFile(wanted.file())) {
      if (!database.has("gpkg_contents")) {
        throw Unreadable.foreign("is a database, but not a GeoPackage");
      }
      GeoPackageReader reader = new GeoPackageReader(database);
      Table table = reader.choose(wanted);
      reader.requireFew(table);
      return Features.stated(reader.rows(table), reader.crs(table.srs).orElse(null));
    } catch (SQLException e) {
      throw GeoPackageFile.isLock(e)
          ? Unreadable.refused("is locked by another program. Save or close it there")
          : Unreadable.damaged(
              "cannot be read as a GeoPackage: "
                  + String.valueOf(e.getMessage()).replaceAll("^\\[\\w+\\] |\\p{C}", ""));
    }
  }

  /** A table that was dropped may still be listed. */
  private Map<String, Table> tables() throws SQLException {
    Map<String, Table> tables = new LinkedHashMap<>();
    if (database.has("gpkg_geometry_columns")) {
      try (PreparedStatement list =
          database.prepare(
              "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY 1")) {
        for (ResultSet rows = list.executeQuery(); rows.next(); ) {
          Table table = new Table(rows.getString(1), rows.getString(2), rows.getInt(3));
          if (database.has(table.name)) {
            tables.put(table.name, table);
          }
        }
      }
    }
    return tables;
  }

  /** Where no layer is named, empty ones do not count beside one that has features. */
  private Table choose(LayerPath wanted) throws SQLException {
    Map<String, Table> tables = tables();
    List<String> filled =
        wanted.layer().isPresent()
            ? List.of()
            : tables.values().stream().filter(this::mayHaveRows).map(Table::name).toList();
    return Objects.requireNonNull(
        tables.get(wanted.choose(filled.isEmpty() ? tables.keySet() : filled)));
  }

  private boolean mayHaveRows(Table table) {
    try {
      return !database.column("SELECT 1 FROM (" + table.select() + ") LIMIT 1").isEmpty();
    } catch (SQLException e) {
      // A view may call functions that only GDAL has.
      return true;
    }
  }

  /** A shape has a header of up to 100 bytes, and each of its vertices takes up to 32. */
  private void requireFew(Table table) throws SQLException {
    String sizes =
        String.format(
            Locale.ROOT,
            "SELECT count(*), total(max(0, length(%s) - 100)) / 32 FROM (%s LIMIT %d)",
            quoted(table.column),
            table.select(),
            InputSize.MOST_ROWS + 1);
    try (PreparedStatement query = database.prepare(sizes)) {
      ResultSet row = query.executeQuery();
      row.next();
      Optional<String> excess = InputSize.excess(row.getLong(1), row.getLong(2), 0);
      if (excess.isPresent()) {
        throw Unreadable.refused(excess.get());
      }
    }
  }

  private static String quoted(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  private List<Features.Row> rows(Table table) throws SQLException {
    // A view has no primary key.
    Optional<String> key =
        database
            .column(
                "SELECT name FROM pragma_table_info(?) WHERE pk = 1 OR name LIKE 'fid' ORDER BY pk DESC",
                table.name)
            .stream()
            .findFirst();
    List<Features.Row> features = new ArrayList<>();
    try (PreparedStatement query = database.prepare(table.select())) {
      ResultSet rows = query.executeQuery();
      ResultSetMetaData columns = rows.getMetaData();
      while (rows.next()) {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          Object value = rows.getObject(i);
          if (!(value instanceof byte[])
              && !columns.getColumnName(i).equalsIgnoreCase(table.column)) {
            attributes.put(columns.getColumnName(i), typed(value, columns.getColumnTypeName(i)));
          }
        }
        Optional<String> id = key.map(attributes::get).map(Literals::text);
        attributes.remove(CONVERTED_ID);
        features.add(new Features.Row(geometry(rows.getBytes(table.column)), attributes, id));
      }
    }
    return features;
  }

  private static @Nullable Object typed(@Nullable Object value, String type) {
    if (value instanceof Double number && type.equals("FLOAT")) {
      // Such a column holds 0.1 as 0.100000001.
      return Double.valueOf(Float.toString(number.floatValue()));
    }
    return value instanceof Integer number ? (Object) number.longValue() : value;
  }

  private static @Nullable Geometry geometry(byte @Nullable [] blob) {
    if (blob == null || blob.length == 0) {
      return null;
    }
    List<Coordinate> corners = new ArrayList<>();
    try {
      int flags = blob[3];
      if (blob[0] != 'G' || blob[1] != 'P' || (flags & EXTENDED) != 0) {
        throw Unreadable.damaged("has a geometry that is not in the standard form");
      }
      if ((flags & EMPTY) != 0) {
        return null;
      }
      int envelopeBytes = ENVELOPE_BYTES[flags >> 1 & 7];
      if (envelopeBytes > 0) {
        ByteBuffer box =
            ByteBuffer.wrap(blob)
                .order((flags & 1) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .position(HEADER_BYTES);
        double west = box.getDouble();
        double east = box.getDouble();
        corners.add(new Coordinate(west, box.getDouble()));
        corners.add(new Coordinate(east, box.getDouble()));
      }
      return new WKBReader()
          .read(Arrays.copyOfRange(blob, HEADER_BYTES + envelopeBytes, blob.length));
    } catch (ParseException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | BufferUnderflowException e) {
      if (String.valueOf(e.getMessage()).matches("Unknown WKB type ([89]|1[0-7])")) {
        throw Unreadable.foreign("has curved geometries or surfaces");
      }
      return LenientShapes.damaged(corners);
    }
  }

  private Optional<CoordinateReferenceSystem> crs(int srs) throws SQLException {
    if (srs == 0 || srs == -1) {
      return Optional.empty();
    }
    try (PreparedStatement query =
        database.prepare("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = " + srs)) {
      ResultSet row = query.executeQuery();
      if (!row.next()) {
        throw Unreadable.refused("names a CRS that it does not define");
      }
      String definition = String.valueOf(row.getString("definition"));
      for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
        if (!definition.contains("[")
            && row.getMetaData().getColumnName(i).equals("definition_12_063")) {
          definition = String.valueOf(row.getString(i));
        }
      }
      int code = row.getInt("organization_coordsys_id");
      if ("EPSG".equalsIgnoreCase(row.getString("organization")) && code > 0) {
        try {
          return LayerCrs.of("EPSG:" + code);
        } catch (UnusableCrsException e) {
          // The code may be newer than our EPSG database, which leaves the definition.
        }
      }
      return LayerCrs.of(definition);
    }
  }
}
