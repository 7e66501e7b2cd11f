package org.twinline.table;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.twinline.LimitException;

/**
 * The limits on one layer or table that is held in memory. A reader that can count before it reads
 * asks first, since a heap that fills up slowly takes long to fail. Each refusal begins with the
 * {@code name} that it is given.
 */
public final class InputSize {
  /** The most rows or features. All the roads or buildings of a large state are fewer. */
  public static final int MOST_ROWS = 20_000_000;

  private static final int MOST_VERTICES = 200_000_000;

  /** Java holds no longer array, and some files are read into one. */
  private static final long MOST_FILE_BYTES = Integer.MAX_VALUE - 8;

  /** These are less than any format takes, so that nothing which would fit is refused. */
  private static final int LEAST_BYTES_PER_FEATURE = 250;

  private static final int LEAST_BYTES_PER_VERTEX = 40;

  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

  private static final String BEYOND_HEAP =
      "is too large for what is free of a heap of "
          + (HEAP_BYTES >> 20)
          + " MB. Give only the part that is needed, or raise the heap (-Xmx)";

  private InputSize() {}

  /** Refuses a layer of at least so many features and vertices, if that is too many. */
  public static void requireLayer(String name, long features, long vertices) {
    requireLayer(name, features, vertices, 0);
  }

  /** The same for a reader that holds at least so many bytes besides the features. */
  public static void requireLayer(String name, long features, long vertices, long besides) {
    refuse(name, excess(features, vertices, besides));
  }

  /** Returns why such a layer is refused, as words that follow its name. */
  public static Optional<String> excess(long features, long vertices, long besides) {
    long bytes = besides + features * LEAST_BYTES_PER_FEATURE + vertices * LEAST_BYTES_PER_VERTEX;
    return excess(features, MOST_ROWS, "features")
        .or(() -> excess(vertices, MOST_VERTICES, "vertices"))
        .or(() -> Optional.of(BEYOND_HEAP).filter(any -> bytes > HEAP_BYTES));
  }

  private static Optional<String> excess(long count, long most, String noun) {
    return count <= most
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "has more than %,d %s, which is the limit. Give only the part that is needed",
                most,
                noun));
  }

  /** Refuses a file that is too long to be read in one piece. */
  public static void requireFile(String name, long bytes) {
    requireAtMost(name, bytes, MOST_FILE_BYTES, "bytes");
  }

  static void requireAtMost(String name, long count, long most, String noun) {
    refuse(name, excess(count, most, noun));
  }

  /** Runs a reader, and blames its input if the heap runs out. */
  public static <T> T reading(String name, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError e) {
      // What the reader held is garbage by now.
      throw new LimitException(name + " " + BEYOND_HEAP + ".");
    }
  }

  private static void refuse(String name, Optional<String> reason) {
    if (reason.isPresent()) {
      throw new LimitException(name + " " + reason.get() + ".");
    }
  }
}
