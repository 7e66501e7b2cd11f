package org.twinline.gis.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import javax.imageio.stream.ImageInputStream;

/**
 * The words of a text file, from any place in it. It works on bytes, since a grid may hold hundreds
 * of millions of numbers, all of them ASCII.
 */
final class WordScanner {
  private static final int LONGEST = 400;
  private static final int MOST_EXACT_DIGITS = 15;
  private static final int END_OF_TEXT = 0x1A;

  private final ImageInputStream file;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] word = new byte[LONGEST];
  private final boolean wide;
  private long bufferAt;
  private int filled;
  private int next;
  private int length;

  WordScanner(ImageInputStream file) throws IOException {
    this.file = file;
    seek(0);
    int first = read();
    int second = read();
    wide = first >= 0xFE || first == 0 || second == 0;
    seek(first == 0xEF ? 3 : first >= 0xFE ? 2 : 0);
  }

  long position() {
    return bufferAt + next;
  }

  void seek(long position) {
    if (position < bufferAt || position > bufferAt + filled) {
      bufferAt = position;
      filled = 0;
    }
    next = (int) (position - bufferAt);
  }

  /** Moves to the next word, if there is one. A colon ends a word and belongs to it. */
  boolean advance() throws IOException {
    length = 0;
    for (int c = read(); c >= 0; c = read()) {
      boolean blank = c == ' ' || (c >= '\t' && c <= '\r') || c == END_OF_TEXT;
      if (!blank && !(wide && c == 0) && length < LONGEST) {
        word[length++] = (byte) c;
      }
      if (length > 0 && (blank || c == ':')) {
        break;
      }
    }
    return length > 0;
  }

  String text() {
    return new String(word, 0, length, ISO_8859_1);
  }

  boolean has(char mark) {
    for (int i = 0; i < length; i++) {
      if (word[i] == mark) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the word if it is a short plain decimal, with a point or a comma, and otherwise NaN.
   */
  double plainNumber() {
    long digits = 0;
    int count = 0;
    double divisor = 0;
    for (int i = word[0] == '-' ? 1 : 0; i < length; i++) {
      if (word[i] >= '0' && word[i] <= '9' && count++ < MOST_EXACT_DIGITS) {
        digits = 10 * digits + word[i] - '0';
        divisor *= 10;
      } else if ((word[i] == '.' || word[i] == ',') && divisor == 0) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return count == 0 ? Double.NaN : (word[0] == '-' ? -digits : digits) / Math.max(1, divisor);
  }

  private int read() throws IOException {
    if (next == filled) {
      bufferAt += filled;
      next = 0;
      file.seek(bufferAt);
      filled = Math.max(0, file.read(buffer));
    }
    return next < filled ? Byte.toUnsignedInt(buffer[next++]) : -1;
  }
}
