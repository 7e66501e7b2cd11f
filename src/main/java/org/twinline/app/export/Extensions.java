package org.twinline.app.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;

/** Keeps a file from getting content that its name belies. */
public final class Extensions {
  private static final String KNOWN =
      "gpkg|shp|shx|dbf|prj|zip|km[lz]|csv|tsv|geojson|geojson[ls]|topojson|gml|gpx|fgb|tab|mif|dxf|dwg|dgn|gdb|sqlite|parquet|mvt|pbf|mbtiles|wk[tb]|xlsx?|ods"
          + "|g?tiff?|asc|img|vrt|nc|grd|sdat|xyz|bil|jp2|png|jpe?g|gif|bmp|webp|svg|pdf|eps";

  private Extensions() {}

  /** Returns a path's extension in lower case. */
  public static String of(Path path) {
    return FilenameUtils.getExtension(path.toString()).toLowerCase(Locale.ROOT);
  }

  /**
   * Refuses the extension of a GIS or picture format unless it is among those that a flag writes.
   * Any other name will do.
   */
  public static void require(String flag, @Nullable Path path, String... written) {
    if (path != null && of(path).matches(KNOWN) && !List.of(written).contains(of(path))) {
      throw new InvalidInputException(
          flag
              + " "
              + path
              + ": Twinline does not write ."
              + of(path)
              + " there. Use ."
              + String.join(", .", written)
              + ".");
    }
  }
}
