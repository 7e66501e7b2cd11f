package org.twinline.routing.cost;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What routes pay on top of the cells' values, for each term that was asked for. */
public record Charges(Map<CostTerm.Kind, CostTerm.Charge> byKind) {
  public static final Charges NONE = new Charges(Map.of());

  /** Returns no quantity and no cost for a term that was not asked for. */
  public CostTerm.Charge of(CostTerm.Kind kind) {
    return byKind.getOrDefault(kind, new CostTerm.Charge(0, 0));
  }

  public double cost() {
    return byKind.values().stream().mapToDouble(CostTerm.Charge::cost).sum();
  }

  public Charges plus(Charges other) {
    Map<CostTerm.Kind, CostTerm.Charge> sum = new TreeMap<>(byKind);
    other.byKind.forEach(
        (kind, more) ->
            sum.put(
                kind,
                new CostTerm.Charge(
                    of(kind).quantity() + more.quantity(), of(kind).cost() + more.cost())));
    return new Charges(Collections.unmodifiableMap(sum));
  }
}
