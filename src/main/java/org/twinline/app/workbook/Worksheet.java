package org.twinline.app.workbook;

import static org.twinline.app.workbook.Parts.attribute;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The cells of one sheet that show anything. Rows and columns count from 1. */
final class Worksheet {
  static final int MOST_ROWS = 200_000;
  static final int MOST_CELLS = 2_000_000;
  private static final int LAST_ROW = 1 << 20;
  private static final int LAST_COLUMN = 1 << 14;

  /** A range of merged cells. It shows what its top left cell holds. */
  record Merge(int top, int left, int bottom, int right) {}

  final NavigableMap<Integer, NavigableMap<Integer, Shown>> rows = new TreeMap<>();
  final List<Merge> merges = new ArrayList<>();
  final BitSet hiddenRows = new BitSet();
  final BitSet hiddenColumns = new BitSet();
  private final Parts parts;
  private final Book book;
  private int row;
  private int column;
  private int cells;

  /** Stops once it has more than {@code rowsWanted} rows that are not blank. */
  Worksheet(Parts parts, Book book, Book.Tab tab, int rowsWanted)
      throws IOException, XMLStreamException {
    this.parts = parts;
    this.book = book;
    parts.read(
        tab.part(),
        element -> {
          visit(element);
          return rows.size() <= rowsWanted;
        });
  }

  private void visit(XMLStreamReader element) throws XMLStreamException {
    // A row or a cell that does not say where it stands follows the one before it.
    String place = attribute(element, "r");
    switch (element.getLocalName()) {
      case "row" -> {
        row = place.isEmpty() ? row + 1 : within(Integer.parseInt(place), LAST_ROW);
        column = 0;
        hiddenRows.set(row, isHidden(element, "ht"));
      }
      case "c" -> {
        column = within(place.isEmpty() ? column + 1 : columnOf(place), LAST_COLUMN);
        row = place.isEmpty() ? row : rowOf(place);
        Shown cell = book.cell(element);
        if (!cell.isBlank()) {
          put(row, column, cell);
        }
      }
      case "col" -> {
        if (isHidden(element, "width")) {
          hiddenColumns.set(
              Integer.parseInt(attribute(element, "min")),
              Math.min(Integer.parseInt(attribute(element, "max")), LAST_COLUMN) + 1);
        }
      }
      case "mergeCell" -> {
        String range = attribute(element, "ref");
        String from = range.substring(0, Math.max(0, range.indexOf(':')));
        String to = range.substring(range.indexOf(':') + 1);
        if (!from.isEmpty()) {
          merges.add(new Merge(rowOf(from), columnOf(from), rowOf(to), columnOf(to)));
          count();
        }
      }
      default -> {}
    }
  }

  private static boolean isHidden(XMLStreamReader element, String size) {
    return Parts.isSet(element, "hidden") || attribute(element, size).equals("0");
  }

  private static int rowOf(String address) {
    int digits = address.length();
    while (digits > 0 && Character.isDigit(address.charAt(digits - 1))) {
      digits--;
    }
    return within(Integer.parseInt(address.substring(digits)), LAST_ROW);
  }

  private static int columnOf(String address) {
    int column = 0;
    for (int i = 0; i < address.length(); i++) {
      if (Character.isLetter(address.charAt(i))) {
        column = within(26 * column + Character.digit(address.charAt(i), 36) - 9, LAST_COLUMN);
      }
    }
    return within(column, LAST_COLUMN);
  }

  private static int within(int index, int last) {
    if (index < 1 || index > last) {
      throw new IllegalArgumentException("No sheet has a row or column " + index);
    }
    return index;
  }

  static String letters(int column) {
    return column == 0 ? "" : letters((column - 1) / 26) + (char) ('A' + (column - 1) % 26);
  }

  Shown get(int row, int column) {
    NavigableMap<Integer, Shown> found = rows.get(row);
    return found == null ? Shown.BLANK : found.getOrDefault(column, Shown.BLANK);
  }

  void put(int row, int column, Shown cell) {
    rows.computeIfAbsent(row, unused -> new TreeMap<>()).put(column, cell);
    parts.requireAtMost(rows.size(), MOST_ROWS, "rows");
    count();
  }

  /** Counts a cell towards the limit, whether it is read or merged. */
  void count() {
    cells++;
    parts.requireAtMost(cells, MOST_CELLS, "cells");
  }
}
