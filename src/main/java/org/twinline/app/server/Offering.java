package org.twinline.app.server;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;
import org.twinline.document.ExtraOutput;
import org.w3c.dom.Element;

/** One process of a factory, as WPS sees it. */
record Offering(ProcessFactory factory, Name name) {
  static List<Offering> all(ProcessFactory factory) {
    return factory.getNames().stream().map(name -> new Offering(factory, name)).toList();
  }

  static Offering named(ProcessFactory factory, String identifier) {
    return all(factory).stream()
        .filter(offering -> offering.name.getURI().equals(identifier))
        .findFirst()
        .orElseThrow(
            () ->
                OwsException.invalid(
                    "identifier", "No such process: " + OwsException.brief(identifier)));
  }

  Map<String, Parameter<?>> inputs() {
    return factory.getParameterInfo(name);
  }

  Map<String, Parameter<?>> outputs() {
    Map<String, Parameter<?>> all = new LinkedHashMap<>(factory.getResultInfo(name, null));
    RoutesFile.outputs(name).forEach(parameter -> all.put(parameter.key, parameter));
    return all;
  }

  Parameter<?> input(String key) {
    Parameter<?> input = inputs().get(key);
    if (input == null) {
      throw OwsException.general("No such parameter: " + OwsException.brief(key));
    }
    return input;
  }

  Parameter<?> output(String key) {
    Parameter<?> output = outputs().get(key);
    if (output == null) {
      throw OwsException.invalid(
          "ResponseForm",
          "Unknown output "
              + OwsException.brief(key)
              + ". Use "
              + String.join(", ", outputs().keySet())
              + ".");
    }
    return output;
  }

  /**
   * Returns the outputs that a request wants. One that names none wants those of the process
   * itself, but for the extra ones.
   */
  List<Execute.Output> wanted(Execute request) {
    return request.outputs().isEmpty()
        ? factory.getResultInfo(name, null).keySet().stream()
            .filter(key -> !ExtraOutput.isOne(key))
            .map(key -> new Execute.Output(key, "", false))
            .toList()
        : request.outputs();
  }

  /** Refuses names and media types that the process lacks, before any work is done. */
  void check(Execute request) {
    for (Execute.Input given : request.inputs()) {
      Parameter<?> input = input(given.name());
      if (input.maxOccurs >= 0
          && request.inputs().stream().filter(other -> other.name().equals(input.key)).count()
              > input.maxOccurs) {
        throw OwsException.invalid(
            input.key, input.key + " is given too often. The limit is " + input.maxOccurs + ".");
      }
      if (given instanceof Execute.Kept && ValueType.of(input) != ValueType.COVERAGE) {
        throw OwsException.invalid(
            input.key,
            input.key + " cannot be a kept file, since it is no raster. Send it inline.");
      }
      if (given instanceof Execute.Chained chained) {
        if (chained.source().wantsExtras()) {
          throw OwsException.invalid(
              input.key,
              input.key
                  + " cannot be a study, a picture, a record or a file of routes. Ask for the output routes.");
        }
        named(factory, chained.source().process()).check(chained.source());
      }
    }
    for (Execute.Output output : request.outputs()) {
      ValueType.of(output(output.name())).mimeType(output.name(), output.mimeType());
    }
    if (request.outputs().stream().map(Execute.Output::name).distinct().count()
        < request.outputs().size()) {
      throw OwsException.invalid(
          "ResponseForm", "An output is asked for twice. Ask for each once.");
    }
  }

  /** Writes the identifier, title and abstract into an element, and returns it. */
  Element summarise(Element process) {
    Xml.set(process, "wps:processVersion", factory.getVersion(name));
    Xml.addText(process, "ows:Identifier", name.getURI());
    Xml.addText(process, "ows:Title", factory.getTitle(name));
    Xml.addText(process, "ows:Abstract", factory.getDescription(name));
    return process;
  }
}
