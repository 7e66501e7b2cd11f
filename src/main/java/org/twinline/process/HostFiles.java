package org.twinline.process;

import java.io.ByteArrayInputStream;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.geotools.api.data.Parameter;
import org.twinline.document.ExtraOutput;

/**
 * Hands GeoServer the outputs that are bytes, in the one type that it sends as it is: its {@code
 * RawData}. Where there is no GeoServer they stay bytes.
 */
final class HostFiles {
  private static final Optional<Class<?>> RAW_DATA = rawData();

  /**
   * Within a response, GeoServer turns each piece that it reads into base64 by itself. Unless the
   * length of every piece is a multiple of three, padding stands in the middle of the text, and
   * decoders stop there or fail.
   */
  private static final class InTriples extends ByteArrayInputStream {
    InTriples(byte[] bytes) {
      super(bytes);
    }

    @Override
    public synchronized int read(byte[] into, int offset, int most) {
      return super.read(into, offset, most < 3 ? most : most - most % 3);
    }
  }

  private HostFiles() {}

  private static Optional<Class<?>> rawData() {
    try {
      return Optional.of(Class.forName("org.geoserver.wps.process.RawData"));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  static Parameter<?> described(Parameter<?> output) {
    return output.type != byte[].class || RAW_DATA.isEmpty()
        ? output
        : new Parameter<>(
            output.key,
            RAW_DATA.get(),
            output.title,
            output.description,
            output.required,
            output.minOccurs,
            output.maxOccurs,
            null,
            output.metadata);
  }

  /** Returns the value of an output in the type that {@link #described} gives it. */
  static Object value(Parameter<?> output, Object value) {
    return value instanceof byte[] bytes && RAW_DATA.isPresent()
        ? wrapped(
            RAW_DATA.get(), String.valueOf(output.metadata.get(ExtraOutput.MIME_TYPES)), bytes)
        : value;
  }

  @SuppressWarnings("ReferenceEquality") // A proxy has no other equality.
  static <T> T wrapped(Class<T> rawData, String mimeType, byte[] bytes) {
    return rawData.cast(
        Proxy.newProxyInstance(
            rawData.getClassLoader(),
            new Class<?>[] {rawData},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getInputStream" -> new InTriples(bytes);
                  case "getMimeType", "toString" -> mimeType;
                  case "getFileExtension" -> mimeType.substring(mimeType.indexOf('/') + 1);
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default -> throw new UnsupportedOperationException(method.toString());
                }));
  }
}
