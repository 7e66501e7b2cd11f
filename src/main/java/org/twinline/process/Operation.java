package org.twinline.process;

import java.util.List;
import org.geotools.api.data.Parameter;
import org.twinline.Monitor;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.Outputs;
import org.twinline.process.limits.Advice;
import org.twinline.routing.Budget;

/**
 * What one process is and does. The factory adds progress, cancelling and error handling.
 *
 * @param outputs at least two, and none of them required. GeoTools offers any other process as a
 *     filter function, which a WMS style or a WFS filter can run whatever the rules for WPS say.
 * @param advice what a caller should change when a request is beyond a limit
 */
record Operation(
    String title,
    String description,
    List<Parameter<?>> inputs,
    List<Parameter<?>> outputs,
    Advice advice,
    Work work) {
  List<String> outputNames() {
    return outputs.stream().map(output -> output.key).toList();
  }

  interface Work {
    Outputs run(Inputs inputs, Budget budget, Monitor monitor);
  }
}
