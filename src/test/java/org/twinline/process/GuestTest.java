package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.SchemaException;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.logging.Logging;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.twinline.Monitor;
import org.twinline.gis.model.PackedImage;
import org.twinline.gis.report.Outputs;
import org.twinline.process.limits.Limiter;

/**
 * How a run treats the heap, the turns and the rasters of its host. The timeout ends a deadlock.
 */
@Timeout(100)
class GuestTest {
  /** A raster of this side takes more than anything else that may still be running in this JVM. */
  private static final int SIDE = 40_000;

  private final SimpleFeatureType type =
      DataUtilities.createType("lines", "the_geom:LineString:srid=32631");

  GuestTest() throws SchemaException {}

  @Test
  void aLayerThatRunsASearchOfItsOwnGetsATurn() {
    AtomicInteger runs = new AtomicInteger();
    int deeperThanAllTurns = Runtime.getRuntime().availableProcessors() + 1;

    check(nested(deeperThanAllTurns, runs), null);

    assertThat(runs).hasValue(deeperThanAllTurns);
  }

  /** Like a layer of a Twinline store, it runs a process when it is first read. */
  private SimpleFeatureCollection nested(int depth, AtomicInteger runs) {
    AtomicBoolean solved = new AtomicBoolean(depth == 0);
    return lazy(
        1,
        line(2, 100),
        () -> {
          if (!solved.getAndSet(true)) {
            check(nested(depth - 1, runs), null);
            runs.incrementAndGet();
          }
        });
  }

  @Test
  void aLayerBeyondTheHeapIsRefusedByNameBeforeItIsRead() {
    // All features share one shape, so they would be far larger in a real layer than they are here.
    SimpleFeatureCollection endless = lazy(Integer.MAX_VALUE, line(100_000, 1), () -> {});

    assertThatThrownBy(() -> check(endless, null))
        .hasMessageContainingAll("lines has too many", "TWINLINE_MAX_MEMORY")
        .satisfies(refusal -> assertThat(refusal.getStackTrace()).isEmpty());
  }

  @Test
  void readingStopsWhenTheRequestIsCancelled() {
    ProgressListener listener = new NullProgressListener();
    AtomicInteger read = new AtomicInteger();
    SimpleFeatureCollection shapeless =
        lazy(100_000, null, () -> listener.setCanceled(read.incrementAndGet() > 5000));

    assertThatThrownBy(() -> check(shapeless, listener)).hasMessageContaining("cancelled");
    assertThat(read.get()).isBetween(5000, 10_000);
  }

  @Test
  void eachRunWritesOneLineToTheLog() {
    List<String> lines = new ArrayList<>();
    Logger log = Logging.getLogger("org.twinline");
    Thread mine = Thread.currentThread();
    log.setFilter(entry -> Thread.currentThread().equals(mine) && !lines.add(entry.getMessage()));
    try {
      model("action,value\\nset,1");
      assertThatThrownBy(() -> model("action,value\\nsecret,1"))
          .isInstanceOf(RefusedException.class);
    } finally {
      log.setFilter(null);
    }

    assertThat(lines)
        .map(line -> line.replaceFirst("\\d+\\.\\d\\d", "S"))
        .containsExactly(
            "process=twinline:CostModel cells=6 seconds=S outcome=answered",
            "process=twinline:CostModel cells=0 seconds=S outcome=bad-input");
  }

  @Test
  void onlyTheRastersOfGeoServersListsAreDisposedOf() {
    List<String> disposed = new ArrayList<>();
    Map<String, Object> given = new HashMap<>();
    given.put("cost", watched("single", disposed));
    given.put("by", List.of(watched("listed", disposed)));

    new HostRasters(given, false, HostRequest.UNKNOWN).close();
    assertThat(disposed).isEmpty();
    new HostRasters(given, true, HostRequest.UNKNOWN).close();
    assertThat(disposed).containsExactly("listed");
  }

  @Test
  void anOutputCountsUntilGeoServerDisposesOfItOrChainsIt() {
    HostRasters host = new HostRasters(Map.of(), true, HostRequest.UNKNOWN);
    var empty = new PackedImage(SIDE, SIDE);
    Outputs made =
        new Outputs(
            Map.of("cost", new GridCoverageFactory().create("a", empty, raster().getEnvelope())));

    Supplier<GridCoverage2D> output =
        () -> host.counted(made, List.of("cost"), Monitor.NONE).get("cost", GridCoverage2D.class);

    GridCoverage2D encoded = output.get();
    GridCoverage2D chained = output.get();
    assertThat(rastersCounted()).isEqualTo(2);
    new HostRasters(Map.of("cost", chained), true, HostRequest.UNKNOWN).takeOverChained();
    assertThat(rastersCounted()).isOne();
    encoded.dispose(true);
    assertThat(rastersCounted()).isZero();
  }

  private static long rastersCounted() {
    return Limiter.shared().load().getReservedBytes() / (40L * SIDE * SIDE);
  }

  private GridCoverage2D watched(String name, List<String> disposed) {
    return new GridCoverage2D(name, raster()) {
      private static final long serialVersionUID = 1L;

      @Override
      public synchronized boolean dispose(boolean force) {
        return disposed.add(name);
      }
    };
  }

  private GridCoverage2D raster() {
    return new GridCoverageFactory()
        .create(
            "a",
            new float[2][3],
            new ReferencedEnvelope(500_000, 500_300, 0, 200, type.getCoordinateReferenceSystem()));
  }

  private void model(String rules) {
    new TwinlineProcessFactory()
        .run(
            Operations.COST_MODEL, Map.of("rules", rules, "rasters", raster(), "names", "a"), null);
  }

  private static void check(SimpleFeatureCollection lines, ProgressListener listener) {
    new TwinlineProcessFactory().run(Operations.CHECK, Map.of("lines", lines), listener);
  }

  private static LineString line(int vertices, double step) {
    Coordinate[] points = new Coordinate[vertices];
    for (int i = 0; i < vertices; i++) {
      points[i] = new Coordinate(500_000, i * step);
    }
    return new GeometryFactory().createLineString(points);
  }

  /** Returns features that are made as they are read, each after a call of {@code before}. */
  private SimpleFeatureCollection lazy(int count, LineString shape, Runnable before) {
    return new BaseSimpleFeatureCollection(type) {
      @Override
      public SimpleFeatureIterator features() {
        return new SimpleFeatureIterator() {
          private int given;

          @Override
          public boolean hasNext() {
            return given < count;
          }

          @Override
          public SimpleFeature next() {
            before.run();
            return SimpleFeatureBuilder.build(type, new Object[] {shape}, "lines." + given++);
          }

          @Override
          public void close() {}
        };
      }
    };
  }
}
