package org.twinline.samples;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.table.Notation;
import org.twinline.table.Rows;

/**
 * Reads samples from CSV as spreadsheets save it. The delimiter, the header and the decimal mark
 * are found from the text; where that leaves a doubt, the error names the line.
 */
public final class SampleTable {

  private static final int COST = 2;
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)tota|s[ou]m|gesamt|ergebnis|razem|итог|合[计計]|总计");

  /**
   * Takes a row's coordinates, NaN if it has none, and its fields by the names of their columns.
   */
  public interface PointVisitor {
    void visit(double x, double y, Map<String, String> fields);
  }

  private final String place;
  private final Rows header;
  private final List<String> names;
  private final boolean lonLat;

  /** Where x and y stand, and the cost if there is one. */
  private final int[] columns;

  private SampleTable(String place, Rows header, Function<Columns, IntStream> further) {
    this.place = place;
    this.header = header;
    header.requireFew(place);
    names = List.copyOf(header.fields());
    Columns found = new Columns(place + ", line " + header.line(), names);
    lonLat = found.areLonLat();
    columns = IntStream.concat(IntStream.of(found.x(), found.y()), further.apply(found)).toArray();
  }

  /** Finds the header. The cost is in the column named {@code attribute}, if that is given. */
  public static SampleTable of(String text, Optional<String> attribute) {
    return find("points", text, found -> IntStream.of(found.cost(attribute)))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "points: no header names the coordinates, so their order is unknown. Put one on line 1, such as lat,lon,cost or x,y,cost."));
  }

  /**
   * Finds a table of points that need no cost, for {@link #points}. Errors begin with {@code
   * place}.
   */
  public static Optional<SampleTable> ofPoints(String place, String text) {
    return find(place, text, found -> IntStream.empty());
  }

  private static Optional<SampleTable> find(
      String place, String text, Function<Columns, IntStream> further) {
    return Rows.find(text, rows -> isHeader(rows.fields()) && !isProse(rows))
        .map(header -> new SampleTable(place, header, further));
  }

  /** Tells whether a row names coordinates, as a header must. */
  public static boolean isHeader(List<String> fields) {
    return new Columns("points", fields).haveCoordinates();
  }

  /** Tells whether the column at an index of a header holds coordinates. */
  public static boolean isCoordinate(List<String> header, int index) {
    return new Columns("points", header)
        .coordinatePairs().stream().anyMatch(pair -> pair.contains(header.get(index)));
  }

  /** A title such as "Costs by lat, lon" may name the coordinates too, but no numbers follow it. */
  private static boolean isProse(Rows header) {
    Rows next = header.copy();
    return next.next() && isHeader(next.fields());
  }

  /** Tells whether the header calls the coordinates longitude and latitude. */
  public boolean isLonLat() {
    return lonLat;
  }

  /** Refuses a row that has no coordinates. */
  public Samples samples(Monitor monitor) {
    return samples(
        monitor,
        line -> {
          throw new InvalidInputException(
              place + ", line " + line + ": it has no coordinates. Mend or remove the row.");
        });
  }

  /** {@code unplaced} takes the line of each row that has no coordinates. */
  public Samples samples(Monitor monitor, IntConsumer unplaced) {
    Samples samples = new Samples();
    forEach(
        monitor,
        (rows, numbers) -> {
          if (isUnplaced(rows)) {
            unplaced.accept(rows.line());
          } else if (numbers[COST] < 0) {
            throw refusal(
                rows, COST, "is negative. Remove the row, and use barriers to close land");
          } else {
            samples.add(numbers[0], numbers[1], numbers[COST]);
          }
        });
    return samples;
  }

  public void points(PointVisitor visitor) {
    forEach(
        Monitor.NONE,
        (rows, numbers) -> {
          Map<String, String> fields = new LinkedHashMap<>();
          for (int i = 0; i < names.size(); i++) {
            fields.putIfAbsent(names.get(i), i < rows.fields().size() ? rows.fields().get(i) : "");
          }
          visitor.visit(numbers[0], numbers[1], fields);
        });
  }

  private void forEach(Monitor monitor, BiConsumer<Rows, double[]> visitor) {
    List<Set<Notation>> notations = notations(monitor);
    double[] numbers = new double[columns.length];
    double[] sums = new double[2];
    int above = 0;
    for (Rows rows = header.copy(); nextSample(rows, monitor); ) {
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = isUnplaced(rows) ? Double.NaN : number(rows, i, notations.get(i));
      }
      if (above > 1 && isTotal(rows, numbers, sums)) {
        throw refusal(rows, "it is a Total row, the sum of those above it. Remove it");
      }
      if (!isUnplaced(rows)) {
        Arrays.setAll(sums, i -> sums[i] + numbers[i]);
        above++;
      }
      if (lonLat && (Math.abs(numbers[1]) > 90 || Math.abs(numbers[0]) > 360)) {
        throw refusal(
            rows,
            Math.abs(numbers[1]) > 90 ? 1 : 0,
            "is out of range for degrees. Check the order of the columns, or name them x and y");
      }
      visitor.accept(rows, numbers);
    }
  }

  private boolean isUnplaced(Rows rows) {
    return field(rows, 0).isBlank() && field(rows, 1).isBlank();
  }

  /** Small whole coordinates add up by chance, so the row must also call itself a total. */
  private static boolean isTotal(Rows rows, double[] numbers, double[] sums) {
    return Math.abs(numbers[0] - sums[0]) <= 1e-3 * Math.abs(sums[0])
        && Math.abs(numbers[1] - sums[1]) <= 1e-3 * Math.abs(sums[1])
        && rows.fields().stream().anyMatch(field -> TOTAL.matcher(field).find());
  }

  /** Returns, for each column, the notations in which all of it can be read. */
  private List<Set<Notation>> notations(Monitor monitor) {
    List<Set<Notation>> fitting =
        Stream.<Set<Notation>>generate(() -> EnumSet.allOf(Notation.class))
            .limit(columns.length)
            .toList();
    for (Rows rows = header.copy(); nextSample(rows, monitor); ) {
      for (int i = 0; i < columns.length && !isUnplaced(rows); i++) {
        if (fitting.get(i).size() > 1) {
          String field = field(rows, i);
          fitting.get(i).removeIf(notation -> notation.read(field).isEmpty());
          if (fitting.get(i).isEmpty()) {
            throw refusal(rows, i, "is not a number. Mend or remove the row");
          }
          // Degrees never reach a thousand, so any mark in them is the decimal one.
          if (lonLat && i != COST && fitting.get(i).size() > 1) {
            fitting.get(i).removeAll(other(field));
          }
        }
      }
    }
    // A column of nothing but 1.234 follows the others, if they all take that mark for decimals.
    Set<Notation> common = EnumSet.allOf(Notation.class);
    fitting.forEach(common::retainAll);
    if (header.delimiter() == ',' && common.size() > 1) {
      common.remove(Notation.COMMA);
    }
    if (common.size() == 1) {
      Notation usual = common.iterator().next();
      for (int i = 0; i < columns.length; i++) {
        if (fitting.get(i).size() > 1
            && (header.delimiter() == ',' || !hasOtherMark(i, usual, monitor))) {
          fitting.get(i).retainAll(common);
        }
      }
    }
    return fitting;
  }

  /** Returns the notations whose decimal mark a field lacks, if it has a mark at all. */
  private static Set<Notation> other(String field) {
    Set<Notation> marked = EnumSet.allOf(Notation.class);
    marked.removeIf(notation -> !notation.marksDecimalsIn(field));
    return marked.isEmpty() ? marked : EnumSet.complementOf(EnumSet.copyOf(marked));
  }

  private boolean hasOtherMark(int column, Notation usual, Monitor monitor) {
    for (Rows rows = header.copy(); nextSample(rows, monitor); ) {
      if (other(field(rows, column)).contains(usual)) {
        return true;
      }
    }
    return false;
  }

  private boolean nextSample(Rows rows, Monitor monitor) {
    while (rows.next()) {
      if (rows.line() % 1024 == 0) {
        monitor.checkpoint();
      }
      if (rows.hasOpenQuote()) {
        throw refusal(rows, "a quotation mark is never closed");
      }
      if (!isComment(rows)) {
        if (rows.fields().size() > names.size()) {
          throw refusal(
              rows,
              "it has more fields than the header. With decimal commas, part the fields by semicolons");
        }
        return true;
      }
    }
    return false;
  }

  /** A row that begins with # is a comment, unless that is how its first column is written. */
  private boolean isComment(Rows rows) {
    return rows.fields().get(0).startsWith("#")
        && rows.fields().size() != names.size()
        && !(isNumber(field(rows, 0)) && isNumber(field(rows, 1)));
  }

  private static boolean isNumber(String field) {
    return Arrays.stream(Notation.values()).anyMatch(notation -> notation.read(field).isPresent());
  }

  private double number(Rows rows, int column, Set<Notation> notations) {
    double number = Double.NaN;
    for (Notation notation : notations) {
      double read = notation.read(field(rows, column)).orElse(Double.NaN);
      if (!(Math.abs(read) <= Float.MAX_VALUE)) {
        throw refusal(rows, column, "is not a number like those above it. Mend or remove the row");
      }
      if (!Double.isNaN(number) && number != read) {
        throw refusal(
            rows,
            column,
            "may have decimals or thousands. Save it without thousands separators, or with another decimal place");
      }
      number = read;
    }
    return number;
  }

  private String field(Rows rows, int column) {
    return columns[column] < rows.fields().size() ? rows.fields().get(columns[column]) : "";
  }

  private InvalidInputException refusal(Rows rows, int column, String reason) {
    String role =
        List.of(lonLat ? "longitude" : "x", lonLat ? "latitude" : "y", "cost").get(column);
    return refusal(
        rows,
        String.format(
            "the %s \"%.40s\" %s", role, field(rows, column).replaceAll("\\p{C}", " "), reason));
  }

  private InvalidInputException refusal(Rows rows, String reason) {
    return new InvalidInputException(place + ", line " + rows.line() + ": " + reason + ".");
  }
}
