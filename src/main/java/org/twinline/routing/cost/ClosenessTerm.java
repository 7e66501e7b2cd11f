package org.twinline.routing.cost;

import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.routing.problem.BufferPatch;
import org.twinline.routing.problem.Buffers;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** The price of each metre outside the zones that lies in the buffer of an existing line. */
record ClosenessTerm(Ground ground, Buffers buffers, double perMetre) implements CostTerm {
  @Override
  public Kind kind() {
    return Kind.CLOSENESS;
  }

  @Override
  public Charge of(Polyline route) {
    double metres = 0;
    for (int i = 1; i < route.size(); i++) {
      GridPoint from = route.get(i - 1);
      GridPoint to = route.get(i);
      double pieces = Math.ceil(from.cellsTo(to));
      for (int piece = 0; piece < pieces; piece++) {
        GridPoint first = from.towards(to, piece / pieces);
        GridPoint last = from.towards(to, (piece + 1) / pieces);
        metres +=
            buffers
                .patch(ground.position(first), 1.1 * ground.distance(first, last))
                .metresInside(first, last);
      }
    }
    return new Charge(metres, perMetre * metres);
  }

  @Override
  public Optional<Local> in(Square square) {
    return on(buffers.patch(ground.position(square.middle()), square.reach()));
  }

  private Optional<Local> on(BufferPatch patch) {
    return patch.isEmpty() ? Optional.empty() : Optional.of(new Near(this, patch));
  }

  private record Near(ClosenessTerm term, BufferPatch patch) implements Local {
    @Override
    public Optional<Local> in(Square part) {
      return term.on(patch.narrowed(term.ground.position(part.middle()), part.reach()));
    }

    @Override
    public OptionalDouble flatRate() {
      return patch.isFull() ? OptionalDouble.of(term.perMetre) : OptionalDouble.empty();
    }

    @Override
    public double of(GridPoint from, GridPoint to) {
      return term.perMetre * patch.metresInside(from, to);
    }
  }
}
