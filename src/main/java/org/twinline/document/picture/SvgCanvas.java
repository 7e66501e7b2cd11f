package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** Collects the elements of an SVG drawing. The page's style sheet sets the size of its text. */
final class SvgCanvas implements Chart.Canvas {
  private final StringBuilder elements = new StringBuilder();

  @Override
  public void fill(Shape shape, Color colour) {
    elements.append("<path d='%s' fill='%s'/>".formatted(path(shape), Palette.hex(colour)));
  }

  @Override
  public void stroke(Shape shape, Color colour, float width) {
    elements.append(
        "<path d='%s' fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round'/>"
            .formatted(path(shape), Palette.hex(colour), width));
  }

  @Override
  public void caption(String text, Color colour, double x, double y, boolean centred) {
    String tag =
        String.format(Locale.ROOT, "<text x='%.1f' y='%.1f' fill='%s'", x, y, Palette.hex(colour));
    elements.append(
        "%s text-anchor='%s'>%s</text>"
            .formatted(tag, centred ? "middle" : "end", StringEscapeUtils.escapeXml10(text)));
  }

  /** Returns the whole drawing, with words for a reader who cannot see it. */
  String svg(String words, int width, int height) {
    return "<svg role='img' aria-label='%s' viewBox='0 0 %s %s'>%s</svg>"
        .formatted(StringEscapeUtils.escapeXml10(words), width, height, elements);
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator each = shape.getPathIterator(null, 0.1); !each.isDone(); each.next()) {
      int kind = each.currentSegment(at);
      String command = kind == PathIterator.SEG_MOVETO ? "M" : "L";
      path.append(
          kind == PathIterator.SEG_CLOSE
              ? "Z"
              : String.format(Locale.ROOT, "%s%.1f,%.1f", command, at[0], at[1]));
    }
    return path.toString();
  }
}
