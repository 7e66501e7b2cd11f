package org.twinline.app.run;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.twinline.app.export.InputCatalog;
import org.twinline.gis.input.RoutingParameters;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes a flag of each input of a process, so that the two cannot drift apart. */
public final class ProcessOptions {
  /** A word that stands alone, and is no part of a path or of a name such as minLeg.gpkg. */
  private static final String WORD =
      "(?<![\\p{L}\\d_/\\\\.:|~-])(shared=|\\w++(?![\\p{L}/\\\\|]|[.:-][\\p{L}\\d]))";

  private ProcessOptions() {}

  /** Puts the flags for the inputs in front of a command's own. */
  public static CommandSpec addTo(CommandSpec command, List<Parameter<?>> all, boolean mayRequire) {
    List<Parameter<?>> inputs = flagged(all);
    for (int i = 0; i < inputs.size(); i++) {
      command.addOption(
          option(inputs.get(i))
              .required(mayRequire && inputs.get(i).required)
              .order(i - inputs.size() - 1)
              .build());
    }
    return command;
  }

  /** Returns the flags for some inputs, by input name. */
  public static Map<String, OptionSpec> options(List<Parameter<?>> inputs) {
    Map<String, OptionSpec> options = new LinkedHashMap<>();
    flagged(inputs).forEach(input -> options.put(input.key, option(input).build()));
    return options;
  }

  /** Returns the given values and the defaults of the other inputs, in the order of the inputs. */
  public static Map<String, Object> withDefaults(
      Map<String, Object> given, List<Parameter<?>> inputs) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter<?> input : flagged(inputs)) {
      Object value = given.getOrDefault(input.key, input.sample);
      if (value != null) {
        values.put(input.key, value);
      }
    }
    return values;
  }

  /** Returns the values that were given, by input name. Rasters are still paths. */
  public static Map<String, Object> values(CommandSpec command, List<Parameter<?>> inputs) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter<?> input : flagged(inputs)) {
      Object value = command.findOption(flag(input.key)).getValue();
      if (value != null) {
        values.put(input.key, value);
      }
    }
    return values;
  }

  /**
   * Rewrites input names such as terminalRadius as flags. The user's own text stays as it is: what
   * is quoted, what is part of a path, and whatever repeats a piece of what was {@code typed}.
   */
  public static String withFlagNames(String message, Collection<String> typed) {
    Set<String> names = InputCatalog.of().words().keySet();
    String own =
        typed.stream()
            .flatMap(text -> withPieces(text, "[/\\\\]"))
            .flatMap(text -> withPieces(text, "[:|=]"))
            .filter(piece -> piece.contains("shared=") || names.stream().anyMatch(piece::contains))
            .sorted(Comparator.comparing(String::length).reversed())
            .map(piece -> Pattern.quote(piece) + "|")
            .collect(Collectors.joining());
    // A quote that follows a digit is the sign for seconds of arc.
    return Pattern.compile(own + "(?<!\\d)\"[^\"]*\"|" + WORD)
        .matcher(message)
        .replaceAll(
            found -> {
              String word = Objects.requireNonNullElse(found.group(1), "");
              return word.equals("shared=")
                  ? "--shared "
                  : names.contains(word) ? flag(word) : "$0";
            });
  }

  private static Stream<String> withPieces(String text, String separator) {
    return Stream.concat(Stream.of(text), Stream.of(text.split(separator, -1)));
  }

  /** The flag of the shared points also takes layers, which go to the input named here. */
  static Optional<String> layersOf(Parameter<?> input) {
    return input.key.equals(RoutingParameters.SHARED.key)
        ? Optional.of(input.key + "Features")
        : Optional.empty();
  }

  /** Leaves out the inputs that another flag fills: those of --by, and layers of shared points. */
  private static List<Parameter<?>> flagged(List<Parameter<?>> inputs) {
    List<String> layers = inputs.stream().flatMap(input -> layersOf(input).stream()).toList();
    return inputs.stream()
        .filter(input -> !input.key.matches("by([A-Z].*)?") && !layers.contains(input.key))
        .toList();
  }

  private static OptionSpec.Builder option(Parameter<?> input) {
    String help =
        input.description + (input.sample == null ? "" : " Default: " + input.sample + ".");
    OptionSpec.Builder option = OptionSpec.builder(flag(input.key)).description(help);
    if (input.type == GridCoverage2D.class) {
      return option
          .type(Path.class)
          .paramLabel("FILE")
          .description("GeoTIFF, ASCII grid, or what an installed GDAL reads. " + help);
    }
    if (input.type == Geometry.class) {
      return option
          .type(List.class)
          .auxiliaryTypes(String.class)
          .paramLabel(layersOf(input).isPresent() ? "X,Y|FILE" : "X,Y")
          .description(help + " Repeat the flag for more points.");
    }
    if (input.type == SimpleFeatureCollection.class) {
      return option
          .type(List.class)
          .auxiliaryTypes(String.class)
          .paramLabel("FILE|WKT")
          .description(
              help + " A vector file, FILE:LAYER, or GeoJSON or WKT text. May be repeated.");
    }
    if (input.maxOccurs > 1) {
      return option.type(List.class).auxiliaryTypes(String.class).paramLabel("LIST");
    }
    if (!(input.metadata.get(Parameter.OPTIONS) instanceof List<?> choices)) {
      return option.type(String.class).paramLabel("VALUE");
    }
    return choices.contains("true")
        ? option.type(Boolean.class).negatable(true)
        : option
            .type(String.class)
            .paramLabel(String.join("|", choices.stream().map(Object::toString).toList()));
  }

  public static String flag(String input) {
    return "--" + input.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }
}
