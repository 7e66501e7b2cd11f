package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * The total cost of some routes, and the part of it that comes from ordinary ground. A planner may
 * price a river at 1e9 to say "avoid", and the routes may have to cross it all the same. A
 * tolerance taken of that total would be larger than the cost of all the rest, so tolerances are
 * taken of the ordinary part.
 */
public record CostScale(double total, double ordinary) {
  /** Covers the rounding in a proof: costs are stored as floats and cut as integers. */
  public static final double PROOF_TOLERANCE = 1e-6;

  /** The share of a total that adding it up in another order can change. */
  private static final double SUMMING = 1e-13;

  /** Ground is ordinary up to this many times the price of the routes' cheapest tenth. */
  private static final double DEAREST_ORDINARY = 1e4;

  private record Piece(double cost, double cells) {
    double price() {
      return cost / cells;
    }
  }

  public static CostScale of(CostSurface surface, List<Polyline> routes) {
    List<Piece> pieces = new ArrayList<>();
    for (Polyline route : routes) {
      for (int i = 1; i < route.size(); i++) {
        GridPoint from = route.get(i - 1);
        GridPoint to = route.get(i);
        double count = Math.ceil(from.cellsTo(to) / 2);
        for (int piece = 0; piece < count; piece++) {
          double cost =
              surface.integral(
                  from.towards(to, piece / count), from.towards(to, (piece + 1) / count));
          // A piece that ends on a barrier's corner can graze it by rounding.
          if (cost > 0 && Double.isFinite(cost)) {
            pieces.add(new Piece(cost, from.cellsTo(to) / count));
          }
        }
      }
    }
    pieces.sort(Comparator.comparingDouble(Piece::price));
    double dearest =
        pieces.isEmpty() ? 0 : DEAREST_ORDINARY * pieces.get(pieces.size() / 10).price();
    return new CostScale(
        routes.stream().mapToDouble(surface::integral).sum(),
        pieces.stream().filter(piece -> piece.price() <= dearest).mapToDouble(Piece::cost).sum());
  }

  /** Returns a share of the ordinary cost, but no less than the total's rounding. */
  public double share(double share) {
    return share * ordinary + SUMMING * total;
  }
}
