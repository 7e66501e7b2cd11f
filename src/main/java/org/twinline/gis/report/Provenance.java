package org.twinline.gis.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;

/**
 * What a result was made from, so that it can be repeated. Files are named without their folders.
 *
 * @param inputs every input that has a value, defaults included, as text or a list of texts
 */
public record Provenance(Map<String, Object> inputs, List<Fingerprint> files) {
  /** A file that an input was read from. */
  public record Fingerprint(String input, String name, long bytes, String sha256) {
    /** Reads a file to its end. */
    public static Fingerprint of(String input, String name, Path file) {
      try (InputStream in = Files.newInputStream(file)) {
        return of(input, name, in);
      } catch (IOException e) {
        throw new InvalidInputException(
            input + " file " + file + " cannot be read for its checksum.");
      }
    }

    /** Reads a stream to its end. */
    public static Fingerprint of(String input, String name, InputStream content)
        throws IOException {
      MessageDigest digest = digest();
      long bytes =
          IOUtils.copyLarge(
              new DigestInputStream(content, digest),
              OutputStream.nullOutputStream(),
              new byte[1 << 16]);
      return new Fingerprint(input, name, bytes, HexFormat.of().formatHex(digest.digest()));
    }
  }

  /** Returns the record alone. */
  public String json() {
    return new String(json(Map.of()), UTF_8).strip();
  }

  /** Returns the file of a report: its members, followed by these. */
  public byte[] json(Map<String, ? extends @Nullable Object> members) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(members);
    all.put("inputs", inputs);
    all.put("files", files);
    return (Report.json(all) + "\n").getBytes(UTF_8);
  }

  public static String sha256(byte[] content) {
    return HexFormat.of().formatHex(digest().digest(content));
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
