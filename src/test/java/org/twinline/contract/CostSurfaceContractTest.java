package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.contract.Call.JSON;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

/** Samples of 2.5 at two corners of the plain make it 2.5 times as dear. */
class CostSurfaceContractTest {
  private static final String TIFF = "image/tiff";
  private static final String TABLE = "x,y,cost\n498000,0,2.5\n502000,4000,2.5";

  private final Host host = Host.underTest();

  @Test
  void aTableChainsIntoCorridors() {
    assertDearPlain(chained(surface().lines("csv", TABLE)));
  }

  @Test
  void pointsChainIntoCorridors() {
    String points = Plain.collection(Plain.point(498_000, 0), Plain.point(502_000, 4000));

    assertDearPlain(chained(surface().complex("points", JSON, points)));
  }

  @Test
  void theRasterCanBeFetchedAndSentBack() {
    Reply raster = host.post(surface().lines("csv", TABLE).raw("cost", TIFF));

    assertThat(raster.header("Content-Type")).startsWith(TIFF);
    assertDearPlain(Plain.single().tiff("cost", raster.bytes()));
  }

  @Test
  void aBadSampleFailsTheWholeChainByItsLine() {
    Call call = chained(surface().lines("csv", TABLE + "\n500000,0,dear"));

    assertThat(host.post(call.document(Plain.REPORT)).failure()).contains("line 4", "dear");
  }

  /** This is what GeoServer makes of a table that is not in CDATA. */
  @Test
  void aTableWhoseLinesWereJoinedIsRefusedWithTheRemedy() {
    Call call = surface().literal("csv", TABLE.replace('\n', ' '));

    assertThat(host.post(call.raw("cost", TIFF)).failure()).contains("CDATA");
  }

  private static Call surface() {
    return new Call("twinline:CostSurface").literal("cellSize", "100").literal("crs", "EPSG:32631");
  }

  private static Call chained(Call surface) {
    return Plain.single()
        .reference("cost", TIFF, "http://geoserver/wps", surface.raw("cost", TIFF));
  }

  private void assertDearPlain(Call call) {
    JsonObject route = Plain.features(host.post(call.raw("routes", JSON)).json()).get(0);
    assertThat(Plain.number(route, "cost")).isCloseTo(2.5 * Plain.LENGTH, withinPercentage(0.01));
  }
}
