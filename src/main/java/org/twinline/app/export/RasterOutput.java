package org.twinline.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.text.StringEscapeUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.app.io.GeoTiffOutput;
import org.twinline.app.io.Scratch;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.file.RasterFile;

/**
 * A GeoTIFF that a flag asks for. A CRS that cannot be put in it rightly goes in the side file that
 * GDAL reads first.
 */
public record RasterOutput(String flag, Path path) {
  public RasterOutput {
    Extensions.require(flag, path, "tif", "tiff");
  }

  public FileSet files(Supplier<GridCoverage2D> raster) {
    Path side = Path.of(path + ".aux.xml");
    // A pipe or a device has no folder for side files.
    return Files.exists(path) && !Files.isRegularFile(path)
        ? FileSet.of(path, () -> GeoTiffOutput.bytes(raster.get()))
        : new FileSet(path, List.of(side), () -> content(raster.get(), side));
  }

  private Map<Path, byte[]> content(GridCoverage2D raster, Path side) {
    CoordinateReferenceSystem crs = raster.getCoordinateReferenceSystem();
    if (Crss.isOnEarth(crs) && keepsCrs(raster)) {
      return Map.of(path, GeoTiffOutput.bytes(raster));
    }
    Optional<Integer> code = CrsText.epsgCode(crs);
    byte[] tiff = BareTiff.bytes(raster, code);
    if (code.isPresent() || crs.equals(Geodesy.plane(1))) {
      return Map.of(path, tiff);
    }
    String srs =
        "<PAMDataset><SRS>"
            + StringEscapeUtils.escapeXml10(Crss.name(crs))
            + "</SRS></PAMDataset>\n";
    return Map.of(path, tiff, side, srs.getBytes(UTF_8));
  }

  /** Writes one cell with the raster's CRS, and reads it back. */
  private static boolean keepsCrs(GridCoverage2D raster) {
    CoordinateReferenceSystem crs = raster.getCoordinateReferenceSystem();
    try (Scratch scratch = new Scratch()) {
      GridCoverage2D probe =
          new GridCoverageFactory()
              .create(
                  "probe",
                  new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY),
                  raster.getEnvelope());
      try (RasterFile file =
          RasterFile.open(
              "probe", Files.write(scratch.file("probe.tif"), GeoTiffOutput.bytes(probe)))) {
        Coordinate at = new ReferencedEnvelope(raster.getEnvelope2D()).centre();
        return CrsText.agree(crs, at, file.band(1).crs().get().crs(), at);
      }
    } catch (IOException | RuntimeException unwritable) {
      return false;
    }
  }
}
