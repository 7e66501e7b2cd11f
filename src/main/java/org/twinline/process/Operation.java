package org.twinline.process;

import java.util.List;
import org.geotools.api.data.Parameter;
import org.twinline.Monitor;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.Outputs;
import org.twinline.process.limits.Advice;
import org.twinline.routing.Budget;

/** What one process is and does. The factory adds progress, cancelling and error handling. */
interface Operation {
  String title();

  String description();

  List<Parameter<?>> inputs();

  /** The first is what GeoServer returns for a RawDataOutput, whichever one is asked for. */
  List<Parameter<?>> outputs();

  /** What a caller should change when a request is beyond a limit. */
  Advice advice();

  Outputs run(Inputs inputs, Budget budget, Monitor monitor);

  /** The work of a process. */
  interface Work {
    Outputs run(Inputs inputs, Budget budget, Monitor monitor);
  }

  /** An operation that is given by its parts. */
  record Of(
      String title,
      String description,
      List<Parameter<?>> inputs,
      List<Parameter<?>> outputs,
      Advice advice,
      Work work)
      implements Operation {
    @Override
    public Outputs run(Inputs given, Budget budget, Monitor monitor) {
      return work.run(given, budget, monitor);
    }
  }
}
