package org.twinline.app.server;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Carries HTTP requests to the service. As in GeoServer, a refusal too has the status 200. */
final class WpsHandler {
  private final Wps wps;
  private final Caps caps;

  /** A permit for each byte of the bodies that are being read. */
  private final Semaphore reading;

  WpsHandler(Wps wps, Caps caps) {
    this.wps = wps;
    this.caps = caps;
    this.reading = new Semaphore(Math.toIntExact(caps.pendingBytes()));
  }

  Payload answer(HttpExchange exchange, String base) throws IOException {
    try {
      return exchange.getRequestMethod().equals("POST")
          ? read(exchange, base).get()
          : wps.get(
              new Query(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")),
              base);
    } catch (OwsException refusal) {
      // A client that is still sending would see a broken connection instead of the reason.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
      return Payload.xml(refusal.describeIn(Xml.root("ows:ExceptionReport")));
    }
  }

  private Supplier<Payload> read(HttpExchange exchange, String base) throws IOException {
    String length = exchange.getRequestHeaders().getFirst("Content-Length");
    long expected = length == null ? caps.bodyBytes() : Long.parseLong(length);
    checkSize(expected);
    reading.acquireUninterruptibly((int) expected);
    try {
      byte[] body = exchange.getRequestBody().readNBytes(caps.bodyBytes() + 1);
      checkSize(body.length);
      return wps.post(body, base);
    } catch (OutOfMemoryError e) {
      throw OwsException.busy("The server has too little memory free to read this request.");
    } finally {
      reading.release((int) expected);
    }
  }

  private void checkSize(long bytes) {
    if (bytes > caps.bodyBytes()) {
      throw OwsException.tooLarge(
          "The request is larger than "
              + (caps.bodyBytes() >> 20)
              + " MB. Compress or crop the raster, or use twinline route.");
    }
  }
}
