package org.twinline.app.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.twinline.InvalidInputException;
import org.twinline.app.io.VectorText;
import org.twinline.app.run.ProcessOptions;
import org.twinline.app.vector.LayerPath;
import org.twinline.document.study.Labels;
import org.twinline.gis.text.Literals;

/**
 * What the command gives for the blank cells. A mistake in a row refuses that case, but one here
 * stops the batch.
 *
 * @param values the inputs by their names, and {@code by}
 */
record Defaults(Map<String, Object> values, Labels labels) {
  private static final List<String> KEYS =
      Stream.concat(CaseColumns.INPUTS.keySet().stream(), Stream.of("by")).toList();

  /** Returns the texts that may name files. */
  List<String> locations() {
    return values.keySet().stream().flatMap(this::locations).toList();
  }

  private Stream<String> locations(String key) {
    return texts(key).filter(text -> CaseColumns.takesFiles(key) && !VectorText.isVector(text));
  }

  private Stream<String> texts(String key) {
    Object value = values.get(key);
    return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
        .map(Object::toString);
  }

  /** Refuses a missing file or a bad length, even if no row leaves its cell blank. */
  void requireSound() {
    for (String key : values.keySet()) {
      // The shared points may be typed, so they are judged with the cases that take them.
      if (!key.equals("shared")) {
        locations(key).forEach(location -> requireFile(key, location));
      }
      if (CaseColumns.LENGTHS.contains(key)) {
        texts(key).filter(text -> !text.isBlank()).forEach(text -> Literals.lengths(key, text));
      }
    }
  }

  private static void requireFile(String key, String location) {
    try {
      Path file = LayerPath.of(location).file();
      if (!Files.exists(file)) {
        throw new InvalidInputException(key + " file " + file + " does not exist.");
      }
    } catch (InvalidPathException e) {
      throw new InvalidInputException(key + " " + Literals.quote(location) + " is no file name.");
    }
  }

  /**
   * Refuses a flag that is wrong or missing: one of {@code own} is refused because of it, and none
   * of {@code all} that leaves it to the command is accepted.
   *
   * @param refusal says why a case's inputs are refused, if they are
   */
  void requireUsable(
      List<BatchCase> own, List<BatchCase> all, Function<BatchCase, Optional<String>> refusal) {
    Set<String> judged = new HashSet<>();
    // Placing layers is slow, so a case is not tried once another has accepted all its defaults.
    Set<String> accepted = new HashSet<>();
    for (BatchCase one : own) {
      List<String> taken = KEYS.stream().filter(key -> !one.gives(key)).toList();
      if (accepted.containsAll(taken)) {
        continue;
      }
      String message = refusal.apply(one).orElse("");
      if (message.isEmpty()) {
        accepted.addAll(taken);
      }
      for (String key : blamed(one, message).filter(judged::add).toList()) {
        List<BatchCase> taking = all.stream().filter(other -> !other.gives(key)).toList();
        if ((texts(key).findAny().isPresent() || taking.size() == all.size())
            && taking.stream().allMatch(other -> refusal.apply(other).isPresent())) {
          throw new InvalidInputException(message);
        }
      }
    }
  }

  /**
   * A refusal repeats the input that it is about with its value, or begins with its name. If it
   * then names one that the row gives, as in "start is outside the cost raster", the mistake may as
   * well be the row's.
   */
  private Stream<String> blamed(BatchCase one, String message) {
    List<String> words = List.of(message.split("[\\s:,;]+|\\.(\\s+|$)", -1));
    boolean mayBeTheRows =
        KEYS.stream().anyMatch(key -> one.gives(key) && words.contains(key))
            && !message.matches("(?s)\\S+ (\"|file ).*");
    return KEYS.stream()
        .filter(key -> !one.gives(key))
        .filter(
            key ->
                locations(key)
                        .map(FilenameUtils::getName)
                        .anyMatch(name -> message.contains(key + " " + name))
                    || (!mayBeTheRows
                        && List.of(key, ProcessOptions.flag(key)).contains(words.get(0))));
  }
}
