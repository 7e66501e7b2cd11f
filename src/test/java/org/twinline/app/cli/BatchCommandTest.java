package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Gdal;

class BatchCommandTest {
  private static final String BATCH =
      "batch --cases @cases.csv --cost @cost.tif --start 350,1250 --end 3250,1350 --out-dir @";
  private static final String CASES =
      """
      name,separation,routes,cost
      near,300,,
      too wide,9km,,walled.tif
      no file,300,,missing.tif
      alone,,1,
      "a/b: <ö>",500,,dear.tif
      """;

  @TempDir private static Path rasters;
  @TempDir private Path folder;
  private Shell shell;

  @BeforeAll
  static void writeRasters() {
    Shell shell = new Shell(rasters);
    raster(shell, "cost", 1);
    raster(shell, "dear", 3);
    shell.raster(
        "walled", Shell.TRUE_SCALE, 0, 0, 100, 36, 25, (col, row) -> col == 18 ? -9999 : 1);
  }

  @BeforeEach
  void writeInputs() throws IOException {
    FileUtils.copyDirectory(rasters.toFile(), folder.toFile());
    shell = new Shell(folder);
    shell.write("cases.csv", CASES);
  }

  private static void raster(Shell shell, String name, double factor) {
    shell.raster(
        name,
        Shell.TRUE_SCALE,
        0,
        0,
        100,
        36,
        25,
        (col, row) -> factor * (2 + (col * 7 + row * 13) % 5));
  }

  @Test
  void statisticsThatAGisLeavesBesideARasterChangeNothing() {
    shell.write("cases.csv", "name,routes\nalone,1\n");
    shell.succeed(BATCH + "out");
    Gdal.run(folder, "gdalinfo -stats -hist cost.tif");

    assertThat(folder.resolve("cost.tif.aux.xml")).exists();
    shell.succeed(BATCH + "out");
    assertThat(shell.out()).contains("Kept from an earlier run: 1");
  }

