package org.twinline.store;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.geotools.api.data.DataAccessFactory;

/**
 * The setting {@code cost url}. It is declared as a file, since only then does GeoServer offer its
 * file browser and apply its sandbox.
 */
final class CostParam extends DataAccessFactory.Param {
  CostParam() {
    super(
        RouteStoreFactory.COST_URL,
        File.class,
        "The cost raster: one GeoTIFF or ASCII grid, such as file:data/cost.tif",
        true);
  }

  static String location(Object setting) {
    return setting instanceof File file ? file.getAbsolutePath() : setting.toString().strip();
  }

  /** The sandbox checks what this returns, so it must be the very file that the store opens. */
  @Override
  public Object lookUp(Map<String, ?> settings) throws IOException {
    Object setting = settings.get(key);
    return setting == null ? super.lookUp(settings) : parse(location(setting));
  }

  @Override
  public Object parse(String text) {
    return CostFile.named(text.strip());
  }
}
