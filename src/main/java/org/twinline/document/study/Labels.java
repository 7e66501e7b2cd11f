package org.twinline.document.study;

import org.jspecify.annotations.Nullable;

/** What the user calls a study and its money. */
public record Labels(@Nullable String title, @Nullable String currency) {
  String titleOr(String standard) {
    return title == null || title.isBlank() ? standard : title;
  }

  /**
   * The currency is that of the prices if there are any, since the costs may then be mere
   * preferences.
   */
  String costHeading(boolean priced) {
    return priced ? "Cost" : inCurrency("Cost");
  }

  String priceHeading() {
    return inCurrency("Price");
  }

  private String inCurrency(String heading) {
    return currency == null || currency.isBlank() ? heading : heading + " (" + currency + ")";
  }
}
