package org.twinline.gis.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.CellTally;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.GridPoint;

/** What was understood of a raster, as the report and {@code twinline info} give it. */
public final class RasterFacts {
  private RasterFacts() {}

  public static Map<String, @Nullable Object> of(RasterFrame frame, CellTally.Counts read) {
    GridPoint centre = frame.centre();
    boolean onEarth = Geodesy.isOnEarth(frame.crs());
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    facts.put("crs", onEarth ? Authority.name(frame.crs()) : null);
    facts.put("crs_name", onEarth ? frame.crs().getName().getCode() : null);
    facts.put("size", List.of(frame.width(), frame.height()));
    facts.put(
        "cell_size_m",
        List.of(frame.ground().stepLength(centre, 1, 0), frame.ground().stepLength(centre, 0, 1)));
    facts.put("centre_lon_lat", frame.lonLat(centre).map(at -> List.of(at.x, at.y)).orElse(null));
    facts.put("cells_read", read.cells());
    facts.put("cost_min", read.least());
    facts.put("cost_max", read.most());
    facts.put("barrier_pct", 100.0 * read.barriers() / read.cells());
    return facts;
  }
}
