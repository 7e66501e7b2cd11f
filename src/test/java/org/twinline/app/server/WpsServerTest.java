package org.twinline.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.app.io.DemoLandscape;
import org.twinline.contract.Call;
import org.twinline.contract.Host;
import org.twinline.contract.Reply;

/** What the embedded server does beyond the contract, shown with a process that echoes. */
class WpsServerTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final String TEXT = Call.output("text", "");
  private static final int BODY_BYTES = 1 << 20;

  private final EchoFactory factory = new EchoFactory();
  private WpsServer server;
  private Host host;

  @BeforeEach
  void start() throws IOException {
    server =
        new WpsServer(
            ANY_PORT,
            factory,
            new Caps(BODY_BYTES, 2, 3, 500_000, 50, Duration.ofMinutes(1)),
            List.of(),
            Optional.empty());
    host = new Host(server.url().toString());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private static Call echo(String... text) {
    return new Call("test:Echo").literal("text", text);
  }

  @Test
  void textStaysText() {
    String text = "<a b=\"c\">&amp; ]]> é 𝄞";
    assertThat(host.post(echo(text, "more").document(TEXT)).output("text"))
        .isEqualTo(text + "|more");
    assertThat(
            host.wps(
                    "Execute",
                    "identifier",
                    "test:Echo",
                    "DataInputs",
                    "text=<\u0001>",
                    "ResponseDocument",
                    "text")
                .output("text"))
        .isEqualTo("<\uFFFD>");
    assertThat(host.wps("<\u0000>").exception()).endsWith("<\uFFFD>");
  }

  @Test
  void chainsARasterFromOneProcessIntoTheNext() {
    String inner =
        echo("inner").tiff("raster", DemoLandscape.geoTiff()).raw("raster", ValueType.TIFF);
    Call outer = echo("outer").reference("raster", ValueType.TIFF, "http://geoserver/wps", inner);
    byte[] tiff = host.post(outer.raw("raster", ValueType.TIFF)).bytes();
    assertThat(tiff)
        .as("244 by 311 deflated floats")
        .hasSizeGreaterThan(244 * 311)
        .isEqualTo(host.post(inner).bytes());
  }

  @Test
  void readsNoFileAndFetchesNothing(@TempDir Path folder) throws IOException {
    URI file = Files.writeString(folder.resolve("private.txt"), "private words").toUri();
    AtomicInteger visits = new AtomicInteger();
    HttpServer listener = HttpServer.create(ANY_PORT, 0);
    listener.createContext(
        "/",
        exchange -> {
          visits.incrementAndGet();
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    listener.start();
    try {
      String url = "http://localhost:" + listener.getAddress().getPort() + "/";
      for (String target : List.of(file.toString(), url)) {
        String entity = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + target + "'>]>";
        String request = echo("HERE").document(TEXT);
        assertThat(host.post(entity + request.replace("HERE", "&e;")).exception())
            .contains("DOCTYPE");
        assertThat(host.post("<!DOCTYPE x SYSTEM '" + target + "'>" + request).exception())
            .contains("DOCTYPE");
        assertThat(
                host.post(
                        echo("")
                            .complex("shape", "application/gml-3.1.1", " " + entity + "<a>&e;</a>")
                            .document(TEXT))
                    .failure())
            .contains("shape", "DOCTYPE");
        assertThat(
                host.post(
                        echo("")
                            .reference("raster", ValueType.TIFF, target, request)
                            .document(TEXT))
                    .exception())
            .contains("raster", "fetches nothing");
        assertThat(
                host.wps(
                        "Execute",
                        "identifier",
                        "test:Echo",
                        "DataInputs",
                        "raster=@xlink:href=" + target)
                    .exception())
            .contains("fetches nothing");
      }
      assertThat(visits).hasValue(0);
      new Host(url).get("/");
      assertThat(visits).hasValue(1);
    } finally {
      listener.stop(0);
    }
  }

  @Test
  void refusesDataThatItCannotReadByName() {
    assertThat(host.post(echo("").tiff("raster", new byte[99]).document(TEXT)).failure())
        .contains("\nraster is not a GeoTIFF");
    assertThat(host.post(echo("").wkt("shape", "POINT(1").document(TEXT)).failure())
        .contains("shape cannot be read");
    assertThat(host.post(echo("").raw("raster", "image/png")).exception())
        .contains("image/png", ValueType.TIFF);
    assertThat(host.post(echo("").raw("nothing", "")).exception())
        .contains("Unknown output nothing");
    assertThat(host.post(echo("").literal("shape", "1,2", "3,4").document(TEXT)).exception())
        .contains("shape is given too often");
  }

  @Test
  void capsTheBodyWhetherOrNotItsLengthIsStated() {
    assertThat(host.post(echo("x".repeat(4 * BODY_BYTES)).document(TEXT)).exception())
        .contains("larger than 1 MB");
    HttpRequest.Builder chunked =
        HttpRequest.newBuilder(server.url().resolve("wps"))
            .POST(
                HttpRequest.BodyPublishers.ofInputStream(
                    () -> new ByteArrayInputStream(new byte[BODY_BYTES + 1])));
    assertThat(Host.send(chunked).exception()).contains("larger than 1 MB");
  }

  @Test
  void capsTheJobsUntilOneIsDismissed() throws InterruptedException {
    Reply first = host.post(echo(EchoFactory.WAIT).stored(TEXT));
    host.post(echo(EchoFactory.WAIT).stored(TEXT));
    assertThat(host.post(echo("third").document(TEXT)).at("//@exceptionCode"))
        .isEqualTo("ServerBusy");

    host.wps("Dismiss", "executionId", first.executionId());
    assertThat(factory.cancelled.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    Reply third;
    int tries = 0;
    do {
      third = host.post(echo("third").document(TEXT));
    } while (third.state().isEmpty() && ++tries < 1000);
    assertThat(third.output("text")).isEqualTo("third");
  }

  @Test
  void dropsTheOldestResultsByNumberAndBySize() throws InterruptedException {
    List<Reply> small = List.of(stored("1"), stored("2"), stored("3"), stored("4"));
    assertThat(status(small.get(0)).exception()).contains("Unknown execution id");
    assertThat(status(small.get(1)).output("text")).isEqualTo("2");

    Reply large = stored("x".repeat(300_000));
    assertThat(status(stored("y".repeat(300_000))).output("text")).hasSize(300_000);
    assertThat(status(large).exception()).contains("Unknown execution id");
    assertThat(status(stored("z".repeat(600_000))).failure()).contains("too large to store");
  }

  @Test
  void datesAStatusWhenItIsAskedForAndAResultWhenItEnded() throws InterruptedException {
    Reply accepted = host.post(echo(EchoFactory.SLOW).stored(TEXT));
    Thread.sleep(5);
    Reply running = status(accepted);
    Reply ended = host.await(accepted, Reply::hasEnded);
    Thread.sleep(5);

    List<Instant> times =
        Stream.of(accepted, running, ended, status(accepted))
            .map(reply -> Instant.parse(reply.at("//@creationTime")))
            .toList();
    assertThat(times.get(1)).isAfter(times.get(0));
    assertThat(times.get(2)).isAfterOrEqualTo(times.get(1)).isEqualTo(times.get(3));
  }

  @Test
  void closingCancelsTheWorkAndFreesThePort() throws InterruptedException {
    host.await(
        host.post(echo(EchoFactory.WAIT).stored(TEXT)), status -> status.state().equals("Started"));
    server.close();
    assertThat(factory.cancelled.availablePermits()).isOne();
    assertThatThrownBy(() -> host.get("/demo.tif")).hasCauseInstanceOf(ConnectException.class);
  }

  @Test
  void servesOnlyTheFilesOfItsFolder() {
    Reply page = host.get("/sample/");
    assertThat(page.text()).contains("<title>Sample</title>");
    assertThat(page.header("Content-Type")).startsWith("text/html");
    assertThat(page.header("Content-Security-Policy")).contains("script-src 'self';");
    assertThat(host.get("/demo.tif").bytes()).isEqualTo(DemoLandscape.geoTiff());
    for (String path :
        List.of("/none.js", "/sample", "/../cli/Main.class", "/%2e%2e/cli/Main.class")) {
      assertThat(host.get(path).status()).as(path).isIn(400, 404);
    }
    assertThat(Host.send(HttpRequest.newBuilder(server.url()).DELETE()).status()).isEqualTo(405);
  }

  private Reply stored(String text) throws InterruptedException {
    return host.await(host.post(echo(text).stored(TEXT)), Reply::hasEnded);
  }

  private Reply status(Reply stored) {
    return host.wps("GetExecutionStatus", "executionId", stored.executionId());
  }
}
