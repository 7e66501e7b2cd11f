package org.twinline.gis.crs;

import static org.assertj.core.api.Assertions.assertThat;

import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;

class EpsgTablesTest {
  @Test
  void findsTheDatabaseUnderGeoServersHints() {
    Hints.putSystemDefault(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true);
    try {
      assertThat(EpsgTables.find()).isPresent();
    } finally {
      Hints.removeSystemDefault(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER);
    }
  }
}
