package org.twinline.samples;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.twinline.InvalidInputException;

/** Finds the coordinates and the cost among the names of a table's columns. */
public final class Columns {
  private static final String AFTER = "(dd|deg|degrees|wgs84|m|ft)?";
  private static final String LON =
      "(decimal|gps)?(lon|lng|long|longitude?|longitudine|lange|laenge|langengrad)" + AFTER;
  private static final String LAT =
      "(decimal|gps)?(lat|latitude?|latitudine|breite|breitengrad)" + AFTER;
  private static final String X =
      "(point|utm)?(x|east|easting|rechtswert)(coord|coordinate)?" + AFTER;
  private static final String Y =
      "(point|utm)?(y|north|northing|hochwert)(coord|coordinate)?" + AFTER;
  private static final List<String> COSTS =
      List.of("cost", ".*(cost|price|kosten|cout).*", "value|weight|friction|z");
  private static final String NO_COST = "|id|fid|objectid|index|no|name|field1|unnamed0";

  private final String place;
  private final List<String> names;

  /** Errors begin with {@code place}, which says where the names stand. */
  public Columns(String place, List<String> names) {
    this.place = place;
    this.names = List.copyOf(names);
  }

  /** Returns the names of every pair of columns that holds coordinates, the easting first. */
  public List<List<String>> coordinatePairs() {
    List<List<String>> pairs = new ArrayList<>();
    for (List<String> patterns : List.of(List.of(LON, LAT), List.of(X, Y))) {
      List<Integer> east = matching(patterns.get(0));
      List<Integer> north = matching(patterns.get(1));
      for (int i = 0; i < Math.min(east.size(), north.size()); i++) {
        pairs.add(List.of(names.get(east.get(i)), names.get(north.get(i))));
      }
    }
    return pairs;
  }

  boolean areLonLat() {
    return !matching(LON).isEmpty() && !matching(LAT).isEmpty();
  }

  boolean haveCoordinates() {
    return areLonLat() || (!matching(X).isEmpty() && !matching(Y).isEmpty());
  }

  int x() {
    return only(matching(areLonLat() ? LON : X), "the easting or longitude. Rename all but one");
  }

  int y() {
    return only(matching(areLonLat() ? LAT : Y), "the northing or latitude. Rename all but one");
  }

  /** Returns the column that is named, or else the only one that can be the cost. */
  public int cost(Optional<String> attribute) {
    String remedy = "the cost. Name it with the attribute input";
    if (attribute.isPresent()) {
      return only(
          where(attribute.get()::equalsIgnoreCase), "the attribute asked for. Check its name");
    }
    for (String pattern : COSTS) {
      if (!matching(pattern).isEmpty()) {
        return only(matching(pattern), remedy);
      }
    }
    return only(
        where(name -> !plain(name).matches(String.join("|", NO_COST, LON, LAT, X, Y))), remedy);
  }

  private int only(List<Integer> candidates, String role) {
    if (candidates.size() != 1) {
      throw new InvalidInputException(
          String.format(
              "%s: %s of the columns \"%.200s\" could be %s.",
              place,
              candidates.isEmpty() ? "none" : "more than one",
              String.join(", ", names).replaceAll("\\p{C}", " "),
              role));
    }
    return candidates.get(0);
  }

  private List<Integer> matching(String pattern) {
    return where(name -> plain(name).matches(pattern));
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }

  /** Drops case, accents, punctuation and a unit in brackets. */
  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].{0,40}?[)\\]]|[^\\p{L}\\p{N}]", "");
  }
}
