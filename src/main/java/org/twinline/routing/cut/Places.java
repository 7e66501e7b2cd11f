package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;

/**
 * The places of a region, at every size that is a power of two.
 *
 * <p>A single centre stands for all eight of its wedges, which is the rule itself. A block stands
 * for one wedge at each of a few centres: only a part of the rule, but enough to sweep a route
 * aside, since ringing each sample with a contour would cost more than moving the route.
 */
final class Places {
  private static final int SAMPLES_ACROSS = 4;

  /** How far the Earth's curve may carry a block's inside beyond its corners, per diagonal. */
  private static final double BULGE = 0.02;

  private final Faces faces;
  private final Separation rule;
  private final CostSurface surface;
  private final Map<Long, Optional<Place>> known = new HashMap<>();

  Places(Faces faces, Separation rule) {
    this.faces = faces;
    this.rule = rule;
    surface = faces.surface();
  }

  /** Returns the place of the given size at a point, unless no exposed centre is there. */
  Optional<Place> at(GridPoint point, int size) {
    if (!(point.x() >= 0
        && point.y() >= 0
        && point.x() < surface.width()
        && point.y() < surface.height())) {
      return Optional.empty();
    }
    int col = (int) point.x() & -size;
    int row = (int) point.y() & -size;
    return known.computeIfAbsent(
        (long) Integer.numberOfTrailingZeros(size) << 40 | surface.cell(col, row),
        key -> size == 1 ? centre(col, row) : block(col, row, size));
  }

  Stream<Place> all() {
    return known.values().stream().flatMap(Optional::stream);
  }

  private Optional<Place> centre(int col, int row) {
    int cell = surface.cell(col, row);
    if (!isExposed(cell)) {
      return Optional.empty();
    }
    int seam = faces.seams().rightOf(cell, col);
    int[] nodes = new int[Step.COUNT];
    int[] rises = new int[Step.COUNT];
    for (int wedge = 0; wedge < Step.COUNT; wedge++) {
      nodes[wedge] = faces.node(cell, wedge);
      rises[wedge] = faces.rise(cell, wedge) - (wedge < 4 ? 0 : seam);
    }
    GridPoint centre = surface.centre(cell);
    return Optional.of(
        new Place(centre, List.of(surface.ground().position(centre)), 0, nodes, rises));
  }

  private Optional<Place> block(int left, int top, int size) {
    int pitch = Math.max(1, size / SAMPLES_ACROSS);
    List<Integer> cells = new ArrayList<>();
    for (int row = top + pitch / 2; row < Math.min(top + size, surface.height()); row += pitch) {
      for (int col = left + pitch / 2; col < Math.min(left + size, surface.width()); col += pitch) {
        if (isExposed(surface.cell(col, row))) {
          cells.add(surface.cell(col, row));
        }
      }
    }
    if (cells.isEmpty()) {
      return Optional.empty();
    }
    var cols = cells.stream().mapToInt(surface::col).summaryStatistics();
    GridPoint first = GridPoint.centreOf(cols.getMin(), surface.row(cells.get(0)));
    GridPoint last = GridPoint.centreOf(cols.getMax(), surface.row(cells.get(cells.size() - 1)));
    GridPoint anchor = first.towards(last, 0.5);
    int[] nodes = new int[cells.size()];
    int[] rises = new int[cells.size()];
    for (int i = 0; i < nodes.length; i++) {
      int cell = cells.get(i);
      nodes[i] = faces.node(cell, 0);
      rises[i] = faces.rise(cell, 0) + faces.seams().crossed(anchor, surface.centre(cell));
    }
    Ground ground = surface.ground();
    var corners =
        List.of(
            ground.position(first),
            ground.position(first.x(), last.y()),
            ground.position(last.x(), first.y()),
            ground.position(last));
    double bulge = ground.isFlat() ? 0 : BULGE * corners.get(0).distanceTo(corners.get(3));
    return Optional.of(new Place(anchor, corners, bulge, nodes, rises));
  }

  private boolean isExposed(int cell) {
    return faces.region().contains(cell)
        && faces.seams().charge(cell) == 0
        && rule.outsideZones(surface.ground().position(surface.centre(cell))) > 0;
  }
}
