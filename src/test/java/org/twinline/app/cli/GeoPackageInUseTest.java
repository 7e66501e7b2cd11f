package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Gdal;

/** A GeoPackage that another program has open is neither lost nor read in part. */
class GeoPackageInUseTest {
  private static final String ROUTE =
      "route --cost @cost.tif --routes 1 --start 300050,4600050 --end 300950,4600950 ";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void site() {
    shell = new Shell(folder);
    shell.raster("cost", "EPSG:32619", 300_000, 4_600_000, 100, 10, 10, (col, row) -> 1);
    shell.write(
        "walls.csv",
        "wkt,n\n\"LINESTRING (300500 4600300, 300500 4600400)\",1\n\"LINESTRING (300500 4600600, 300500 4600700)\",2\n");
    Gdal.run(folder, "ogr2ogr -a_srs EPSG:32619 -lco SPATIAL_INDEX=NO project.gpkg walls.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"WAL", "DELETE"})
  void aLockedFileIsNotReplaced(String journal) throws Exception {
    try (Connection other = open("project.gpkg")) {
      run(
          other,
          "PRAGMA journal_mode=" + journal,
          "PRAGMA locking_mode=EXCLUSIVE",
          "UPDATE walls SET n = 'edited'");

      assertThat(shell.refusal(ROUTE + "--out @project.gpkg")).contains("locked", "would be lost");
    }
    assertThat(Gdal.run(folder, "ogrinfo -al project.gpkg")).contains("n (String) = edited");
  }

  @Test
  void onlyAFileOfNothingButOurOwnLayerIsReplaced() throws Exception {
    shell.write("other.gpkg", "Not a database, but somebody's file all the same.");
    shell.succeed(ROUTE + "--out @a.gpkg");
    shell.succeed(ROUTE + "--out @a.gpkg");
    try (Connection other = open("a.gpkg")) {
      run(other, "CREATE TABLE notes (text)");
    }

    assertThat(shell.refusal(ROUTE + "--out @a.gpkg")).contains("would be lost", "notes");
    assertThat(shell.refusal(ROUTE + "--out @other.gpkg")).contains("cannot be read");
    assertThat(shell.read("other.gpkg")).startsWith("Not a database");
  }

  @Test
  void aLinkShowsTheEditsInTheLogOfItsFile() throws IOException, SQLException {
    Files.createSymbolicLink(folder.resolve("link.gpkg"), folder.resolve("project.gpkg"));
    try (Connection other = open("project.gpkg")) {
      run(other, "PRAGMA journal_mode=WAL", "DELETE FROM walls WHERE fid = 1");

      shell.succeed(ROUTE + "--barriers @link.gpkg --out @a.geojson");
    }

    assertThat(shell.out()).containsPattern("Features read +1 in barriers");
  }

  private Connection open(String file) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(file));
  }

  private static void run(Connection database, String... statements) throws SQLException {
    for (String sql : statements) {
      try (Statement statement = database.createStatement()) {
        statement.execute(sql);
      }
    }
  }
}
