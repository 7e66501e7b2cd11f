package org.twinline.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFactorySpi;
import org.geotools.api.data.Parameter;
import org.twinline.RefusalException;
import org.twinline.gis.BreakdownInputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.input.Parameters;
import org.twinline.gis.text.Literals;

/** Opens a "Twinline routes" store. Its settings bear the names of the process's inputs. */
public final class RouteStoreFactory implements DataStoreFactorySpi {
  static final String COST_URL = "cost" + FileParam.SUFFIX;

  static final String FIXED_TERMINALS = "fixedTerminals";

  private static final String NAMESPACE = "namespace";

  /**
   * The order of the form: what every store needs, the rules, and last what seldom changes. Any
   * other setting follows these. The labels are in {@code GeoServerApplication.properties}.
   */
  private static final List<String> ORDER =
      List.of(
          """
          cost url, costPer, start, end, fixedTerminals,
          routes, separation, terminalRadius, minSeparation, shared, width, barriers url,
          existing url, existing, existingSeparation, closeCost,
          crossings url, crossings, crossingCost, crossingAngle,
          turnCost, maxTurn, minLeg, straighten,
          method, gridSize, moves, band, costCrs, crs"""
              .split(",\\s"));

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
        new FileParam(
            "cost",
            "The cost raster: one GeoTIFF or ASCII grid, such as file:data/cost.tif",
            true));
    for (Parameter<?> input : LayerFiles.INPUTS) {
      settings.add(
          new FileParam(input.key, Parameters.meaning(input) + " Give a shapefile.", false));
    }
    for (Parameter<?> input : RoutingInputs.all()) {
      // The layer, not the store, says which CRS is served.
      if (!input.key.equals("outCrs") && !BreakdownInputs.all().contains(input)) {
        boolean required = ViewParams.TERMINALS.contains(input.key);
        TypedShapes.help(input)
            .map(
                help ->
                    new Param(
                        input.key,
                        String.class,
                        help,
                        required,
                        input.sample,
                        sortable(input.metadata)))
            .ifPresent(settings::add);
      }
    }
    settings.add(
        new Param(
            FIXED_TERMINALS,
            Boolean.class,
            "Refuse start and end in viewparams. Otherwise whoever may read the layers can work out every cell of the raster.",
            false,
            false));
    settings.add(new Param(NAMESPACE, String.class, "The namespace URI of the layers", false));
    settings.sort(
        Comparator.comparingInt(
            setting -> ORDER.contains(setting.key) ? ORDER.indexOf(setting.key) : ORDER.size()));
    return settings.toArray(Param[]::new);
  }

  /** GeoServer's form sorts the list of options in place. */
  private static Map<String, ?> sortable(Map<String, Object> metadata) {
    return metadata.get(Parameter.OPTIONS) instanceof List<?> options
        ? Map.of(Parameter.OPTIONS, new ArrayList<>(options))
        : metadata;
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
        given.put(setting.getKey(), FileParam.location(setting.getValue()));
      }
    }
    String url = given.remove(COST_URL);
    if (url == null) {
      throw new IOException(COST_URL + " is required.");
    }
    String namespace = given.remove(NAMESPACE);
    try {
      boolean fixed =
          Literals.flag(
              FIXED_TERMINALS, Objects.requireNonNullElse(given.remove(FIXED_TERMINALS), "false"));
      LayerFiles layers = LayerFiles.takeFrom(given);
      RouteStore store = new RouteStore(CostFile.at(url), layers, given, fixed);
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
