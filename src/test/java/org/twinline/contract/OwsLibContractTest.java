package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class OwsLibContractTest {
  private static final String PYTHON = "/usr/bin/python3";

  @Test
  @Timeout(180)
  void owsLibSolvesSynchronouslyAndAsynchronously(@TempDir Path folder)
      throws IOException, InterruptedException {
    assumeTrue(
        "true".equals(System.getenv("CI")) || hasOwsLib(),
        PYTHON + " cannot import owslib. Install Debian's python3-owslib to run this test.");
    Path raster = Files.write(folder.resolve("plain.tif"), Plain.TIFF);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process client =
        new ProcessBuilder(
                PYTHON,
                "src/test/python/owslib_client.py",
                Host.underTest().url() + "/wps",
                raster.toString(),
                Plain.START,
                Plain.END,
                "500")
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(client.waitFor()).as(Files.readString(err)).isZero();
    } finally {
      client.destroy();
    }
    List<String> answers = Files.readAllLines(out);
    assertThat(answers).hasSize(2);
    answers.forEach(answer -> Plain.assertSolved(Plain.json(answer)));
  }

  private static boolean hasOwsLib() throws IOException, InterruptedException {
    return Files.isExecutable(Path.of(PYTHON))
        && new ProcessBuilder(PYTHON, "-c", "import owslib").start().waitFor() == 0;
  }
}
