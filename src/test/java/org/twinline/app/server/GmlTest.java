package org.twinline.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.gis.Crss;
import org.w3c.dom.Element;

class GmlTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT(1e-9 12345678.125)",
        "MULTILINESTRING((0 0, 1 1), (2 2, 3 4))",
        "MULTIPOLYGON(((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((10 0, 11 0, 11 1, 10 0)))",
        "GEOMETRYCOLLECTION(POINT(1 2), LINESTRING(0 0, 1 1))"
      })
  void featuresSurviveBothVersions(String wkt) throws ParseException, SchemaException {
    Geometry geometry = new WKTReader().read(wkt);
    SimpleFeatureType type =
        DataUtilities.createType("things", "shape:Geometry:srid=32631,note:String");
    SimpleFeature feature =
        SimpleFeatureBuilder.build(type, List.of(geometry, "<a> & é"), "things.1");
    for (String mimeType :
        List.of("text/xml; subtype=wfs-collection/1.0", "application/wfs-collection-1.1")) {
      SimpleFeatureCollection read =
          GmlReader.features(
              xml(Payload.encode(new ListFeatureCollection(type, feature), mimeType).text()));
      assertThat(Crss.name(read.getSchema().getCoordinateReferenceSystem()))
          .isEqualTo("EPSG:32631");
      assertThat(DataUtilities.first(read).getAttributes()).containsExactly(geometry, "<a> & é");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<LineString srsDimension='3'><posList>1 2 9 3 4 9</posList></LineString>",
        "<LineString><coordinates> 1, 2\n 3,4,9 </coordinates></LineString>",
        "<LineString><coord><X>1</X><Y>2</Y></coord><coord><X>3</X><Y>4</Y></coord></LineString>",
        "<Curve><segments><LineStringSegment><pos>1 2</pos><pos>3 4</pos></LineStringSegment></segments></Curve>"
      })
  void readsEveryWayToListPositions(String gml) {
    assertThat(GmlReader.geometry(xml(gml))).hasToString("LINESTRING (1 2, 3 4)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Curve><segments><Arc><posList>0 0 1 1 2 0</posList></Arc></segments></Curve>",
        "<LineString><posList>1 2 3 4 5</posList></LineString>",
        "<Point srsName='EPSG:1'><pos>1 2</pos></Point>",
        "<MultiPoint srsName='EPSG:4326'><pointMember><Point srsName='EPSG:3857'><pos>1 2</pos></Point></pointMember></MultiPoint>",
        "<MultiPoint xmlns:x='http://www.w3.org/1999/xlink'><pointMember x:href='#a'/></MultiPoint>"
      })
  void refusesWhatItWouldMisread(String gml) {
    assertThatThrownBy(() -> GmlReader.geometry(xml(gml)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static Element xml(String text) {
    return Xml.parse(text);
  }
}
