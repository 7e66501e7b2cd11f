package org.twinline.gis.crs;

/** A CRS that is not understood. The message is a clause to follow the name of its source. */
public final class UnusableCrsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnusableCrsException(String reason) {
    super(reason);
  }
}
