package org.twinline.gis.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.twinline.gis.text.Literals;

/**
 * One bracket of well-known text, such as {@code UNIT["metre",1]}.
 *
 * @param values its names, numbers and bare words, in order
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final int DEEPEST = 16;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[\\s,]*+(?:\"((?:[^\"]++|\"\")*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\"\\[\\]()]++))");

  /** Returns a nameless node that holds the brackets of the text, of which ESRI may write two. */
  static WktNode parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>(List.of(empty("")));
    Matcher token = TOKEN.matcher(text);
    while (token.find() && open.size() <= DEEPEST) {
      if (token.group(2) != null) {
        WktNode child = empty(token.group(2).toUpperCase(Locale.ROOT));
        open.element().children.add(child);
        open.push(child);
      } else if (token.group(3) == null) {
        open.element().values.add(token.group(token.group(1) == null ? 4 : 1));
      } else if (open.size() > 1) {
        open.pop();
      }
    }
    if (open.size() != 1 || open.element().children.isEmpty()) {
      throw new UnusableCrsException("is not well-formed WKT");
    }
    return open.element();
  }

  private static WktNode empty(String keyword) {
    return new WktNode(keyword, new ArrayList<>(), new ArrayList<>());
  }

  boolean is(String keywords) {
    return keyword.matches(keywords);
  }

  /** Returns the children whose keyword matches a regular expression. */
  List<WktNode> all(String keywords) {
    return children.stream().filter(child -> child.is(keywords)).toList();
  }

  Optional<WktNode> find(String keywords) {
    return all(keywords).stream().findFirst();
  }

  WktNode get(String keywords) {
    return find(keywords)
        .orElseThrow(
            () ->
                new UnusableCrsException(
                    "has no " + keywords.split("\\|", 2)[0] + " in its " + keyword));
  }

  String text(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  double number(int index) {
    if (!Literals.isNumber(text(index))) {
      throw new UnusableCrsException("lacks a number in its " + keyword);
    }
    return Double.parseDouble(text(index));
  }
}
