package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** GeoServer closes a raster that is an input by itself, but not one that is in a list. */
@EnabledIfSystemProperty(
    named = OpenFilesContractTest.PID,
    matches = "\\d+",
    disabledReason = "Needs a GeoServer with the demo on this Linux machine: -Dtwinline.pid=PID")
class OpenFilesContractTest {
  static final String PID = "twinline.pid";

  private static final String DEMO = "twinline__cost";
  private static final int CALLS = 20;

  private final Host host = Host.underTest();

  @Test
  void theRastersOfAModelAreClosed() throws IOException {
    assertLeavesNoFileOpen(model(), "Succeeded");
  }

  @Test
  void theRastersOfABreakdownAreClosed() throws IOException {
    assertLeavesNoFileOpen(Plain.single().coverage("by", DEMO), "Succeeded");
  }

  @Test
  void theRastersOfARefusedRequestAreClosed() throws IOException {
    // One lacks an input, one has a bad value, and one has a layer that cannot be fetched.
    Call check = new Call("twinline:Check").coverage("cost", DEMO).coverage("by", DEMO);
    assertLeavesNoFileOpen(check, "Failed");
    assertLeavesNoFileOpen(model().literal("cellSize", "wide"), "Failed");
    assertLeavesNoFileOpen(model().layer("features", "twinline:absent"), "Failed");
  }

  private static Call model() {
    return new Call("twinline:CostModel")
        .lines("rules", "where,action,value\n,set,1\nc>1,set,2")
        .coverage("rasters", DEMO)
        .literal("names", "c");
  }

  private void assertLeavesNoFileOpen(Call call, String state) throws IOException {
    int before = openRasters();
    for (int i = 0; i < CALLS; i++) {
      assertThat(host.post(call.document(Plain.REPORT)).state()).isEqualTo(state);
    }

    // The host may still be tidying up after the last call or two.
    assertThat(openRasters() - before).isLessThan(CALLS / 4);
  }

  private static int openRasters() throws IOException {
    int count = 0;
    try (DirectoryStream<Path> open =
        Files.newDirectoryStream(Path.of("/proc", System.getProperty(PID), "fd"))) {
      for (Path descriptor : open) {
        try {
          count += Files.readSymbolicLink(descriptor).endsWith("cost.geotiff") ? 1 : 0;
        } catch (NoSuchFileException closed) {
          // It was closed after the listing, so it does not count.
        }
      }
    }
    return count;
  }
}
