package org.twinline.routing;

import java.util.List;
import org.twinline.RefusalException;
import org.twinline.surface.GridPoint;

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

  /** It is lost if the exception is serialised. */
  private final transient List<GridPoint> sharing;

  public NoRoutesException(Reason reason, String message) {
    this(reason, message, List.of());
  }

  public NoRoutesException(Reason reason, String message, List<GridPoint> sharing) {
    super(message);
    this.sharing = List.copyOf(sharing);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  /**
   * Returns further shared points with which routes were found; none if no such points are known.
   */
  public List<GridPoint> sharing() {
    return sharing == null ? List.of() : sharing;
  }
}
