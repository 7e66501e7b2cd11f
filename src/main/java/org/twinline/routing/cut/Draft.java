package org.twinline.routing.cut;

import java.util.List;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * The best routes in some region, and the places where they had to be kept apart. A cut of another
 * region that begins from them has about half as much flow to move. It proves the same without.
 */
public final class Draft {
  public static final Draft NONE = new Draft(List.of(), List.of());

  private final List<Polyline> routes;
  private final List<Fan> fans;

  Draft(List<Polyline> routes, List<Fan> fans) {
    this.routes = List.copyOf(routes);
    this.fans = List.copyOf(fans);
  }

  /**
   * Returns this draft with other routes, which step from cell to cell. Without fans they would be
   * of no use.
   */
  public Draft along(List<Polyline> others) {
    return fans.isEmpty() ? NONE : new Draft(others, fans);
  }

  public List<Polyline> routes() {
    return routes;
  }

  List<Fan> fans() {
    return fans;
  }

  /**
   * Returns this draft if all of its routes lie in the region of some faces, and otherwise none.
   */
  Draft within(Faces faces) {
    boolean inside =
        routes.stream()
            .flatMap(route -> route.points().stream())
            .filter(GridPoint::isCentre)
            .allMatch(centre -> faces.region().contains(faces.surface().openCellAt(centre)));
    return inside ? this : NONE;
  }

  /**
   * Returns, for each cell of the region and each step, the routes that leave by it less those that
   * arrive.
   */
  byte[] routesOnSteps(Faces faces) {
    byte[] onSteps = new byte[Step.COUNT * faces.region().size()];
    for (Polyline route : routes) {
      int last = route.size() - (route.last().isCentre() ? 1 : 2);
      for (int i = route.first().isCentre() ? 0 : 1; i < last; i++) {
        count(route.get(i), route.get(i + 1), 1, faces, onSteps);
        count(route.get(i + 1), route.get(i), -1, faces, onSteps);
      }
    }
    return onSteps;
  }

  private static void count(GridPoint from, GridPoint to, int routes, Faces faces, byte[] onSteps) {
    if (from.isCentre()) {
      int at =
          Step.COUNT * faces.region().numberOf(faces.surface().openCellAt(from))
              + Edge.step(from, to);
      onSteps[at] = (byte) (onSteps[at] + routes);
    }
  }
}
