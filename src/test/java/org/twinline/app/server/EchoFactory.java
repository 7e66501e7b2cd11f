package org.twinline.app.server;

import java.awt.RenderingHints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.locationtech.jts.geom.Geometry;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.surface.Window;

/** Offers a process that returns its inputs, or waits until it is cancelled. */
final class EchoFactory implements ProcessFactory {
  static final String WAIT = "wait";
  static final String SLOW = "slow";

  private static final InternationalString ECHO = new SimpleInternationalString("Echo");

  final Semaphore cancelled = new Semaphore(0);

  @Override
  public Process create(Name name) {
    return (inputs, listener) -> {
      String text =
          ((List<?>) inputs.get("text"))
              .stream().map(Object::toString).collect(Collectors.joining("|"));
      if (text.equals(WAIT)) {
        listener.setTask(ECHO);
        while (!listener.isCanceled()) {
          LockSupport.parkNanos(1_000_000);
        }
        cancelled.release();
        throw new ProcessException("Cancelled.");
      }
      for (int i = 0; text.equals(SLOW) && i < 150; i++) {
        LockSupport.parkNanos(10_000_000);
      }
      Map<String, Object> outputs = new HashMap<>(inputs);
      outputs.put("text", text);
      outputs.computeIfPresent("raster", (key, raster) -> copy(raster));
      return outputs;
    };
  }

  /** A raster comes in as an open file or a coverage, and goes out as a coverage. */
  private static GridCoverage2D copy(Object raster) {
    CostCoverage cost = CostCoverage.of(Inputs.of(RoutingInputs.all(), Map.of("cost", raster)));
    float[][] rows = new float[cost.bounds().height()][cost.bounds().width()];
    for (int row = 0; row < rows.length; row++) {
      cost.cells().read(new Window(0, row, rows[row].length, 1), rows[row]);
    }
    return new GridCoverageFactory().create("copy", rows, cost.extent());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return Map.of(
        "text", new Parameter<>("text", String.class, ECHO, ECHO, true, 1, -1, null, Map.of()),
        "shape", new Parameter<>("shape", Geometry.class, ECHO, ECHO),
        "raster", new Parameter<>("raster", GridCoverage2D.class, ECHO, ECHO));
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
    return getParameterInfo(name);
  }

  @Override
  public Set<Name> getNames() {
    return Set.of(new NameImpl("test", "Echo"));
  }

  @Override
  public InternationalString getTitle() {
    return ECHO;
  }

  @Override
  public InternationalString getTitle(Name name) {
    return ECHO;
  }

  @Override
  public InternationalString getDescription(Name name) {
    return ECHO;
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }
}
