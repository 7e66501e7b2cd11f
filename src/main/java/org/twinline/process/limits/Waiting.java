package org.twinline.process.limits;

import java.util.Objects;
import java.util.function.Supplier;

/**
 * How the searches of one request wait for their turn. It is bound to the request's thread, so that
 * it also reaches the search behind a Twinline layer that the request reads. Not an API.
 *
 * @param patient whether the request was accepted as asynchronous. Nobody holds a connection open
 *     for it, so it is never turned away because others are busy.
 * @param began runs when a search begins to wait
 * @param ended runs when that wait is over, however it ends
 */
public record Waiting(boolean patient, Runnable began, Runnable ended) {
  /** For an asynchronous request whose thread nobody else needs. */
  public static final Waiting PATIENT = new Waiting(true, () -> {}, () -> {});

  private static final Waiting BRIEF = new Waiting(false, () -> {}, () -> {});
  private static final ThreadLocal<Waiting> CURRENT = new ThreadLocal<>();

  /** Does some work on this thread, whose searches wait in this way. */
  public <T> T during(Supplier<T> work) {
    Waiting outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      // A value that stayed on the host's thread would keep the plugin's classes loaded.
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
    }
  }

  /** Returns the way in which the searches of this thread wait. */
  public static Waiting current() {
    return Objects.requireNonNullElse(CURRENT.get(), BRIEF);
  }
}
