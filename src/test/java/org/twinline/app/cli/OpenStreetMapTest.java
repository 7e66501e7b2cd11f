package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The osm template on synthetic files as Overpass and JOSM write them, over 20 x 20 cells. */
class OpenStreetMapTest {
  private static final String COST =
      "cost --rules @rules.csv --out @cost.tif --layer a=@a.tif --layer areas=@t.osm:multipolygons --layer lines=@t.osm:lines";
  private static final String COAST = "natural=coastline";

  @TempDir private Path folder;
  private Shell shell;
  private int lastId;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
    shell.raster("a", "EPSG:4326", 15, 45, 0.001, 20, 20, (col, row) -> 1);
    shell.succeed("cost --template osm --out @rules.csv");
  }

  /** Returns a position so many cells east and north of the grid's corner. */
  private static String at(double east, double north) {
    return " lon='" + (15 + east / 1000) + "' lat='" + (45 + north / 1000) + "'";
  }

  private static String vertices(double... places) {
    return IntStream.range(0, places.length / 2)
        .mapToObj(i -> "<nd" + at(places[2 * i], places[2 * i + 1]) + "/>")
        .collect(Collectors.joining());
  }

  private static String tags(String pairs) {
    return pairs.replaceAll("(\\w+)=(\\w+)", "<tag k='$1' v='$2'/>");
  }

  private String way(String pairs, double... places) {
    return "<way id='" + ++lastId + "'>" + vertices(places) + tags(pairs) + "</way>";
  }

  private void write(String body) {
    shell.write(
        "t.osm", "<?xml version='1.0'?>\n<osm><note>A &amp; B</note><meta/>" + body + "</osm>");
  }

  private double[] costs(String body) {
    write(body);
    shell.succeed(COST);
    return shell.cells("cost.tif");
  }

  private static int cell(int east, int north) {
    return 20 * (19 - north) + east;
  }

  @Test
  void theSeaLiesRightOfTheCoastAndRoundIslandsAndCulvertsAreNoRivers() {
    double[] costs =
        costs(
            way(COAST, 8.2, -5, 8.2, 9.2, 14.2, 10.2)
                + way(COAST, 14.2, 10.2, 8.2, 11.2, 8.2, 25)
                + way(COAST, 13.2, 2.2, 17.8, 2.2, 17.8, 6.8, 13.2, 6.8, 13.2, 2.2)
                + way("waterway=river tunnel=culvert", 1.5, 0, 1.5, 20)
                + way("waterway=river tunnel=no", 3.5, 0, 3.5, 20)
                + way("highway=service bridge=yes", 5.5, 0, 5.5, 20));

    assertThat(IntStream.of(1, 3, 5, 7, 10, 15, 19).mapToDouble(east -> costs[cell(east, 4)]))
        .containsExactly(1.0, 20.0, 1.0, 1.0, 30.0, 1.0, 30.0);
    assertThat(IntStream.range(0, 20).mapToDouble(north -> costs[cell(19, north)]))
        .containsOnly(30.0);
    assertThat(shell.err()).doesNotContain("coastline");

    costs(way(COAST, 8.2, -5, 8.2, 9.2));
    assertThat(shell.err()).contains("The coastline breaks off");
  }

  @Test
  void elementsComeInAnyOrderAndDeletedOnesAreGone() {
    String triangle = "<nd ref='-1'/><nd ref='-2'/><nd ref='5'/><nd ref='-1'/>";
    double[] costs =
        costs(
            "<relation id='1'><member type='way' ref='70' role='outer'>"
                + vertices(10, 10, 19, 10, 19, 19)
                + "</member><member type='way' ref='71' role='outer'>"
                + vertices(19, 19, 10, 19, 10, 10)
                + "</member>"
                + tags("type=multipolygon landuse=residential")
                + "</relation>"
                + ("<way id='-7'>" + triangle + "</way>")
                + ("<way id='-7'>" + triangle + tags("natural=wood") + "</way>")
                + ("<way id='8' action='delete'>" + triangle + tags("building=yes") + "</way>")
                + ("<way id='9'><nd ref='5'/><nd ref='404'/>" + tags("highway=path") + "</way>")
                + ("<node id='5'" + at(9, 9) + "/><node id='-1'" + at(0, 0) + "/>")
                + ("<node id='-2'" + at(9, 0) + "/>"));

    assertThat(new double[] {costs[cell(6, 2)], costs[cell(12, 15)]}).containsExactly(2, 5);
    assertThat(shell.err()).contains("ways lack nodes (1)");
  }

  @Test
  void aFileThatLacksItsShapesIsRefusedWithTheCause() {
    write("<way id='1'><nd ref='1'/><nd ref='2'/></way>");
    assertThat(shell.refusal(COST)).contains("ways but not their nodes");
    write(way(COAST, 1, 1, 2, 2) + "<remark>runtime error: Query timed out</remark>");
    assertThat(shell.refusal(COST)).contains("is incomplete", "timed out");
    write("<way id='1'>");
    assertThat(shell.refusal(COST)).contains("damaged or cut short");
    shell.write("t.osm", "{\"version\": 0.6, \"osm3s\": {}, \"elements\": []}");
    assertThat(shell.refusal(COST)).contains("[out:xml]");
  }
}
