package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.routing.measure.Evaluation;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** What the planner returns, a check on the whole raster must accept, and at the same cost. */
class OneEvaluationTest {
  private static final int PROBLEMS = Integer.getInteger("twinline.problems", 30);

  @Test
  void anAnswerKeepsEveryRuleAndCostsWhatTheSolversPaid() {
    int solved = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      RandomProblem problem = RandomProblem.of(seed);
      Request request =
          problem
              .request()
              .method(Method.GREEDY)
              .width(seed % 3 * 0.7)
              .straighten(seed % 4 > 0)
              .build();
      Solution solution;
      try {
        solution = problem.solve(request);
      } catch (RefusalException none) {
        continue;
      }
      solved++;
      CostRaster raster = Rasters.of(problem.costs());
      List<Polyline> lines = solution.plan().routes().stream().map(Route::line).toList();
      Evaluation evaluation =
          Evaluation.of(raster, request, solution.terminalRadius(), lines, Monitor.NONE);
      CostSurface solvers = evaluation.survey().costs().on(Rasters.whole(raster));

      assertThat(evaluation.broken()).as("seed %d", seed).isEmpty();
      assertThat(evaluation.totalCost())
          .as("seed %d", seed)
          .isCloseTo(solution.plan().totalCost(), withinPercentage(1e-7))
          .isCloseTo(lines.stream().mapToDouble(solvers::integral).sum(), withinPercentage(1e-4));
    }
    assertThat(solved).isGreaterThan(PROBLEMS / 4);
  }
}
