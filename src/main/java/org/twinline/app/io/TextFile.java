package org.twinline.app.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.twinline.InvalidInputException;

/** Reads text in whichever encoding an editor or a spreadsheet saved it. */
public final class TextFile {
  private TextFile() {}

  /** Returns the text without its byte-order mark; an error names {@code input}. */
  public static String read(String input, Path path) {
    String name = input + " file " + path;
    if (!Files.exists(path)) {
      throw new InvalidInputException(name + " does not exist. Check the path.");
    }
    String text;
    try {
      text = decode(Files.readAllBytes(path));
    } catch (IOException e) {
      throw new InvalidInputException(name + " is not a readable file.");
    }
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(name + " is not text. Convert it, as with ogr2ogr.");
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (text.isBlank()) {
      throw new InvalidInputException(name + " is empty.");
    }
    return text;
  }

  private static String decode(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] == (byte) 0xFF || (bytes[0] != 0 && bytes[1] == 0))) {
      return new String(bytes, UTF_16LE);
    }
    if (bytes.length > 1 && (bytes[0] == (byte) 0xFE || (bytes[0] == 0 && bytes[1] != 0))) {
      return new String(bytes, UTF_16BE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Only names can depend on the code page: numbers and punctuation are the same in all.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
