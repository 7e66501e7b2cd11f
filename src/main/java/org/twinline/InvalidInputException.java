package org.twinline;

import java.util.List;

/** An input cannot be used as given. The message names the input and the remedy. */
public final class InvalidInputException extends RefusalException {
  private static final long serialVersionUID = 1L;

  public InvalidInputException(String message) {
    super(message);
  }

  public InvalidInputException(String diagnosis, List<Remedy> remedies) {
    super(diagnosis, remedies);
  }
}
