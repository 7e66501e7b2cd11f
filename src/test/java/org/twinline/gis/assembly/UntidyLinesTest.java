package org.twinline.gis.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.twinline.InvalidInputException;
import org.twinline.app.io.Features;
import org.twinline.gis.Crss;

/** No clutter lets synthetic routes pass that break a rule, and mere untidiness fails none. */
class UntidyLinesTest {
  private static final int SEEDS = Integer.getInteger("twinline.seeds", 90);
  private static final GridCoverage2D COST = flatRaster();

  private static GridCoverage2D flatRaster() {
    float[][] cells = new float[100][100];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, 1));
    return new GridCoverageFactory()
        .create(
            "cost",
            cells,
            new ReferencedEnvelope(667_000, 687_000, 0, 20_000, Crss.parse("crs", "EPSG:32619")));
  }

  @Test
  void noFailingLayerPasses() {
    List<String> passed = new ArrayList<>();
    int verdicts = 0;
    // In the further seeds, a piece next to a terminal is lost in a gap, which would move a zone.
    for (int seed :
        IntStream.concat(IntStream.range(0, SEEDS), IntStream.of(2283, 2544, 3307)).toArray()) {
      Random random = new Random(7919L * seed + 1);
      Design design = Design.random(random);
      Map<String, Object> inputs = anyInputs(design, random);
      if (design.holds()) {
        breakAnotherRule(design, inputs, random);
      } else if (random.nextInt(3) == 0) {
        inputs.put("tolerance", List.of(0, 50, 300).get(random.nextInt(3)));
      }
      Pieces pieces = clutter(design, random);
      try {
        if (pieces.check(inputs).get("ok").getAsBoolean()) {
          passed.add("seed %d, %s: %s".formatted(seed, inputs.keySet(), pieces));
        }
        verdicts++;
      } catch (InvalidInputException refusal) {
        assertThat(refusal.getMessage()).containsPattern("lines|start and end|routeAttribute");
      }
    }
    assertThat(passed).isEmpty();
    assertThat(verdicts).isGreaterThan(SEEDS / 4);
  }

  @Test
  void untidyLayersKeepTheirPass() {
    List<String> failed = new ArrayList<>();
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Random random = new Random(7919L * seed + 2);
      Design design = Design.random(random);
      while (!design.holds()) {
        design = Design.random(random);
      }
      Map<String, Object> inputs = anyInputs(design, random);
      if (!inputs.containsKey("routeAttribute")) {
        inputs.putAll(design.terminals());
      }
      Pieces pieces = new Pieces(design);
      for (int more = 3; more > 0; more--) {
        pieces.cutNear(anywhere(design, random), random.nextBoolean() ? 2.4 : -2.4, random);
      }
      Coordinate dot = anywhere(design, random);
      pieces.duplicate(random).add(0, dot, dot).reverse(random).shuffle(random);
      try {
        JsonObject report = pieces.check(inputs);
        assertThat(report.get("ok").getAsBoolean()).as("%s", report.get("summary")).isTrue();
        assertThat(report.get("warnings").toString()).contains("no length");
      } catch (InvalidInputException | AssertionError failure) {
        failed.add(
            "seed %d, %s: %s %s".formatted(seed, failure.getMessage(), inputs.keySet(), pieces));
      }
    }
    assertThat(failed).isEmpty();
  }

  private static Map<String, Object> anyInputs(Design design, Random random) {
    Map<String, Object> inputs =
        new HashMap<>(random.nextInt(3) == 0 ? design.terminals() : Map.of());
    if (random.nextInt(3) == 0) {
      inputs.put("routeAttribute", "circuit");
    }
    if (random.nextBoolean()) {
      inputs.put("cost", COST);
    }
    return inputs;
  }

  /** The rule is broken at a vertex in the middle of the first route. */
  private static void breakAnotherRule(Design design, Map<String, Object> inputs, Random random) {
    Coordinate at = design.routes().get(0).getCoordinateN(3);
    if (random.nextBoolean()) {
      inputs.put("cost", COST);
      inputs.put(
          "barriers",
          Features.stated(
              List.of(new Features.Row(Design.SHAPES.createPoint(at).buffer(400), Map.of())),
              Crss.parse("crs", "EPSG:32619")));
    } else {
      // Without terminals, a route that is broken at its bend is two routes that keep the rule.
      inputs.putAll(design.terminals());
      inputs.put("maxTurn", design.sharpestTurn() / 2);
    }
  }

  /** Adds cuts, gaps, overshoots, spurs, ties and duplicates, most of them at the pinch. */
  private static Pieces clutter(Design design, Random random) {
    Pieces pieces = new Pieces(design);
    Coordinate[] pinch = design.pinch();
    for (int more = 1 + random.nextInt(4); more > 0; more--) {
      Coordinate at = random.nextInt(4) > 0 ? pinch[random.nextInt(2)] : anywhere(design, random);
      int route = random.nextInt(2);
      double angle = 2 * Math.PI * random.nextDouble();
      double spur = List.of(0, 3, 40, 700).get(random.nextInt(4));
      // A gap must leave some of the breach, which is 10 m deep or more.
      double gap =
          List.of(
                  0,
                  0,
                  2,
                  4,
                  -2,
                  -30,
                  Math.max(0, Design.SEPARATION - pinch[0].distance(pinch[1])) / 3)
              .get(random.nextInt(7))
              .doubleValue();
      LineString one = design.routes().get(0);
      int end = random.nextBoolean() ? 0 : one.getNumPoints() - 1;
      switch (random.nextInt(8)) {
        case 0, 1 ->
            pieces.add(
                route,
                at,
                new Coordinate(at.x + spur * Math.cos(angle), at.y + spur * Math.sin(angle)));
        case 2 -> pieces.add(route, pinch[0], pinch[1]);
        case 3 ->
            pieces.add(route, one.getCoordinateN(end), design.routes().get(1).getCoordinateN(end));
        case 4 -> pieces.duplicate(random);
        default -> pieces.cutNear(at, gap, random);
      }
    }
    return (random.nextBoolean() ? pieces.reverse(random) : pieces).shuffle(random);
  }

  private static Coordinate anywhere(Design design, Random random) {
    LineString route = design.routes().get(random.nextInt(design.routes().size()));
    return random.nextBoolean()
        ? route.getCoordinateN(random.nextInt(route.getNumPoints()))
        : new LengthIndexedLine(route).extractPoint(random.nextDouble() * route.getLength());
  }
}
