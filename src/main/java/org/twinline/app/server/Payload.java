package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.app.export.Shapes;
import org.twinline.app.io.GeoJson;
import org.twinline.app.io.GeoTiffOutput;
import org.w3c.dom.Element;

/** Encoded content with its media type. */
@SuppressWarnings("ArrayRecordComponent") // Rasters are too large to copy, and none is compared.
record Payload(String mimeType, byte[] bytes) {
  /** Returns the whole document to which an element belongs. */
  static Payload xml(Element part) {
    return new Payload("application/xml", Xml.bytes(part.getOwnerDocument().getDocumentElement()));
  }

  static Payload text(String mimeType, String text) {
    return new Payload(mimeType, text.getBytes(UTF_8));
  }

  /** Turns an output of a process into the media type that was asked for. */
  static Payload encode(Object value, String mimeType) {
    if (value instanceof byte[] document) {
      return new Payload(mimeType, document);
    }
    if (value instanceof GridCoverage2D coverage) {
      return new Payload(mimeType, GeoTiffOutput.bytes(coverage));
    }
    if (!(value instanceof SimpleFeatureCollection features)) {
      return text(mimeType, value.toString());
    }
    return ValueType.isJson(mimeType)
        ? text(mimeType, GeoJson.write(new Shapes(features).inLonLat().features()))
        : new Payload(mimeType, Xml.bytes(new GmlWriter(mimeType.endsWith("1.1")).write(features)));
  }

  String text() {
    return new String(bytes, UTF_8);
  }
}
