package org.twinline.gis.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;

/** The words, numbers and signs of a condition or a formula, and how far a parser has read them. */
final class Tokens {
  private static final int DEEPEST = 20;
  private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+";

  /**
   * Word processors put these in place of a minus. The first three also join the ends of a range.
   */
  private static final String RANGE_DASHES = "\u2012\u2013\u2014";

  private static final Pattern DASH =
      Pattern.compile("[" + RANGE_DASHES + "\u2010\u2011\u2212\uff0d]");
  private static final Pattern TOKEN =
      Pattern.compile(
          "'(?:[^']++|'')*+'|\"(?:[^\"]++|\"\")*+\"|<>|[!<>=]=|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE](?:[+-]|"
              + DASH
              + ")?\\d+)?[\\p{L}\\d.]*|"
              + WORD
              + "|\\S");
  private static final Set<String> KEYWORDS =
      Set.of("AND", "OR", "NOT", "IN", "BETWEEN", "IS", "NULL");

  private final String place;
  private final List<MatchResult> tokens;
  private int at;

  /** Errors begin with {@code place}. */
  Tokens(String place, String text) {
    this.place = place;
    // Spreadsheets curl quotation marks as they are typed.
    String straight = text.contains("'") ? text : text.replaceAll("[‘’]", "'");
    tokens = TOKEN.matcher(straight).results().toList();
  }

  String place() {
    return place;
  }

  /** Returns the next token without reading it, or no text at the end. */
  String next() {
    return ahead(0);
  }

  String ahead(int skipped) {
    String token = at + skipped < tokens.size() ? tokens.get(at + skipped).group() : "";
    boolean quoted = token.startsWith("'") || token.startsWith("\"");
    return quoted ? token : DASH.matcher(token).replaceAll("-");
  }

  String read() {
    String token = next();
    at++;
    return token;
  }

  /** Tells whether a long dash joins the number just read to another, with no space between. */
  boolean isAtRange() {
    return Literals.isNumber(ahead(1))
        && RANGE_DASHES.contains(tokens.get(at).group())
        && tokens.get(at - 1).end() + 1 == tokens.get(at + 1).start();
  }

  /** Reads the next token if it is the given one, in any case. */
  boolean takes(String token) {
    boolean found = next().equalsIgnoreCase(token);
    at += found ? 1 : 0;
    return found;
  }

  void expect(String token) {
    if (!takes(token)) {
      throw unexpected(token);
    }
  }

  /** Reads items for as long as {@code between} follows one. */
  <T> List<T> list(String between, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (takes(between));
    return List.copyOf(items);
  }

  /** Returns the token after the bracket that closes the next one. */
  String afterBrackets() {
    int skipped = 0;
    for (int open = 0; !ahead(skipped).isEmpty() && (skipped == 0 || open > 0); skipped++) {
      open += ahead(skipped).equals("(") ? 1 : ahead(skipped).equals(")") ? -1 : 0;
    }
    return ahead(skipped);
  }

  /** Tells whether the next token is a comma with a digit right before and after it, as in 1,5. */
  boolean isAtCommaInDigits() {
    return next().equals(",")
        && tokens.get(at - 1).group().matches("[\\d.]+")
        && ahead(1).matches("\\d.*")
        && tokens.get(at - 1).end() + 1 == tokens.get(at + 1).start();
  }

  boolean isAtText() {
    return next().length() > 1 && next().startsWith("'");
  }

  String text(String wanted) {
    if (!isAtText()) {
      throw unexpected(wanted);
    }
    return unquoted();
  }

  String name(String wanted) {
    if (next().length() > 1 && next().startsWith("\"")) {
      return unquoted();
    }
    if (!next().matches(WORD) || KEYWORDS.contains(next().toUpperCase(Locale.ROOT))) {
      throw unexpected(wanted);
    }
    return read();
  }

  private String unquoted() {
    String token = read();
    String mark = token.substring(0, 1);
    return token.substring(1, token.length() - 1).replace(mark + mark, mark);
  }

  void requireDepth(int depth) {
    if (depth > DEEPEST) {
      throw refusal("it is nested more than " + DEEPEST + " deep.");
    }
  }

  void requireEnd(String wanted) {
    if (!next().isEmpty()) {
      throw unexpected(wanted);
    }
  }

  InvalidInputException refusal(String reason) {
    return new InvalidInputException(place + reason);
  }

  InvalidInputException unexpected(String wanted) {
    return refusal(
        (next().isEmpty() ? "it ends" : "it has " + Literals.quote(next()))
            + " where "
            + wanted
            + " belongs."
            + (next().equals(",") ? " Numbers here take a decimal point." : ""));
  }
}
