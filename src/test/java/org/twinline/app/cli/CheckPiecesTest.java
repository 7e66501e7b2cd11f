package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.app.cli.CheckCommandTest.WEST;
import static org.twinline.app.cli.CheckCommandTest.wkt;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code check} joins pieces into routes, and what it says when it cannot. */
class CheckPiecesTest {
  private static final String CHECK =
      "check --lines @l.csv --crs EPSG:32619 --report @r.json --separation 500";
  private static final String TERMINALS =
      " --start " + WEST + ",2000 --end " + (WEST + 9000) + ",2000";

  // Two routes from 0 2000 to 9000 2000 that share a duct from 4000 to 4800.
  private static final String NORTH_WEST = "(0 2000, 1000 3000, 3000 3000, 4000 2000, 4400 2000)";
  private static final String NORTH_EAST =
      "(4400 2000, 4800 2000, 6000 3000, 8000 3000, 9000 2000)";
  private static final String SOUTH =
      "(0 2000, 1000 1000, 3000 1000, 4000 2000, 4800 2000, 6000 1000, 8000 1000, 9000 2000)";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void openShell() {
    shell = new Shell(folder);
  }

  /** Writes a feature for each line or multi-line. Text before it is its circuit. */
  private void write(String... features) {
    shell.write(
        "l.csv",
        Stream.of(features)
            .map(
                feature -> {
                  String shape = feature.substring(feature.indexOf('('));
                  return "\"%s\",%s\n"
                      .formatted(
                          wkt(shape.startsWith("((") ? "MULTILINESTRING" : "LINESTRING", shape)
                              .substring(11),
                          feature.replace(shape, ""));
                })
            .collect(Collectors.joining("", "WKT,circuit\n", "")));
  }

  private void assertVerdict(int status, int routes, String flags) {
    assertThat(shell.run(CHECK + flags)).as(shell.out() + shell.err()).isEqualTo(status);
    assertThat(shell.json("r.json").getAsJsonArray("routes")).hasSize(routes);
  }

  @Test
  void aJointInASharedDuctIsNoTerminal() {
    write(NORTH_WEST, NORTH_EAST, SOUTH);
    assertVerdict(4, 2, "");
    assertThat(shell.json("r.json").getAsJsonArray("zones")).hasSize(2);

    write("(" + NORTH_EAST + "," + NORTH_WEST.replace("4400", "4399") + ")", SOUTH);
    assertVerdict(4, 2, "");
    assertThat(shell.err()).contains("Gaps of up to 1 m");
  }

  @Test
  void aRingThatDoesNotShowItsTerminalsIsRefused() {
    write(
        "a" + NORTH_WEST, "a(9000 2000, 8000 3000, 6000 3000, 4800 2000, 4400 2000)", "b" + SOUTH);

    assertThat(shell.refusal(CHECK)).contains("start and end, or --route-attribute");
    assertVerdict(4, 2, TERMINALS);
    assertVerdict(4, 2, " --route-attribute Circuit");
  }

  @Test
  void twoPartsFromACommonStartAreTwoRoutes() {
    write("((0 2000, 9000 2000), (0 2000, 9000 2050))");
    assertVerdict(4, 2, "");

    write("(9000 2000, 0 2000, 9000 2050)");
    assertThat(shell.refusal(CHECK)).contains("two routes may have been merged");
    assertVerdict(0, 1, " --routes 1");
    assertVerdict(4, 2, TERMINALS);
  }

  @Test
  void oneRouteInPiecesShorterThanAGapIsOneRoute() {
    write(
        IntStream.range(0, 300)
            .mapToObj(x -> "(%d 2000, %d 2000)".formatted(x, x + 1))
            .toArray(String[]::new));

    assertVerdict(0, 1, " --min-leg 299");
  }

  @Test
  void aGapTooWideToBridgeIsNamed() {
    String west = "(0 3000, 3000 3000, 4000 2000, 4395 2000)";
    String east = "(4400 2000, 4800 2000, 6000 3000, 9000 3000)";
    write(
        "a" + west, "a" + east, "b(0 1000, 3000 1000, 4000 2000, 4800 2000, 6000 1000, 9000 1000)");

    assertVerdict(4, 2, " --terminal-radius 1200");
    String strict = " --tolerance 1m";
    assertThat(shell.refusal(CHECK + strict + " --route-attribute circuit"))
        .contains("\"a\" have a gap of over 1 m at 680395,2000", "larger tolerance");
    assertVerdict(4, 3, strict + " --terminal-radius 1200");
    assertVerdict(4, 3, strict);
    assertThat(shell.err()).contains("gap of over 1 m at 680400,2000");

    write(NORTH_WEST.replace("4400", "4395"), NORTH_EAST, SOUTH);
    assertThat(shell.refusal(CHECK + strict + TERMINALS)).contains("loose end at 680395,2000");
    assertVerdict(4, 2, TERMINALS);
  }

  @Test
  void mendingForgivesNoBreach() {
    write("(0 2000, 4000 2000)", "(4004 2000, 9000 2000)", "(0 4000, 7000 2499, 9000 4000)");
    assertVerdict(4, 2, "");
    assertVerdict(4, 2, " --tolerance 200");

    // Only the overshoot is too close.
    write("(0 2000, 9000 2000)", "(0 2550, 4000 2550)", "(4000 2480, 4000 4000, 9000 4000)");
    assertThat(shell.refusal(CHECK + " --tolerance 100")).contains("as it is drawn");
    assertThat(shell.refusal(CHECK + " --tolerance 1km")).contains("tolerance must be from 0");
  }

