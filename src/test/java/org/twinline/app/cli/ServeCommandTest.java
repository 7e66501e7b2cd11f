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
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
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
  void tilesOpenThePolicyToTheirHostAlone() throws IOException, InterruptedException {
    PipedReader printed = new PipedReader();
    CommandLine command =
        new CommandLine(new ServeCommand()).setOut(new PrintWriter(new PipedWriter(printed), true));
    String tiles = "https://tiles.example.org:8443/{z}/{x}/{-y}.png?key=$1";
    Thread serving = new Thread(() -> command.execute("--port", "0", "--tiles", tiles));
    serving.start();
    try {
      URI page = URI.create(new BufferedReader(printed).readLine().split(" ")[1]);
      HttpResponse<String> reply =
          HttpClient.newHttpClient()
              .send(
                  HttpRequest.newBuilder(page.resolve("base-map.json")).build(),
                  HttpResponse.BodyHandlers.ofString());
      assertThat(reply.body()).contains(tiles);
      assertThat(reply.headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("img-src 'self' data: https://tiles.example.org:8443;", "connect-src 'self';");
    } finally {
      serving.interrupt();
      serving.join();
    }
  }

  @Test
  void refusesTilesThatAreNotOnOneHost() {
    for (String tiles :
        List.of(
            "https://*.example.org/{z}/{x}/{y}",
            "https://{a-c}.example.org/{z}/{x}/{y}",
            "https://example.org; script-src x/{z}/{x}/{y}",
            "https://example.org/map.png")) {
      ServeCommand command =
          CommandLine.populateCommand(new ServeCommand(), "--port", "0", "--tiles", tiles);
      assertThatThrownBy(command::run)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("on one host");
    }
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
