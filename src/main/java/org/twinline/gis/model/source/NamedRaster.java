package org.twinline.gis.model.source;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;

/** The first band of a raster that is one layer among several, and whose errors say which. */
public record NamedRaster(
    String input, RasterFrame frame, CellSource cells, Supplier<List<HeightUnit>> heightUnits) {
  /** {@code fallback} is the CRS if the raster has none that can be used. */
  public static NamedRaster open(
      String input, Dataset.Source source, Optional<CoordinateReferenceSystem> fallback) {
    return renamingErrors(
        input,
        () -> {
          Dataset band = source.band(1);
          RasterFrame frame = new RasterFrame(band, fallback.filter(crs -> !hasCrs(band)));
          CellSource cells = frame.turned(band.cells());
          return new NamedRaster(
              input,
              frame,
              (window, values) ->
                  renamingErrors(
                      input,
                      () -> {
                        cells.read(window, values);
                        return values;
                      }),
              () -> renamingErrors(input, band.heightUnits()));
        });
  }

  public List<String> warnings() {
    return frame.warnings().stream().map(warning -> input + ": " + warning).toList();
  }

  private static boolean hasCrs(Dataset band) {
    try {
      return Geodesy.isOnEarth(band.crs().get().crs());
    } catch (InvalidInputException unusable) {
      return false;
    }
  }

  /** The raster readers begin their errors with "cost:", which here becomes the layer's name. */
  private static <T> T renamingErrors(String input, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith("cost:")
          ? new InvalidInputException(input + message.substring("cost".length()))
          : e;
    }
  }
}
