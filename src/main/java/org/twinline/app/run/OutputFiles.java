package org.twinline.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.FileSet;
import org.twinline.app.picture.Picture;

/**
 * The files that a command writes. They are checked before the work starts, and none is replaced
 * until all have been written in full beside their places.
 */
public final class OutputFiles {
  private record Target(String flag, FileSet set, Path given, Path real) {
    /** A pipe or a device such as /dev/stdout can only be written to, not replaced. */
    boolean isStream() {
      return Files.exists(given) && !Files.isRegularFile(given);
    }

    InvalidInputException refusal(String reason) {
      return new InvalidInputException(flag + " " + given + " " + reason);
    }
  }

  private final List<Path> inputs;
  private final List<Target> targets = new ArrayList<>();
  private final List<FileSet> sets = new ArrayList<>();

  /** Starts a set of files that may not replace any of the given ones. */
  public OutputFiles(Path... inputs) {
    this.inputs = List.of(inputs);
  }

  /**
   * Adds a file, if one is named and it can be written. Files are replaced in the order of their
   * claims.
   */
  public void claim(String flag, @Nullable Path path, Supplier<byte[]> content) {
    if (path != null) {
      claim(flag, FileSet.of(path, content));
    }
  }

  public void claim(String flag, FileSet set) {
    set.sides().forEach(side -> add(flag, set, side));
    add(flag, set, set.main());
    sets.add(set);
  }

  /** Adds the file of --picture, if one is named. */
  public void claimPicture(@Nullable Path picture, Supplier<byte[]> png) {
    if (picture != null) {
      Extensions.require("--picture", picture, "png");
      claim("--picture", picture, png);
      Picture.requireFonts("--picture");
    }
  }

  private void add(String flag, FileSet set, Path path) {
    Target target = new Target(flag, set, path, real(path));
    Path folder = target.real().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw target.refusal("is a folder. Give a file name.");
    }
    if (!target.isStream()) {
      if (!Files.isDirectory(folder)) {
        throw target.refusal("cannot be written: the folder " + folder + " does not exist.");
      }
      if (!Files.isWritable(folder) || (Files.exists(path) && !Files.isWritable(path))) {
        throw target.refusal("cannot be written: permission denied.");
      }
      if (inputs.stream().anyMatch(input -> real(input).equals(target.real()))
          || targets.stream().anyMatch(other -> other.real().equals(target.real()))) {
        throw target.refusal("is also another input or output. Give it a name of its own.");
      }
    }
    targets.add(target);
  }

  /** Makes the content of every claimed file, and then writes them all. */
  public void write() {
    // Not by path, since several outputs may go to one stream.
    Map<Target, byte[]> contents = new HashMap<>();
    for (FileSet set : sets) {
      Map<Path, byte[]> made = set.content().get();
      for (Target target : targets) {
        if (target.set().equals(set) && made.containsKey(target.given())) {
          contents.put(target, made.get(target.given()));
        }
      }
    }
    Map<Target, Path> drafts = new LinkedHashMap<>();
    try {
      for (Target target : targets) {
        byte[] content = contents.get(target);
        if (content == null) {
          continue;
        }
        if (target.isStream()) {
          attempt(target, () -> Files.write(target.given(), content, StandardOpenOption.APPEND));
        } else {
          String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
          Path draft = target.real().resolveSibling(draftPrefix(target.real()) + unique + ".part");
          draft.toFile().deleteOnExit();
          drafts.put(target, draft);
          attempt(target, () -> writeDraft(draft, content, target.real()));
        }
      }
      targets.stream()
          .filter(target -> !contents.containsKey(target))
          .forEach(stale -> attempt(stale, () -> Files.deleteIfExists(stale.given())));
      drafts.forEach(
          (target, draft) ->
              attempt(
                  target, () -> Files.move(draft, target.real(), StandardCopyOption.ATOMIC_MOVE)));
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  /** Names the files that were written, if there are any. */
  public void announce(PrintWriter out) {
    if (!sets.isEmpty()) {
      out.println(
          sets.stream()
              .map(set -> set.main().toString())
              .collect(Collectors.joining(", ", "Wrote ", ".")));
    }
  }

  /**
   * Deletes the drafts that a killed run left of some files in a folder. Those of other files stay,
   * since another run may be writing them.
   */
  public static void deleteDrafts(Path folder, Collection<Path> files) {
    Set<String> prefixes = files.stream().map(OutputFiles::draftPrefix).collect(Collectors.toSet());
    for (File file : FileUtils.listFiles(folder.toFile(), new String[] {"part"}, false)) {
      if (prefixes.contains(file.getName().substring(0, file.getName().lastIndexOf('-') + 1))) {
        FileUtils.deleteQuietly(file);
      }
    }
  }

  private static String draftPrefix(Path file) {
    return ".twinline-"
        + UUID.nameUUIDFromBytes(String.valueOf(file.getFileName()).getBytes(UTF_8))
        + "-";
  }

  private static void writeDraft(Path draft, byte[] content, Path replaced) throws IOException {
    Files.write(draft, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
    if (Files.exists(replaced)
        && Files.getFileAttributeView(replaced, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(replaced));
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void attempt(Target target, Step step) {
    try {
      step.run();
    } catch (IOException e) {
      String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      throw target.refusal(
          "cannot be written: " + Objects.requireNonNullElse(reason, "access was refused") + ".");
    }
  }

  /** Follows links as far as the path exists, so that a link is written through, not replaced. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName());
    }
  }
}
