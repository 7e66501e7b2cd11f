package org.twinline.app.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.server.BaseMap;
import org.twinline.app.server.WpsServer;
import org.twinline.process.TwinlineProcessFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code twinline serve}. */
@Command(name = "serve", description = "Offer the processes over WPS 1.0.0, without GeoServer.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Runnable {
  private static final int LAST_PORT = 65_535;

  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      defaultValue = "8080",
      description = "The port to listen on; 0 takes any free one. Default: 8080.")
  private int port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description =
          "The address to listen on. The server asks for no password. Default: 127.0.0.1.")
  private String host;

  @Option(
      names = "--allow-origin",
      paramLabel = "URL",
      description =
          "Let the pages of another site use the service, such as https://maps.example.org. May be repeated.")
  private List<String> allowedOrigins = new ArrayList<>();

  @Option(
      names = "--tiles",
      paramLabel = "URL",
      description =
          "A base map for the page, such as https://tiles.example.org/{z}/{x}/{y}.png. The page may then load images from that host.")
  private @Nullable String tiles;

  @Option(
      names = "--tiles-credit",
      paramLabel = "TEXT",
      description = "The credit that the makers of the tiles ask for.")
  private String tilesCredit = "";

  @Option(
      names = "--until-input-ends",
      description =
          "Stop when standard input ends, as it does when the program that started the server is gone.")
  private boolean untilInputEnds;

  @Override
  public void run() {
    try (WpsServer server = start()) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      spec.commandLine()
          .getOut()
          .printf(
              "Serving %s with the WPS at %swps. Press Ctrl+C to stop.%n",
              server.url(), server.url());
      if (untilInputEnds) {
        System.in.transferTo(OutputStream.nullOutputStream());
      } else {
        new CountDownLatch(1).await();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private WpsServer start() {
    if (port < 0 || port > LAST_PORT) {
      throw new InvalidInputException("--port must be from 0 to " + LAST_PORT + ".");
    }
    try {
      return WpsServer.start(
          new InetSocketAddress(host, port),
          new TwinlineProcessFactory(),
          allowedOrigins,
          Optional.ofNullable(tiles).map(url -> new BaseMap(url, tilesCredit)));
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot listen on "
              + host
              + ", port "
              + port
              + ": "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + ". Give another --port or --host.");
    }
  }
}
