package org.twinline.app.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.twinline.InvalidInputException;
import org.twinline.app.workbook.Worksheet.Merge;
import org.twinline.table.Rows;

/** Makes a plain table of a sheet that was laid out for the eye, with titles and merged cells. */
final class ShownTable {
  private static final int MOST_CHARS = 1 << 25;
  private static final int MOST_LISTED = 10;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\W?\\d[\\d.]*,\\d+ ?\\D{0,6}");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("^-?[1-9]\\d{0,2}\\.\\d{3}(?!\\d)");

  private final String name;
  private final Parts parts;
  private final Worksheet sheet;
  private final TableKind kind;
  private final List<String> warnings = new ArrayList<>();

  /** The merged ranges that show anything, with what they show. */
  private final List<Map.Entry<Merge, Shown>> merged = new ArrayList<>();

  /** For each row, the columns whose values it has from ranges that begin further up. */
  private final Map<Integer, Set<Integer>> inherited = new HashMap<>();

  /** Errors begin with {@code name}. The sheet is changed. */
  ShownTable(String name, Parts parts, Worksheet sheet, TableKind kind) {
    this.name = name;
    this.parts = parts;
    this.sheet = sheet;
    this.kind = kind;
  }

  /** Returns the first row near the top that passes for the header. */
  static Optional<Integer> header(Worksheet sheet, TableKind kind) {
    return sheet.rows.entrySet().stream()
        .limit(Rows.MOST_TITLE_ROWS + 1)
        .filter(row -> kind.isHeader().test(texts(List.copyOf(row.getValue().values()))))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static List<String> texts(List<Shown> cells) {
    return cells.stream().map(cell -> cell.text().replaceAll("\\h", " ").strip()).toList();
  }

  /** Returns nothing if the sheet has no header. */
  Optional<Workbook.Table> table() {
    fillDown();
    return header(sheet, kind).map(this::joinTiers).map(this::below);
  }

  /** Gives each row of a merged range its value, in the range's first column. */
  private void fillDown() {
    for (Merge merge : sheet.merges) {
      Shown value = sheet.get(merge.top(), merge.left());
      // LibreOffice can keep what the other cells held before they were merged, out of sight.
      for (NavigableMap<Integer, Shown> row :
          sheet.rows.subMap(merge.top(), true, merge.bottom(), true).values()) {
        row.subMap(merge.left(), true, merge.right(), true).clear();
        sheet.count();
      }
      if (!value.isBlank()) {
        merged.add(Map.entry(merge, value));
      }
    }
    sheet.rows.values().removeIf(Map::isEmpty);
    // A row that lies wholly within merged ranges is only the lower part of a tall row.
    merged.forEach(one -> sheet.put(one.getKey().top(), one.getKey().left(), one.getValue()));
    for (Map.Entry<Merge, Shown> one : merged) {
      Merge merge = one.getKey();
      for (int row : sheet.rows.subMap(merge.top(), false, merge.bottom(), true).keySet()) {
        fill(row, merge.left(), one);
      }
    }
  }

  private void fill(int row, int column, Map.Entry<Merge, Shown> range) {
    sheet.put(row, column, range.getValue());
    if (row > range.getKey().top()) {
      inherited.computeIfAbsent(row, unused -> new HashSet<>()).add(column);
    }
  }

  /**
   * Where headings are merged down over further rows of words, those rows are one header. Puts it
   * into the last of them, and returns that.
   */
  private int joinTiers(int top) {
    List<Merge> inTop = mergesIn(top);
    int reach = inTop.stream().mapToInt(Merge::bottom).max().orElse(top);
    NavigableMap<Integer, NavigableMap<Integer, Shown>> lower =
        sheet.rows.subMap(top, false, reach, true);
    if (lower.size() != 1
        || lower.firstEntry().getValue().values().stream()
            .anyMatch(cell -> cell.text().matches("-?\\d.*"))) {
      return top;
    }
    int bottom = lower.firstKey();
    Map<Integer, Shown> upper = new TreeMap<>(sheet.rows.getOrDefault(top, new TreeMap<>()));
    // A heading over several columns names their group, and each has its own name below.
    inTop.stream()
        .filter(merge -> merge.right() > merge.left() && !sheet.get(bottom, merge.left()).isBlank())
        .forEach(merge -> upper.remove(merge.left()));
    // Where groups repeat a name, as From and To do with Lat, the group's heading tells them apart.
    List<Shown> names = List.copyOf(lower.firstEntry().getValue().values());
    for (Merge group : inTop) {
      lower
          .firstEntry()
          .getValue()
          .subMap(group.left(), true, group.right(), true)
          .forEach(
              (column, own) -> {
                if (Collections.frequency(names, own) > 1) {
                  upper.put(column, sheet.get(group.top(), group.left()));
                }
              });
    }
    upper.forEach(
        (column, above) -> {
          Shown below = sheet.get(bottom, column);
          if (!below.equals(above)) {
            sheet.put(bottom, column, Shown.text((above.text() + " " + below.text()).strip()));
          }
        });
    return bottom;
  }

  private List<Merge> mergesIn(int row) {
    return merged.stream()
        .map(Map.Entry::getKey)
        .filter(merge -> merge.top() <= row && row <= merge.bottom())
        .toList();
  }

  private Workbook.Table below(int header) {
    sheet.rows.headMap(header).clear();
    dropHeadings(header);
    // A column that holds nothing of its own only widens the cells that are merged across it.
    NavigableMap<Integer, Integer> columns = new TreeMap<>();
    sheet.rows.values().forEach(row -> row.keySet().forEach(column -> columns.put(column, 0)));
    int index = 0;
    for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
      column.setValue(index++);
    }
    for (Map.Entry<Merge, Shown> one : merged) {
      Merge merge = one.getKey();
      for (int row : sheet.rows.subMap(merge.top(), true, merge.bottom(), true).keySet()) {
        columns
            .subMap(merge.left(), false, merge.right(), true)
            .keySet()
            .forEach(column -> fill(row, column, one));
      }
    }
    List<String> headings =
        texts(columns.keySet().stream().map(c -> sheet.get(header, c)).toList());
    BitSet read = new BitSet();
    columns.forEach((column, at) -> read.set(column, kind.isRead().test(headings, at)));
    checkCells(read);
    requireOwnValues(read);
    warnOfHidden("rows", sheet.rows.navigableKeySet(), sheet.hiddenRows, String::valueOf);
    warnOfHidden("columns", columns.navigableKeySet(), sheet.hiddenColumns, Worksheet::letters);
    return new Workbook.Table(csv(columns), List.copyOf(warnings));
  }

