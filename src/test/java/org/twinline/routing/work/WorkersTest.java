package org.twinline.routing.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;

class WorkersTest {
  private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
  private final Set<Thread> callers = ConcurrentHashMap.newKeySet();
  private final RuntimeException stop = new IllegalStateException("stop");

  @Test
  void theMonitorStopsEveryThreadAndHearsOnlyFromTheCaller() {
    Monitor cancelling =
        new Monitor() {
          @Override
          public void checkpoint() {
            callers.add(Thread.currentThread());
            if (workers.size() == 3) {
              throw stop;
            }
          }

          @Override
          public void progress(String instance, double fraction) {}
        };
    assertThatThrownBy(() -> Workers.run(3, 3, cancelling, (number, pulse) -> workForEver(pulse)))
        .isSameAs(stop);
    assertThat(callers).containsExactly(Thread.currentThread());
    assertThat(workers).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
  }

  @Test
  void aFailureOnAnotherThreadReachesTheCaller() {
    Thread caller = Thread.currentThread();
    Workers.Job job =
        (number, pulse) -> {
          if (Thread.currentThread() != caller) {
            throw stop;
          }
          workForEver(pulse);
        };
    assertThatThrownBy(() -> Workers.run(2, 2, Monitor.NONE, job)).isSameAs(stop);
  }

  private void workForEver(Runnable pulse) throws InterruptedException {
    workers.add(Thread.currentThread());
    while (true) {
      pulse.run();
      Thread.sleep(1);
    }
  }
}
