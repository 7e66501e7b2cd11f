package org.twinline;

/** A request that gets no answer. The message is written for the user: cause first, then remedy. */
public abstract class RefusalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  protected RefusalException(String message) {
    super(message);
  }
}
