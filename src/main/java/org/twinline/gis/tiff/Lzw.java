package org.twinline.gis.tiff;

import java.util.zip.DataFormatException;

/** TIFF's LZW. The decoders in the image libraries do not tell when their input ends too soon. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Lzw() {}

  /** Returns how many bytes of the block were filled. */
  static int expand(byte[] packed, byte[] block) throws DataFormatException {
    // Every string in the table has been written before, so it is kept as its place in the output.
    int[] starts = new int[CODES + 1];
    int next = END + 1;
    int filled = 0;
    int held = 0;
    int heldBits = 0;
    for (int at = 0; filled < block.length; ) {
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next));
      for (; heldBits < width && at < packed.length; heldBits += Byte.SIZE) {
        held = held << Byte.SIZE | Byte.toUnsignedInt(packed[at++]);
      }
      heldBits -= width;
      int code = heldBits < 0 ? END : held >> heldBits & ((1 << width) - 1);
      if (code == END) {
        break;
      }
      if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      if (code >= next) {
        throw new DataFormatException();
      }
      if (next <= CODES) {
        starts[next++] = filled;
      }
      if (code < CLEAR) {
        block[filled++] = (byte) code;
      } else {
        for (int from = starts[code]; from <= starts[code + 1] && filled < block.length; from++) {
          block[filled++] = block[from];
        }
      }
    }
    return filled;
  }
}
