package org.twinline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.twinline.process.Operations;

@Timeout(120)
class SolveCacheTest {
  private final AtomicLong clock = new AtomicLong();
  private final AtomicInteger solves = new AtomicInteger();
  private final SolveCache<String, Integer> cache =
      new SolveCache<>(2 * SolveCache.ENTRY_WEIGHT + 100, Integer::longValue, clock::get);

  @Test
  void dropsTheLeastRecentlyUsed() throws IOException {
    List<Integer> answers = new ArrayList<>();
    for (String key : List.of("a", "b", "a", "c", "a", "b")) {
      answers.add(cache.get(key, solves::incrementAndGet));
    }

    assertThat(answers).containsExactly(1, 2, 1, 3, 1, 4);
  }

  @Test
  void aHugeAnswerIsKeptAlone() throws IOException {
    cache.get("small", () -> 1);
    cache.get("huge", () -> 1_000_000);

    assertThat(cache.get("huge", () -> 2)).isEqualTo(1_000_000);
    assertThat(cache.get("small", () -> 2)).isEqualTo(2);
  }

  @Test
  void aRefusalIsKeptBrieflyAndAFaultNotAtAll() throws IOException {
    Callable<Integer> refused =
        () -> Processors.createProcess(Operations.CORRIDORS).execute(Map.of(), null).size();
    assertThatThrownBy(() -> cache.get("a", refused)).hasMessage("cost is required.").hasNoCause();
    assertThatThrownBy(() -> cache.get("a", () -> 1)).hasMessage("cost is required.");
    clock.addAndGet(SolveCache.REFUSAL_LIFE.toNanos());
    assertThat(cache.get("a", () -> 1)).isEqualTo(1);

    assertThatThrownBy(() -> cache.get("b", () -> Integer.valueOf("x")))
        .hasCauseInstanceOf(NumberFormatException.class);
    assertThat(cache.get("b", () -> 2)).isEqualTo(2);
  }

  @Test
  void equalRequestsShareOneSolveAndOthersDoNotWait() throws Exception {
    List<FutureTask<Integer>> followers = new ArrayList<>();
    cache.get(
        "a",
        () -> {
          for (int i = 0; i < 4; i++) {
            followers.add(blockedOn("a"));
          }
          FutureTask<Integer> other = new FutureTask<>(() -> cache.get("b", () -> 42));
          new Thread(other).start();
          return other.get();
        });

    for (FutureTask<Integer> follower : followers) {
      assertThat(follower.get()).isEqualTo(42);
    }
    assertThat(solves).hasValue(0);
  }

  @Test
  void aFollowerTakesOverFromACancelledSolve() throws Exception {
    List<FutureTask<Integer>> followers = new ArrayList<>();
    Callable<Integer> cancelled =
        () -> {
          followers.add(blockedOn("a"));
          throw new CancellationException("cancelled");
        };

    assertThatThrownBy(() -> cache.get("a", cancelled)).hasMessage("cancelled");
    assertThat(followers.get(0).get()).isEqualTo(1);
  }

  /** Starts a request, and returns once it waits or is done. */
  private FutureTask<Integer> blockedOn(String key) {
    FutureTask<Integer> request = new FutureTask<>(() -> cache.get(key, solves::incrementAndGet));
    Thread thread = new Thread(request);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      Thread.yield();
    }
    return request;
  }
}
