package org.twinline.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.FileSet;
import org.twinline.document.picture.Picture;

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

  /** Links may form a loop. */
  private static final int MOST_LINKS = 8;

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
    write(contents -> {}, () -> {});
  }

  /**
   * The same, for a caller that keeps a record.
   *
   * @param drafted gets the content by real path, in the order of writing, before any is in place
   * @param beforeReplacing runs before each file is put in place
   */
  public void write(Consumer<Map<Path, byte[]>> drafted, Runnable beforeReplacing) {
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
    Map<Path, byte[]> byPath = new LinkedHashMap<>();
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
          byPath.put(target.real(), content);
          attempt(target, () -> writeDraft(draft, content, target.real()));
        }
      }
      drafted.accept(byPath);
      targets.stream()
          .filter(target -> !contents.containsKey(target))
          .forEach(stale -> attempt(stale, () -> Files.deleteIfExists(stale.given())));
      drafts.forEach(
          (target, draft) -> {
            beforeReplacing.run();
            attempt(target, () -> Files.move(draft, target.real(), StandardCopyOption.ATOMIC_MOVE));
          });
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
   * Deletes the drafts that a killed run left of some files. Those of other files stay, since
   * another run may be writing them.
   */
  public static void deleteDrafts(Collection<Path> files) {
    List<Path> real = files.stream().map(OutputFiles::real).toList();
    Set<Path> prefixes =
        real.stream()
            .map(file -> file.resolveSibling(draftPrefix(file)))
            .collect(Collectors.toSet());
    for (Path folder : real.stream().map(file -> file.resolveSibling("")).distinct().toList()) {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (name.endsWith(".part")
            && prefixes.contains(folder.resolve(name.substring(0, name.lastIndexOf('-') + 1)))) {
          FileUtils.deleteQuietly(folder.resolve(name).toFile());
        }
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

  /** A change to a file. */
  public interface Step {
    void run() throws IOException;
  }

  private static void attempt(Target target, Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw target.refusal("cannot be written: " + reason(e) + ".");
    }
  }

  /** Returns why a file could not be changed, without its name. */
  public static String reason(IOException e) {
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, "access was refused");
  }

  /**
   * Follows links, also to a file that does not exist yet, so that a link is written through and
   * not replaced.
   */
  public static Path real(Path path) {
    return real(path.toAbsolutePath(), MOST_LINKS);
  }

  private static Path real(Path absolute, int links) {
    try {
      return Files.exists(absolute) || links == 0 || !Files.isSymbolicLink(absolute)
          ? absolute.toRealPath()
          : real(absolute.resolveSibling(Files.readSymbolicLink(absolute)), links - 1);
    } catch (IOException e) {
      Path folder = absolute.getParent();
      return folder == null
          ? absolute
          : real(folder, links).resolve(absolute.getFileName()).normalize();
    }
  }
}