  private Map<String, String> contents(String name) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : folder.resolve(name).toFile().listFiles(File::isFile)) {
      contents.put(
          file.getName(), Base64.getEncoder().encodeToString(Files.readAllBytes(file.toPath())));
    }
    return contents;
  }

  private List<String> column(String name) {
    return shell.rows("out/summary.csv").stream().map(row -> row.get(name)).toList();
  }

  @Test
  void eachRowIsARunOfRouteAndAFailureStopsNoOther() {
    shell.succeed(BATCH + "out --by @dear.tif --table @crossed.csv");

    assertThat(column("name")).containsExactly("near", "too wide", "no file", "alone", "a/b: <ö>");
    assertThat(column("status"))
        .containsExactly("solved", "does_not_fit", "refused", "solved", "solved");
    assertThat(column("message").get(2)).contains("missing.tif", "does not exist");
    assertThat(
            Gdal.run(folder, "ogrinfo -q -geom=NO out/routes.gpkg routes")
                .lines()
                .filter(line -> line.contains("name (String)"))
                .map(line -> line.split(" = ")[1]))
        .containsExactly("near", "near", "alone", "a/b: <ö>", "a/b: <ö>");
    assertThat(shell.rows("crossed.csv").stream().map(row -> row.get("name")).distinct())
        .containsExactly("near", "alone", "a/b: <ö>");

    shell.succeed(
        "route --cost @cost.tif --start 350,1250 --end 3250,1350 --separation 300 --out @near.gpkg --report @near.json");
    assertThat(folder.resolve("out/near.routes.gpkg"))
        .hasSameBinaryContentAs(folder.resolve("near.gpkg"));
    assertThat(Double.parseDouble(column("total_cost").get(0)))
        .isEqualTo(shell.json("near.json").get("total_cost").getAsDouble());
  }

  @Test
  void wholeInPartsAndAfterACrashItGivesTheSameFiles() throws IOException {
    shell.succeed(BATCH + "out");
    shell.succeed(BATCH + "parts --part 2/3");
    assertThat(contents("parts").keySet()).hasSize(3).contains("too wide.report.json");
    shell.succeed(BATCH + "parts --part 1/3");
    shell.succeed(BATCH + "parts --part 3/3");
    shell.succeed(BATCH + "parts");
    assertThat(shell.out()).contains("Kept from an earlier run: 4.");
    assertThat(contents("parts")).isEqualTo(contents("out"));

    shell.write("parts/near.report.json", "{\"name\": \"near\", \"sta");
    shell.write("parts/alone.routes.gpkg", "");
    shell.write(
        "parts/.twinline-"
            + UUID.nameUUIDFromBytes("near.routes.gpkg".getBytes(UTF_8))
            + "-1f.part",
        "a draft");
    shell.succeed(BATCH + "parts");
    assertThat(shell.out()).contains("Kept from an earlier run: 2.");
    assertThat(contents("parts")).isEqualTo(contents("out"));
  }

  @Test
  void theReportOfARefusedCaseHasItsRemedies() {
    shell.write("cases.csv", "name,separation,terminalRadius\ntight,600,100\nnear,300,\n");
    shell.succeed(BATCH + "out");
    assertThat(shell.json("out/tight.report.json").get("remedies").toString())
        .startsWith("[{\"changes\":[{\"input\":\"terminalRadius\",\"value\":3");
    assertThat(shell.json("out/near.report.json").getAsJsonArray("remedies")).isEmpty();
  }

  @Test
  void onlyWhatChangedIsSolvedAgain() {
    shell.succeed(BATCH + "out");
    double before = Double.parseDouble(column("total_cost").get(4));
    raster(shell, "dear", 6);
    shell.write("cases.csv", CASES.replace("alone,,1,", "alone,,1,walled.tif"));

    shell.succeed(BATCH + "out");
    assertThat(shell.err())
        .contains("alone: does not fit", "<ö>: solved")
        .doesNotContain("near:", "too wide:");
    assertThat(Double.parseDouble(column("total_cost").get(4)))
        .isCloseTo(2 * before, withinPercentage(1e-3));
    assertThat(folder.resolve("out/alone.routes.gpkg")).doesNotExist();

    shell.succeed(BATCH + "out --cost-per km");
    assertThat(shell.out()).contains("Kept from an earlier run: 0.");
  }

  @Test
  void aTableMayComeFromAEuropeanSpreadsheet() {
    shell.write("wall.wkt", "LINESTRING (1800 0, 1800 1500)");
    shell.write(
        "cases.csv",
        "\uFEFFFeeders of 2027\r\n\r\n Name ;Separation (km);--min-separation;Straighten;Barriers 1;Barriers 2;Picture;Owner\r\n"
            + "# The first try\r\nA;0,35;100 m;no;wall.wkt;LINESTRING (2500 0, 2500 300);a.png;Grid, Ltd.\r\n;;;;;;;\r\nB;1.200,5 m;;;;;;\r\n");
    shell.succeed(BATCH + "out");

    JsonObject report = shell.json("out/A.report.json");
    assertThat(column("separation_m")).containsExactly("350", "1200.5");
    assertThat(report.get("min_separation_m").getAsDouble()).isEqualTo(100);
    assertThat(report.get("barrier_features").getAsInt()).isEqualTo(2);
    assertThat(report.getAsJsonObject("inputs").get("straighten").getAsString()).isEqualTo("false");
    assertThat(folder.resolve("out/a.png")).isNotEmptyFile();
    assertThat(shell.out()).contains("Columns taken as notes: \"Owner\".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,routes,seperation/a,2,300|name it separation",
        "name,routes,gap/a,2,2km|is no flag of route",
        "name,start_x/a,1|exactly two columns",
        "name,from_x,from_lat/a,1,2|exactly two columns",
        "name,form_lat,form_lon/a,45,9|half a terminal",
        "name,x1,y1/a,350,1250|half a terminal",
        "name,from_latt,from_lonn/a,45.01,9.01|half a terminal",
        "name,from_x (km),from_y (km)/a,1,2|not converted",
        "name,seperation (km)/a,2|name it separation",
        "name,widht/a,20|name it width",
        "name,separation,separation min/a,300,20|name it",
        "name,picture/a,p.png/b,P.PNG|written over",
        "name,out,table/a,x.shp,/b,,x.dbf|written over",
        "name,report/a,b.report.json/b,|written over",
        "name,table/a,Summary.csv|written over",
        "name,separation (miles)/a,2|not a unit",
        "name,width,Width/a,1,2|twice",
        "name,routes/a,1/A,2|row 2 has the name",
        "name,routes/,1|it has no name",
        "name,picture/a,p.png/b,p.png|written over",
        "case,routes/a,1|no header"
      })
  void aTableThatCannotBeUnderstoodIsRefusedBeforeAnyWork(String table, String reason) {
    shell.write("cases.csv", table.replace('/', '\n'));

    assertThat(shell.refusal(BATCH + "out")).contains(reason);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,out,existing;a,line.geojson,;b,,line.geojson",
        "name,out,existing,width;a,./LINE.geojson,,;b,,line.geojson|subset=a=1,wide",
        "name,out,existing;a,link.geojson,;b,,line.geojson",
        "name,out,existing;a,,b.routes.gpkg:routes;b,,",
        "name,out,cost;a,walled.shp,;b,,walled.asc",
        "name,table;a,cases.csv"
      })
  void noOutputReplacesAnInputOfAnyCase(String table) throws IOException {
    shell.write("line.geojson", "{}");
    Files.createSymbolicLink(folder.resolve("link.geojson"), Path.of("line.geojson"));
    shell.write("cases.csv", table.replace(';', '\n'));
    Map<String, String> before = contents(".");

    assertThat(shell.refusal(BATCH + ". --separation 300")).contains("written over");
    assertThat(contents(".")).isEqualTo(before);
  }

  @Test
  void aMistakeInTheCommandTouchesNothingAndOneInARowLosesNothing() throws IOException {
    String table = "name,separation,out\nnear,300,near.kml\n";
    shell.write("cases.csv", table);
    shell.succeed(BATCH + "out");
    shell.write("line.wkt", "LINESTRING (1800 0, 1800 1500)");
    Map<String, String> good = contents("out");

    for (String command :
        List.of(
            BATCH.replace("cost.tif", "cots.tif") + "out",
            BATCH.replace("cost.tif", "cases.csv") + "out",
            BATCH.replace("--cost @cost.tif ", "") + "out",
            BATCH.replace("350,1250", "35000,1250") + "out",
            BATCH + "out --method best",
            BATCH + "out --price @dear.tif --price-per yard",
            BATCH + "out --crossings @line.wkt --crossing-cost dear",
            BATCH + "out --by @line.wkt:owner",
            BATCH + "out --separation far",
            BATCH + "out --barriers @none.gpkg --part 2/2",
            BATCH + "out --study @study.pdf")) {
      shell.refusal(command);
      assertThat(contents("out")).as(command).isEqualTo(good);
    }

    shell.write("cases.csv", table.replace("300", "3oo"));
    shell.succeed(BATCH + "out");
    assertThat(contents("out")).containsOnlyKeys("near.report.json", "routes.gpkg", "summary.csv");
    shell.write("cases.csv", table);
    shell.succeed(BATCH + "out");
    assertThat(shell.out()).contains("Kept from an earlier run: 1.");
    assertThat(contents("out")).isEqualTo(good);
  }

  /** A folder of version 0.3.0 has the same files as one of today, but no manifests. */
  @Test
  void aFolderWithoutManifestsIsKeptIfItsFilesAgree() throws IOException {
    shell.write("cases.csv", "name,separation,out\nnear,300,near.shp\nfar,500,\nnone,9km,\n");
    String batch = BATCH + "out --terminal-radius 500";
    shell.succeed(batch);
    Map<String, String> released = contents("out");
    assertThat(shell.json("out/near.report.json").get("outputs").toString())
        .isEqualTo("{\"out\":\"near.shp\"}");
    FileUtils.deleteDirectory(folder.resolve("out/.twinline").toFile());

    shell.succeed(batch);
    assertThat(shell.out()).contains("Kept from an earlier run: 3.");
    assertThat(contents("out")).isEqualTo(released);
    shell.succeed("check --cost @cost.tif --lines @out/far.routes.gpkg --separation 500");

    FileUtils.deleteDirectory(folder.resolve("out/.twinline").toFile());
    Files.write(
        folder.resolve("out/far.routes.gpkg"),
        Files.readAllBytes(folder.resolve("out/near.routes.gpkg")));
    shell.succeed(batch);
    assertThat(shell.out()).contains("Kept from an earlier run: 2.");
    assertThat(contents("out")).isEqualTo(released);
  }

  @Test
  void aFolderThatAnotherBatchHoldsIsRefused() throws IOException {
    Path lock = Files.createDirectories(folder.resolve("out/.twinline")).resolve("lock");
    try (FileChannel other = FileChannel.open(lock, CREATE, WRITE)) {
      other.lock(1, 1, false);
      assertThat(shell.refusal(BATCH + "out")).contains("in use by another batch");
    }
    assertThat(contents("out")).isEmpty();
  }

  @Test
  void terminalsMayHaveAColumnForEachCoordinate() {
    shell.write(
        "cases.csv",
        """
        name,from_lat,Lon from,toX,Northing destination,separation (km),from bus
        a,45.0112,9.0057,3050,1150,4.00E-01,101
        half,45.0112,,,,0.4,102
        """);
    shell.succeed(BATCH + "out");

    assertThat(shell.json("out/a.report.json").get("terminals").toString())
        .contains("[449.", "[3050.0,1150.0]");
    assertThat(column("separation_m").get(0)).isEqualTo("400");
    assertThat(column("message").get(1)).contains("only one of its two coordinates");
    assertThat(shell.out()).contains("Columns taken as notes: \"from bus\".");
  }

  @Test
  void aNumberThatCanBeReadInTwoWaysRefusesItsCase() {
    shell.write("cases.csv", "name;separation\nunclear;1.200\nclear;300\n");
    shell.succeed(BATCH + "out");

    assertThat(column("status")).containsExactly("refused", "solved");
    assertThat(column("message").get(0)).contains("decimals or thousands");
    assertThat(shell.refusal(BATCH + "out --part 0/4")).contains("K from 1 to N");
  }

  @Test
  void casesInDifferentCrssMeetInLongitudeAndLatitude() {
    shell.raster("utm", "EPSG:32619", 500_000, 0, 100, 36, 25, (col, row) -> 1);
    shell.write(
        "cases.csv", "name,cost,start,end\nhere,,,\nthere,utm.tif,500350 1250,503250 1250\n");
    shell.succeed(BATCH + "out --routes 1 --study @study.html");

    assertThat(Gdal.run(folder, "ogrinfo -al -q out/routes.gpkg"))
        .contains("LINESTRING (9.004", "LINESTRING (-68.996");
    assertThat(shell.read("study.html")).contains("routes beyond its raster are not shown");
  }

  @Test
  void aRasterWithoutACrsKeepsItsCoordinates() {
    shell.write("cases.csv", "name,cost\nplain,cost.asc\n");
    shell.succeed(BATCH + "out --routes 1 --study @study.html");

    assertThat(Gdal.run(folder, "ogrinfo -al -q out/routes.gpkg"))
        .contains("LINESTRING (350 1250,");
  }
}
