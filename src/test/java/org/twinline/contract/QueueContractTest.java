package org.twinline.contract;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Asynchronous jobs that wait for a turn, in a GeoServer whose pools have their default sizes. */
@EnabledIfSystemProperty(
    named = "twinline.queue",
    matches = "true",
    disabledReason =
        "Needs a GeoServer that runs one search at a time and lets it wait a few seconds: -Dtwinline.queue=true")
@EnabledIfSystemProperty(
    named = OpenFilesContractTest.PID,
    matches = "\\d+",
    disabledReason = "Needs a GeoServer on this Linux machine: -Dtwinline.pid=PID")
class QueueContractTest {
  private static final int POOL = 2 * Runtime.getRuntime().availableProcessors();

  private final Host host = Host.underTest();

  @Test
  void acceptedJobsOutwaitTheLimitAndHoldUpNoOtherProcess()
      throws InterruptedException, IOException {
    List<Reply> waiting = new ArrayList<>();
    Reply blocker = host.post(endless().stored(Plain.REPORT));
    try {
      host.await(blocker, status -> status.text().contains("Interpolating"));
      for (int i = 0; i < POOL + 1; i++) {
        waiting.add(host.post(Plain.single().stored(Plain.REPORT)));
      }
      Reply area =
          host.post(
              new Call("JTS:area")
                  .wkt("geom", "POLYGON((0 0,3 0,3 2,0 2,0 0))")
                  .stored(Call.output("result", "")));

      assertThat(host.await(area, Reply::hasEnded).output("result")).isEqualTo("6.0");
      // This one came last, so when it has waited too long, the others have too.
      assertThat(host.post(Plain.single().document(Plain.REPORT)).failure())
          .contains("TWINLINE_MAX_WAIT_SECONDS");
      assertThat(waiting).noneMatch(job -> host.follow(job.at("/*/@statusLocation")).hasEnded());
    } finally {
      host.wps("Dismiss", "executionId", blocker.executionId());
    }

    for (Reply job : waiting) {
      assertThat(host.await(job, Reply::hasEnded).output("report")).contains("total_cost");
    }
    // GeoServer has another executor with a thread for each job, which it keeps for a minute more.
    for (int i = 0; i < 900 && largestPool() > POOL; i++) {
      Thread.sleep(100);
    }
    assertThat(largestPool()).isLessThanOrEqualTo(POOL);
  }

  /** Returns work of minutes that takes little memory. */
  private static Call endless() {
    StringBuilder samples = new StringBuilder("x,y,cost");
    for (int i = 0; i < 400; i++) {
      samples
          .append('\n')
          .append(500_000 + i % 20 * 150)
          .append(',')
          .append(i / 20 * 150)
          .append(",1");
    }
    return new Call("twinline:CostSurface")
        .lines("csv", samples.toString())
        .literal("crs", "EPSG:32631")
        .literal("cellSize", "1")
        .literal("controlSpacing", "1")
        .literal("neighbours", "100")
        .literal("power", "2.5");
  }

  /** Counts the threads of the host's largest executor, which are named pool-N-thread-M. */
  private static long largestPool() throws IOException {
    try (Stream<Path> threads =
        Files.list(Path.of("/proc", System.getProperty(OpenFilesContractTest.PID), "task"))) {
      return threads
          .map(QueueContractTest::name)
          .filter(name -> name.startsWith("pool-"))
          .collect(groupingBy(name -> name.split("-", -1)[1], counting()))
          .values()
          .stream()
          .mapToLong(Long::longValue)
          .max()
          .orElse(0);
    }
  }

  private static String name(Path thread) {
    try {
      return Files.readString(thread.resolve("comm"));
    } catch (IOException ended) {
      return "";
    }
  }
}
