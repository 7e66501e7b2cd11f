package org.twinline.gis.raster;

import org.twinline.InvalidInputException;

/** A raster that may well be sound, in a form that Twinline does not read and GDAL can convert. */
public final class UnsupportedRasterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason is a clause that follows the raster's name, as in "is compressed with LERC". */
  public UnsupportedRasterException(String reason) {
    super(reason);
  }

  /** Returns the refusal of a raster called {@code name}, whose file is {@code file}. */
  public InvalidInputException refusal(String name, String file) {
    String word =
        file.matches("[\\w./][\\w./-]*")
            ? file
            : "'" + file.replaceFirst("^-", "./-").replace("'", "'\\''") + "'";
    return new InvalidInputException(
        String.format(
            "%s %s. Convert it with: gdal_translate -co COMPRESS=DEFLATE %s converted.tif",
            name, getMessage(), word));
  }
}
