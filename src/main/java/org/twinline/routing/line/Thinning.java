package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Douglas-Peucker simplification, for lines of any length. */
public final class Thinning {
  /**
   * On a zigzag, JTS recurses once for each vertex and takes quadratic time, so it is given a run
   * of them at a time.
   */
  private static final int LONGEST_RUN = 1000;

  private Thinning() {}

  /** Returns a line without vertices that move it by less than some cells. */
  public static Polyline of(Polyline line, double cells) {
    List<GridPoint> kept = new ArrayList<>(List.of(line.first()));
    for (int from = 0; from < line.size() - 1; from += LONGEST_RUN) {
      Polyline run =
          new Polyline(line.points().subList(from, Math.min(line.size(), from + LONGEST_RUN + 1)));
      Polyline.of(DouglasPeuckerSimplifier.simplify(run.toJts(), cells)).points().stream()
          .skip(1)
          .forEach(kept::add);
    }
    return new Polyline(kept);
  }
}
