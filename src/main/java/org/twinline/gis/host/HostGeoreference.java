package org.twinline.gis.host;

import java.awt.Point;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.file.GeoTiff;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.RasterFrame;

/**
 * Where a coverage lies. If the host only passed on what GeoTools read in the file, Twinline's own
 * reading replaces that. If it was told something else, as by a layer's declared CRS, that holds.
 *
 * @param toWorld from the corners of cells in the image's own coordinates
 */
record HostGeoreference(
    AffineTransform toWorld, boolean northFirst, Supplier<Dataset.Labelled> crs) {
  private static final double SAME_CELLS = 1e-3;

  /** What GeoTools reads in a file. */
  private record HostReading(CoordinateReferenceSystem crs, AffineTransform toWorld) {}

  static HostGeoreference of(GridCoverage2D coverage, List<SourceFile> files) {
    if (!(coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT)
        instanceof AffineTransform toWorld)) {
      throw RasterFrame.irregular();
    }
    CoordinateReferenceSystem given = coverage.getCoordinateReferenceSystem2D();
    boolean northFirst = Geodesy.isNorthFirst(given);
    if (files.isEmpty()) {
      return new HostGeoreference(
          toWorld, northFirst, () -> new Dataset.Labelled(given, List.of()));
    }
    GeoTiff first = files.get(0).tiff();
    Optional<HostReading> reading = files.get(0).path().flatMap(HostGeoreference::hostReading);
    boolean warped =
        HostImages.lineage(coverage.getRenderedImage())
            .anyMatch(image -> HostImages.operation(image).equals("Warp"));
    if (reading.isEmpty() || !isSame(reading.get().crs, given)) {
      CoordinateReferenceSystem assumed =
          warped ? reading.map(HostReading::crs).orElse(given) : given;
      return new HostGeoreference(
          toWorld, northFirst, () -> new Dataset.Labelled(given, disagreement(first, assumed)));
    }
    AffineTransform correction = correction(first.source().band(1), reading.get(), northFirst);
    if (files.size() > 1 && !correction.isIdentity()) {
      throw new InvalidInputException(
          "cost: the host has placed the files of the mosaic otherwise than GDAL does. Save them again with gdal_translate.");
    }
    correction.concatenate(toWorld);
    return new HostGeoreference(
        correction,
        northFirst,
        () -> {
          Dataset.Labelled own = first.crs();
          return new Dataset.Labelled(Geodesy.ordered(own.crs(), northFirst), own.doubts());
        });
  }

  private static boolean isSame(CoordinateReferenceSystem one, CoordinateReferenceSystem other) {
    return Geodesy.isOnEarth(one) ? Geodesy.areSame(one, other) : !Geodesy.isOnEarth(other);
  }

  private static List<String> disagreement(GeoTiff file, CoordinateReferenceSystem assumed) {
    try {
      CoordinateReferenceSystem own = file.crs().crs();
      if (!Geodesy.isOnEarth(own) || Geodesy.areSame(own, assumed)) {
        return List.of();
      }
    } catch (InvalidInputException unusable) {
      // Declaring a CRS is the remedy for a file whose own cannot be used.
      return List.of();
    }
    return List.of(
        "The host takes the raster to be in "
            + Authority.title(assumed)
            + ", and its file says otherwise. If the file is right, mend the layer, or name the CRS with costCrs.");
  }

  /** Returns the move from where the host puts a file's cells to where they belong. */
  private static AffineTransform correction(Dataset own, HostReading host, boolean northFirst) {
    AffineTransform swap = new AffineTransform(0, 1, 1, 0, 0, 0);
    AffineTransform assumed =
        new AffineTransform(
            Geodesy.isNorthFirst(host.crs) == northFirst ? new AffineTransform() : swap);
    assumed.concatenate(host.toWorld);
    AffineTransform right = new AffineTransform(northFirst ? swap : new AffineTransform());
    right.concatenate(own.toWorld());
    double cell = Math.sqrt(Math.abs(right.getDeterminant()));
    if (Stream.of(new Point(), new Point(own.width(), 0), new Point(0, own.height()))
        .allMatch(
            corner ->
                right
                        .transform(corner, new Point2D.Double())
                        .distance(assumed.transform(corner, new Point2D.Double()))
                    < SAME_CELLS * cell)) {
      return new AffineTransform();
    }
    try {
      right.concatenate(assumed.createInverse());
    } catch (NoninvertibleTransformException e) {
      throw RasterFrame.irregular();
    }
    return right;
  }

  private static Optional<HostReading> hostReading(Path file) {
    try {
      GeoTiffReader reader = new GeoTiffReader(file.toFile());
      try {
        return Optional.of(
            new HostReading(
                reader.getCoordinateReferenceSystem(),
                (AffineTransform) reader.getOriginalGridToWorld(PixelInCell.CELL_CORNER)));
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
