package org.twinline.app.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.SubProgressListener;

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
    return Documents.areWanted(request)
        ? Documents.run(offering.name(), request, inputs, kept, rest)
        : offering.factory().create(offering.name()).execute(inputs, rest);
  }

  private static boolean isRepeatable(Parameter<?> input) {
    return input.maxOccurs != 1;
  }
}
