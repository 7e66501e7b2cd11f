package org.twinline.app.vector;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.twinline.gis.text.Names;

/**
 * A file, and the layer in it if one is named: FILE:LAYER, or FILE|layername=LAYER as QGIS writes
 * it.
 */
public record LayerPath(Path file, Optional<String> layer) {
  private static final Pattern MARK = Pattern.compile("\\|layername=|:");

  /** Splits at the last mark before which a file exists, so that any name can hold such marks. */
  public static LayerPath of(String text) {
    Optional<LayerPath> split =
        MARK.matcher(text)
            .results()
            .filter(
                mark ->
                    mark.start() > 1
                        && !new File(text).exists()
                        && new File(text.substring(0, mark.start())).exists())
            .reduce((earlier, later) -> later)
            .map(
                mark ->
                    new LayerPath(
                        Path.of(text.substring(0, mark.start())),
                        Optional.of(text.substring(mark.end()))));
    return split.orElseGet(() -> new LayerPath(Path.of(text), Optional.empty()));
  }

  /** Returns the layer that is named, or else the only one. */
  String choose(Collection<String> layers) {
    if (layer.isPresent()) {
      return Names.find(layer.get(), layers)
          .orElseThrow(
              () ->
                  Unreadable.damaged(
                      "lacks that layer: " + Names.missing(layer.get(), "its layers", layers)));
    }
    if (layers.size() != 1) {
      throw Unreadable.damaged(
          layers.isEmpty()
              ? "holds no features"
              : "has several layers: "
                  + Names.list(layers)
                  + ". Name one, as in "
                  + file
                  + ":"
                  + layers.iterator().next());
    }
    return layers.iterator().next();
  }

  String stem() {
    return FilenameUtils.getBaseName(file.toString());
  }

  /** Returns the file beside this one that has another extension, in either case. */
  Optional<Path> sibling(String extension) {
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(ending -> file.resolveSibling(stem() + "." + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
