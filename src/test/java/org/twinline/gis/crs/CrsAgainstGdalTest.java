package org.twinline.gis.crs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.Gdal;
import org.twinline.InvalidInputException;
import org.twinline.gis.file.RasterFile;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.GridPoint;

/**
 * GDAL saves each CRS in seven forms, and each is placed as GDAL places it or refused. With {@code
 * -Dtwinline.codes=all} it takes a thousand CRSs from the whole EPSG database.
 */
class CrsAgainstGdalTest {
  /** Published shifts for one datum differ by about this much. */
  private static final double METRES_BETWEEN_SHIFTS = 25;

  private final List<String> misread = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private final List<String> warned = new ArrayList<>();
  private final List<String> unnamed = new ArrayList<>();

  @Test
  void placesEveryFormAsGdalDoesOrRefusesIt(@TempDir Path folder) {
    String[] codes =
        Stream.of(System.getProperty("twinline.codes", "").split(","))
            .filter(code -> !code.isEmpty())
            .toArray(String[]::new);
    List<JsonObject> files = Gdal.script("gdal_places.py", folder, codes);

    for (JsonObject file : files) {
      String name = file.get("file").getAsString();
      try (RasterFile raster = RasterFile.open(name, folder.resolve(name))) {
        compare(name, new RasterFrame(raster.band(1), Optional.empty()), file);
      } catch (InvalidInputException e) {
        refused.add(name + ": " + e.getMessage());
      }
    }

    System.out.printf(
        "%d files: %d misread, %d refused, %d with a warning, %d not identified%n",
        files.size(), misread.size(), refused.size(), warned.size(), unnamed.size());
    assertThat(files).hasSizeGreaterThan(codes.length == 0 ? 500 : 0);
    assertThat(misread).isEmpty();
    assertThat(refused).hasSizeLessThan(1 + files.size() / 20);
    assertThat(warned).hasSizeLessThan(1 + files.size() / 20);
    assertThat(unnamed).hasSizeLessThan(1 + files.size() / 10);
  }

  private void compare(String name, RasterFrame frame, JsonObject file) {
    // Where GDAL loses a datum that the file still names, the CRS that it saved is the truth.
    double off =
        Math.min(metresOff(frame, corners(file, "read")), metresOff(frame, corners(file, "meant")));
    double stretch =
        Math.min(stretch(frame, corners(file, "read")), stretch(frame, corners(file, "meant")));
    boolean doubted = frame.warnings().stream().anyMatch(text -> text.startsWith("No shift"));
    if (doubted) {
      warned.add(name + " " + Math.round(off));
    }
    if (!(off < (doubted ? 2000 : METRES_BETWEEN_SHIFTS) && (doubted || stretch < 2e-4))) {
      misread.add(String.format("%s: %.1f m off, lengths %.5f off", name, off, stretch));
    }
    String code = file.get("code").getAsString();
    if (code.startsWith("EPSG") && Authority.code(frame.crs()).isEmpty()) {
      unnamed.add(name);
    }
  }

  /** Each corner is x, y, longitude and latitude. */
  private static double[][] corners(JsonObject file, String key) {
    return new Gson().fromJson(file.get(key), double[][].class);
  }

  private static double metresOff(RasterFrame frame, double[][] corners) {
    GridTransform lonLat = new GridTransform("test", frame, Geodesy.LON_LAT);
    return Arrays.stream(corners)
        .mapToDouble(
            corner -> {
              Coordinate written = lonLat.fromGrid(onGrid(frame, corner));
              GridPoint read = lonLat.toGrid(new Coordinate(corner[2], corner[3]));
              return Math.max(
                  Geodesic.WGS84.Inverse(written.y, written.x, corner[3], corner[2]).s12,
                  frame.ground().distance(read, onGrid(frame, corner)));
            })
        .max()
        .orElseThrow();
  }

  private static double stretch(RasterFrame frame, double[][] corners) {
    double[] first = corners[0];
    return Stream.of(corners[1], corners[2])
        .mapToDouble(
            other ->
                Math.abs(
                    frame.ground().distance(onGrid(frame, first), onGrid(frame, other))
                            / Geodesic.WGS84.Inverse(first[3], first[2], other[3], other[2]).s12
                        - 1))
        .max()
        .orElseThrow();
  }

  private static GridPoint onGrid(RasterFrame frame, double[] corner) {
    return new GridTransform("test", frame, frame.crs())
        .toGrid(new Coordinate(corner[0], corner[1]));
  }
}
