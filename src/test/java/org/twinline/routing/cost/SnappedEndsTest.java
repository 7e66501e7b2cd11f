package org.twinline.routing.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.index.kdtree.KdTree;
import org.twinline.surface.GridPoint;

class SnappedEndsTest {
  @Test
  void snapsAsTheKdTreeOfJtsDoes() {
    Random random = new Random(1);
    KdTree reference = new KdTree(0.1);
    SnappedEnds ends = new SnappedEnds(0.1);

    for (int i = 0; i < 3000; i++) {
      Coordinate at = new Coordinate(random.nextDouble(-2, 2), random.nextDouble(-2, 2));
      Coordinate snapped = reference.insert(at).getCoordinate();
      assertThat(ends.snap(new GridPoint(at.x, at.y)))
          .isEqualTo(new GridPoint(snapped.x, snapped.y));
    }
  }
}
