package org.twinline.routing.cut;

/**
 * Lower bounds on the cost of routes along the grid.
 *
 * @param proven holds for all routes that keep the rule
 * @param uncoiled holds for those in which no route coils round a terminal; see {@link Coils}
 */
public record Bound(double proven, double uncoiled) {
  public static Bound of(double cost) {
    return new Bound(cost, cost);
  }

  public Bound max(Bound other) {
    return new Bound(Math.max(proven, other.proven), Math.max(uncoiled, other.uncoiled));
  }
}
