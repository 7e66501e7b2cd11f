package org.twinline.routing;

import org.twinline.RefusalException;

/** It is proven that the routes asked for do not exist. A failed heuristic never throws this. */
public final class NoRoutesException extends RefusalException {
  private static final long serialVersionUID = 1L;

  /** Why there are no routes. */
  public enum Reason {
    /** Barriers part the starts from the ends. */
    CUT_OFF,
    /** Routes exist, but not so far apart. */
    SEPARATION_DOES_NOT_FIT
  }

  private final Reason reason;

  public NoRoutesException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
