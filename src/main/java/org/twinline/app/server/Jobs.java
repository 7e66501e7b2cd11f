package org.twinline.app.server;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Admits executions and keeps the newest results, within the caps. */
final class Jobs {
  private final Caps caps;
  private final Map<String, Held> unfinished = new HashMap<>();
  private final Map<String, Held> finished = new LinkedHashMap<>();

  private record Held(Job job, long bytes) {}

  Jobs(Caps caps) {
    this.caps = caps;
  }

  synchronized void admit(Job job, long requestBytes) {
    if (unfinished.size() >= caps.jobs()
        || bytes(unfinished) + requestBytes > caps.pendingBytes()) {
      throw OwsException.busy(
          "The server is busy with " + unfinished.size() + " executions. Try again shortly.");
    }
    unfinished.put(job.id(), new Held(job, requestBytes));
  }

  /** Ends an execution and returns its answer, keeping what a client may come back for. */
  synchronized Payload finish(Job job, Payload answer, boolean stored) {
    unfinished.remove(job.id());
    Payload outcome = answer;
    long bytes = job.referencedBytes() + (stored ? answer.bytes().length : 0);
    if (bytes > caps.resultBytes()) {
      outcome =
          job.failure("The result is too large to store. Ask for it synchronously and inline.");
      bytes = stored ? outcome.bytes().length : 0;
    }
    if (stored) {
      job.finish(outcome);
    }
    if (bytes > 0 && !job.isCanceled()) {
      Iterator<Held> oldest = finished.values().iterator();
      while (oldest.hasNext()
          && (finished.size() >= caps.results() || bytes(finished) + bytes > caps.resultBytes())) {
        oldest.next();
        oldest.remove();
      }
      finished.put(job.id(), new Held(job, bytes));
    }
    return outcome;
  }

  synchronized Job find(String id) {
    Held held = unfinished.containsKey(id) ? unfinished.get(id) : finished.get(id);
    if (held == null || held.job.isCanceled()) {
      throw OwsException.general(
          "Unknown execution id "
              + OwsException.brief(id)
              + ". It was never submitted, was dismissed, or has made room for newer results.");
    }
    return held.job;
  }

  synchronized Payload dismiss(String id) {
    Job job = find(id);
    finished.remove(id);
    return job.dismiss();
  }

  synchronized void dismissAll() {
    unfinished.values().forEach(held -> held.job.dismiss());
  }

  private static long bytes(Map<String, Held> jobs) {
    return jobs.values().stream().mapToLong(Held::bytes).sum();
  }
}
