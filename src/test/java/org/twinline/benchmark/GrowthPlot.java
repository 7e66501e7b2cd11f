package org.twinline.benchmark;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Time and memory against cells, on logarithmic axes, as SVG. */
final class GrowthPlot {
  private static final int PANEL = 400;
  private static final int LEFT = 60;
  private static final int WIDTH = 310;
  private static final int TOP = 40;
  private static final int HEIGHT = 220;
  private static final double FEWEST_CELLS = 3.5;
  private static final double DECADES = 3.6;

  private final StringBuilder svg = new StringBuilder();

  private GrowthPlot() {}

  static String of(List<Growth> sizes) {
    GrowthPlot plot = new GrowthPlot();
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='330' font-family='sans-serif' font-size='12'>");
    plot.add("<rect width='800' height='330' fill='white'/>");
    plot.panel(0, "Seconds", sizes, Growth::seconds);
    plot.panel(PANEL, "Megabytes", sizes, Growth::megabytes);
    plot.add(
        "<text x='%d' y='315'>Filled: cut at full resolution. Hollow: coarse to fine.</text></svg>",
        LEFT);
    return plot.svg.toString();
  }

  private void panel(int offset, String title, List<Growth> sizes, ToDoubleFunction<Growth> value) {
    var logs =
        sizes.stream()
            .mapToDouble(size -> Math.log10(value.applyAsDouble(size)))
            .summaryStatistics();
    int low = (int) Math.floor(logs.getMin());
    int high = (int) Math.floor(logs.getMax()) + 1;
    int left = offset + LEFT;
    add("<text x='%d' y='24' font-weight='bold'>%s against raster cells</text>", left, title);
    for (int power = low; power <= high; power++) {
      double y = y(power, low, high);
      add("<path d='M%d %.1fh%d' stroke='#ddd'/>", left, y, WIDTH);
      String label = BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString();
      add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", left - 6, y + 4, label);
    }
    for (int power = 4; power <= 7; power++) {
      add(
          "<text x='%.1f' y='280' text-anchor='middle'>%,.0f</text>",
          left + x(power), Math.pow(10, power));
    }
    for (Growth size : sizes) {
      add(
          "<circle cx='%.1f' cy='%.1f' r='5' stroke='#004c8f' stroke-width='2' fill='%s'/>",
          left + x(Math.log10(size.cells())),
          y(Math.log10(value.applyAsDouble(size)), low, high),
          size.cutWhole() ? "#004c8f" : "white");
    }
  }

  private static double x(double logCells) {
    return WIDTH * (logCells - FEWEST_CELLS) / DECADES;
  }

  private static double y(double log, int low, int high) {
    return TOP + HEIGHT * (high - log) / (high - low);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
