package org.twinline.app.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.app.io.Csv;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.surface.Bends;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Writes lines as a table with a row for each end and each bend, as a surveyor stakes them out. */
final class PositionList {
  private static final List<String> COLUMNS =
      List.of("vertex", "x", "y", "lon", "lat", "distance_m", "angle_deg", "side");

  private final Shapes shapes;
  private final RasterFrame frame;
  private final GridTransform transform;
  private final StringBuilder text = new StringBuilder();

  private PositionList(Shapes shapes) {
    this.shapes = shapes;
    frame = RasterFrame.around(shapes.bounds(), shapes.crs());
    transform = new GridTransform("outCrs", frame, frame.crs());
  }

  static String csv(Shapes shapes) {
    List<String> header = new ArrayList<>(shapes.attributes());
    header.addAll(1, COLUMNS);
    if (shapes.list().isEmpty()) {
      return Csv.line(header);
    }
    PositionList list = new PositionList(shapes);
    shapes.list().forEach(list::add);
    return Csv.line(header) + list.text;
  }

  private void add(SimpleFeature feature) {
    Map<GridPoint, Coordinate> given = new HashMap<>();
    List<GridPoint> points = new ArrayList<>();
    for (Coordinate vertex : shapes.geometry(feature).getCoordinates()) {
      points.add(transform.toGrid(vertex));
      given.put(points.get(points.size() - 1), vertex);
    }
    Polyline line = new Polyline(points);
    double[] turns = Bends.of(frame.ground(), line);
    double distance = 0;
    int vertex = 0;
    for (int i = 0; i < line.size(); i++) {
      distance += i == 0 ? 0 : frame.ground().length(line.get(i - 1), line.get(i));
      if (i == 0 || i == line.size() - 1 || turns[i] != 0) {
        Coordinate at = Objects.requireNonNull(given.get(line.get(i)));
        Optional<Coordinate> lonLat = frame.lonLat(line.get(i));
        List<@Nullable Object> row = new ArrayList<>();
        shapes.attributes().forEach(name -> row.add(feature.getAttribute(name)));
        row.addAll(
            1,
            List.of(
                ++vertex,
                at.x,
                at.y,
                lonLat.map(place -> rounded(place.x, 8)).orElse(""),
                lonLat.map(place -> rounded(place.y, 8)).orElse(""),
                rounded(distance, 2),
                rounded(Math.abs(turns[i]), 3),
                turns[i] == 0 ? "" : turns[i] > 0 ? "right" : "left"));
        text.append(Csv.line(row));
      }
    }
  }

  private static String rounded(double value, int decimals) {
    return Literals.text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }
}
