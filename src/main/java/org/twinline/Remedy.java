package org.twinline;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;

/** Changes to a refused request with which, all made together, routes were found. */
public record Remedy(List<Change> changes) {
  /**
   * A new value for an input, or one more value if the input is {@code shared}.
   *
   * @param value a length as a {@link Double} in metres, or a point as the text {@code X,Y}
   */
  public record Change(String input, Object value) {
    /** Returns {@code input=value}. */
    @Override
    public String toString() {
      return input + "=" + text();
    }

    private String text() {
      return value instanceof Double metres
          ? BigDecimal.valueOf(metres).stripTrailingZeros().toPlainString()
          : value.toString();
    }

    private String words() {
      return value instanceof Double ? "a " + input + " of " + text() + " m" : toString();
    }
  }

  public Remedy {
    changes = List.copyOf(changes);
  }

  /** Returns the remedy of one other length. */
  public static Remedy of(String input, double metres) {
    return new Remedy(List.of(new Change(input, metres)));
  }

  /** A point is never followed by a stop or a comma, which a user would copy with it. */
  private String words() {
    return changes.stream().map(Change::words).collect(joining(" and "))
        + (changes.get(changes.size() - 1).value instanceof Double ? "" : " too");
  }

  /** Returns the sentences that end a refusal, with a space before them; or no text. */
  static String advice(List<Remedy> remedies) {
    return remedies.isEmpty()
        ? ""
        : remedies.stream()
                .map(Remedy::words)
                .collect(
                    joining(
                        ", or ", " Give ", remedies.size() > 1 ? ". With each," : ". With that,"))
            + " routes were found.";
  }
}
