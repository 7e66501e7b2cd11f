package org.twinline.gis.tiff;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The lossless compressions. Each fills its block to the last byte, or fails. */
enum Codec {
  NONE {
    @Override
    int expand(byte[] packed, byte[] block) {
      int count = Math.min(packed.length, block.length);
      System.arraycopy(packed, 0, block, 0, count);
      return count;
    }
  },
  PACK_BITS {
    @Override
    int expand(byte[] packed, byte[] block) {
      int filled = 0;
      for (int at = 0; at < packed.length && filled < block.length; ) {
        int run = packed[at++];
        int count = Math.min(Math.abs(run) + 1, block.length - filled);
        if (run >= 0) {
          System.arraycopy(packed, at, block, filled, count);
          at += count;
          filled += count;
        } else if (run != Byte.MIN_VALUE) {
          Arrays.fill(block, filled, filled + count, packed[at++]);
          filled += count;
        }
      }
      return filled;
    }
  },
  LZW {
    @Override
    int expand(byte[] packed, byte[] block) throws DataFormatException {
      return Lzw.expand(packed, block);
    }
  },
  DEFLATE {
    @Override
    int expand(byte[] packed, byte[] block) throws DataFormatException {
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(packed);
        return inflater.inflate(block);
      } finally {
        inflater.end();
      }
    }
  },
  ZSTD {
    @Override
    int expand(byte[] packed, byte[] block) throws DataFormatException {
      try {
        return new ZstdDecompressor().decompress(packed, 0, packed.length, block, 0, block.length);
      } catch (RuntimeException e) {
        throw new DataFormatException(e.getMessage());
      }
    }
  };

  /** Returns the codec with a number in the tag Compression. */
  static Optional<Codec> numbered(int compression) {
    return Optional.ofNullable(
        switch (compression) {
          case 1 -> NONE;
          case 5 -> LZW;
          case 8, 32_946 -> DEFLATE;
          case 32_773 -> PACK_BITS;
          case 50_000 -> ZSTD;
          default -> null;
        });
  }

  boolean takesPredictor() {
    return this != NONE && this != PACK_BITS;
  }

  /** Returns how many bytes of the block were filled. */
  abstract int expand(byte[] packed, byte[] block) throws DataFormatException;
}
