package org.twinline.app.server;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.geotools.process.ProcessFactory;
import org.twinline.gis.text.Dom;
import org.twinline.process.limits.Waiting;
import org.w3c.dom.Element;

/** The operations of the service. A base is the URL at which the client reached the server. */
record Wps(ProcessFactory factory, Jobs jobs, KeptFiles kept, Executor background) {
  Payload get(Query query, String base) {
    if (!query.optional("service").isEmpty()
        && !query.optional("service").equalsIgnoreCase("WPS")) {
      throw OwsException.invalid("service", "This server offers only the service WPS.");
    }
    String request = query.required("request");
    return switch (request.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" -> Payload.xml(Descriptions.capabilities(factory, base));
      case "describeprocess" -> describe(List.of(query.required("identifier").split(",", -1)));
      case "execute" -> admit(query.execute(), 0, base).get();
      case "getexecutionstatus" -> jobs.find(query.required("executionId")).status();
      case "getexecutionresult" ->
          jobs.find(query.required("executionId"))
              .reference(query.required("outputId"))
              .orElseThrow(
                  () ->
                      OwsException.invalid(
                          "outputId", "This execution has stored no such output."));
      case "dismiss" -> jobs.dismiss(query.required("executionId"));
      default -> throw OwsException.unsupported(request);
    };
  }

  /** Reads a request, and returns the work that remains, which no longer needs the body. */
  Supplier<Payload> post(byte[] body, String base) {
    Element root = Xml.parse(body);
    return switch (root.getLocalName()) {
      case "GetCapabilities" -> () -> Payload.xml(Descriptions.capabilities(factory, base));
      case "DescribeProcess" ->
          () ->
              describe(
                  Dom.children(root, "Identifier").stream()
                      .map(e -> e.getTextContent().strip())
                      .toList());
      case "Execute" -> admit(ExecuteXml.read(root), body.length, base);
      default -> throw OwsException.unsupported(root.getLocalName());
    };
  }

  private Payload describe(List<String> identifiers) {
    return Payload.xml(Descriptions.processes(factory, identifiers));
  }

  private Supplier<Payload> admit(Execute request, long bytes, String base) {
    Offering offering = Offering.named(factory, request.process());
    offering.check(request);
    boolean stored = request.form() == Execute.Form.STORED;
    Job job = new Job(offering, base, stored);
    jobs.admit(job, bytes);
    if (!stored) {
      return () -> jobs.finish(job, job.run(request, kept), false);
    }
    background.execute(
        () -> jobs.finish(job, Waiting.PATIENT.during(() -> job.run(request, kept)), true));
    return job::accepted;
  }
}
