package org.twinline.gis.assembly;

import org.locationtech.jts.geom.Geometry;
import org.twinline.gis.vector.Layer;
import org.twinline.surface.Polyline;

/**
 * One unbroken line of the input, on the grid: a whole route, a part of one, or several merged.
 *
 * @param shape as it was given, but in a standard direction, so that its duplicates equal it
 * @param featureIndex tells features apart across layers, where their own numbers repeat
 */
record LinePiece(
    Polyline line, Geometry shape, Layer layer, Layer.Feature feature, int featureIndex) {
  LinePiece with(Polyline part) {
    return new LinePiece(part, shape, layer, feature, featureIndex);
  }
}
