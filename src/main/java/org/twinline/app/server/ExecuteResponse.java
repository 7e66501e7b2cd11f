package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import org.w3c.dom.Element;

/** Writes the {@code wps:ExecuteResponse} documents of one execution. */
record ExecuteResponse(Offering offering, String base, String id, boolean stored) {
  /** The schema keeps 100 for a process that has ended. */
  private static final int MOST_PERCENT = 99;

  Payload accepted() {
    return Payload.xml(Xml.addText(status(), "wps:ProcessAccepted", "Process accepted."));
  }

  Payload started(String task, float percent) {
    String whole = Integer.toString(Math.min(MOST_PERCENT, Math.round(percent)));
    return Payload.xml(
        Xml.addText(status(), "wps:ProcessStarted", task, "percentCompleted", whole));
  }

  Payload failed(String message) {
    Element report = Xml.add(Xml.add(status(), "wps:ProcessFailed"), "ows:ExceptionReport");
    return Payload.xml(OwsException.general(message).describeIn(report));
  }

  /** Starts the report of a success, and returns the element that takes the outputs. */
  Element succeeded() {
    Element status = status();
    Xml.addText(status, "wps:ProcessSucceeded", "Process succeeded.");
    return Xml.add((Element) status.getParentNode(), "wps:ProcessOutputs");
  }

  void addReference(Element outputs, String name, String mimeType) {
    String href = link("GetExecutionResult") + "&outputId=" + URLEncoder.encode(name, UTF_8);
    Xml.add(output(outputs, name), "wps:Reference", "href", href, "mimeType", mimeType);
  }

  void addData(Element outputs, String name, Payload payload) {
    Element data = Xml.add(output(outputs, name), "wps:Data");
    if (ValueType.of(offering.output(name)) == ValueType.LITERAL) {
      Xml.addText(data, "wps:LiteralData", payload.text());
      return;
    }
    Element complex = Xml.add(data, "wps:ComplexData", "mimeType", payload.mimeType());
    if (ValueType.of(offering.output(name)).isBinary()) {
      Xml.set(complex, "encoding", "base64")
          .setTextContent(Base64.getEncoder().encodeToString(payload.bytes()));
    } else if (ValueType.isJson(payload.mimeType())) {
      complex.setTextContent(payload.text());
    } else {
      Element markup = Xml.parse(payload.bytes());
      complex.appendChild(complex.getOwnerDocument().importNode(markup, true));
    }
  }

  private Element output(Element outputs, String name) {
    return Descriptions.label(Xml.add(outputs, "wps:Output"), offering.output(name));
  }

  private Element status() {
    Element root =
        Xml.set(Descriptions.document("wps:ExecuteResponse"), "serviceInstance", base + "/ows?");
    if (stored) {
      Xml.set(root, "statusLocation", link("GetExecutionStatus"));
    }
    offering.summarise(Xml.add(root, "wps:Process"));
    // The last document is made once, as the process ends, so this is then the time that it ended.
    String now = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    return Xml.add(root, "wps:Status", "creationTime", now);
  }

  private String link(String request) {
    return base + "/ows?service=WPS&version=1.0.0&request=" + request + "&executionId=" + id;
  }
}
