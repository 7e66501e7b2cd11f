package org.twinline.document.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.document.picture.Palette;
import org.twinline.document.picture.PrintedMap;
import org.twinline.gis.report.Figures;

/** An HTML page that is written from the top down. Whatever text it is given is escaped. */
final class Page {
  /**
   * A table cell. A figure is aligned to the right, and a colour is shown as a dash before the
   * text.
   */
  record Cell(String text, boolean isFigure, String colour) {
    static Cell of(String text) {
      return new Cell(text, false, "");
    }

    static Cell figure(String text) {
      return new Cell(text, true, "");
    }

    static Cell number(@Nullable Double value) {
      return figure(value == null ? "" : Figures.number(value));
    }

    static Cell count(@Nullable Integer count) {
      return figure(Objects.toString(count, ""));
    }

    static Cell length(@Nullable Double metres) {
      return figure(metres == null ? "" : Figures.length(metres));
    }

    /** Routes count from 0. */
    static Cell coloured(String text, int route) {
      return new Cell(text, false, Palette.hex(route));
    }
  }

  /**
   * The width of the text and the most height of a map, in millimetres, on A4 and on US Letter
   * alike.
   */
  private static final double WIDTH_MM = 180;

  private static final double MAP_HEIGHT_MM = 165;

  private final StringBuilder html = new StringBuilder();

  Page(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", "", title);
    html.append("<style>\n").append(styleSheet()).append("</style>\n</head>\n<body>\n");
    element("h1", "", title);
  }

  private static String styleSheet() {
    try {
      return IOUtils.resourceToString("/org/twinline/document/study/study.css", UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String escaped(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  private void element(String tag, String style, String text) {
    html.append(
        "<%s%s>%s</%1$s>\n"
            .formatted(tag, style.isEmpty() ? "" : " class=\"" + style + "\"", escaped(text)));
  }

  void lead(String text) {
    element("p", "lead", text);
  }

  void heading(String text) {
    element("h2", "", text);
  }

  void subheading(String text) {
    element("h3", "", text);
  }

  void paragraph(String text) {
    element("p", "", text);
  }

  void warnings(List<String> warnings) {
    heading("Warnings");
    if (warnings.isEmpty()) {
      paragraph("There are none.");
      return;
    }
    html.append("<ul class=\"warnings\">\n");
    warnings.forEach(warning -> element("li", "", warning));
    html.append("</ul>\n");
  }

  /** Writes a row for each item, with a label and a text. */
  <T> void facts(Collection<T> items, Function<T, String> label, Function<T, String> text) {
    html.append("<table class=\"facts\">\n");
    for (T item : items) {
      html.append("<tr>");
      element("th", "", label.apply(item));
      element("td", "", text.apply(item));
      html.append("</tr>\n");
    }
    html.append("</table>\n");
  }

  /** Leaves out the columns that are empty in every row. */
  void table(List<String> headings, List<List<Cell>> rows) {
    int[] columns =
        IntStream.range(0, headings.size())
            .filter(column -> rows.stream().anyMatch(row -> !row.get(column).text().isEmpty()))
            .toArray();
    html.append("<table>\n<thead><tr>");
    for (int column : columns) {
      element("th", rows.get(0).get(column).isFigure() ? "figure" : "", headings.get(column));
    }
    html.append("</tr></thead>\n<tbody>\n");
    for (List<Cell> row : rows) {
      html.append("<tr>");
      for (int column : columns) {
        Cell cell = row.get(column);
        html.append(cell.isFigure() ? "<td class=\"figure\">" : "<td>")
            .append(
                cell.colour().isEmpty()
                    ? ""
                    : "<i style=\"border-color:" + cell.colour() + "\"></i>")
            .append(escaped(cell.text()))
            .append("</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</tbody>\n</table>\n");
  }

  /** Sets a map beside its key. Both are scaled alike, so that the scale bar stays true. */
  void map(PrintedMap map, byte[] png, String caption) {
    double share = Math.min(0.98 / (1 + map.keyWidth()), MAP_HEIGHT_MM / WIDTH_MM / map.height());
    figure(
        image(png, share, "Map of the routes")
            + image(map.key(), share * map.keyWidth(), "Key and scale of the map"),
        caption);
  }

  private static String image(byte[] png, double share, String words) {
    return String.format(
        Locale.ROOT,
        "<img alt=\"%s\" style=\"width:%.3f%%\" src=\"data:image/png;base64,%s\">",
        words,
        100 * share,
        Base64.getEncoder().encodeToString(png));
  }

  /** {@code markup} must be safe already. */
  void figure(String markup, String caption) {
    html.append("<figure><div>").append(markup).append("</div>\n");
    element("figcaption", "", caption);
    html.append("</figure>\n");
  }

  String end() {
    return html + "</body>\n</html>\n";
  }
}