  @Test
  void aRouteThatIsThereTwiceCountsTwiceUnlessTheirNumberIsGiven() {
    String north = "(0 2000, 4500 6000, 9000 2000)";
    write(north, north, "(0 2000, 4500 0, 9000 2000)");

    assertVerdict(4, 3, TERMINALS);
    assertVerdict(0, 2, TERMINALS + " --routes 2");
    assertThat(shell.err()).contains("count once");
  }

  @Test
  void routesThatOvershootTheirTerminalDoNotCross() {
    write("(0 2000, 4500 6500, 9002 1998)", "(0 2000, 7000 0, 9002 2002)");

    assertVerdict(0, 2, TERMINALS);
    assertThat(shell.err()).contains("overshoots trimmed");
  }

  @Test
  void aGapBesideACommonStartMovesNoZone() {
    write(
        "(0 2000, 470 1835, 9000 1000)", "(0 2000, 250 2160)", "(260 2166, 1700 3080, 9000 3100)");

    assertThat(shell.refusal(CHECK)).contains("gap of over 5 m");
  }

  @Test
  void aLostGeometryGivesNoPassIfOnlyOneRouteIsLeft() {
    write("(0 2000, 9000 2000)", "(50 50, 50 50)");
    assertThat(shell.refusal(CHECK)).contains("only one route", "feature 2");

    write("(0 2000, 9000 2000)");
    shell.write("l.csv", shell.read("l.csv") + ",c\n");
    assertThat(shell.refusal(CHECK)).contains("only one route", "feature 2");

    write("(0 2000, 4500 6000, 9000 2000)", "(0 2000, 4500 0, 9000 2000)");
    shell.write("l.csv", shell.read("l.csv") + ",c\n");
    assertVerdict(0, 2, "");
    assertThat(shell.err()).contains("no geometry");
  }

  @Test
  void aGapThatAZoneSpansExcusesNoCrossingOfAnExistingLine() {
    write("(0 2000, 4400 2000)", "(4600 2000, 9000 2000)");
    shell.write("e.wkt", wkt("LINESTRING", "(4500 0, 4500 4000)"));

    assertThat(shell.refusal(CHECK + " --existing @e.wkt --existing-separation 100"))
        .contains("gap of over");
  }

  @Test
  void anAttributeThatNamesSectionsGivesNoPass() {
    write(
        "a(0 2000, 1000 4000, 4500 2100)",
        "b(4500 2100, 8000 4000, 9000 2000)",
        "c(0 2000, 1000 0, 4500 1900)",
        "d(4500 1900, 8000 0, 9000 2000)");

    assertThat(shell.refusal(CHECK + " --terminal-radius 1500 --route-attribute circuit"))
        .contains("may name sections");
  }

  @Test
  void aDuctThatIsDrawnOnceIsRefused() {
    write(
        "(0 2000, 4000 2000)",
        "(4000 2000, 6000 3000, 9000 2000)",
        "(4000 2000, 6000 1000, 9000 2000)");

    assertThat(shell.refusal(CHECK)).contains("start and end");
    assertThat(shell.refusal(CHECK + TERMINALS)).contains("branches at 680000,2000");
  }

  @Test
  void routesThatMeetAtASharedPointAreRefusedOnlyIfItMattersWhichIsWhich() {
    // They cross, with no bend there; or else they touch, and each turns by 90 degrees.
    write(
        "a(0 2000, 2000 3000, 3500 3000, 4500 2000)",
        "b(0 2000, 2000 1000, 3500 1000, 4500 2000)",
        "a(4500 2000, 5500 1000, 7000 1000, 9000 2000)",
        "b(4500 2000, 5500 3000, 7000 3000, 9000 2000)");
    String flags = TERMINALS + " --terminal-radius 700 --shared " + (WEST + 4500) + ",2000";

    assertVerdict(0, 2, flags);
    assertThat(shell.err()).contains("which goes on where");
    assertThat(shell.refusal(CHECK + flags + " --max-turn 60"))
        .contains("cannot be told", "--route-attribute");
    assertVerdict(0, 2, flags + " --max-turn 60 --route-attribute circuit");
  }

  @Test
  void inputsThatDoNotFitTheLinesAreRefused() {
    write("a" + NORTH_WEST, NORTH_EAST, "b" + SOUTH);

    assertThat(shell.refusal(CHECK + " --route-attribute circuit"))
        .contains("feature 2", "\"circuit\"");
    assertThat(shell.refusal(CHECK + " --route-attribute owner"))
        .contains("\"owner\"", "\"circuit\"");
    assertThat(shell.refusal(CHECK + " --routes 3")).contains("join into 2");
    assertThat(shell.refusal(CHECK + " --start " + WEST + ",2000")).contains("both, or neither");
    assertThat(shell.refusal(CHECK + TERMINALS.replaceFirst(",2000", ",2900")))
        .contains("start 676000,2900 is not");
  }

  @Test
  void aTerminalThatWasPickedBesideTheLinesIsFoundAndNoted() {
    write("(0 2000, 4500 4000, 9000 2000, 4500 0, 0 2000)");

    assertVerdict(0, 2, TERMINALS.replace(",2000", ",2030") + " --terminal-radius 700");

    assertThat(shell.err()).contains("stop up to 30 m from start or end");
  }
}
