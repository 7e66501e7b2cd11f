package org.twinline.app.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.table.Rows;

/** Finds the sheet of an .xlsx file that holds a table, and reads it. */
public final class Workbook {
  /**
   * A table as CSV, in which each row keeps its number, and warnings to follow the name of its
   * file.
   */
  public record Table(String csv, List<String> warnings) {}

  private Workbook() {}

  public static boolean isOne(Path path) {
    return Files.isRegularFile(path) && path.toString().matches("(?is).*\\.xls[xm]");
  }

  /**
   * Reads the sheet that is named, or else the one visible sheet that has a header near its top.
   * Errors begin with {@code name}.
   */
  public static Table read(String name, Path path, Optional<String> sheet, TableKind kind) {
    try (Parts parts = new Parts(name, path)) {
      Book book = new Book(parts);
      Book.Tab tab =
          sheet.isPresent() ? named(name, book, sheet.get()) : onlyTable(name, parts, book, kind);
      return new ShownTable(name, parts, new Worksheet(parts, book, tab, Integer.MAX_VALUE), kind)
          .table()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      name
                          + " has no header of such a table in its sheet "
                          + Literals.quote(tab.name())
                          + "."));
    } catch (InvalidInputException refusal) {
      throw refusal;
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException damaged) {
      throw new InvalidInputException(
          name
              + " cannot be read as a workbook. Save it again as .xlsx without a password, or as CSV.");
    }
  }

  private static Book.Tab named(String name, Book book, String sheet) {
    List<String> names = names(book.tabs());
    return Names.find(sheet, names)
        .map(found -> book.tabs().get(names.indexOf(found)))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    name + ": " + Names.missing(sheet, "its sheets", names) + "."));
  }

  private static Book.Tab onlyTable(String name, Parts parts, Book book, TableKind kind)
      throws IOException, XMLStreamException {
    List<Book.Tab> visible = book.tabs().stream().filter(Book.Tab::visible).toList();
    if (book.tabs().size() == 1 && visible.size() == 1) {
      return visible.get(0);
    }
    List<Book.Tab> tables = new ArrayList<>();
    for (Book.Tab tab : visible) {
      Worksheet top = new Worksheet(parts, book, tab, Rows.MOST_TITLE_ROWS + 1);
      if (ShownTable.header(top, kind).isPresent()) {
        tables.add(tab);
      }
    }
    if (tables.isEmpty()) {
      throw new InvalidInputException(
          name
              + " has no sheet with the header of such a table."
              + (visible.size() < book.tabs().size()
                  ? " A hidden sheet is read only if it is named, as in FILE:SHEET."
                  : ""));
    }
    if (tables.size() > 1) {
      throw new InvalidInputException(
          "%s has several such tables: %s. Name one, as in FILE:%s, or hide the others."
              .formatted(name, Names.list(names(tables)), tables.get(0).name()));
    }
    return tables.get(0);
  }

  private static List<String> names(List<Book.Tab> tabs) {
    return tabs.stream().map(Book.Tab::name).toList();
  }
}
