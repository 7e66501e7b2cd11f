package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** The registered media type of GeoJSON, which only the embedded server knows. */
@DisabledIfSystemProperty(named = Host.GEOSERVER, matches = ".+")
class GeoJsonTypeTest {
  private static final String TYPE = "application/geo+json";

  @Test
  void takesAndGivesIt() {
    Reply reply =
        Host.underTest()
            .post(
                Plain.corridors()
                    .complex("start", TYPE, Plain.point(500_000, 500).replace('\'', '"'))
                    .raw("routes", TYPE));

    assertThat(reply.header("Content-Type")).isEqualTo(TYPE);
    Plain.assertSolved(Plain.json(reply.text()));
  }
}
