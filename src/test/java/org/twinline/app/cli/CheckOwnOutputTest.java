package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code check} makes of planned routes that were edited or put together, and of the lines
 * that they cross.
 */
class CheckOwnOutputTest {
  private static final String ENDS = " --start 500550,4601050 --end 505450,4601050";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void site() {
    shell = new Shell(folder);
    shell.raster("cost", "EPSG:32619", 500_000, 4_600_000, 100, 60, 40, (col, row) -> 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --out-crs EPSG:5070", " --out-crs EPSG:4326"})
  void theColumnsOfAPositionListMustAgree(String outCrs) {
    shell.succeed("route --cost @cost.tif --separation 500 --out @list.csv" + ENDS + outCrs);
    String check = "check --cost @cost.tif --separation 500 --lines ";
    shell.succeed(check + "@list.csv");

    edit("x", x -> "" + (Double.parseDouble(x) + (outCrs.contains("4326") ? 0.001 : 80)));
    assertThat(shell.refusal(check + "@edited.csv")).contains("row ", "give another place");
    edit("y", y -> "");
    assertThat(shell.refusal(check + "@edited.csv")).contains("row 2 (route 1, vertex 2)");
    edit("lon,lat", degrees -> "");
    assertThat(shell.refusal(check + "@edited.csv")).contains("row 2 (route 1, vertex 2) lacks");
  }

  /** Changes some columns in the second row of the list. */
  private void edit(String columns, UnaryOperator<String> change) {
    List<String> rows = new ArrayList<>(shell.read("list.csv").lines().toList());
    String[] fields = rows.get(2).split(",", -1);
    for (String column : columns.split(",", -1)) {
      int at = List.of(rows.get(0).split(",", -1)).indexOf(column);
      fields[at] = change.apply(fields[at]);
    }
    rows.set(2, String.join(",", fields));
    shell.write("edited.csv", String.join("\n", rows));
  }

  @Test
  void legsThatWerePlannedApartAreJoined() {
    String route = "route --cost @cost.tif --routes 1";
    shell.succeed(route + " --start 500550,4601050 --end 503050,4603050 --out @a.geojson");
    shell.succeed(route + " --start 503050,4603050 --end 505450,4601050 --out @b.geojson");

    assertThat(
            shell.run(
                "check --lines @a.geojson --lines @b.geojson --cost @cost.tif --max-turn 45"
                    + ENDS))
        .as(shell.err())
        .isEqualTo(4);
  }

  @Test
  void aBreakdownCountsCrossingsAsTheirPriceDoes() {
    shell.write("route.wkt", "SRID=32619;LINESTRING(500550 4601050, 505450 4601050)");
    // The first passes 0.4 m from the start. The second comes from afar, and doubles back twice.
    shell.write(
        "roads.csv",
        """
        WKT,name
        "SRID=32619;LINESTRING(500550.4 4600100, 500550.4 4603000)",a
        "SRID=32619;LINESTRING(503000 4500000, 503000 4602000, 503000 4600500, 503000 4603000)",b
        """);

    shell.succeed(
        "check --cost @cost.tif --lines @route.wkt --crossings @roads.csv --crossing-cost 1 --by @roads.csv:name --table @t.csv --report @r.json");

    assertThat(shell.json("r.json").get("crossings").getAsInt()).isEqualTo(3);
    assertThat(shell.read("t.csv").lines().skip(1)).containsExactly("1,roads.csv:name,b,,,3");
  }
}
