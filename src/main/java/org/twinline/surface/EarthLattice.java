package org.twinline.surface;

import org.twinline.InvalidInputException;

/**
 * Earth-centred positions of a raster, sampled once and interpolated by cubics. They are smooth
 * across the antimeridian and the poles, and far cheaper to evaluate than a map projection.
 */
final class EarthLattice {
  /** At this spacing the cubics are good to about a millimetre. */
  private static final double SPACING_METRES = 20_000;

  private static final int FEWEST_PATCHES = 8;
  private static final int MOST_PATCHES = 256;

  private final int patches;
  private final double patchesPerCol;
  private final double patchesPerRow;
  private final double[] nodes;

  private EarthLattice(
      int width, int height, Georeference georeference, double major, double minor, int patches) {
    this.patches = patches;
    patchesPerCol = (double) patches / width;
    patchesPerRow = (double) patches / height;
    int side = patches + 1;
    double[] lonLat = new double[2 * side * side];
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      lonLat[2 * i] = (double) width * (i % side) / patches;
      lonLat[2 * i + 1] = (double) height * row / patches;
    }
    georeference.toLonLat(lonLat);
    nodes = new double[3 * side * side];
    double squash = minor * minor / (major * major);
    for (int i = 0; i < side * side; i++) {
      double lon = Math.toRadians(lonLat[2 * i]);
      double lat = Math.toRadians(lonLat[2 * i + 1]);
      if (!Double.isFinite(lon + lat)) {
        throw new InvalidInputException(
            "cost: part of the raster lies outside the area where its CRS is defined."
                + " Clip the raster, or reproject it.");
      }
      double sin = StrictMath.sin(lat);
      double normal = major / Math.sqrt(1 - (1 - squash) * sin * sin);
      nodes[3 * i] = normal * StrictMath.cos(lat) * StrictMath.cos(lon);
      nodes[3 * i + 1] = normal * StrictMath.cos(lat) * StrictMath.sin(lon);
      nodes[3 * i + 2] = normal * squash * sin;
    }
  }

  static EarthLattice sample(
      int width, int height, Georeference georeference, double major, double minor) {
    EarthLattice first =
        new EarthLattice(width, height, georeference, major, minor, FEWEST_PATCHES);
    double needed = Math.ceil(FEWEST_PATCHES * first.widestPatch() / SPACING_METRES);
    return needed <= FEWEST_PATCHES
        ? first
        : new EarthLattice(
            width, height, georeference, major, minor, (int) Math.min(needed, MOST_PATCHES));
  }

  Vector3 position(double x, double y) {
    double u = x * patchesPerCol;
    double v = y * patchesPerRow;
    int left = Math.max(0, Math.min(patches - 3, (int) u - 1));
    int top = Math.max(0, Math.min(patches - 3, (int) v - 1));
    u -= left;
    v -= top;
    double w0 = weight(0, u);
    double w1 = weight(1, u);
    double w2 = weight(2, u);
    double w3 = weight(3, u);
    double px = 0;
    double py = 0;
    double pz = 0;
    for (int j = 0; j < 4; j++) {
      int n = 3 * ((top + j) * (patches + 1) + left);
      double w = weight(j, v);
      px += w * (w0 * nodes[n] + w1 * nodes[n + 3] + w2 * nodes[n + 6] + w3 * nodes[n + 9]);
      py += w * (w0 * nodes[n + 1] + w1 * nodes[n + 4] + w2 * nodes[n + 7] + w3 * nodes[n + 10]);
      pz += w * (w0 * nodes[n + 2] + w1 * nodes[n + 5] + w2 * nodes[n + 8] + w3 * nodes[n + 11]);
    }
    return new Vector3(px, py, pz);
  }

  /** The Lagrange weight of one of four nodes that stand at 0, 1, 2 and 3. */
  private static double weight(int node, double t) {
    return switch (node) {
      case 0 -> (t - 1) * (t - 2) * (t - 3) * (-1.0 / 6);
      case 1 -> t * (t - 2) * (t - 3) * 0.5;
      case 2 -> t * (t - 1) * (t - 3) * -0.5;
      default -> t * (t - 1) * (t - 2) * (1.0 / 6);
    };
  }

  private double widestPatch() {
    double widest = 0;
    for (int row = 0; row < patches; row++) {
      for (int col = 0; col < patches; col++) {
        Vector3 corner = position(col / patchesPerCol, row / patchesPerRow);
        Vector3 right = position((col + 1) / patchesPerCol, row / patchesPerRow);
        Vector3 below = position(col / patchesPerCol, (row + 1) / patchesPerRow);
        widest = Math.max(widest, Math.max(corner.distanceTo(right), corner.distanceTo(below)));
      }
    }
    return widest;
  }
}
