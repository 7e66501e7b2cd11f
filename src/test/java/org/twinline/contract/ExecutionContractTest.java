package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.contract.Plain.REPORT;
import static org.twinline.contract.Plain.ROUTES;

import org.junit.jupiter.api.Test;

class ExecutionContractTest {
  private final Host host = Host.underTest();

  @Test
  void answersSynchronously() {
    Plain.assertSolved(host.post(Plain.corridors().raw("routes", Call.JSON)).json());
  }

  @Test
  void answersAsynchronously() throws InterruptedException {
    Reply accepted = host.post(Plain.corridors().stored(ROUTES, REPORT));
    assertThat(accepted.state()).isIn("Accepted", "Started", "Succeeded");
    Plain.assertSolved(Plain.json(host.await(accepted, Reply::hasEnded).output("routes")));
  }

  @Test
  void reportsAnAsynchronousFailure() throws InterruptedException {
    Reply accepted = host.post(Plain.corridors().wkt("end", "POINT(900000 900000)").stored(ROUTES));
    assertThat(host.await(accepted, Reply::hasEnded).failure()).contains("end", "raster");
  }

  @Test
  void showsProgressAndForgetsADismissedExecution() throws InterruptedException {
    Reply accepted = host.post(lengthy());
    Reply running = host.await(accepted, ExecutionContractTest::isSolving);
    assertThat(running.at("//ProcessStarted")).isNotBlank();

    assertThat(dismiss(accepted).failure()).contains("dismissed");
    assertThat(host.follow(accepted.at("/*/@statusLocation")).exception())
        .contains("Unknown execution id");
    assertThat(dismiss(accepted).exception()).contains("Unknown execution id");
  }

  /**
   * GeoServer never interrupts a thread. Solves that ignored their dismissal would take up every
   * place on a small server for minutes.
   */
  @Test
  void dismissedExecutionsMakeRoomForTheNext() throws InterruptedException {
    for (int i = 0; i < 3; i++) {
      Reply accepted = host.post(lengthy());
      host.await(accepted, ExecutionContractTest::isSolving);
      dismiss(accepted);
    }
    Reply accepted = host.post(Plain.corridors().stored(ROUTES));
    Plain.assertSolved(Plain.json(host.await(accepted, Reply::hasEnded).output("routes")));
  }

  private Reply dismiss(Reply accepted) {
    return host.wps("Dismiss", "executionId", accepted.executionId());
  }

  private static String lengthy() {
    return Plain.corridors()
        .tiff("cost", Plain.tiff(600))
        .literal("method", "exact")
        .stored(ROUTES);
  }

  /** Until then GeoServer shows its own task, the reading of the inputs. */
  private static boolean isSolving(Reply status) {
    return status.at("boolean(//ProcessStarted[@percentCompleted > 0])").equals("true")
        && !status.at("//ProcessStarted").matches("Retrieving.*|Running|");
  }
}
