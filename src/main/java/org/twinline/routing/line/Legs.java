package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.List;
import org.twinline.surface.Bends;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * A line as the straight stretches between its bends.
 *
 * @param turns the degrees, to either side, by which it turns after each leg but the last
 */
public record Legs(List<Stretch> legs, List<Double> turns) {
  public static Legs of(Ground ground, Polyline line) {
    double[] degrees = Bends.of(ground, line);
    List<Stretch> legs = new ArrayList<>();
    List<Double> turns = new ArrayList<>();
    int from = 0;
    double metres = 0;
    for (int i = 1; i < line.size(); i++) {
      metres += ground.length(line.get(i - 1), line.get(i));
      if (degrees[i] != 0) {
        turns.add(Math.abs(degrees[i]));
      }
      if (degrees[i] != 0 || i == line.size() - 1) {
        legs.add(new Stretch(new Polyline(line.points().subList(from, i + 1)), metres));
        from = i;
        metres = 0;
      }
    }
    return new Legs(legs, turns);
  }

  public int bends() {
    return turns.size();
  }

  /** Returns the degrees of the sharpest bend, or 0. */
  public double sharpest() {
    return turns.stream().mapToDouble(turn -> turn).max().orElse(0);
  }

  /** Returns the metres of the shortest leg. */
  public double shortest() {
    return legs.stream().mapToDouble(Stretch::metres).min().orElse(0);
  }
}
