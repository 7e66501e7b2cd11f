package org.twinline.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessOptionsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "minLeg/walls.gpkg",
        "C:\\minLeg\\a.shp",
        "minLeg.gpkg",
        "a.gpkg:minLeg",
        "old-minLeg",
        "éminLeg",
        "\"a shared=1 or minLeg\"",
        "41°32'48\"N"
      })
  void aPathOrAQuotationKeepsItsWords(String text) {
    assertThat(
            ProcessOptions.withFlagNames(text + " needs maxTurn, or \"x\" shared=1,2.", List.of()))
        .isEqualTo(text + " needs --max-turn, or \"x\" --shared 1,2.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"minLeg", "the minLeg walls.gpkg", "a shared=1.shp", "$1 (minLeg)"})
  void whatWasTypedKeepsItsWords(String name) {
    assertThat(ProcessOptions.withFlagNames(name + " needs maxTurn.", List.of("in/" + name)))
        .isEqualTo(name + " needs --max-turn.");
  }
}
