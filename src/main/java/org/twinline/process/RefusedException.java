package org.twinline.process;

import org.geotools.process.ProcessException;
import org.twinline.RefusalException;

/**
 * A process declined a request. The reason is not this exception's cause, because GeoServer appends
 * the message of every cause and would show it twice.
 */
public final class RefusedException extends ProcessException {
  private static final long serialVersionUID = 1L;

  private final RefusalException refusal;

  RefusedException(RefusalException refusal) {
    super(withCurlyQuotes(String.valueOf(refusal.getMessage())));
    this.refusal = refusal;
  }

  /** GeoServer escapes a message twice, so clients would show straight quotes as entities. */
  private static String withCurlyQuotes(String message) {
    return message.replaceAll("\"([^\"]*)\"", "“$1”").replace('\'', '’');
  }

  /** Returns the reason, whose type tells bad input, a limit and "no routes exist" apart. */
  public RefusalException refusal() {
    return refusal;
  }
}
