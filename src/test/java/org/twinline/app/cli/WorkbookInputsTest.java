package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.app.workbook.Xlsx;

/** One workbook holds every kind of table that the commands take. */
class WorkbookInputsTest {
  private static final String ROUTE = "--cost @a.tif --start 500150,5000950 --end 501850,5000950";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeInputs() {
    shell = new Shell(folder);
    shell.raster(
        "a", "EPSG:32633", 500_000, 5_000_000, 100, 20, 20, (col, row) -> col < 10 ? 1 : 2);
    new Xlsx()
        .sheet(
            "Rules", "where|action|value", "|set|100", "a = 2|multiply|1.5~0%", "!|add|7", "A3:A4")
        .sheet("Percent", "action|value", "add|0.2~0%")
        .sheet(
            "Cases",
            "name|separation|by|note",
            "a|0.4~0.0\" km\"|a.tif:b.xlsx:Legend|<c t='e'><v>#N/A</v></c>",
            "!b",
            "B2:B3")
        .sheet("Legend", "|class|name", "|1|Meadow", "|2|Forest")
        .sheet("Samples", "lat|lon|cost", "45|15|1000~#,##0 €", "45.01|15|2000", "45|15.01|1500")
        .sheet("Wall", "wkt", "!LINESTRING (501050 5000900, 501050 5001000)")
        .write(folder.resolve("b.xlsx"));
  }

  @Test
  void rules() {
    String cost = "cost --layer a=@a.tif --out @cost.tif --rules ";
    shell.succeed(cost + "@b.xlsx:Rules");
    assertThat(shell.cells("cost.tif")).containsOnly(100, 157);
    assertThat(shell.err()).contains("hidden");
    assertThat(shell.refusal(cost + "@b.xlsx|layername=Percent")).contains("only multiply");
    shell.write("old.xls", "\0\0");
    assertThat(shell.refusal(cost + "@old.xls")).contains("Save it as .xlsx");
  }

  @Test
  void cases() {
    shell.succeed("batch --cases @b.xlsx:Cases --out-dir @results " + ROUTE);
    assertThat(shell.json("results/b.report.json").get("separation_m").getAsDouble())
        .isEqualTo(400);
    assertThat(shell.read("results/a.report.json")).contains("Meadow");
    assertThat(shell.err()).contains("hidden");
  }

  @Test
  void samples() {
    shell.write("s.csv", "lat,lon,cost\n45,15,1000\n45.01,15,2000\n45,15.01,1500\n");
    shell.succeed("surface --points @s.csv --cell-size 200m --out @csv.tif");
    shell.succeed("surface --points @b.xlsx --cell-size 200m --out @book.tif");
    assertThat(shell.cells("book.tif")).containsExactly(shell.cells("csv.tif"));
  }

  @Test
  void legendsAndLayers() {
    shell.succeed(
        "route "
            + ROUTE
            + " --separation 400 --by @a.tif:@b.xlsx:Legend --barriers @b.xlsx:Wall --out @r.geojson");
    assertThat(shell.out()).contains("Meadow", "Forest");
    assertThat(shell.err()).contains("barriers is a workbook: rows that are hidden");
  }
}
