package org.twinline.app.server;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.thread.Scheduler;

/** Closes a connection that is slow to send a request. An idle limit would miss a slow drip. */
final class HeaderDeadlines implements Connection.Listener {
  private final Scheduler scheduler;
  private final Duration patience;
  private final Map<Connection, Scheduler.Task> waiting = new ConcurrentHashMap<>();

  HeaderDeadlines(Scheduler scheduler, Duration patience) {
    this.scheduler = scheduler;
    this.patience = patience;
  }

  @Override
  public void onOpened(Connection connection) {
    awaitRequest(connection);
  }

  @Override
  public void onClosed(Connection connection) {
    stopWaiting(connection);
  }

  void awaitRequest(Connection connection) {
    waiting.put(
        connection,
        scheduler.schedule(
            () -> {
              waiting.remove(connection);
              connection.getEndPoint().close();
            },
            patience));
  }

  void stopWaiting(Connection connection) {
    Optional.ofNullable(waiting.remove(connection)).ifPresent(Scheduler.Task::cancel);
  }
}
