package org.twinline.routing.cut;

import java.util.List;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Crossings;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** Shorthand for the tests of the cut. */
final class Cuts {
  private Cuts() {}

  /** Returns the line through the centres of cells, each given as its column and row. */
  static Polyline line(int... numbers) {
    return new Polyline(
        IntStream.range(0, numbers.length / 2)
            .mapToObj(i -> GridPoint.centreOf(numbers[2 * i], numbers[2 * i + 1]))
            .toList());
  }

  static boolean isOn(Polyline line, int col, int row) {
    GridPoint centre = GridPoint.centreOf(col, row);
    return IntStream.range(1, line.size())
        .anyMatch(i -> Crossings.meet(line.get(i - 1), line.get(i), centre, centre));
  }

  static Problem between(
      List<Polyline> routes, CostRaster raster, double separation, double radius) {
    Terminals terminals =
        new Terminals(
            routes.stream().map(Polyline::first).toList(),
            routes.stream().map(Polyline::last).toList());
    return new Problem(Rasters.whole(raster), terminals, separation, radius);
  }

  static Problem shared(CostRaster raster, Polyline line, double separation, double radius) {
    return between(List.of(line, line), raster, separation, radius);
  }

  /** Returns the faces of all open cells. */
  static Faces faces(Problem problem) {
    return Faces.of(problem, new Region(Band.around(problem, List.of(), 500)), Monitor.NONE)
        .orElseThrow();
  }

  static Proof under(double ceiling, Problem problem) {
    return under(ceiling, problem, Draft.NONE);
  }

  static Proof under(double ceiling, Problem problem, Draft draft) {
    CostTree fromEnds = Survey.treeFromEnds(problem, Monitor.NONE);
    Survey survey = Survey.of(problem, fromEnds, Monitor.NONE).orElseThrow();
    Region region =
        Pruning.within(ceiling, problem, survey, fromEnds, 1 << 20, Monitor.NONE).orElseThrow();
    return Proof.under(ceiling, region, problem, survey, fromEnds, draft, true, Monitor.NONE);
  }
}
