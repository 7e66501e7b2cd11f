package org.twinline.app.server;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.w3c.dom.Element;

/** Writes features as a WFS 1.0 collection in GML 2, or as a WFS 1.1 collection in GML 3. */
record GmlWriter(boolean gml3) {
  Element write(SimpleFeatureCollection features) {
    Optional<String> srs =
        Optional.ofNullable(features.getSchema().getCoordinateReferenceSystem())
            .flatMap(SrsNames::of);
    Element root = Xml.declare(Xml.root("wfs:FeatureCollection"), "gml", "feature");
    bounds(Xml.add(root, "gml:boundedBy"), DataUtilities.bounds(features), srs);
    for (SimpleFeature feature : DataUtilities.list(features)) {
      Element member =
          Xml.add(
              Xml.add(root, "gml:featureMember"),
              "feature:" + feature.getType().getTypeName(),
              gml3 ? "gml:id" : "fid",
              feature.getID());
      for (Property property : feature.getProperties()) {
        String name = "feature:" + property.getName().getLocalPart();
        if (property.getValue() instanceof Geometry geometry) {
          Element written = geometry(Xml.add(member, name), geometry);
          srs.ifPresent(code -> Xml.set(written, "srsName", code));
        } else if (property.getValue() != null) {
          Xml.addText(member, name, property.getValue());
        }
      }
    }
    return root;
  }

  private void bounds(Element parent, Envelope bounds, Optional<String> srs) {
    if (bounds == null || bounds.isNull()) {
      Xml.addText(parent, gml3 ? "gml:Null" : "gml:null", "unknown");
      return;
    }
    Coordinate low = new Coordinate(bounds.getMinX(), bounds.getMinY());
    Coordinate high = new Coordinate(bounds.getMaxX(), bounds.getMaxY());
    Element box = Xml.add(parent, gml3 ? "gml:Envelope" : "gml:Box");
    srs.ifPresent(code -> Xml.set(box, "srsName", code));
    if (gml3) {
      Xml.addText(box, "gml:lowerCorner", text(low));
      Xml.addText(box, "gml:upperCorner", text(high));
    } else {
      Xml.addText(box, "gml:coordinates", text(low, high));
    }
  }

  private Element geometry(Element parent, Geometry geometry) {
    if (geometry instanceof GeometryCollection parts) {
      boolean mixed = parts.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
      String kind = mixed ? "Geometry" : parts.getGeometryType().substring("Multi".length());
      Element multi = Xml.add(parent, "gml:Multi" + kind);
      String member = "gml:" + Character.toLowerCase(kind.charAt(0)) + kind.substring(1) + "Member";
      for (int i = 0; i < parts.getNumGeometries(); i++) {
        geometry(Xml.add(multi, member), parts.getGeometryN(i));
      }
      return multi;
    }
    Element element = Xml.add(parent, "gml:" + geometry.getGeometryType());
    if (geometry instanceof Polygon polygon) {
      geometry(
          Xml.add(element, gml3 ? "gml:exterior" : "gml:outerBoundaryIs"),
          polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        geometry(
            Xml.add(element, gml3 ? "gml:interior" : "gml:innerBoundaryIs"),
            polygon.getInteriorRingN(i));
      }
    } else {
      String positions = geometry instanceof Point ? "gml:pos" : "gml:posList";
      Xml.addText(element, gml3 ? positions : "gml:coordinates", text(geometry.getCoordinates()));
    }
    return element;
  }

  private String text(Coordinate... positions) {
    return Arrays.stream(positions)
        .map(at -> plain(at.x) + (gml3 ? " " : ",") + plain(at.y))
        .collect(Collectors.joining(" "));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).toPlainString();
  }
}
