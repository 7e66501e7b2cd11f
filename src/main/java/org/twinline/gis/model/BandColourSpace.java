package org.twinline.gis.model;

import java.awt.color.ColorSpace;
import java.util.Arrays;

/**
 * The colour space of bands that hold measurements. TIFF writers need one, and where it is drawn it
 * shows the first band in grey.
 */
final class BandColourSpace extends ColorSpace {
  private static final long serialVersionUID = 1L;

  BandColourSpace(int bands) {
    super(TYPE_2CLR + bands - 2, bands);
  }

  @Override
  public float[] toRGB(float[] values) {
    return new float[] {values[0], values[0], values[0]};
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    return Arrays.copyOf(new float[] {rgb[0]}, getNumComponents());
  }

  @Override
  public float[] toCIEXYZ(float[] values) {
    return getInstance(CS_sRGB).toCIEXYZ(toRGB(values));
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
  }
}
