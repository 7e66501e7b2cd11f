package org.twinline.app.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.twinline.gis.text.Literals;

/** A zip file that is known to expand within bounds. Nothing of it is written to disk. */
final class Archive implements Closeable {
  private static final long MOST_BYTES = 1L << 30;

  /** Padded tables shrink a few hundred times, and nothing but repetition shrinks more. */
  private static final long MOST_RATIO = 400;

  private static final long ALWAYS_BYTES = 16 << 20;

  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Archive(Path file) throws IOException {
    long most = Math.min(MOST_BYTES, ALWAYS_BYTES + MOST_RATIO * Files.size(file));
    zip = open(file);
    double size =
        zip.stream().mapToDouble(entry -> entry.getSize() < 0 ? most + 1 : entry.getSize()).sum();
    if (size > most) {
      close();
      throw Unreadable.damaged(
          String.format(
              Locale.ROOT,
              "would expand to %,.0f MB, and the limit for a zip of its size is %,d MB. If you trust it, unzip it first",
              size / 0x1p20,
              most >> 20));
    }
    // macOS adds a hidden twin of every file.
    zip.stream()
        .filter(
            entry ->
                !entry.isDirectory() && !FilenameUtils.getName(entry.getName()).startsWith("._"))
        .forEach(entry -> entries.put(entry.getName(), entry));
  }

  private static ZipFile open(Path file) throws IOException {
    for (Charset names : List.of(UTF_8, Charset.forName("IBM437"))) {
      try {
        return new ZipFile(file.toFile(), names);
      } catch (ZipException e) {
        // Windows writes names in the old code page, which UTF-8 rejects.
      }
    }
    throw Unreadable.damaged("is a zip that is damaged, cut short or locked by a password");
  }

  /**
   * Returns the entries with an extension, by their stems, or by their paths where stems repeat.
   */
  Map<String, String> byStem(String extension) {
    List<String> names =
        entries.keySet().stream()
            .filter(name -> FilenameUtils.getExtension(name).equalsIgnoreCase(extension))
            .toList();
    boolean distinct =
        names.stream().map(FilenameUtils::getBaseName).distinct().count() == names.size();
    Map<String, String> found = new LinkedHashMap<>();
    names.forEach(
        name ->
            found.put(
                distinct ? FilenameUtils.getBaseName(name) : FilenameUtils.removeExtension(name),
                name));
    return found;
  }

  /** Reads no further than the size that the entry declares. */
  Optional<byte[]> bytes(String name) {
    return Optional.ofNullable(entries.get(name))
        .map(
            entry -> {
              try (InputStream in = zip.getInputStream(entry)) {
                byte[] bytes = in.readNBytes((int) entry.getSize());
                CRC32 sum = new CRC32();
                sum.update(bytes);
                if (in.read() < 0 && sum.getValue() == entry.getCrc()) {
                  return bytes;
                }
                throw new ZipException();
              } catch (IOException e) {
                throw Unreadable.damaged(
                    "is damaged: "
                        + Literals.quote(name)
                        + " does not expand to what the zip declares");
              }
            });
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
