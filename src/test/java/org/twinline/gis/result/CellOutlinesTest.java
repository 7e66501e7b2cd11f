package org.twinline.gis.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.twinline.Monitor;
import org.twinline.surface.Window;

class CellOutlinesTest {
  /** Noise has holes, islands in holes, and cells that meet only at a corner. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.6, 0.8, 1})
  void thePolygonsAreValidAndHoldJustTheCells(double share) {
    Random random = new Random(1);
    boolean[][] inside = new boolean[50][50];
    for (int row = 3; row < 43; row++) {
      for (int col = 5; col < 45; col++) {
        inside[row][col] = random.nextDouble() < share;
      }
    }
    GeometryFactory shapes = new GeometryFactory();
    Geometry area =
        shapes.buildGeometry(
            CellOutlines.of(
                new Window(5, 3, 40, 40), (col, row) -> inside[row][col], Monitor.NONE));

    assertThat(area.isValid()).isTrue();
    var prepared = PreparedGeometryFactory.prepare(area);
    for (int row = 0; row < 50; row++) {
      for (int col = 0; col < 50; col++) {
        assertThat(prepared.intersects(shapes.createPoint(new Coordinate(col + 0.5, row + 0.5))))
            .isEqualTo(inside[row][col]);
      }
    }
  }
}
