package org.twinline.process;

import java.awt.RenderingHints;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.document.ExtraOutput;
import org.twinline.document.ExtraOutputs;
import org.twinline.document.study.Labels;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Report;
import org.twinline.process.limits.Limiter;
import org.twinline.process.limits.Waiting;

/**
 * Offers the {@code twinline:} processes. They keep no state, run within the {@link Limiter}'s
 * limits, and throw a {@link RefusedException} for a request that gets no answer.
 */
public final class TwinlineProcessFactory implements ProcessFactory {
  /**
   * The key, among the inputs of a call from Java, of a collection with the names of the outputs
   * that are wanted. Without it a process gives all but {@code study}, {@code picture} and {@code
   * inputs}.
   */
  public static final String OUTPUTS = "outputs";

  private final Map<Name, Operation> operations = Operations.byName();

  @Override
  public Process create(Name name) {
    Operation operation = operation(name);
    return (inputs, listener) -> {
      boolean hosted = HostInputs.areGeoServers(inputs);
      boolean naming = !hosted && inputs.containsKey(OUTPUTS);
      Map<String, Object> given = naming ? new HashMap<>(inputs) : inputs;
      HostRequest request =
          hosted
              ? HostRequest.of(given)
              : HostRequest.naming(names(naming ? given.remove(OUTPUTS) : null));
      Outputs outputs = run(name, given, request, listener);
      Map<String, Parameter<?>> declared = byKey(operation.outputs());
      Map<String, Object> results = new LinkedHashMap<>();
      for (String key : request.among(operation.outputNames())) {
        Object value = outputs.get(key, Object.class);
        results.put(
            key,
            value instanceof Report report
                ? report.json()
                : HostFiles.value(Objects.requireNonNull(declared.get(key)), value));
      }
      return results;
    };
  }

  private static List<String> names(@Nullable Object outputs) {
    return (outputs instanceof Collection<?> several
            ? several.stream()
            : Stream.ofNullable(outputs))
        .map(String::valueOf)
        .toList();
  }

  /** Runs a process, and leaves its report a typed value. Not an API. */
  public Outputs run(Name name, Map<String, Object> given, @Nullable ProgressListener listener) {
    return run(name, given, HostRequest.UNKNOWN, listener);
  }

  /**
   * The same with extra outputs, for a caller that knows where the inputs came from. Not an API.
   */
  public Outputs run(
      Name name,
      Map<String, Object> given,
      ExtraOutputs extras,
      @Nullable ProgressListener listener) {
    return run(name, given, HostRequest.UNKNOWN, wanted -> extras, listener);
  }

  Outputs run(
      Name name,
      Map<String, Object> given,
      HostRequest request,
      @Nullable ProgressListener listener) {
    return run(
        name,
        given,
        request,
        wanted ->
            new ExtraOutputs(
                ExtraOutput.among(wanted),
                () -> request.provenance(operation(name).inputs(), given)),
        listener);
  }

  private Outputs run(
      Name name,
      Map<String, Object> given,
      HostRequest request,
      Function<List<String>, ExtraOutputs> extras,
      @Nullable ProgressListener optional) {
    Operation operation = operation(name);
    Waiting waiting = HostInputs.areGeoServers(given) ? HostThreads.waiting() : Waiting.current();
    ProgressListener listener = optional == null ? new NullProgressListener() : optional;
    try (RunLog log = new RunLog(name)) {
      try {
        Outputs outputs =
            waiting.during(() -> run(operation, given, request, extras, listener, log));
        log.ended("answered");
        return outputs;
      } catch (RefusalException refusal) {
        log.refused(refusal);
        throw new RefusedException(refusal);
      } finally {
        if (listener.isCanceled()) {
          log.ended("cancelled");
        }
      }
    }
  }

  private static Outputs run(
      Operation operation,
      Map<String, Object> given,
      HostRequest request,
      Function<List<String>, ExtraOutputs> extrasAmong,
      ProgressListener listener,
      RunLog log) {
    Monitor monitor = new ListenerMonitor(listener);
    List<String> wanted = request.among(operation.outputNames());
    ExtraOutputs extras = extrasAmong.apply(wanted);
    extras.requireFonts();
    try (HostRasters rasters = new HostRasters(given, HostInputs.areGeoServers(given), request)) {
      // GeoServer fetches the inputs on first use, and counts that as progress before ours.
      Inputs fetched = HostInputs.fetch(operation.inputs(), given);
      rasters.takeOverChained();
      HostInputs.openLayers(given);
      listener.started();
      Outputs outputs =
          Limiter.shared()
              .run(
                  monitor,
                  operation.advice(),
                  (budget, guard) -> {
                    Inputs inputs =
                        fetched.watchedBy(
                            guard,
                            (output, cells) -> {
                              if (wanted.contains(output)) {
                                rasters.claim(output, cells, guard);
                              }
                            });
                    log.worksOn(inputs);
                    Outputs made =
                        extras.after(
                            () -> operation.work().run(inputs, budget, guard),
                            inputs,
                            Labels.of(given),
                            guard);
                    return rasters.counted(made, wanted, guard);
                  });
      monitor.checkpoint();
      listener.complete();
      return outputs;
    }
  }

  @Override
  public Set<Name> getNames() {
    // GeoServer removes disabled processes from the set that it is given.
    return new LinkedHashSet<>(operations.keySet());
  }

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Twinline");
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(operation(name).title());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(operation(name).description());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return byKey(
        operation(name).inputs().stream().<Parameter<?>>map(HostInputs::described).toList());
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    return byKey(
        operation(name).outputs().stream().<Parameter<?>>map(HostFiles::described).toList());
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Collections.emptyMap();
  }

  private Operation operation(Name name) {
    Operation operation = operations.get(name);
    if (operation == null) {
      throw new IllegalArgumentException("There is no process " + name + ".");
    }
    return operation;
  }

  private static Map<String, Parameter<?>> byKey(List<Parameter<?>> parameters) {
    Map<String, Parameter<?>> byKey = new LinkedHashMap<>();
    parameters.forEach(parameter -> byKey.put(parameter.key, parameter));
    return byKey;
  }
}
