package org.twinline.gis;

import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.geotools.api.data.Parameter;
import org.twinline.Monitor;
import org.twinline.gis.input.InputValues;

/**
 * The named values of one request. A literal may be text, or the number, boolean, enum or CRS that
 * it stands for; a point may be a geometry, or text such as X,Y. Blank text counts as absent, and
 * an absent input takes the default of its parameter.
 */
public final class Inputs {
  private final InputValues values;

  private Inputs(InputValues values) {
    this.values = values;
  }

  /** Takes the values for the given parameters, and refuses unknown names and missing inputs. */
  public static Inputs of(List<Parameter<?>> parameters, Map<String, ?> given) {
    return new Inputs(InputValues.of(parameters, given));
  }

  /** Returns the same values, whose layers are read under a monitor. Not an API. */
  public Inputs watchedBy(Monitor monitor) {
    return watchedBy(monitor, (output, cells) -> {});
  }

  /**
   * The same, and {@code rasters} is told the name and the cells of a raster output before the work
   * on it, so that it can refuse one that is too large. Not an API.
   */
  public Inputs watchedBy(Monitor monitor, ObjLongConsumer<String> rasters) {
    return new Inputs(values.watchedBy(monitor, rasters));
  }

  /**
   * Returns the cells of the grid on which a job has worked with these values, or 0. Not an API.
   */
  public long cells() {
    return values.cells();
  }

  InputValues values() {
    return values;
  }
}
