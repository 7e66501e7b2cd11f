package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.geotools.process.Processors;
import org.geotools.process.function.ProcessFunctionFactory;
import org.junit.jupiter.api.Test;

/** A filter function can be run by any WMS style or WFS filter, whatever the rules for WPS say. */
class FilterFunctionsTest {
  @Test
  void noProcessIsOfferedAsOne() {
    ProcessFunctionFactory functions = new ProcessFunctionFactory();

    assertThat(Processors.createProcess(Operations.CORRIDORS)).isNotNull();
    assertThat(new TwinlineProcessFactory().getNames())
        .isNotEmpty()
        .allSatisfy(
            name -> assertThat(functions.function(name, List.of(), null)).as("%s", name).isNull());
  }
}
