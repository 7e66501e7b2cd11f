package org.twinline.app.export;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;
import org.twinline.InvalidInputException;
import org.twinline.app.io.Scratch;
import org.twinline.gis.Crss;

/** Writes lines or polygons as the one layer of a GeoPackage 1.2, with a style for QGIS. */
record GeoPackageWriter(Connection database) {
  private static final int OWN_SRS = 100_000;
  private static final int WGS_84 = 4326;

  /** Stands for the time of the last change, so that the same result makes the same file. */
  private static final String NO_TIME = "1970-01-01T00:00:00.000Z";

  /** Little-endian, with an envelope in x and y. */
  private static final byte FLAGS = 3;

  private static final List<String> SCHEMA =
      List.of(
          "PRAGMA application_id = 0x47504B47",
          "PRAGMA user_version = 10200",
          "CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,"
              + " organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)",
          "CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',"
              + " last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,"
              + " srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))",
          "CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,"
              + " geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,"
              + " PRIMARY KEY (table_name, column_name))");

  static byte[] bytes(Shapes shapes) {
    try (Scratch scratch = new Scratch()) {
      Path file = scratch.file("layer.gpkg");
      SQLiteConfig config = new SQLiteConfig();
      config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
      try (Connection database = config.createConnection("jdbc:sqlite:" + file)) {
        database.setAutoCommit(false);
        new GeoPackageWriter(database).write(shapes);
        database.commit();
      }
      return Files.readAllBytes(file);
    } catch (SQLException | IOException e) {
      throw new InvalidInputException(
          "The GeoPackage cannot be made in the temporary folder: " + e.getMessage());
    }
  }

  private void write(Shapes shapes) throws SQLException {
    for (String statement : SCHEMA) {
      run(statement);
    }
    int srs = define(shapes.crs());
    String layer = shapes.name();
    String type = shapes.geometryType();
    Envelope box = shapes.bounds();
    insert(
        "gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id, last_change)",
        layer,
        "features",
        layer,
        box.getMinX(),
        box.getMinY(),
        box.getMaxX(),
        box.getMaxY(),
        srs,
        NO_TIME);
    insert("gpkg_geometry_columns", layer, "geom", type, srs, 0, 0);
    StringJoiner columns = new StringJoiner(", ", " (", ")");
    columns.add("fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL").add("geom " + type);
    for (String name : shapes.attributes()) {
      columns.add(
          "\"" + name + "\" " + shapes.byType(name, "MEDIUMINT", "REAL", "BOOLEAN", "TEXT"));
    }
    run("CREATE TABLE " + layer + columns);
    for (SimpleFeature feature : shapes.list()) {
      List<@Nullable Object> values = new ArrayList<>();
      values.add(null);
      values.add(blob(shapes.geometry(feature), srs));
      shapes.attributes().forEach(name -> values.add(feature.getAttribute(name)));
      insert(layer, values.toArray());
    }
    run(QgisStyle.SCHEMA);
    insert(
        "gpkg_contents (table_name, data_type, identifier, last_change)",
        QgisStyle.TABLE,
        "attributes",
        QgisStyle.TABLE,
        NO_TIME);
    insert(
        QgisStyle.TABLE,
        1,
        "",
        "",
        layer,
        "geom",
        QgisStyle.NAME,
        QgisStyle.qml(shapes),
        "",
        true,
        "",
        "",
        "",
        NO_TIME);
  }

  /** Defines the three systems that every GeoPackage has, and a CRS. Returns its number. */
  private int define(CoordinateReferenceSystem crs) throws SQLException {
    String table = "gpkg_spatial_ref_sys";
    insert(table, "Undefined Cartesian", -1, "NONE", -1, "undefined", "");
    insert(table, "Undefined geographic", 0, "NONE", 0, "undefined", "");
    insert(table, "WGS 84", WGS_84, "EPSG", WGS_84, CrsText.of(Crss.LON_LAT).orElseThrow(), "");
    if (!Crss.isOnEarth(crs)) {
      return -1;
    }
    int srs = CrsText.epsgCode(crs).orElse(OWN_SRS);
    if (srs != WGS_84) {
      String organization = srs == OWN_SRS ? "NONE" : "EPSG";
      insert(
          table,
          crs.getName().getCode(),
          srs,
          organization,
          srs,
          CrsText.of(crs).orElseThrow(),
          "");
    }
    return srs;
  }

  private static byte[] blob(Geometry shape, int srs) {
    byte[] wkb = new WKBWriter().write(shape);
    Envelope box = shape.getEnvelopeInternal();
    return ByteBuffer.allocate(40 + wkb.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {'G', 'P', 0, FLAGS})
        .putInt(srs)
        .putDouble(box.getMinX())
        .putDouble(box.getMaxX())
        .putDouble(box.getMinY())
        .putDouble(box.getMaxY())
        .put(wkb)
        .array();
  }

  private void insert(String table, @Nullable Object... values) throws SQLException {
    String marks = String.join(", ", Collections.nCopies(values.length, "?"));
    run("INSERT INTO " + table + " VALUES (" + marks + ")", values);
  }

  private void run(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.execute();
    }
  }
}
