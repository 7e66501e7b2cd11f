package org.twinline.process;

import java.awt.image.RenderedImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.image.util.ImageUtilities;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.gis.model.PackedImage;
import org.twinline.gis.report.Outputs;
import org.twinline.process.limits.Limiter;

/**
 * Looks after the rasters of one run where GeoServer does not. It leaves a raster in a list open,
 * and it encodes a raster output after the run has given its memory back. Any other caller owns its
 * rasters, and this does nothing.
 */
final class HostRasters implements AutoCloseable {
  /** The encoder copies the whole image, beside the image itself. */
  private static final int ENCODING_BYTES_PER_CELL = 2 * Float.BYTES;

  /**
   * To embed an image, GeoServer also holds the whole file in a growing buffer, and its base64 as
   * bytes, as a string and as characters.
   */
  private static final int EMBEDDING_BYTES_PER_CELL = 10 * Float.BYTES;

  /** An output whose memory counts until GeoServer disposes of it, at the end of the request. */
  private static final class Counted extends GridCoverage2D {
    private static final long serialVersionUID = 1L;

    Counted(GridCoverage2D raster) {
      super(raster.getName(), raster);
    }

    @Override
    public synchronized boolean dispose(boolean force) {
      Limiter.shared().takeBack(this);
      return super.dispose(force);
    }
  }

  private final Map<String, Object> given;
  private final boolean hosted;
  private final HostRequest request;

  /**
   * Takes inputs that may not have been fetched yet, so that it can close them if that fails;
   * {@code hosted} tells whether GeoServer gave them.
   */
  HostRasters(Map<String, Object> given, boolean hosted, HostRequest request) {
    this.given = given;
    this.request = request;
    this.hosted = hosted;
  }

  /**
   * The output of a chained process is never encoded, and this run must not wait for its memory.
   */
  void takeOverChained() {
    HostInputs.values(given)
        .filter(Counted.class::isInstance)
        .forEach(raster -> Limiter.shared().takeBack(raster));
  }

  /** Claims the memory for encoding a raster output of some cells, and returns its bytes. */
  long claim(String output, long cells, Monitor guard) {
    boolean embedded = !request.streamed().test(output);
    long bytes =
        hosted ? cells * (embedded ? EMBEDDING_BYTES_PER_CELL : ENCODING_BYTES_PER_CELL) : 0;
    try {
      guard.reserve(bytes);
    } catch (LimitException e) {
      throw embedded
          ? new LimitException(
              e.getMessage()
                  + " A raster takes far less memory as a RawDataOutput, or asReference, than within the response.")
          : e;
    }
    return bytes;
  }

  /** Returns the outputs, with the memory and the later work of any raster among them counted. */
  Outputs counted(Outputs outputs, List<String> wanted, Monitor guard) {
    Map<String, Object> values = new HashMap<>(outputs.byName());
    values.replaceAll(
        (key, value) ->
            hosted && wanted.contains(key) && value instanceof GridCoverage2D raster
                ? counted(key, raster, guard)
                : value);
    return new Outputs(values);
  }

  private GridCoverage2D counted(String output, GridCoverage2D raster, Monitor guard) {
    RenderedImage image = raster.getRenderedImage();
    long cells = (long) image.getWidth() * image.getHeight() * image.getSampleModel().getNumBands();
    long bytes = claim(output, cells, guard);
    PackedImage.of(raster).chargeUnpacking(Limiter.overtime(guard));
    Counted counted = new Counted(raster);
    Limiter.shared().lend(counted, bytes);
    disposeAtEnd(counted);
    return counted;
  }

  /** Has GeoServer dispose of a raster once it has written its response, as it does with inputs. */
  private static void disposeAtEnd(GridCoverage raster) {
    String resources = "org.geoserver.wps.resource.";
    try {
      Object manager = HostObjects.bean(resources + "WPSResourceManager");
      Object resource =
          Class.forName(resources + "GridCoverageResource")
              .getConstructor(GridCoverage.class)
              .newInstance(raster);
      manager
          .getClass()
          .getMethod("addResource", Class.forName(resources + "WPSResource"))
          .invoke(manager, resource);
    } catch (ReflectiveOperationException e) {
      HostObjects.warn(
          "GeoServer will not dispose of a raster, so its memory counts until it is collected", e);
    }
  }

  @Override
  public void close() {
    for (Object value : hosted ? given.values() : List.of()) {
      for (Object item : value instanceof List<?> list ? list : List.of()) {
        if (item instanceof GridCoverage2D raster) {
          RenderedImage image = raster.getRenderedImage();
          raster.dispose(true);
          ImageUtilities.disposeImage(image);
        }
      }
    }
  }
}
