package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostInputsTest {
  private final TwinlineProcessFactory factory = new TwinlineProcessFactory();

  @ParameterizedTest
  @ValueSource(strings = {"barriers", "startFeatures", "endFeatures"})
  void tellsUsersOfTheRequestBuilderWhatToDo(String input) {
    assertThat(factory.getParameterInfo(Operations.CORRIDORS).get(input).description.toString())
        .contains("set this input to TEXT");
    assertThatThrownBy(() -> runFailingOn(input, new IllegalStateException("No query")))
        .hasMessageContainingAll(input, "No query", "set this input to TEXT");
  }

  @Test
  void explainsARasterThatGeoServerCouldNotOpen() {
    assertThatThrownBy(() -> runFailingOn("cost", new NullPointerException()))
        .hasMessageContaining("GeoServer cannot open this raster");
    assertThatThrownBy(() -> runFailingOn("cost", new IllegalStateException()))
        .hasMessage("Failed to retrieve value for input cost");
  }

  /** Fails on first use, as GeoServer's map of inputs does. */
  private void runFailingOn(String input, RuntimeException cause) {
    Map<String, Object> lazy =
        new HashMap<>() {
          @Override
          public Object get(Object key) {
            throw new IllegalArgumentException(
                "Failed to retrieve value for input " + input, cause);
          }
        };
    factory.create(Operations.CORRIDORS).execute(lazy, null);
  }
}
