package org.twinline;

import java.util.List;

/** A request that gets no answer. The message is written for the user: cause first, then remedy. */
public abstract class RefusalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  // The remedies stay only in the message if the exception is serialised.
  private final transient List<Remedy> remedies;

  protected RefusalException(String message) {
    this(message, List.of());
  }

  /** The message is the diagnosis, followed by the remedies in words. */
  protected RefusalException(String diagnosis, List<Remedy> remedies) {
    super(diagnosis + Remedy.advice(remedies));
    this.remedies = List.copyOf(remedies);
  }

  /** Returns the remedies that were tried. Any one of them is enough. */
  public List<Remedy> remedies() {
    return remedies == null ? List.of() : remedies;
  }
}
