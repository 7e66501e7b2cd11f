package org.twinline.app.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.app.io.Csv;
import org.twinline.gis.result.Positions;
import org.twinline.gis.text.Literals;

/** Writes lines as a table with a row for each end and each bend, as a surveyor stakes them out. */
final class PositionList {
  private static final List<String> COLUMNS =
      List.of("vertex", "x", "y", "lon", "lat", "distance_m", "angle_deg", "side");

  private PositionList() {}

  static String csv(Shapes shapes) {
    List<String> header = new ArrayList<>(shapes.attributes());
    header.addAll(1, COLUMNS);
    StringBuilder text = new StringBuilder(Csv.line(header));
    for (Positions.Position at : Positions.of(shapes.features())) {
      Coordinate lonLat = at.lonLat();
      List<@Nullable Object> row = new ArrayList<>();
      shapes.attributes().forEach(name -> row.add(at.route().getAttribute(name)));
      row.addAll(
          1,
          List.of(
              at.vertex(),
              at.xy().x,
              at.xy().y,
              lonLat == null ? "" : rounded(lonLat.x, 8),
              lonLat == null ? "" : rounded(lonLat.y, 8),
              rounded(at.distance(), 2),
              rounded(Math.abs(at.turn()), 3),
              at.side()));
      text.append(Csv.line(row));
    }
    return text.toString();
  }

  private static String rounded(double value, int decimals) {
    return Literals.text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }
}
