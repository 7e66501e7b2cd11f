package org.twinline.routing.cost;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/**
 * Keeps the squares of a raster that were last asked for, so that a long line needs little of it in
 * memory.
 */
public final class Tiles<T> {
  private static final int SIDE = 256;
  private static final int MOST_KEPT = 16;

  private final Window bounds;
  private final Function<Window, T> reader;
  private final Map<Window, T> kept = new LinkedHashMap<>(MOST_KEPT, 1, true);

  public Tiles(Window bounds, Function<Window, T> reader) {
    this.bounds = bounds;
    this.reader = reader;
  }

  /** Returns a window that holds the cell nearest to a point, and its neighbours. */
  public Window around(GridPoint point) {
    int col = (int) Math.max(0, Math.min(bounds.width() - 1, point.x()));
    int row = (int) Math.max(0, Math.min(bounds.height() - 1, point.y()));
    return new Window(col / SIDE * SIDE, row / SIDE * SIDE, SIDE, SIDE).grown(1, 1, bounds);
  }

  public T read(Window window) {
    T tile = kept.computeIfAbsent(window, reader);
    if (kept.size() > MOST_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
    return tile;
  }
}
