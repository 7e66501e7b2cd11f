package org.twinline.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.document.ExtraOutput;
import org.twinline.document.InputRecord;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.text.Literals;

/**
 * What GeoServer's Execute request asks of one process. GeoServer hands a process only its inputs,
 * but those lead back to the parsed request.
 *
 * @param outputs the names of those that are asked for, in order; none if the request names none
 * @param streamed those that are not written within the response: they are raw, stored for a
 *     reference, or given to another process
 * @param execute GeoServer's parsed request, if there is one
 */
record HostRequest(List<String> outputs, Predicate<String> streamed, @Nullable Object execute) {
  /** Stands for a request that cannot be read, and may therefore ask for anything. */
  static final HostRequest UNKNOWN = naming(List.of());

  /** Returns the request of a caller in Java. */
  static HostRequest naming(List<String> outputs) {
    return new HostRequest(outputs, output -> false, null);
  }

  /**
   * Finds the request from the map in which GeoServer gives the inputs. It fetches none of them.
   */
  static HostRequest of(Map<String, Object> given) {
    try {
      Collection<?> providers =
          ((Map<?, ?>) Objects.requireNonNull(HostObjects.field(given, "providers"))).values();
      return providers.isEmpty()
          ? UNKNOWN
          : read(executeOf(providers.iterator().next()), outermost());
    } catch (ReflectiveOperationException e) {
      HostObjects.warn("The outputs that a request names are not known", e);
      return UNKNOWN;
    }
  }

  /** Each input has a provider, which a repeated input or one with a validator wraps in another. */
  private static Object executeOf(@Nullable Object provider) throws ReflectiveOperationException {
    Object wrapper = Objects.requireNonNull(provider);
    return switch (wrapper.getClass().getSimpleName()) {
      case "ListInputProvider" ->
          executeOf(
              ((List<?>) Objects.requireNonNull(HostObjects.field(wrapper, "providers"))).get(0));
      case "ValidatingInputProvider" -> executeOf(HostObjects.field(wrapper, "delegate"));
      default -> {
        Object execute =
            HostObjects.get(HostObjects.field(wrapper, "input"), "eContainer", "eContainer");
        if (execute == null) {
          throw new ReflectiveOperationException("An input belongs to no request");
        }
        yield execute;
      }
    };
  }

  /** Returns the request that the client sent, which is no Execute if it came through OGC API. */
  private static @Nullable Object outermost() throws ReflectiveOperationException {
    Object current = Class.forName("org.geoserver.ows.Dispatcher").getField("REQUEST").get(null);
    Object parameters =
        HostObjects.get(((ThreadLocal<?>) current).get(), "getOperation", "getParameters");
    return parameters instanceof Object[] all && all.length > 0 ? all[0] : null;
  }

  /** Reads a parsed Execute request, which is chained unless it is the outermost. */
  static HostRequest read(Object execute, @Nullable Object outermost)
      throws ReflectiveOperationException {
    Object form = HostObjects.get(execute, "getResponseForm");
    Object raw = HostObjects.get(form, "getRawDataOutput");
    List<String> outputs = new ArrayList<>();
    Set<String> streamed = new HashSet<>();
    if (raw != null) {
      outputs.add(identifier(raw));
      streamed.addAll(outputs);
    } else if (HostObjects.get(form, "getResponseDocument", "getOutput") instanceof List<?> asked) {
      for (Object output : asked) {
        outputs.add(identifier(output));
        if (Boolean.TRUE.equals(HostObjects.get(output, "isAsReference"))) {
          streamed.add(identifier(output));
        }
      }
    }
    boolean throughWps = execute.getClass().isInstance(outermost);
    boolean chained = throughWps && !execute.equals(outermost);
    return new HostRequest(
        outputs, output -> chained || (throughWps && streamed.contains(output)), execute);
  }

  /**
   * Returns the outputs that are asked for, or else all but the extra ones. GeoServer takes the
   * first of a process's results for a RawDataOutput in a chain, whichever it names, and version 2
   * does so everywhere.
   */
  List<String> among(List<String> declared) {
    return outputs.isEmpty()
        ? declared.stream().filter(name -> !ExtraOutput.isOne(name)).toList()
        : outputs.stream()
            .map(
                name ->
                    declared.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                            () ->
                                new InvalidInputException(
                                    "There is no output "
                                        + Literals.quote(name)
                                        + ". Ask for one of "
                                        + String.join(", ", declared)
                                        + ".")))
            .toList();
  }

  /** Returns where the inputs came from. Without a parsed request, only their values are known. */
  Provenance provenance(List<Parameter<?>> parameters, Map<String, Object> given) {
    if (execute != null) {
      try {
        return sources(execute, new InputRecord(parameters));
      } catch (ReflectiveOperationException e) {
        HostObjects.warn("The record of inputs will not say where they came from", e);
      }
    }
    InputRecord record = new InputRecord(parameters);
    given.forEach(record::value);
    return record.provenance();
  }

  private static Provenance sources(Object execute, InputRecord record)
      throws ReflectiveOperationException {
    for (Object input :
        (List<?>) Objects.requireNonNull(HostObjects.get(execute, "getDataInputs", "getInput"))) {
      String name = identifier(input);
      Object reference = HostObjects.get(input, "getReference");
      if (reference != null) {
        HostReferences.addTo(record, name, reference);
      } else if (HostObjects.get(input, "getData", "getComplexData", "getData")
          instanceof List<?> data) {
        data.stream()
            .limit(1)
            .filter(Objects::nonNull)
            .forEach(content -> record.inline(name, content));
      } else {
        record.value(name, HostObjects.get(input, "getData", "getLiteralData", "getValue"));
      }
    }
    return record.provenance();
  }

  private static String identifier(Object part) throws ReflectiveOperationException {
    return String.valueOf(HostObjects.get(part, "getIdentifier", "getValue"));
  }
}
