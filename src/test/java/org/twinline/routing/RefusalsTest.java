package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.twinline.routing.Plans.at;
import static org.twinline.routing.Plans.plan;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.Remedy;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class RefusalsTest {
  private static final CostRaster OPEN = Rasters.of(60, 40, (col, row) -> 1);

  /** A wall with one gate, whose outermost centres are 6 apart. */
  private static final CostRaster GATE =
      Rasters.of(60, 40, (col, row) -> col == 30 && Math.abs(row - 20) > 3 ? -1 : 1);

  private static Request.Builder across() {
    return Request.between(at(5, 20), at(54, 20));
  }

  private static NoRoutesException noRoutes(CostRaster raster, Request.Builder request) {
    return catchThrowableOfType(NoRoutesException.class, () -> plan(raster, request));
  }

  @Test
  void aDiagonalWallOneCellThickCutsTheTerminalsOff() {
    CostRaster raster = Rasters.of(60, 40, (col, row) -> col - 10 == row ? Double.NaN : 1);
    assertThat(noRoutes(raster, across().routes(1)).reason())
        .isEqualTo(NoRoutesException.Reason.CUT_OFF);
  }

  @Test
  void twoStartsBehindAWallWithOneEndAreCutOff() {
    CostRaster raster = Rasters.of(60, 40, (col, row) -> row == 30 ? Double.NaN : 1);
    Request.Builder request =
        Request.between(List.of(at(5, 5), at(5, 20)), List.of(at(54, 20), at(54, 35)))
            .separation(3);
    assertThat(noRoutes(raster, request).reason()).isEqualTo(NoRoutesException.Reason.CUT_OFF);
  }

  @Test
  void namesTheLargestSeparationThatFitsAndTheBottleneck() {
    NoRoutesException refusal = noRoutes(GATE, across().separation(10));
    assertThat(refusal.reason()).isEqualTo(NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT);
    Matcher said =
        Pattern.compile("fits is ([\\d.]+) m.* at ([\\d.]+),([\\d.]+\\d)")
            .matcher(refusal.getMessage());
    assertThat(said.find()).as(refusal.getMessage()).isTrue();
    double largest = Double.parseDouble(said.group(1));
    assertThat(largest).isBetween(5.98, 6.0);
    assertThat(Double.parseDouble(said.group(2))).isBetween(29.0, 32.0);
    assertThat(Double.parseDouble(said.group(3))).isBetween(19.0, 22.0);
    assertThat(plan(GATE, across().separation(largest)).optimal()).isTrue();
  }

  @Test
  void aFailedHeuristicNamesAnotherMethodAndNotAnAbsence() {
    assertThatThrownBy(() -> plan(GATE, across().separation(5).method(Method.GREEDY)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Use method auto");
    assertThat(plan(GATE, across().separation(5)).greedyCost()).isEmpty();
  }

  @Test
  void theDiamondSaysWhenRoutesMustTurnBack() {
    CostRaster hairpin =
        Rasters.of(
            60,
            40,
            (col, row) ->
                (col == 40 && row < 30)
                        || (row == 29 && col >= 20 && col < 40)
                        || (col == 20 && row >= 15 && row < 30)
                    ? -1
                    : 1);
    Request.Builder request = Request.between(at(33, 22), at(54, 22)).separation(2);
    assertThatThrownBy(() -> plan(hairpin, request.method(Method.DIAMOND)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("forward-only", "Use method auto");
    assertThat(plan(hairpin, request.method(Method.AUTO)).optimal()).isTrue();
  }

  @Test
  void aRadiusTooSmallForTheSeparationIsNamed() {
    assertThat(noRoutes(OPEN, across().separation(10).terminalRadius(3)))
        .hasMessageContainingAll("terminalRadius of 3 m is too small", "above 5 m");
  }

  @Test
  void aTerminalOnABarrierGetsTheNearestUsablePoint() {
    CostRaster raster = Rasters.of(60, 40, (col, row) -> col < 8 ? Double.POSITIVE_INFINITY : 1);
    assertThatThrownBy(() -> plan(raster, across().routes(1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(
            "start 5.5,20.5 is on a barrier. The nearest usable point is 8.5,20.5, 3 m away.");
  }

  @Test
  void badRequestsNameTheInput() {
    assertThatThrownBy(() -> across().build()).hasMessageStartingWith("separation is required");
    assertThatThrownBy(() -> across().separation(-1).build())
        .hasMessageStartingWith("separation must");
    assertThatThrownBy(() -> across().separation(1).routes(7).build())
        .hasMessageStartingWith("routes");
    assertThatThrownBy(() -> Request.between(at(1, 1), at(1, 1)).routes(1).build())
        .hasMessageContaining("same point");
    assertThatThrownBy(() -> plan(OPEN, Request.between(at(1, 1), at(60, 1)).routes(1)))
        .hasMessageStartingWith("end 60.5,1.5 is off the raster");
  }

  @Test
  void aMonitorStopsTheCutAndSeesProgressRise() {
    double[] last = {0};
    Monitor monitor =
        new Monitor() {
          private boolean cutting;

          @Override
          public void checkpoint() {
            if (cutting) {
              throw new CancellationException();
            }
          }

          @Override
          public void progress(String instance, double fraction) {
            assertThat(fraction).isBetween(last[0], 1.0);
            last[0] = fraction;
            cutting = instance.contains("minimum cuts");
          }
        };
    assertThatThrownBy(
            () -> Planner.plan(OPEN, across().separation(10).build(), Budget.standard(), monitor))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aWallThatTheWindowDoesNotSeeRoundIsNoProof() {
    CostRaster raster =
        Rasters.of(
            300, 300, (col, row) -> col == 150 && row > 5 && Math.abs(row - 150) > 1 ? -1 : 1);
    Request.Builder request = Request.between(at(135, 150), at(165, 150)).separation(5);

    assertThatThrownBy(() -> plan(raster, request, new Budget(8000, 1 << 18, 1)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("could not be proven");
    assertThat(plan(raster, request).optimal()).isTrue();
  }

  private static double advised(RefusalException refusal, String input) {
    assertThat(refusal.remedies()).as(refusal.getMessage()).hasSize(1);
    List<Remedy.Change> changes = refusal.remedies().get(0).changes();
    assertThat(changes).extracting(Remedy.Change::input).containsExactly(input);
    return (Double) changes.get(0).value();
  }

  @Test
  void sixRoutesAreRefusedAtTheDefaultRadiusWithOneThatFits() {
    Request.Builder request = across().separation(3).routes(6);
    double radius = advised(noRoutes(OPEN, request), "terminalRadius");
    assertThat(plan(OPEN, request.terminalRadius(radius)).routes()).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({"AUTO,false", "AUTO,true", "GREEDY,false", "DIAMOND,false"})
  void theAdvisedRadiusIsTheLeastThatWorksByTheSameMethod(Method method, boolean besideLine) {
    Request.Builder request = across().separation(14).terminalRadius(3).method(method);
    if (besideLine) {
      request.existing(
          List.of(new ExistingLine("old", new Polyline(List.of(at(0, 30), at(12, 30))), 6)));
    }
    double radius = advised(noRoutes(OPEN, request), "terminalRadius");
    assertThat(plan(OPEN, request.terminalRadius(radius)).closest()).isPresent();
    assertThatThrownBy(() -> plan(OPEN, request.terminalRadius(0.97 * radius)))
        .isInstanceOf(RefusalException.class);
  }

  @Test
  void aSeparationIsAdvisedWhereOnlyZonesThatCoverTheWayWouldFit() {
    Request.Builder request = across().separation(30).terminalRadius(8);
    double separation = advised(noRoutes(GATE, request), "separation");
    assertThat(separation).isBetween(5.9, 6.0);
    assertThat(plan(GATE, request.separation(separation)).closest()).isPresent();
  }

  @Test
  void aSharedPointIsNotAdvisedIfItsZoneWouldJoinTheOthers() {
    assertThat(noRoutes(GATE, across().separation(10)).sharing()).hasSize(1);
    assertThat(noRoutes(GATE, across().separation(14)).sharing()).isEmpty();
  }

  @Test
  void theLargestMinSeparationThatFitsIsAdvised() {
    Request.Builder request = across().separation(10).minSeparation(8).shared(List.of(at(30, 20)));
    double least = advised(noRoutes(GATE, request), "minSeparation");
    assertThat(least).isBetween(5.9, 6.0);
    assertThat(plan(GATE, request.minSeparation(least)).closest()).isPresent();
    assertThat(
            noRoutes(GATE, request.minSeparation(8).shared(List.of())).remedies().get(0).changes())
        .extracting(Remedy.Change::input)
        .containsExactly("separation", "terminalRadius", "minSeparation");
  }

  @Test
  void aTerminalOnTheCornerOfADiagonalWallIsOnNeitherSide() {
    CostRaster raster = Rasters.of(60, 40, (col, row) -> col == row ? Double.NaN : 1);

    for (GridPoint end : List.of(at(30, 5), at(5, 30))) {
      assertThatThrownBy(() -> plan(raster, Request.between(new GridPoint(10, 10), end).routes(1)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageStartingWith("start 10.0,10.0 is on the corner");
    }
  }
}
