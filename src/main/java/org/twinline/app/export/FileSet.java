package org.twinline.app.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * The files that one output comes to.
 *
 * @param sides the files beside it that belong to it. Those that get no content are stale, and go.
 * @param content is asked once the work is done
 */
public record FileSet(Path main, List<Path> sides, Supplier<Map<Path, byte[]>> content) {
  private static final List<String> SHAPEFILE_PARTS = List.of("shx", "dbf", "prj", "cpg");
  private static final List<String> SHAPEFILE_INDEXES = List.of("qix", "qpj", "sbn", "sbx");

  /** Returns every file beside a vector file that writing it replaces or deletes. */
  public static List<Path> sidesOf(Path main) {
    return Extensions.of(main).equals("gpkg")
        ? logsOf(main)
        : Stream.concat(partsOf(main).stream(), shapefileSides(main, SHAPEFILE_INDEXES).stream())
            .toList();
  }

  /** Returns the files that are written with a shapefile. Other formats have none. */
  public static List<Path> partsOf(Path main) {
    return shapefileSides(main, SHAPEFILE_PARTS);
  }

  /** Returns the files that SQLite keeps beside a GeoPackage that is open. */
  static List<Path> logsOf(Path geoPackage) {
    return Stream.of("-wal", "-shm", "-journal")
        .map(ending -> Path.of(geoPackage + ending))
        .toList();
  }

  private static List<Path> shapefileSides(Path main, List<String> extensions) {
    return Extensions.of(main).equals("shp")
        ? extensions.stream().map(extension -> side(main, extension)).toList()
        : List.of();
  }

  static Path side(Path shapefile, String extension) {
    String name = shapefile.toString();
    return shapefile.resolveSibling(
        FilenameUtils.getBaseName(name)
            + "."
            + (name.endsWith("SHP") ? extension.toUpperCase(Locale.ROOT) : extension));
  }

  public static FileSet of(Path main, Supplier<byte[]> content) {
    return new FileSet(main, List.of(), () -> Map.of(main, content.get()));
  }
}
