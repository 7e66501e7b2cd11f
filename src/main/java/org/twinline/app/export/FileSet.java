package org.twinline.app.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The files that one output comes to.
 *
 * @param sides the files beside it that belong to it. Those that get no content are stale, and go.
 * @param content is asked once the work is done
 */
public record FileSet(Path main, List<Path> sides, Supplier<Map<Path, byte[]>> content) {
  public static FileSet of(Path main, Supplier<byte[]> content) {
    return new FileSet(main, List.of(), () -> Map.of(main, content.get()));
  }
}
