package org.twinline.gis.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.UnsupportedRasterException;

/**
 * How one number is stored.
 *
 * @param format as in the tag SampleFormat
 */
public record SampleType(int format, int bits) {
  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  static final int FLOATING = 3;

  /** Refuses a type that is not read. */
  public SampleType {
    boolean wholeBytes = bits == 8 || bits == 16 || bits == 32 || bits == 64;
    boolean known =
        switch (format) {
          case UNSIGNED -> wholeBytes || (bits > 0 && bits < 32);
          case SIGNED -> wholeBytes;
          case FLOATING -> wholeBytes && bits > 8;
          default ->
              throw new InvalidInputException(
                  "cost: the raster's cells are complex or untyped numbers. Save one real number for each, as with gdal_translate -ot Float32.");
        };
    if (!known) {
      throw new UnsupportedRasterException(
          "has cells of type " + name(format, bits) + ", which Twinline does not read");
    }
  }

  private static String name(int format, int bits) {
    return (format == UNSIGNED ? "UInt" : format == SIGNED ? "Int" : "Float") + bits;
  }

  /** Returns a name such as Float32. */
  public String name() {
    return name(format, bits);
  }

  public SampleCoding.Precision precision() {
    if (format != FLOATING) {
      return SampleCoding.Precision.WHOLE;
    }
    return bits == Double.SIZE ? SampleCoding.Precision.DOUBLE : SampleCoding.Precision.SINGLE;
  }

  /** Reads every {@code step}th sample, from the {@code first} of the row at byte {@code row}. */
  void read(ByteBuffer block, int row, int first, int step, double[] into, int count) {
    int size = bits / Byte.SIZE;
    for (int i = 0, sample = first; i < count; i++, sample += step) {
      int at = row + sample * size;
      into[i] =
          switch (bits) {
            case 8 -> format == SIGNED ? block.get(at) : Byte.toUnsignedInt(block.get(at));
            case 16 -> ofShort(block.getShort(at));
            case 32 -> ofInt(block.getInt(at));
            case 64 -> ofLong(block.getLong(at));
            default -> packed(block, row, (long) sample * bits);
          };
    }
  }

  private double ofShort(short stored) {
    if (format != FLOATING) {
      return format == SIGNED ? stored : Short.toUnsignedInt(stored);
    }
    int exponent = (stored >> 10) & 0x1F;
    int fraction = stored & 0x3FF;
    if (exponent == 0x1F) {
      return Double.NaN;
    }
    double size =
        Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    return stored < 0 ? -size : size;
  }

  private double ofInt(int stored) {
    if (format == FLOATING) {
      return Float.intBitsToFloat(stored);
    }
    return format == SIGNED ? (double) stored : (double) Integer.toUnsignedLong(stored);
  }

  private double ofLong(long stored) {
    if (format == FLOATING) {
      return Double.longBitsToDouble(stored);
    }
    return format == SIGNED || stored >= 0 ? (double) stored : stored + 0x1p64;
  }

  /** Odd sizes run on from the highest bit, except that three whole bytes have a byte order. */
  private double packed(ByteBuffer block, int row, long firstBit) {
    long end = firstBit + bits;
    long window = 0;
    for (long at = firstBit >> 3; at < (end + 7) >> 3; at++) {
      window = window << 8 | Byte.toUnsignedLong(block.get(row + (int) at));
    }
    int value = (int) (window >> (-end & 7) & ((1L << bits) - 1));
    return bits == 24 && block.order() == ByteOrder.BIG_ENDIAN
        ? Integer.reverseBytes(value) >>> 8
        : value;
  }
}
