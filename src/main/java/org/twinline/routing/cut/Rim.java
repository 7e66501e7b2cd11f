package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;
import org.twinline.surface.Vector3;

/**
 * The limits along the rim of a zone. Routes nearly always leave a zone as close together as they
 * may, and finding these limits one conflict at a time would double the rounds.
 */
final class Rim {
  /** An edge that points out of the zone, and where its point lies in space. */
  private record Exit(Edge edge, Vector3 position, double bearing) {}

  private Rim() {}

  /** Joins each exit from the zone round a terminal to the farthest one within the gap. */
  static void limit(GridPoint terminal, Faces faces, Separation rule, Limits limits) {
    List<Exit> exits = exits(terminal, faces, rule);
    int count = exits.size();
    int ahead = 0;
    for (int i = 0; i < count; i++) {
      Exit exit = exits.get(i);
      ahead = Math.max(ahead, i);
      while (ahead + 1 < i + count
          && exits.get((ahead + 1) % count).position.distanceTo(exit.position) < rule.gap()) {
        ahead++;
      }
      Exit other = exits.get(ahead % count);
      if (ahead > i && other.position.distanceTo(exit.position) < rule.gap()) {
        limits.join(exit.edge, other.edge, true);
        limits.join(other.edge.reversed(), exit.edge.reversed(), true);
      }
    }
  }

  /** Returns the points at which edges leave the zone, clockwise. */
  private static List<Exit> exits(GridPoint terminal, Faces faces, Separation rule) {
    CostSurface surface = faces.surface();
    Ground ground = surface.ground();
    Vector3 middle = ground.position(terminal);
    double step = 1.1 * ground.longestDiagonal(terminal);
    double reach = 2 + 1.5 * rule.zoneRadius() / ground.shortestSide(terminal);
    List<Exit> exits = new ArrayList<>();
    for (int i = 0; i < faces.region().size(); i++) {
      int cell = faces.region().cell(i);
      GridPoint centre = surface.centre(cell);
      if (centre.cellsTo(terminal) > reach
          || Math.abs(ground.position(centre).distanceTo(middle) - rule.zoneRadius()) > step) {
        continue;
      }
      for (int turn = 0; turn < Step.COUNT; turn++) {
        if (faces.isUsable(i, turn) && (turn < 4 || Step.isDiagonal(turn))) {
          addExit(cell, turn, terminal, faces, rule, exits);
        }
      }
    }
    exits.sort(Comparator.comparingDouble(Exit::bearing));
    return exits;
  }

  private static void addExit(
      int cell, int step, GridPoint terminal, Faces faces, Separation rule, List<Exit> exits) {
    GridPoint from = faces.surface().centre(cell);
    double length = Step.isDiagonal(step) ? 0.5 : 1;
    GridPoint to = from.plus(length * Step.cols(step), length * Step.rows(step));
    List<Chord> exposed = rule.exposed(from, to);
    if (exposed.isEmpty()) {
      return;
    }
    Chord first = exposed.get(0);
    Chord last = exposed.get(exposed.size() - 1);
    boolean outward = !first.from().equals(from);
    if (outward || !last.to().equals(to)) {
      GridPoint point = outward ? first.from() : last.to();
      Edge edge = Edge.at(point, cell, step, faces);
      exits.add(
          new Exit(
              outward ? edge : edge.reversed(),
              outward ? first.start() : last.end(),
              StrictMath.atan2(point.y() - terminal.y(), point.x() - terminal.x())));
    }
  }
}
