package org.twinline;

/** The work asked for exceeds a limit on size, memory or time. Routes may well exist. */
public final class LimitException extends RefusalException {
  private static final long serialVersionUID = 1L;

  public LimitException(String message) {
    super(message);
  }
}
