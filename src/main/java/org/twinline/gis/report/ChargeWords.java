package org.twinline.gis.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.routing.cost.Charges;
import org.twinline.routing.cost.CostTerm;

/** The keys and the words for each cost term, in the reports on routes and on checks alike. */
final class ChargeWords {
  private ChargeWords() {}

  /** Every key is there, whether or not its term was asked for. */
  static void put(Charges charges, Map<String, @Nullable Object> keys) {
    for (CostTerm.Kind kind : CostTerm.Kind.values()) {
      CostTerm.Charge charge = charges.of(kind);
      switch (kind) {
        case CROSSINGS -> {
          keys.put("crossings", (int) charge.quantity());
          keys.put("crossing_cost", charge.cost());
        }
        case CLOSENESS -> {
          keys.put("close_m", charge.quantity());
          keys.put("close_cost", charge.cost());
        }
      }
    }
  }

  /**
   * Returns a row for each term that was asked for.
   *
   * @param inTotal whether the summary has a total cost, of which these are parts
   */
  static List<Summary.Row> rows(Charges charges, boolean inTotal) {
    return charges.byKind().entrySet().stream()
        .map(
            term -> {
              double quantity = term.getValue().quantity();
              String cost =
                  ", which cost "
                      + Figures.number(term.getValue().cost())
                      + (inTotal ? " of the total" : "");
              return switch (term.getKey()) {
                case CROSSINGS -> new Summary.Row("Crossings", Figures.number(quantity) + cost);
                case CLOSENESS ->
                    new Summary.Row("Near existing lines", Figures.length(quantity) + cost);
              };
            })
        .toList();
  }
}
