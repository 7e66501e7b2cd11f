package org.twinline.document.picture;

import java.awt.Color;
import java.util.List;

/** The colours of routes wherever they are drawn. */
public final class Palette {
  /** After Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final List<Color> ROUTES =
      List.of(
          new Color(0x00508F),
          new Color(0xD55E00),
          new Color(0x00805E),
          new Color(0xB5548B),
          new Color(0x000000),
          new Color(0xE69F00));

  private Palette() {}

  /** Returns a route's colour as CSS writes it. */
  public static String hex(int index) {
    return hex(route(index));
  }

  public static String hex(Color colour) {
    return String.format("#%06x", colour.getRGB() & 0xffffff);
  }

  /** Routes count from 0. */
  public static Color route(int index) {
    return ROUTES.get(index % ROUTES.size());
  }
}
