package org.twinline.routing.diamond;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.twinline.Monitor;

/** The sweep at K = 1000 with 2 moves, no pruning and the routes recovered. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx256m")
public class SweepBenchmark {
  private final Embedding embedding = LevelGraphs.diamond(new Random(1), 1000, 2, 10, 0);

  @Benchmark
  public Object oneThread() {
    return new Sweep(embedding).run(1, Monitor.NONE).orElseThrow();
  }

  @Benchmark
  public Object twoThreads() {
    return new Sweep(embedding).run(2, Monitor.NONE).orElseThrow();
  }

  /** Its back-pointers alone outgrow the others' heap. */
  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Fork(value = 1, jvmArgs = "-Xmx2g")
  public Object published() {
    return PublishedSweep.run(embedding).orElseThrow();
  }
}
