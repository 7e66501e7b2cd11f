package org.twinline.gis.vector;

import java.util.List;
import org.twinline.Monitor;

/**
 * What a layer takes of the heap: once it is read, and on top of that in the index that each use
 * builds. The bytes are the live heap as measured with shapefiles, rounded up.
 */
public enum HeapUse {
  /** A feature and its vertices, each with its copy on the grid. */
  READ(900, 90),
  BARRIERS(2000, 90),
  EXISTING(200, 310),
  CROSSINGS(100, 150),
  CLASSES(200, 110),
  DISTANCES(100, 250);

  private final int perShape;
  private final int perVertex;

  HeapUse(int perShape, int perVertex) {
    this.perShape = perShape;
    this.perVertex = perVertex;
  }

  long bytes(long shapes, long vertices) {
    return perShape * shapes + perVertex * vertices;
  }

  /** Claims the heap for this use of some shapes. Call it before their index is built. */
  public void hold(String input, List<PlacedLayer.Part> parts, Monitor monitor) {
    long vertices = parts.stream().mapToLong(part -> part.shape().getNumPoints()).sum();
    new HeapMeter(input, monitor).accept(bytes(parts.size(), vertices));
  }
}
