package org.twinline.gis.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The tags of one image in a TIFF or a BigTIFF. */
public final class TiffDirectory {
  /** The bytes in a value of each type, by its number. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int FLOAT = 11;
  private static final int DOUBLE = 12;
  private static final int BIG_TIFF = 43;

  /** Room for every overview and its mask; it also ends a chain that loops. */
  private static final int MOST_DIRECTORIES = 64;

  private static final int MOST_TAGS = 4096;

  private record Field(int type, long count, long at) {}

  private final TiffBytes file;
  private final ByteOrder order;
  private final Map<Integer, Field> fields = new HashMap<>();
  private final Map<Integer, Integer> firsts = new ConcurrentHashMap<>();

  private TiffDirectory(TiffBytes file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  /** Returns the main image, and after it any overviews and masks. */
  public static List<TiffDirectory> allIn(TiffBytes file) {
    ByteOrder order = file.read(0, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    TiffDirectory header = new TiffDirectory(file, order);
    int pointer = header.whole(2, 2) == BIG_TIFF ? Long.BYTES : Integer.BYTES;
    List<TiffDirectory> all = new ArrayList<>();
    for (long at = header.whole(pointer, pointer); at != 0 && all.size() < MOST_DIRECTORIES; ) {
      TiffDirectory directory = new TiffDirectory(file, order);
      at = directory.readFields(at, pointer);
      all.add(directory);
    }
    if (all.isEmpty()) {
      throw file.damaged("it holds no image");
    }
    return all;
  }

  /** Returns where the next directory is. */
  private long readFields(long at, int pointer) {
    int countBytes = pointer == Long.BYTES ? Long.BYTES : Short.BYTES;
    long count = whole(at, countBytes);
    if (count < 0 || count > MOST_TAGS) {
      throw file.damaged("its list of tags is impossibly long");
    }
    int entryBytes = 4 + 2 * pointer;
    ByteBuffer entries = buffer(at + countBytes, count * entryBytes + pointer);
    for (int i = 0; i < count; i++) {
      int tag = (int) whole(entries, Short.BYTES);
      int type = (int) whole(entries, Short.BYTES);
      long values = whole(entries, pointer);
      long slot = at + countBytes + entries.position();
      long elsewhere = whole(entries, pointer);
      if (type < TYPE_BYTES.length && TYPE_BYTES[type] > 0 && values > 0) {
        long size = Math.min(values, Integer.MAX_VALUE) * TYPE_BYTES[type];
        fields.put(
            tag, new Field(type, size / TYPE_BYTES[type], size <= pointer ? slot : elsewhere));
      }
    }
    return whole(entries, pointer);
  }

  public boolean has(int tag) {
    return fields.containsKey(tag);
  }

  /** Returns a tag's values, or none. Offsets are exact too, up to eight petabytes. */
  public double[] numbers(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      return new double[0];
    }
    int size = TYPE_BYTES[field.type];
    ByteBuffer values = buffer(field.at, field.count * size);
    double[] numbers = new double[(int) field.count];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (field.type) {
            case FLOAT -> values.getFloat();
            case DOUBLE -> values.getDouble();
            default -> (double) whole(values, size);
          };
    }
    return numbers;
  }

  public int first(int tag, int byDefault) {
    return has(tag) ? firsts.computeIfAbsent(tag, unused -> (int) numbers(tag)[0]) : byDefault;
  }

  /** Returns a tag's text with one character for each byte. */
  public Optional<String> text(int tag) {
    return Optional.ofNullable(fields.get(tag))
        .map(field -> new String(file.read(field.at, field.count), ISO_8859_1).replace('\0', ' '));
  }

  public TiffBytes file() {
    return file;
  }

  ByteOrder order() {
    return order;
  }

  private ByteBuffer buffer(long at, long count) {
    return ByteBuffer.wrap(file.read(at, count)).order(order);
  }

  private long whole(long at, int size) {
    return whole(buffer(at, size), size);
  }

  private static long whole(ByteBuffer values, int size) {
    return switch (size) {
      case Byte.BYTES -> Byte.toUnsignedLong(values.get());
      case Short.BYTES -> Short.toUnsignedLong(values.getShort());
      case Integer.BYTES -> Integer.toUnsignedLong(values.getInt());
      default -> values.getLong();
    };
  }
}
