package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.problem.Exposure;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Exposed points of two routes that lie too close. */
record Conflict(Spot one, Spot other, double distance) {
  /** A point on a segment of a route. */
  record Spot(Polyline route, int segment, GridPoint point) {}

  /** Returns, for each piece of each route that is too close to another, its worst conflict. */
  static List<Conflict> among(List<Polyline> routes, Separation rule, Monitor monitor) {
    List<Exposure> exposures = routes.stream().map(rule::exposure).toList();
    List<Conflict> conflicts = new ArrayList<>();
    for (int a = 0; a < routes.size(); a++) {
      for (int b = 0; b < routes.size(); b++) {
        Exposure here = exposures.get(a);
        Exposure there = exposures.get(b);
        for (int i = 0; a != b && i < here.chords().size(); i++) {
          if ((i & 0xff) == 0) {
            monitor.checkpoint();
          }
          Chord chord = here.chords().get(i);
          int j = there.nearest(chord, rule.gap());
          if (j >= 0) {
            Chord nearest = there.chords().get(j);
            double along = chord.nearestTo(nearest);
            double across = nearest.nearestTo(chord.positionAt(along));
            conflicts.add(
                new Conflict(
                    new Spot(routes.get(a), here.segmentOf(i), chord.pointAt(along)),
                    new Spot(routes.get(b), there.segmentOf(j), nearest.pointAt(across)),
                    chord.distanceTo(nearest)));
          }
        }
      }
    }
    return conflicts;
  }
}
