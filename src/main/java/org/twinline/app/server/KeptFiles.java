package org.twinline.app.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.io.Scratch;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.text.Literals;

/**
 * Files that a client sends once and then names in many requests. They lie on disk, and those
 * unused for longest make room.
 */
final class KeptFiles implements AutoCloseable {
  static final String SCHEME = "upload:";
  private static final int MOST_FILES = 200;
  private static final Pattern REFERENCE = Pattern.compile(SCHEME + "(\\p{XDigit}{64})/([^/]+)");

  /** A kept file, and what its sender calls it. */
  record Reference(String sha256, String name) {
    static Reference parse(String href) {
      Matcher parts = REFERENCE.matcher(href);
      if (!parts.matches()) {
        throw OwsException.invalid(
            "DataInputs", OwsException.brief(href) + " is not of the form upload:CHECKSUM/NAME.");
      }
      return new Reference(parts.group(1), new Query("name=" + parts.group(2)).optional("name"));
    }

    /** Returns the ending of the name, with its dot, if that is safe in a path. */
    String ending() {
      String last = StringUtils.substringAfterLast(name, ".").toLowerCase(Locale.ROOT);
      return last.matches("[a-z\\d]{1,10}") ? "." + last : "";
    }
  }

  private final long mostBytes;
  private final Map<String, Long> sizes = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private @Nullable Scratch folder;

  KeptFiles(Caps caps) {
    mostBytes = caps.keptBytes();
  }

  /** Keeps a file, and returns its checksum. */
  synchronized String keep(byte[] content) {
    String id = Provenance.sha256(content);
    try {
      if (sizes.get(id) == null) {
        Files.write(file(id), content);
        sizes.put(id, (long) content.length);
      }
      while (sizes.size() > MOST_FILES
          || sizes.values().stream().mapToLong(size -> size).sum() > mostBytes) {
        String unused = sizes.keySet().iterator().next();
        sizes.remove(unused);
        Files.delete(file(unused));
      }
    } catch (IOException e) {
      throw OwsException.busy("The server cannot write the file to its temporary folder.");
    }
    return id;
  }

  /** A run reads a copy, so that the kept file may make room meanwhile. */
  synchronized Path copy(Reference reference, Path target) {
    requireKept(reference);
    try {
      return Files.copy(file(reference.sha256()), target);
    } catch (FileAlreadyExistsException e) {
      throw new InvalidInputException(
          "Two files end in " + reference.ending() + ". Send one layer at a time.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized Provenance.Fingerprint fingerprint(String input, Reference reference) {
    return new Provenance.Fingerprint(
        input, reference.name(), requireKept(reference), reference.sha256());
  }

  private long requireKept(Reference reference) {
    Long size = sizes.get(reference.sha256());
    if (size == null) {
      // The map page knows this refusal by its first words, and then sends the file again.
      throw new InvalidInputException(
          "The server no longer keeps " + Literals.quote(reference.name()) + ". Send it again.");
    }
    return size;
  }

  private Path file(String id) {
    if (folder == null) {
      folder = new Scratch();
    }
    return folder.file(id);
  }

  @Override
  public synchronized void close() {
    sizes.clear();
    if (folder != null) {
      folder.close();
    }
  }
}