  /** Leaves out each row whose only content is words that are merged across several columns. */
  private void dropHeadings(int header) {
    NavigableMap<Integer, Shown> headings = sheet.rows.getOrDefault(header, new TreeMap<>());
    SortedSet<Integer> dropped = new TreeSet<>();
    for (Map.Entry<Merge, Shown> one : merged) {
      Merge merge = one.getKey();
      NavigableMap<Integer, Shown> row = sheet.rows.get(merge.top());
      if (merge.top() > header
          && row != null
          && row.size() == 1
          && one.getValue().type() == Shown.Type.TEXT
          && headings.subMap(merge.left(), true, merge.right(), true).size() > 1) {
        sheet.rows.remove(merge.top());
        dropped.add(merge.top());
      }
    }
    if (!dropped.isEmpty()) {
      warnings.add(
          "rows of one merged text were taken as headings, and left out: "
              + list(dropped.stream().map(String::valueOf).toList()));
    }
  }

  private void checkCells(BitSet read) {
    List<String> remarks = new ArrayList<>();
    sheet.rows.forEach(
        (row, cells) ->
            cells.forEach(
                (column, cell) -> {
                  if (read.get(column) && !cell.remark().isEmpty()) {
                    String words = "cell " + Worksheet.letters(column) + row + " " + cell.remark();
                    if (cell.type() == Shown.Type.NO_VALUE) {
                      throw new InvalidInputException(name + ": " + words + ".");
                    }
                    remarks.add(words);
                  }
                }));
    if (!remarks.isEmpty()) {
      warnings.add(
          remarks.get(0)
              + (remarks.size() > 1 ? ". There are " + remarks.size() + " such cells" : ""));
    }
  }

  /** A row that differs from the one above only in its notes may be a second rule, or none. */
  private void requireOwnValues(BitSet read) {
    sheet
        .rows
        .tailMap(sheet.rows.firstKey(), false)
        .forEach(
            (row, cells) -> {
              List<Integer> used = cells.keySet().stream().filter(read::get).toList();
              if (!used.isEmpty() && inherited.getOrDefault(row, Set.of()).containsAll(used)) {
                throw new InvalidInputException(
                    name
                        + ": row "
                        + row
                        + " has all its values from cells that are merged with the row above, so the two may count once or twice. Unmerge the cells, or make one row of them.");
              }
            });
  }

  private void warnOfHidden(
      String things, SortedSet<Integer> used, BitSet hidden, IntFunction<String> label) {
    List<String> labels = used.stream().filter(hidden::get).map(label::apply).toList();
    if (!labels.isEmpty()) {
      warnings.add(
          "%s that are hidden or filtered out were applied too: %s. Delete them if they are not meant"
              .formatted(things, list(labels)));
    }
  }

  private static String list(List<String> labels) {
    return labels.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (labels.size() > MOST_LISTED ? " and " + (labels.size() - MOST_LISTED) + " more" : "");
  }

  /** {@code columns} gives the index of each column's field. Each row keeps its number. */
  private String csv(Map<Integer, Integer> columns) {
    // Beside text such as 1,5 the number 1.234 could pass for 1234, which 1.2340 cannot.
    boolean hasDecimalCommas =
        sheet.rows.values().stream()
            .flatMap(row -> row.values().stream())
            .anyMatch(
                cell ->
                    cell.type() == Shown.Type.TEXT && DECIMAL_COMMA.matcher(cell.text()).matches());
    StringBuilder text = new StringBuilder();
    int line = 1;
    for (Map.Entry<Integer, NavigableMap<Integer, Shown>> row : sheet.rows.entrySet()) {
      text.append("\n".repeat(row.getKey() - line));
      line = row.getKey();
      int field = 0;
      for (Map.Entry<Integer, Shown> cell : row.getValue().entrySet()) {
        int next = columns.getOrDefault(cell.getKey(), field);
        String shown = cell.getValue().text();
        if (hasDecimalCommas && cell.getValue().type() == Shown.Type.NUMBER) {
          shown = LIKE_THOUSANDS.matcher(shown).replaceFirst(found -> found.group() + "0");
        }
        text.append(",".repeat(next - field)).append('"');
        text.append(shown.replace("\"", "\"\"")).append('"');
        field = next;
        parts.requireAtMost(text.length(), MOST_CHARS, "characters");
      }
    }
    return text.toString();
  }
}
