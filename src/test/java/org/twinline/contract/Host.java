package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.twinline.app.server.WpsServer;
import org.twinline.process.TwinlineProcessFactory;

/** A server under test, known only by its URL. */
public record Host(String url) {
  static final String GEOSERVER = "twinline.geoserver";

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static Host underTest;

  public Host {
    url = url.replaceFirst("/+$", "");
  }

  /** Returns the GeoServer that was named, or else an embedded server that all tests share. */
  static synchronized Host underTest() {
    if (underTest == null) {
      String named = System.getProperty(GEOSERVER, "");
      underTest = new Host(named.isEmpty() ? embedded() : named);
    }
    return underTest;
  }

  private static String embedded() {
    try {
      WpsServer server =
          WpsServer.start(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
              new TwinlineProcessFactory(),
              List.of(),
              Optional.empty());
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      return server.url().toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Reply get(String path) {
    return follow(url + path);
  }

  /** Sends a WPS request in the URL, with further keys and values in turn. */
  public Reply wps(String request, String... pairs) {
    return get("/wps?service=WPS&version=1.0.0" + query("request", request) + query(pairs));
  }

  static String query(String... pairs) {
    StringBuilder query = new StringBuilder();
    for (int i = 0; i < pairs.length; i += 2) {
      query.append('&').append(pairs[i]).append('=').append(URLEncoder.encode(pairs[i + 1], UTF_8));
    }
    return query.toString();
  }

  public Reply post(String xml) {
    return send(
        HttpRequest.newBuilder(URI.create(url + "/wps"))
            .header("Content-Type", "text/xml")
            .POST(HttpRequest.BodyPublishers.ofString(xml)));
  }

  public Reply follow(String link) {
    return send(HttpRequest.newBuilder(URI.create(link)));
  }

  /** Polls the status of a stored execution until it passes a test. */
  public Reply await(Reply accepted, Predicate<Reply> test) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      Reply status = follow(accepted.at("/*/@statusLocation"));
      // GeoServer calls a job ended just before it stores the answer.
      boolean early =
          status.text().isEmpty() || status.text().contains("cannot be located on disk");
      if (!early && test.test(status)) {
        return status;
      }
      if ((!early && status.hasEnded()) || System.nanoTime() > deadline) {
        throw new AssertionError("The execution did not reach the state: " + status.text());
      }
      Thread.sleep(10);
    }
  }

  public static Reply send(HttpRequest.Builder request) {
    try {
      return new Reply(
          CLIENT.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
