package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.twinline.InvalidInputException;
import org.twinline.contract.Host;
import picocli.CommandLine;

@Timeout(60)
class ServeCommandTest {
  @Test
  void printsItsLoopbackAddressAndServesUntilStopped() throws IOException, InterruptedException {
    PipedReader printed = new PipedReader();
    CommandLine command =
        new CommandLine(new ServeCommand()).setOut(new PrintWriter(new PipedWriter(printed), true));
    Thread serving = new Thread(() -> command.execute("--port", "0"));
    serving.start();
    Host host = new Host(new BufferedReader(printed).readLine().split(" ")[1]);
    assertThat(host.url()).startsWith("http://127.0.0.1:");
    assertThat(host.wps("GetCapabilities").text()).contains("twinline:Corridors");

    serving.interrupt();
    serving.join();
    assertThatThrownBy(() -> host.wps("GetCapabilities")).hasCauseInstanceOf(IOException.class);
  }

  @Test
  void refusesAPortThatIsTakenOrImpossible() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      for (int port : new int[] {taken.getLocalPort(), 65_536}) {
        ServeCommand command = CommandLine.populateCommand(new ServeCommand(), "--port", "" + port);
        assertThatThrownBy(command::run)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("--port");
      }
    }
  }
}
