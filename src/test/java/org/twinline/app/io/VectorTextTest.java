package org.twinline.app.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.InvalidInputException;
import org.twinline.gis.Crss;

class VectorTextTest {
  private static final String CRS =
      "'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::32612'}}";
  private static final String POINT = "'type':'Point','coordinates':[1,2]";
  private static final String COLLECTION =
      "{'type':'FeatureCollection',"
          + CRS
          + ",'features':[{'type':'Feature','geometry':{"
          + POINT
          + "}}]}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        COLLECTION,
        "{'type':'Feature','geometry':{" + POINT + "," + CRS + "}}",
        "{" + POINT + "," + CRS + "}",
        "SRID=32612;POINT (1 2)"
      })
  void findsTheCrsWhereverItStands(String text) {
    assertThat(crs(read(text))).isEqualTo("EPSG:32612");
  }

  @Test
  void aRequestLosesItsCrsAsInGeoServer() {
    assertThat(crs(GeoJsonReader.features(COLLECTION.replace('\'', '"')))).isEqualTo("EPSG:4326");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        COLLECTION + "{" + POINT + "}",
        "SRID=32612;POINT (1 2) POINT (1 2)",
        "POINT (1 2, 3 4)",
        "{'type':'LineString','coordinates':[[1,2],['3 4,5',6]]}",
        "{'type':'Feature'}",
        "{'type':'Circle'}",
        "{'type':'Point'"
      })
  void refusesWhatItCannotReadInFull(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("barriers cannot be read: ");
  }

  private static SimpleFeatureCollection read(String text) {
    return VectorText.read("barriers", text.replace('\'', '"'));
  }

  private static String crs(SimpleFeatureCollection features) {
    return Crss.name(features.getSchema().getCoordinateReferenceSystem());
  }
}
