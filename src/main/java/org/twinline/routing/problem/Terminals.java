package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Where the routes begin and end: one start and one end for each route, so a shared terminal is
 * listed once for every route. Any start may be joined to any end.
 */
public record Terminals(List<GridPoint> starts, List<GridPoint> ends) {
  public Terminals {
    starts = List.copyOf(starts);
    ends = List.copyOf(ends);
  }

  public int routes() {
    return starts.size();
  }

  /** Returns each terminal once. */
  public List<GridPoint> distinct() {
    return Stream.concat(starts.stream(), ends.stream()).distinct().toList();
  }

  /** Tells whether all routes have one start and one end in common. */
  public boolean areShared() {
    return starts.stream().distinct().count() == 1 && ends.stream().distinct().count() == 1;
  }

  /** Tells whether some lines run from the starts to the ends, one for each. */
  public boolean areJoinedBy(List<Polyline> lines) {
    return sameItems(lines.stream().map(Polyline::first).toList(), starts)
        && sameItems(lines.stream().map(Polyline::last).toList(), ends);
  }

  private static boolean sameItems(List<GridPoint> found, List<GridPoint> wanted) {
    List<GridPoint> left = new ArrayList<>(wanted);
    return found.stream().allMatch(left::remove) && left.isEmpty();
  }

  public Terminals map(UnaryOperator<GridPoint> move) {
    return new Terminals(starts.stream().map(move).toList(), ends.stream().map(move).toList());
  }
}
