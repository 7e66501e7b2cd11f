package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void writeInputs() {
    shell = new Shell(folder);
    raster("cost", 1);
    raster("dear", 3);
    shell.raster(
        "walled", Shell.TRUE_SCALE, 0, 0, 100, 36, 25, (col, row) -> col == 18 ? -9999 : 1);
    shell.write("cases.csv", CASES);
  }

  private void raster(String name, double factor) {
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

  private Map<String, String> contents(String name) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : folder.resolve(name).toFile().listFiles()) {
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
    raster("dear", 6);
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
        "name,start_x,start_y/a,1,2|name it start",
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
