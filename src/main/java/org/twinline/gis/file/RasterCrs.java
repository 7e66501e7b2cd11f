package org.twinline.gis.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.gis.crs.UnusableCrsException;
import org.twinline.gis.raster.Dataset;

/** Chooses a raster's CRS: that of its {@code .aux.xml}, its own, or that of its {@code .prj}. */
final class RasterCrs {
  private RasterCrs() {}

  static Dataset.Labelled of(
      GdalMetadata aux, Supplier<Optional<CoordinateReferenceSystem>> own, SideFiles side) {
    Optional<CoordinateReferenceSystem> first = aux.crs().or(own);
    Optional<Path> prj = side.prj().filter(path -> !SideFiles.text(path).isBlank());
    if (first.filter(Geodesy::isOnEarth).isEmpty()) {
      return prj.map(RasterCrs::read)
          .or(() -> first)
          .map(crs -> new Dataset.Labelled(crs, List.of()))
          .orElse(Dataset.Labelled.NONE);
    }
    return new Dataset.Labelled(
        first.get(),
        prj.filter(path -> !agrees(path, first.get())).stream()
            .map(
                path ->
                    path.getFileName()
                        + " does not give the raster's own CRS, and was passed over, as GDAL does. If it is right, name its CRS with costCrs.")
            .toList());
  }

  /** Returns the unit of a band and that of the vertical CRS, as far as they are declared. */
  static List<HeightUnit> heightUnits(
      Optional<String> ofBand, GdalMetadata aux, List<HeightUnit> own, SideFiles side) {
    List<HeightUnit> ofCrs =
        aux.crsText()
            .flatMap(HeightUnit::inCrs)
            .map(List::of)
            .or(() -> Optional.of(own).filter(units -> !units.isEmpty()))
            .or(() -> side.prj().map(SideFiles::text).flatMap(HeightUnit::inCrs).map(List::of))
            .orElse(List.of());
    return Stream.concat(
            ofBand.map(name -> HeightUnit.named("its band", name)).stream(), ofCrs.stream())
        .toList();
  }

  /** Reads a CRS from a source that an error names. */
  static <T> T read(String source, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (UnusableCrsException e) {
      throw new InvalidInputException(
          "cost: the CRS in "
              + source
              + " "
              + e.getMessage()
              + ". Name the right one with costCrs, or reproject the raster, as with gdalwarp -t_srs EPSG:4326.");
    }
  }

  private static CoordinateReferenceSystem read(Path prj) {
    return read(prj.getFileName().toString(), () -> CrsReader.read(SideFiles.text(prj)));
  }

  private static boolean agrees(Path prj, CoordinateReferenceSystem own) {
    try {
      return Geodesy.areSame(CrsReader.read(SideFiles.text(prj)), own);
    } catch (UnusableCrsException e) {
      return false;
    }
  }
}
