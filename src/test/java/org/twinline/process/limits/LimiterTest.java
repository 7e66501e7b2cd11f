package org.twinline.process.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.Budget;

/** The clock moves only when a test moves it. The timeout is there to end a deadlock. */
@Timeout(120)
class LimiterTest {
  private static final long MEMORY = 100;
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private final AtomicLong clock = new AtomicLong();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletableFuture<Void> release = new CompletableFuture<>();
  private final Host host = new Host();

  private static final class Host implements Monitor {
    final CompletableFuture<Void> waiting = new CompletableFuture<>();
    final AtomicBoolean cancelled = new AtomicBoolean();

    @Override
    public void checkpoint() {
      if (cancelled.get()) {
        throw new CancellationException();
      }
    }

    @Override
    public void progress(String task, double fraction) {
      if (task.startsWith("Waiting")) {
        waiting.complete(null);
      }
    }
  }

  @AfterEach
  void stopThreads() {
    release.complete(null);
    threads.shutdownNow();
  }

  @Test
  void refusesAtOnceWhatCouldNeverFit() {
    assertThatThrownBy(() -> run(limiter(1, 0), host, guard -> guard.reserve(MEMORY + 1)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining(Settings.MEMORY);
  }

  @Test
  void layersCountOnTopOfTheWorkAndTheLargerPartIsBlamed() {
    assertThat(run(limiter(1, 0), host, holding(30, 10, 60))).isTrue();
    assertThatThrownBy(() -> run(limiter(1, 0), host, holding(30, 10, 61)))
        .hasMessageContainingAll("cost: ", "Use less");
    assertThatThrownBy(() -> run(limiter(1, 0), host, holding(20, 50, 31)))
        .hasMessageContainingAll("existing has too many", "Clip");
  }

  @Test
  void aHeapThatRunsOutIsBlamedOnlyOnWhatTookMuchOfIt() {
    Consumer<Monitor> overflow =
        guard -> {
          throw new OutOfMemoryError();
        };
    assertThatThrownBy(() -> run(limiter(1, 0), host, holding(5, 5, 60).andThen(overflow)))
        .hasMessageContaining("Use less");
    assertThatThrownBy(() -> run(limiter(1, 0), host, holding(50, 5, 20).andThen(overflow)))
        .hasMessageContaining("Clip or filter barriers");
    assertThatThrownBy(() -> run(limiter(1, 0), host, holding(2, 1, 1).andThen(overflow)))
        .hasMessageContaining("Give smaller inputs");
  }

  private static Consumer<Monitor> holding(long barriers, long existing, long work) {
    return guard -> {
      guard.hold("barriers", barriers);
      guard.part(0, 1).hold("existing", existing);
      guard.reserve(work);
    };
  }

  @Test
  void aResultKeepsItsMemoryUntilItIsGivenBackAndJmxShowsThat() throws Exception {
    Limiter limiter = limiter(2, 0);
    MBeanServer server = MBeanServerFactory.newMBeanServer();
    limiter(1, 0).publish(server);
    limiter.publish(server);
    LimiterMXBean load =
        JMX.newMXBeanProxy(
            server, new ObjectName("org.twinline:type=Limiter"), LimiterMXBean.class);
    Object raster = new Object();
    occupied(limiter, 5).lend(raster, 60);

    Future<Boolean> waiter = threads.submit(() -> run(limiter, host, guard -> guard.reserve(50)));
    host.waiting.join();
    assertThat(List.of(load.getRunning(), load.getWaiting())).containsExactly(1, 1);
    assertThat(List.of(load.getReservedBytes(), load.getMaxBytes())).containsExactly(65L, MEMORY);
    limiter.takeBack(raster);

    assertThat(waiter.get()).isTrue();
    assertThat(load.getReservedBytes()).isEqualTo(5);
  }

  @Test
  void aFullQueueRefusesWorkButStillExplainsBadInput() {
    Limiter limiter = occupied(limiter(1, 0), 1);

    assertThatThrownBy(() -> run(limiter, host, Monitor::checkpoint))
        .hasMessageContaining(Settings.QUEUE);
    assertThatThrownBy(
            () ->
                run(
                    limiter,
                    host,
                    guard -> {
                      throw new InvalidInputException("bad");
                    }))
        .hasMessage("bad");
  }

  @Test
  void aWaitNoticesCancellationAndLeavesTheQueue() throws Exception {
    Limiter limiter = occupied(limiter(1, 1), 1);
    Future<?> waiter = threads.submit(() -> run(limiter, host, Monitor::checkpoint));
    host.waiting.join();
    host.cancelled.set(true);
    assertThatThrownBy(waiter::get).hasCauseInstanceOf(CancellationException.class);

    Host next = new Host();
    Future<Boolean> second = threads.submit(() -> run(limiter, next, Monitor::checkpoint));
    next.waiting.join();
    release.complete(null);
    assertThat(second.get()).isTrue();
  }

  @Test
  void aWaitForMemoryEndsInARefusalThatCannotBeIgnored() {
    Limiter limiter = occupied(limiter(2, 0), 60);
    Consumer<Monitor> persistent =
        guard -> {
          assertThatThrownBy(() -> guard.reserve(60)).isInstanceOf(LimitException.class);
          release.complete(null);
          guard.reserve(1);
        };
    Future<?> waiter = threads.submit(() -> run(limiter, host, persistent));
    host.waiting.join();
    while (!waiter.isDone()) {
      clock.addAndGet(1000);
    }

    assertThatThrownBy(waiter::get).hasMessageContaining(Settings.WAIT_SECONDS);
  }

  @Test
  void anAsynchronousRequestJoinsAFullQueueAndWaitsItsTurn() throws Exception {
    Limiter limiter = occupied(limiter(1, 0), 1);
    AtomicInteger idleThreads = new AtomicInteger();
    CompletableFuture<Void> outwaited = new CompletableFuture<>();
    Monitor slowHost =
        new Monitor() {
          @Override
          public void checkpoint() {
            if (idleThreads.get() == 1
                && !outwaited.isDone()
                && clock.addAndGet(MINUTE.toNanos()) > 3 * MINUTE.toNanos()) {
              outwaited.complete(null);
            }
          }

          @Override
          public void progress(String task, double fraction) {}
        };
    Waiting patient = new Waiting(true, idleThreads::incrementAndGet, idleThreads::decrementAndGet);
    CompletableFuture<Boolean> waiter =
        CompletableFuture.supplyAsync(
            () -> patient.during(() -> run(limiter, slowHost, Monitor::checkpoint)), threads);

    CompletableFuture.anyOf(outwaited, waiter).get();
    release.complete(null);

    assertThat(waiter.get()).isTrue();
    assertThat(outwaited).isDone();
    assertThat(idleThreads).hasValue(0);
  }

  @Test
  void workThatAResultDoesLaterCountsTowardsTheTime() {
    LongConsumer account =
        limiter(1, 0)
            .run(
                host,
                (budget, guard) -> {
                  clock.addAndGet(MINUTE.toNanos() - 10);
                  return Limiter.overtime(guard);
                });

    account.accept(10);
    assertThatThrownBy(() -> account.accept(1)).hasMessageContaining(Settings.RUN_SECONDS);
  }

  @Test
  void undeployingTakesTheBeanOffJmx() throws Exception {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName("org.twinline:type=Limiter");
    Limiter.shared().publish(server);
    assertThat(server.isRegistered(name)).isTrue();

    new Undeployment().close();

    assertThat(server.isRegistered(name)).isFalse();
  }

  @Test
  void stopsASearchAtItsTimeAndFreesItsShare() {
    Limiter limiter = limiter(1, 0);
    AtomicInteger seconds = new AtomicInteger();
    Consumer<Monitor> slow =
        guard -> {
          guard.reserve(MEMORY);
          while (seconds.incrementAndGet() < 100) {
            clock.addAndGet(1_000_000_000);
            guard.checkpoint();
          }
        };

    assertThatThrownBy(() -> run(limiter, host, slow)).hasMessageContaining(Settings.RUN_SECONDS);
    assertThat(seconds).hasValue(61);
    assertThat(run(limiter, host, guard -> guard.reserve(MEMORY))).isTrue();
  }

  @Test
  void ofTwoThatBlockEachOtherTheYoungerBeginsAgain() throws Exception {
    Limiter limiter = limiter(2, 0);
    CompletableFuture<Void> olderHolds = new CompletableFuture<>();
    AtomicInteger olderRuns = new AtomicInteger();
    AtomicInteger youngerRuns = new AtomicInteger();
    Future<Boolean> older =
        threads.submit(
            () ->
                run(
                    limiter,
                    Monitor.NONE,
                    guard -> {
                      olderRuns.incrementAndGet();
                      guard.reserve(40);
                      olderHolds.complete(null);
                      host.waiting.join();
                      guard.reserve(90);
                    }));
    olderHolds.join();
    run(
        limiter,
        host,
        guard -> {
          youngerRuns.incrementAndGet();
          guard.reserve(40);
          guard.reserve(90);
        });

    assertThat(older.get()).isTrue();
    assertThat(olderRuns).hasValue(1);
    assertThat(youngerRuns).hasValue(2);
  }

  @Test
  void growingSearchesAllFinishWithinTheLimits() throws Exception {
    Limiter limiter = limiter(4, 200);
    Random random = new Random(7);
    AtomicLong used = new AtomicLong();
    AtomicInteger running = new AtomicInteger();
    List<Callable<Boolean>> searches = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      long[] needs = random.longs(4, 1, MEMORY + 1).sorted().toArray();
      Consumer<Monitor> search =
          guard -> {
            guard.checkpoint();
            long held = 0;
            try {
              assertThat(running.incrementAndGet()).isLessThanOrEqualTo(4);
              for (long need : needs) {
                guard.reserve(need);
                assertThat(used.addAndGet(need - held)).isLessThanOrEqualTo(MEMORY);
                held = need;
                Thread.yield();
              }
            } finally {
              used.addAndGet(-held);
              running.decrementAndGet();
            }
          };
      searches.add(() -> run(limiter, Monitor.NONE, search));
    }

    for (Future<Boolean> search : threads.invokeAll(searches)) {
      assertThat(search.get()).isTrue();
    }
  }

  private Limiter limiter(int searches, int queue) {
    return new Limiter(
        new Settings(Budget.standard(), MEMORY, searches, queue, MINUTE, MINUTE), clock::get);
  }

  /** Starts a search that holds some memory until it is released. */
  private Limiter occupied(Limiter limiter, long bytes) {
    CompletableFuture<Void> holds = new CompletableFuture<>();
    threads.execute(
        () ->
            run(
                limiter,
                Monitor.NONE,
                guard -> {
                  guard.reserve(bytes);
                  holds.complete(null);
                  release.join();
                }));
    holds.join();
    return limiter;
  }

  private static boolean run(Limiter limiter, Monitor host, Consumer<Monitor> search) {
    return limiter.run(
        host,
        new Advice("cost", "Use less", "Do less"),
        (budget, guard) -> {
          search.accept(guard);
          return true;
        });
  }
}
