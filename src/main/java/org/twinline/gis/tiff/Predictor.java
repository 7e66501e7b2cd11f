package org.twinline.gis.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differences that a TIFF stores along each row to compress better. */
final class Predictor {
  static final int NONE = 1;
  static final int HORIZONTAL = 2;
  static final int FLOATING_POINT = 3;

  private Predictor() {}

  /** Restores a block of samples of {@code size} bytes, with {@code step} of them in each cell. */
  static void undo(int predictor, ByteBuffer block, int rowBytes, int size, int step) {
    if (predictor == HORIZONTAL) {
      for (int row = 0; row < block.limit(); row += rowBytes) {
        accumulate(block, row, row + rowBytes, size, step * size);
      }
    } else if (predictor == FLOATING_POINT) {
      // The highest bytes of all samples come first, whatever the file's byte order.
      block.order(ByteOrder.BIG_ENDIAN);
      byte[] planes = new byte[rowBytes];
      int samples = rowBytes / size;
      for (int row = 0; row < block.limit(); row += rowBytes) {
        accumulate(block, row, row + rowBytes, 1, step);
        block.get(row, planes);
        for (int plane = 0; plane < size; plane++) {
          for (int i = 0; i < samples; i++) {
            block.put(row + i * size + plane, planes[plane * samples + i]);
          }
        }
      }
    }
  }

  private static void accumulate(ByteBuffer block, int from, int to, int size, int back) {
    for (int at = from + back; at < to; at += size) {
      switch (size) {
        case Byte.BYTES -> block.put(at, (byte) (block.get(at) + block.get(at - back)));
        case Short.BYTES ->
            block.putShort(at, (short) (block.getShort(at) + block.getShort(at - back)));
        case Integer.BYTES -> block.putInt(at, block.getInt(at) + block.getInt(at - back));
        default -> block.putLong(at, block.getLong(at) + block.getLong(at - back));
      }
    }
  }
}
