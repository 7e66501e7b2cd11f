package org.twinline.app.server;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.geotools.process.ProcessFactory;

/** A running server: WPS at {@code /wps} and {@code /ows}, and static files everywhere else. */
public final class WpsServer implements AutoCloseable {
  /** What GeoServer sends with the files in its www folder, so that a page works on both. */
  private static final String CONTENT_SECURITY_POLICY =
      "base-uri 'self'; form-action 'self'; default-src 'none'; child-src 'self';"
          + " connect-src 'self'; font-src 'self'; img-src 'self' data:;"
          + " style-src 'self' 'unsafe-inline'; script-src 'self'; frame-ancestors 'self';";

  private static final int SECONDS_TO_STOP = 5;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer http;
  private final String host;
  private final Jobs jobs;
  private final WpsHandler wps;

  WpsServer(InetSocketAddress address, ProcessFactory factory, Caps caps) throws IOException {
    host = address.getHostString();
    jobs = new Jobs(caps);
    wps = new WpsHandler(new Wps(factory, jobs, threads), caps);
    http = HttpServer.create(address, 0);
    http.setExecutor(threads);
    http.createContext("/", this::handle);
    http.start();
  }

  /** Starts to serve the processes of a factory. Port 0 takes any free port. */
  public static WpsServer start(InetSocketAddress address, ProcessFactory factory)
      throws IOException {
    return new WpsServer(address, factory, Caps.standard());
  }

  /** Returns the server's address, with a slash at its end. */
  public URI url() {
    return URI.create(
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + http.getAddress().getPort()
            + "/");
  }

  /** Stops listening, cancels the executions and waits for them to end. */
  @Override
  public void close() {
    http.stop(0);
    jobs.dismissAll();
    threads.shutdown();
    try {
      if (!threads.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        threads.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      boolean service = path.equals("/wps") || path.equals("/ows");
      List<String> methods = service ? List.of("GET", "POST") : List.of("GET", "HEAD");
      if (!methods.contains(exchange.getRequestMethod())) {
        exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
        send(
            exchange,
            HttpURLConnection.HTTP_BAD_METHOD,
            notice("This method is not allowed here."));
        return;
      }
      Optional<Payload> found =
          service ? Optional.of(wps.answer(exchange, base(exchange))) : StaticFiles.at(path);
      send(
          exchange,
          found.isPresent() ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_NOT_FOUND,
          found.orElseGet(() -> notice("There is no such file.")));
    }
  }

  /** Links must use the name that the client used, which a wildcard address does not tell. */
  private String base(HttpExchange exchange) {
    String named = exchange.getRequestHeaders().getFirst("Host");
    return "http://"
        + (named != null && named.matches("[\\w.:\\[\\]-]+") ? named : url().getAuthority());
  }

  private static Payload notice(String text) {
    return Payload.text("text/plain", text + " The WPS is at /wps.\n");
  }

  private static void send(HttpExchange exchange, int status, Payload payload) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set(
        "Content-Type",
        payload.mimeType().equals("text/plain") ? "text/plain; charset=utf-8" : payload.mimeType());
    headers.set("Content-Security-Policy", CONTENT_SECURITY_POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cache-Control", "no-cache");
    boolean empty = exchange.getRequestMethod().equals("HEAD") || payload.bytes().length == 0;
    exchange.sendResponseHeaders(status, empty ? -1 : payload.bytes().length);
    if (!empty) {
      exchange.getResponseBody().write(payload.bytes());
    }
  }
}
