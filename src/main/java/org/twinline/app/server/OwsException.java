package org.twinline.app.server;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** A request that the server turns down, as an OWS exception report describes it. */
final class OwsException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 80;

  private final String code;
  private final @Nullable String locator;

  private OwsException(String code, @Nullable String locator, String message) {
    super(message);
    this.code = code;
    this.locator = locator;
  }

  static OwsException general(String message) {
    return new OwsException("NoApplicableCode", null, message);
  }

  static OwsException invalid(String locator, String message) {
    return new OwsException("InvalidParameterValue", locator, message);
  }

  static OwsException missing(String locator) {
    return new OwsException("MissingParameterValue", locator, locator + " is required.");
  }

  static OwsException unsupported(String operation) {
    return new OwsException(
        "OperationNotSupported", "request", "No such operation " + brief(operation));
  }

  static OwsException busy(String message) {
    return new OwsException("ServerBusy", null, message);
  }

  static OwsException tooLarge(String message) {
    return new OwsException("FileSizeExceeded", null, message);
  }

  /** Cuts a user's text to a length that suits a message. */
  static String brief(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "…";
  }

  /** Fills an {@code ows:ExceptionReport} element, and returns it. */
  Element describeIn(Element report) {
    report.setAttribute("version", "1.1.0");
    Element exception = Xml.add(report, "ows:Exception", "exceptionCode", code);
    if (locator != null) {
      exception.setAttribute("locator", locator);
    }
    Xml.addText(exception, "ows:ExceptionText", String.valueOf(getMessage()));
    return report;
  }
}
