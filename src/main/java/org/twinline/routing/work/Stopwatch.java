package org.twinline.routing.work;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Adds up the time of each phase, for the report. Nothing is ever decided by it. */
public final class Stopwatch {
  private final Map<String, Long> nanos = new LinkedHashMap<>();

  public <T> T time(String phase, Supplier<T> work) {
    long began = System.nanoTime();
    T result = work.get();
    nanos.merge(phase, System.nanoTime() - began, Long::sum);
    return result;
  }

  public void run(String phase, Runnable work) {
    time(
        phase,
        () -> {
          work.run();
          return phase;
        });
  }

  public Map<String, Long> milliseconds() {
    Map<String, Long> millis = new LinkedHashMap<>();
    nanos.forEach((phase, time) -> millis.put(phase, TimeUnit.NANOSECONDS.toMillis(time)));
    return millis;
  }
}
