package org.twinline.app.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the script for Slurm with mocks of sbatch, squeue and the launcher. */
class SlurmScriptTest {
  private static final String SCRIPT = Path.of("config/batch.slurm.sh").toAbsolutePath().toString();

  @TempDir private Path folder;

  private void mock(String name, String body) throws IOException {
    Files.writeString(folder.resolve(name), "#!/usr/bin/env bash\n" + body + "\n");
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
  }

  private Process task(String index, int count, List<String> command) throws IOException {
    ProcessBuilder task = new ProcessBuilder(command).directory(folder.toFile());
    task.environment().remove("JAVA_OPTS");
    task.environment()
        .putAll(
            Map.of(
                "PATH", folder + File.pathSeparator + System.getenv("PATH"),
                "SLURM_JOB_ID", "71",
                "SLURM_ARRAY_JOB_ID", "70",
                "SLURM_ARRAY_TASK_ID", index,
                "SLURM_ARRAY_TASK_COUNT", String.valueOf(count),
                "SLURM_JOB_PARTITION", "long",
                "SLURM_JOB_QOS", "low",
                "SLURM_CPUS_PER_TASK", "3",
                "SLURM_MEM_PER_CPU", "1000"));
    return task.start();
  }

  /** The indices are those of 1-3, 0, 4-12:4 and 0,6,16-18%2. */
  @ParameterizedTest
  @ValueSource(strings = {"1 2 3", "0", "4 8 12", "0 6 16 17 18"})
  void everyPartIsRunOnceAndThenJoinedWithTheSameOptions(String array) throws Exception {
    mock("sbatch", "printf '%s\\n' \"$@\" >> submitted");
    mock("squeue", "if [[ $* == *%l ]]; then echo 2-00:00:00; else echo '(null)'; fi");
    mock("launcher", "IFS='|'; echo \"$JAVA_OPTS|$*\" >> launched");
    List<String> indices = List.of(array.split(" "));
    List<String> command = List.of("bash", SCRIPT, "./launcher", "--cases", "my cases.csv");
    List<Process> tasks = new ArrayList<>();
    for (String index : indices) {
      tasks.add(task(index, indices.size(), command));
    }
    for (Process task : tasks) {
      assertThat(task.waitFor()).isZero();
    }
    String batch = "-XX:ActiveProcessorCount=3 -XX:MaxRAM=3000m |batch|--cases|my cases.csv";
    List<String> parts =
        IntStream.rangeClosed(1, indices.size())
            .mapToObj(part -> batch + "|--part|" + part + "/" + indices.size())
            .toList();
    assertThat(Files.readAllLines(folder.resolve("launched")))
        .containsExactlyInAnyOrderElementsOf(parts);

    Process requeued = task(indices.get(0), indices.size(), command);
    assertThat(requeued.waitFor()).isZero();
    List<String> submitted = Files.readAllLines(folder.resolve("submitted"));
    assertThat(submitted)
        .containsOnlyOnce("--dependency=afterany:70")
        .contains("--partition=long", "--qos=low", "--time=2-00:00:00", "--mem-per-cpu=1000")
        .noneMatch(option -> option.matches("--(constraint|mem|account)=.*"));

    List<String> join = new ArrayList<>(List.of("bash"));
    join.addAll(submitted.subList(submitted.indexOf(SCRIPT), submitted.size()));
    assertThat(task("0", 1, join).waitFor()).isZero();
    assertThat(Files.readAllLines(folder.resolve("launched"))).endsWith(batch);
    assertThat(folder.resolve(".twinline-parts-70")).doesNotExist();
  }
}
