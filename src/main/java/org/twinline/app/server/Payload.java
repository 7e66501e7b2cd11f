package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.w3c.dom.Element;

/** Encoded content with its media type. */
@SuppressWarnings("ArrayRecordComponent") // Rasters are too large to copy, and none is compared.
record Payload(String mimeType, byte[] bytes) {
  static Payload xml(Element root) {
    return new Payload("application/xml", Xml.bytes(root));
  }

  static Payload text(String mimeType, String text) {
    return new Payload(mimeType, text.getBytes(UTF_8));
  }

  String text() {
    return new String(bytes, UTF_8);
  }
}
