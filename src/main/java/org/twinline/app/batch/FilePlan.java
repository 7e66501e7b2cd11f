package org.twinline.app.batch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.app.export.FileSet;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.InputFiles;
import org.twinline.app.run.OutputFiles;

/**
 * Every file that a batch reads or writes. It is made from the names alone, so that it also guards
 * the inputs of a case that will be refused, or that another part runs.
 */
final class FilePlan {
  private final Map<Path, Set<Path>> withSides = new HashMap<>();
  private final Map<BatchCase, Set<Path>> reads = new HashMap<>();
  private final Set<Path> readByAll;
  private final Map<String, Set<Path>> writes = new HashMap<>();

  /** What each file is used for, in words. */
  private final Map<String, String> inputs = new HashMap<>();

  private final Map<String, String> outputs = new HashMap<>();

  /**
   * @throws InvalidInputException if an output would replace an input or another output
   */
  FilePlan(Path table, Defaults defaults, List<BatchCase> cases, Path folder, List<Path> joint) {
    inputs.put(key(OutputFiles.real(table)), "the table of cases");
    readByAll = read("an input of the command", defaults.locations(), List.of(Path.of("")));
    List<Path> bases = List.of(Path.of(""), table.resolveSibling(""));
    cases.forEach(one -> reads.put(one, read("an input of " + one, one.locations(), bases)));
    for (String own : List.of(ResultFolder.RECORDS, ResultFolder.EARLIER)) {
      outputs.put(key(OutputFiles.real(folder.resolve(own))), "in the batch's own folder " + own);
    }
    write(ResultFolder.JOINT, "a joint file", joint);
    cases.forEach(one -> write(one.id(), "an output of " + one, one.outputs()));
  }

  private Set<Path> read(String use, List<String> locations, List<Path> bases) {
    Set<Path> files = new HashSet<>();
    for (String name : locations.stream().flatMap(FilePlan::fileNames).toList()) {
      try {
        for (Path base : bases) {
          files.addAll(withSides.computeIfAbsent(base.resolve(name), InputFiles::withSides));
        }
      } catch (InvalidPathException namesNoFile) {
        // Its case is refused when it runs, unless this is only a filter or a layer's name.
      }
    }
    files.forEach(file -> inputs.putIfAbsent(key(file), use));
    return files;
  }

  /** A file's name may end at any colon or bar, and a legend's may begin after one. */
  private static Stream<String> fileNames(String location) {
    Stream.Builder<String> names = Stream.<String>builder().add(location);
    for (int at = 1; at < location.length(); at++) {
      if (location.charAt(at) == ':' || location.charAt(at) == '|') {
        names.add(location.substring(0, at));
        String rest = location.substring(at + 1);
        if (rest.matches(BreakdownFlags.LEGEND_FILE)) {
          names.add(rest).add(rest.replaceFirst("(?is)(\\.xls[xm])[:|].*", "$1"));
        }
      }
    }
    return names.build().filter(name -> !name.isBlank());
  }

  private void write(String id, String use, List<Path> named) {
    Set<Path> files = new HashSet<>();
    for (Path main : named) {
      for (Path file : Stream.concat(Stream.of(main), FileSet.sidesOf(main).stream()).toList()) {
        Path real = OutputFiles.real(file);
        Optional<String> other = useOf(real, inputs).or(() -> useOf(real, outputs));
        if (other.isPresent()) {
          throw new InvalidInputException(
              "%s would be written over, since it is both %s and %s. Give each file a name of its own."
                  .formatted(file, other.get(), use));
        }
        outputs.put(key(real), use);
        files.add(real);
      }
    }
    writes.put(id, files);
  }

  /** The use of a folder, such as a geodatabase, is that of all that it holds. */
  private static Optional<String> useOf(Path real, Map<String, String> uses) {
    return Stream.iterate(real, path -> path != null, Path::getParent)
        .flatMap(path -> Stream.ofNullable(uses.get(key(path))))
        .findFirst();
  }

  /**
   * Names that differ only in case, or in how accents are encoded, are one file on some systems.
   */
  private static String key(Path real) {
    return Normalizer.normalize(real.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Returns the files that a row may name, but for those of the command's own flags. */
  List<Path> readByRow(BatchCase one) {
    return reads.getOrDefault(one, Set.of()).stream()
        .filter(file -> !readByAll.contains(file))
        .toList();
  }

  boolean isInput(Path real) {
    return useOf(real, inputs).isPresent();
  }

  boolean isOutput(Path real) {
    return outputs.containsKey(key(real));
  }

  /** Returns the files that a set may have, which are none if it has no place in this batch. */
  Set<Path> writtenBy(String id) {
    return writes.getOrDefault(id, Set.of());
  }
}
