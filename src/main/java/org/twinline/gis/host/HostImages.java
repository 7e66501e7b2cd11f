package org.twinline.gis.host;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.ParameterBlock;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.raster.SampleSource;

/**
 * Asks the host's image library, whose classes the plugin may not name: JAI up to GeoServer 2.27,
 * and its successor ImageN from 2.28.
 */
final class HostImages {
  private HostImages() {}

  /** Returns the name of the operation that made an image, or no text. */
  static String operation(RenderedImage image) {
    return call(image, "getOperationName").map(Object::toString).orElse("");
  }

  /** Returns an argument of the operation that made an image. */
  static Optional<Object> argument(RenderedImage image, int index) {
    return call(image, "getParameterBlock")
        .map(ParameterBlock.class::cast)
        .filter(block -> index < block.getNumParameters())
        .map(block -> block.getObjectParameter(index));
  }

  static List<RenderedImage> sources(RenderedImage image) {
    return image.getSources() == null ? List.of() : List.copyOf(image.getSources());
  }

  /** Returns an image and all that it was made from. */
  static Stream<RenderedImage> lineage(RenderedImage image) {
    return Stream.concat(Stream.of(image), sources(image).stream().flatMap(HostImages::lineage));
  }

  /** Returns a property such as ImageReader, under the prefix of either library. */
  static <T> Optional<T> property(RenderedImage image, String name, Class<T> type) {
    return Stream.of("JAI.", "ImageN.")
        .map(prefix -> image.getProperty(prefix + name))
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** Reads the value of a NoData property. */
  static List<Double> noData(@Nullable Object property) {
    return property instanceof Number number
        ? List.of(number.doubleValue())
        : call(property, "getAsArray").stream()
            .flatMap(values -> Arrays.stream((double[]) values).boxed())
            .toList();
  }

  /** Reads a region of interest as samples that are zero outside it. */
  static Optional<SampleSource> mask(@Nullable Object region) {
    return call(region, "getAsImage").map(image -> new ImageBand((RenderedImage) image, 0));
  }

  static Optional<Path> file(ImageInputStream stream) {
    return call(stream, "getFile").map(file -> ((File) file).toPath());
  }

  static Rectangle bounds(RenderedImage image) {
    return new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
  }

  /** Gives nothing for an object without that getter: an absent property is a plain Object. */
  private static Optional<Object> call(@Nullable Object target, String getter) {
    try {
      return target == null
          ? Optional.empty()
          : Optional.ofNullable(target.getClass().getMethod(getter).invoke(target));
    } catch (NoSuchMethodException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot call " + getter + " in the host's image library", e);
    }
  }
}
