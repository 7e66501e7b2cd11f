package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.List;
import org.twinline.document.picture.Chart.Axis;
import org.twinline.gis.report.Figures;
import org.twinline.routing.measure.DistanceProfile;
import org.twinline.routing.measure.DistanceProfile.Station;

/** Draws the distance from a route to its neighbours along its length, as SVG. */
public final class ProfileChart {
  private static final Rectangle PANEL = new Rectangle(58, 8, 594, 140);
  private static final Color ZONE = new Color(0xD5DADF);

  private ProfileChart() {}

  /** {@code required} is drawn as a dashed line, unless it is 0. Routes count from 0. */
  public static String svg(DistanceProfile profile, int route, double required) {
    List<Station> stations = profile.stations();
    double highest =
        stations.stream().mapToDouble(Station::metres).reduce(Math.max(1, required), Math::max);
    double length = stations.get(stations.size() - 1).along();
    SvgCanvas canvas = new SvgCanvas();
    Chart chart = new Chart(canvas, PANEL, Axis.upTo(length, 10), Axis.upTo(1.1 * highest, 5));
    shadeZones(chart, stations);
    chart.drawGrid(Figures::length);
    double y = chart.at(0, required).y;
    for (int x = PANEL.x; required > 0 && x < PANEL.getMaxX(); x += 9) {
      canvas.stroke(new Line2D.Double(x, y, x + 5, y), Pen.INK, 1);
    }
    var points = stations.stream().map(one -> chart.at(one.along(), one.metres())).toList();
    canvas.stroke(Chart.line(points), Palette.route(route), 1.8f);
    return canvas.svg("Distance along route " + (route + 1), 680, 170);
  }

  private static void shadeZones(Chart chart, List<Station> stations) {
    Station first = stations.get(0);
    for (int i = 1; i <= stations.size(); i++) {
      if (i == stations.size() || stations.get(i).exempt() != first.exempt()) {
        if (first.exempt()) {
          chart
              .canvas()
              .fill(
                  chart.box(first.along(), 0, stations.get(i - 1).along(), chart.up().most()),
                  ZONE);
        }
        first = stations.get(Math.min(i, stations.size() - 1));
      }
    }
  }
}
