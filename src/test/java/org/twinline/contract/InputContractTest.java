package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.contract.Call.JSON;
import static org.twinline.contract.Plain.REPORT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputContractTest {
  private final Host host = Host.underTest();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          application/wkt | POINT(3 LAT)
          application/wkt | MULTIPOINT((500000 500))
          application/ewkt | SRID=4326;POINT(3 LAT)
          application/ewkt | SRID=32731;POINT(500000 10000500)
          application/json | {"type":"Point","coordinates":[3,LAT]}
          text/xml; subtype=gml/2.1.2 | <gml:Point srsName="EPSG:4326"><gml:coordinates>3,LAT</gml:coordinates></gml:Point>
          text/xml; subtype=gml/3.1.1 | <gml:Point srsName="EPSG:32731"><gml:pos>500000 10000500</gml:pos></gml:Point>
          text/xml; subtype=gml/3.1.1 | <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>LAT 3</gml:pos></gml:Point>
          """)
  void readsAPointInEveryFormat(String mimeType, String point) {
    Call call =
        Plain.corridors()
            .complex("start", mimeType, point.replace("LAT", "" + Plain.START_LATITUDE));
    Plain.assertSolved(host.post(call.raw("routes", JSON)).json());
  }

  /** GeoServer would replace these by the default, or round them, if they were typed inputs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "routes|abc",
        "routes|1.7",
        "terminalRadius|250,5",
        "terminalRadius|NaN",
        "separation|-1",
        "straighten|perhaps",
        "method|best"
      })
  void refusesALiteralThatDoesNotParse(String name, String text) {
    assertThat(host.post(Plain.corridors().literal(name, text).document(REPORT)).failure())
        .contains(name);
  }

  /** GeoServer would pass on the centroid if the input were typed as a point. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "LINESTRING(499900 500, 500100 500)",
        "MULTIPOINT((499000 500), (500000 500), (501000 500))"
      })
  void takesNoCentroidForAPoint(String wkt) {
    assertThat(host.post(Plain.corridors().wkt("start", wkt).document(REPORT)).failure())
        .contains("start");
  }

  @Test
  void aBlankLiteralIsAbsent() {
    Call call = Plain.corridors().literal("routes", "").literal("terminalRadius", " ");
    Plain.assertSolved(host.post(call.raw("routes", JSON)).json());
  }

  @Test
  void aMissingRasterIsNamed() {
    assertThat(host.post(Plain.corridors().without("cost").document(REPORT)).at("//ExceptionText"))
        .contains("cost");
  }

  @Test
  void textStaysTextInAnError() {
    Reply reply = host.post(Plain.corridors().literal("separation", "<b>é&]]>").document(REPORT));
    // GeoServer escapes a message twice.
    assertThat(reply.failure()).containsAnyOf("<b>é&]]>", "&lt;b&gt;é&amp;]]&gt;");
  }
}
