package org.twinline.app.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.SubProgressListener;
import org.twinline.document.ExtraOutputs;
import org.twinline.document.InputRecord;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Provenance;
import org.twinline.process.TwinlineProcessFactory;

/** Runs a request and those chained into it, sharing the progress equally between them. */
record Chain(Decoder decoder, KeptFiles kept) {
  Map<String, Object> outputs(Offering offering, Execute request, ProgressListener listener) {
    float share =
        100f / (1 + request.inputs().stream().filter(Execute.Chained.class::isInstance).count());
    float done = 0;
    Map<String, List<Object>> given = new LinkedHashMap<>();
    for (Execute.Input input : request.inputs()) {
      List<Object> values = given.computeIfAbsent(input.name(), name -> new ArrayList<>());
      if (input instanceof Execute.Chained chained) {
        Offering source = Offering.named(offering.factory(), chained.source().process());
        Map<String, Object> outputs =
            outputs(source, chained.source(), new SubProgressListener(listener, done, share));
        values.add(
            Objects.requireNonNull(outputs.get(source.wanted(chained.source()).get(0).name())));
        done += share;
      } else if (input instanceof Execute.Kept file) {
        values.add(decoder.coverage(input.name(), file.reference(), kept));
      } else if (input instanceof Execute.Complex complex) {
        values.add(decoder.decode(ValueType.of(offering.input(input.name())), complex));
      } else {
        values.add(((Execute.Literal) input).text());
      }
    }
    Map<String, Object> inputs = new LinkedHashMap<>();
    given.forEach(
        (name, values) ->
            inputs.put(name, isRepeatable(offering.input(name)) ? values : values.get(0)));
    ProgressListener rest = new SubProgressListener(listener, done, share);
    if (!request.wantsExtras()) {
      return offering.factory().create(offering.name()).execute(inputs, rest);
    }
    // A kept file may be dropped while the process runs.
    Provenance sources = provenance(offering, request);
    ExtraOutputs extras = new ExtraOutputs(request.extras(), () -> sources);
    Function<Map<String, Object>, Outputs> process =
        values -> new TwinlineProcessFactory().run(offering.name(), values, extras, rest);
    Outputs outputs =
        RoutesFile.wanted(request)
            .map(file -> RoutesFile.after(process, offering, inputs, file))
            .orElseGet(() -> process.apply(inputs));
    Map<String, Object> all = new LinkedHashMap<>(outputs.byName());
    all.put("report", outputs.json());
    return all;
  }

  private Provenance provenance(Offering offering, Execute request) {
    InputRecord record = new InputRecord(offering.inputs().values());
    for (Execute.Input input : request.inputs()) {
      if (input instanceof Execute.Chained chained) {
        record.chained(input.name(), chained.source().process());
      } else if (input instanceof Execute.Kept file) {
        record.file(kept.fingerprint(input.name(), file.reference()));
      } else if (input instanceof Execute.Complex inline) {
        record.inline(input.name(), inline.text());
      } else {
        record.text(input.name(), ((Execute.Literal) input).text());
      }
    }
    return record.provenance();
  }

  private static boolean isRepeatable(Parameter<?> input) {
    return input.maxOccurs != 1;
  }
}
