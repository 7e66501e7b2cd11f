package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.twinline.document.picture.Chart.Axis;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.TradeoffReport;
import org.twinline.gis.report.TradeoffReport.Row;
import org.twinline.routing.Plan;

/** Plots the total cost against the separation, and below it the cost of each extra kilometre. */
public final class TradeoffPlot {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 780;
  private static final int HEADLINE_HEIGHT = 76;
  private static final Rectangle TOTALS = new Rectangle(130, 120, 820, 340);
  private static final Rectangle RATES = new Rectangle(130, 530, 820, 170);
  private static final Color BAR = new Color(0x9CC3E0);
  private static final Color UNSOLVED = new Color(0xD55E00);
  private static final Font HEADING = Pen.font(Font.BOLD, 16);

  private final Pen pen;
  private final TradeoffReport table;
  private final Axis separations;

  private TradeoffPlot(Pen pen, TradeoffReport table) {
    this.pen = pen;
    this.table = table;
    separations = Axis.over(withZero(table.rows().stream().mapToDouble(Row::separation)), 10);
  }

  /** A table that has no solved row gives only its headline. */
  public static byte[] png(TradeoffReport table) {
    return Picture.page(
        WIDTH, HEIGHT, 1, canvas -> new TradeoffPlot(new Pen(canvas), table).draw());
  }

  private int draw() {
    pen.text(table.summary().headline(), Pen.font(Font.BOLD, 24), Pen.INK, 40, 46);
    if (table.solved().isEmpty()) {
      return HEADLINE_HEIGHT;
    }
    pen.text(
        "Filled points are proven optimal on the grid; open points are not.",
        Pen.SMALL,
        Pen.MUTED,
        40,
        70);
    drawTotals();
    drawRates();
    return HEIGHT;
  }

  private void drawTotals() {
    Axis costs = Axis.over(table.solved().stream().mapToDouble(row -> plan(row).totalCost()), 7);
    Chart chart = chart(TOTALS, costs, "Total cost of " + table.routes() + " routes");
    List<Point2D.Double> points =
        table.solved().stream()
            .map(row -> chart.at(row.separation(), plan(row).totalCost()))
            .toList();
    pen.route(0, Chart.line(points));
    for (int i = 0; i < points.size(); i++) {
      pen.fill(Pen.disc(points.get(i), 7), Pen.INK);
      if (!plan(table.solved().get(i)).optimal()) {
        pen.fill(Pen.disc(points.get(i), 4.5), Color.WHITE);
      }
    }
    double baseline = TOTALS.getMaxY() - 10;
    for (Row row : table.rows()) {
      if (row.found() == null) {
        Line2D mark = chart.vertical(row.separation());
        pen.stroke(mark, UNSOLVED, 1.5f);
        String label = Figures.length(row.separation()) + " " + row.outcome();
        pen.caption(label, UNSOLVED, mark.getX1() - 6, baseline, false);
        baseline -= 17;
      }
    }
  }

  private void drawRates() {
    List<Row> rows = table.solved();
    Axis rates = Axis.over(withZero(rows.stream().mapToDouble(TradeoffPlot::rate)), 4);
    Chart chart = chart(RATES, rates, "Cost of each extra kilometre");
    for (int i = 1; i < rows.size(); i++) {
      double rate = rate(rows.get(i));
      Rectangle2D bar = chart.box(rows.get(i - 1).separation(), 0, rows.get(i).separation(), rate);
      pen.fill(bar, BAR);
      pen.stroke(bar, Pen.MUTED, 1);
      String label = Figures.significant(rate, 3);
      if (pen.width(label, Pen.SMALL) < bar.getWidth()) {
        double baseline = bar.getY() + (bar.getHeight() > 22 ? 17 : -5);
        pen.caption(label, Pen.INK, bar.getCenterX(), baseline, true);
      }
    }
    pen.caption("Separation", Pen.INK, RATES.getCenterX(), RATES.getMaxY() + 52, true);
  }

  /** Starts a panel, with its title and its grid. */
  private Chart chart(Rectangle panel, Axis up, String title) {
    pen.text(title, HEADING, Pen.INK, 40, panel.y - 16);
    Chart chart = new Chart(pen, panel, separations, up);
    chart.drawGrid(
        tick -> Math.abs(tick) < 1e10 ? Figures.number(tick) : String.valueOf((float) tick));
    return chart;
  }

  private static Plan plan(Row solved) {
    return Objects.requireNonNull(solved.found()).plan();
  }

  private static double rate(Row row) {
    return Objects.requireNonNullElse(row.marginalPerKm(), 0.0);
  }

  private static DoubleStream withZero(DoubleStream values) {
    return DoubleStream.concat(DoubleStream.of(0), values);
  }
}
