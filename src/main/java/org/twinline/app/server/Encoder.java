package org.twinline.app.server;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.twinline.app.io.GeoJson;
import org.twinline.app.io.GeoTiffOutput;
import org.twinline.gis.Crss;

/** Turns the outputs of a process into the media types that were asked for. */
final class Encoder {
  private Encoder() {}

  static Payload encode(Object value, String mimeType) {
    if (value instanceof GridCoverage2D coverage) {
      return new Payload(mimeType, GeoTiffOutput.bytes(coverage));
    }
    if (!(value instanceof SimpleFeatureCollection features)) {
      return Payload.text(mimeType, value.toString());
    }
    return Kind.isJson(mimeType)
        ? Payload.text(mimeType, GeoJson.write(inLonLat(features)))
        : new Payload(mimeType, Xml.bytes(new GmlWriter(mimeType.endsWith("1.1")).write(features)));
  }

  private static SimpleFeatureCollection inLonLat(SimpleFeatureCollection features) {
    CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
    return crs != null && Crss.isOnEarth(crs)
        ? new ReprojectingFeatureCollection(features, Crss.LON_LAT)
        : features;
  }
}
