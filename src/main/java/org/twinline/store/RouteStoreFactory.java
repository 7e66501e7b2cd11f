package org.twinline.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFactorySpi;
import org.geotools.api.data.Parameter;
import org.twinline.RefusalException;
import org.twinline.gis.RoutingInputs;

/** Opens a "Twinline routes" store. Its settings bear the names of the process's inputs. */
public final class RouteStoreFactory implements DataStoreFactorySpi {
  /** GeoServer resolves a path against its data directory only for a key that ends in "url". */
  static final String COST_URL = "cost url";

  private static final String NAMESPACE = "namespace";

  @Override
  public String getDisplayName() {
    return "Twinline routes";
  }

  @Override
  public String getDescription() {
    return "Separated least-cost routes across a cost raster, found on request";
  }

  @Override
  public Param[] getParametersInfo() {
    List<Param> settings = new ArrayList<>();
    settings.add(
        new Param(COST_URL, String.class, "The cost GeoTIFF, such as file:data/cost.tif", true));
    for (Parameter<?> input : RoutingInputs.all()) {
      boolean terminal = ViewParams.TERMINALS.contains(input.key);
      // The layer, not the store, says which CRS is served.
      if (terminal || (input.type == String.class && !input.key.equals("outCrs"))) {
        settings.add(
            new Param(
                input.key,
                String.class,
                input.description.toString(),
                terminal,
                input.sample,
                input.metadata));
      }
    }
    settings.add(new Param(NAMESPACE, String.class, "The namespace URI of the layers", false));
    return settings.toArray(Param[]::new);
  }

  /** Claims faulty settings too: GeoServer shows only the errors of a factory that was chosen. */
  @Override
  public boolean canProcess(Map<String, ?> settings) {
    return settings.get(COST_URL) != null;
  }

  @Override
  public DataStore createDataStore(Map<String, ?> settings) throws IOException {
    List<String> names = Arrays.stream(getParametersInfo()).map(param -> param.key).toList();
    Map<String, String> given = new HashMap<>();
    for (Map.Entry<String, ?> setting : settings.entrySet()) {
      if (!names.contains(setting.getKey())) {
        throw new IOException(
            setting.getKey() + " is not a setting. Use " + String.join(", ", names) + ".");
      }
      if (setting.getValue() != null && !setting.getValue().toString().isBlank()) {
        given.put(setting.getKey(), setting.getValue().toString().strip());
      }
    }
    String url = given.remove(COST_URL);
    if (url == null) {
      throw new IOException(COST_URL + " is required.");
    }
    String namespace = given.remove(NAMESPACE);
    try {
      RouteStore store = new RouteStore(CostFile.at(url), given);
      store.setNamespaceURI(namespace == null ? "urn:twinline" : namespace);
      store.setDataStoreFactory(this);
      return store;
    } catch (RefusalException refusal) {
      throw RouteStore.explained(refusal);
    }
  }

  @Override
  public DataStore createNewDataStore(Map<String, ?> settings) {
    throw new UnsupportedOperationException("A Twinline routes store is read-only.");
  }

  @Override
  public boolean isAvailable() {
    return true;
  }
}
