package org.twinline.gis.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Decodes text in whichever encoding an editor or a spreadsheet saved it. */
public final class Encodings {
  private Encodings() {}

  /** Returns the text without its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = withMark(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String withMark(byte[] bytes) {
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
