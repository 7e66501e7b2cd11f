package org.twinline.gis.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report of a raster that was made from samples. */
public record SurfaceReport(
    int samples,
    int width,
    int height,
    @Nullable String crs,
    Map<String, List<Integer>> featureCounts,
    List<String> warnings)
    implements Report {
  @Override
  public Summary summary() {
    return new Summary(
            "A cost raster of %s x %s cells, from %s"
                .formatted(
                    Figures.number(width),
                    Figures.number(height),
                    Figures.count(samples, "sample")),
            List.of())
        .withCounts(featureCounts);
  }
}
