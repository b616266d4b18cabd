package dev.varve.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.varve.search.VarveException;
import dev.varve.search.VarveIndex;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Serves an open index over HTTP until it is closed. */
public final class Server implements AutoCloseable {
  /**
   * How to serve.
   *
   * @param token null for none, which only a loopback address allows
   * @param refreshInterval how often to look for a new generation
   */
  public record Settings(
      InetSocketAddress address,
      @Nullable String token,
      Duration timeLimit,
      Duration refreshInterval) {}

  private record Response(int status, String type, String body) {
    static Response json(int status, String json) {
      return new Response(status, "application/json", json);
    }

    static Response error(int status, RuntimeException cause) {
      return json(
          status, Answer.object((json, to) -> json.writeStringField("error", cause.getMessage())));
    }
  }

  private static final int THREADS = 64;
  private static final String API = "/api/";
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  private final ExecutorService requestThreads = Executors.newFixedThreadPool(THREADS);
  private final ExecutorService queryThreads = Executors.newFixedThreadPool(THREADS);
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Response> page =
      Map.of(
          "/", resource("index.html", "text/html"),
          "/page.css", resource("page.css", "text/css"),
          "/page.js", resource("page.js", "text/javascript"),
          "/charts.js", resource("charts.js", "text/javascript"));

  private final Gate gate;
  private final Api api;
  private final Follower follower;
  private final Consumer<String> log;
  private final HttpServer http;
  private final ScheduledFuture<?> following;

  /** Starts to listen. The caller closes the index after the server. */
  public Server(VarveIndex index, Settings settings, Consumer<String> log) throws IOException {
    // The JDK's server otherwise holds small replies back, and waits forever for a slow client.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "30");
    this.log = log;
    gate = new Gate(settings.address().getAddress(), settings.token());
    api = new Api(index, queryThreads, settings.timeLimit());
    follower = new Follower(index, log);
    http = HttpServer.create(settings.address(), 2 * THREADS);
    long interval = settings.refreshInterval().toMillis();
    following = clock.scheduleWithFixedDelay(follower, interval, interval, TimeUnit.MILLISECONDS);
    http.setExecutor(requestThreads);
    http.createContext("/", this::handle);
    http.start();
  }

  public int port() {
    return http.getAddress().getPort();
  }

  private static Response resource(String name, String type) {
    try (InputStream in = requireNonNull(Server.class.getResourceAsStream(name), name)) {
      return new Response(200, type + "; charset=utf-8", new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new IllegalStateException("cannot read the page's " + name, e);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = respondOrExplain(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type);
      headers.set("Content-Security-Policy", PAGE_POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "no-referrer");
      headers.set("Cache-Control", "no-store");
      byte[] body = response.body.getBytes(UTF_8);
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(response.status, head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private Response respondOrExplain(HttpExchange exchange) throws InterruptedException {
    try {
      return respond(exchange);
    } catch (Refusal e) {
      return Response.error(e.status, e);
    } catch (IllegalArgumentException e) {
      return Response.error(400, e);
    } catch (NoSuchElementException e) {
      return Response.error(404, e);
    } catch (RuntimeException e) {
      log.accept(exchange.getRequestURI().getRawPath() + ": " + e.getMessage());
      return Response.error(e instanceof VarveException ? 503 : 500, e);
    }
  }

  private Response respond(HttpExchange exchange) throws InterruptedException {
    gate.checkHost(exchange.getRequestHeaders());
    if (!exchange.getRequestMethod().matches("GET|HEAD")) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      throw new Refusal(405, "only GET and HEAD are served");
    }
    String path = String.valueOf(exchange.getRequestURI().getPath());
    if (path.startsWith(API)) {
      gate.checkCaller(exchange.getRequestHeaders());
      Parameters parameters = new Parameters(exchange.getRequestURI().getRawQuery());
      return Response.json(200, api.answer(path.substring(API.length()), parameters));
    }
    if (path.equals("/health")) {
      String status = follower.isStale() ? "stale" : "ok";
      return Response.json(
          200, Answer.object((json, to) -> json.writeStringField("status", status)));
    }
    Response file = page.get(path);
    if (file == null) {
      throw new Refusal(404, "there is nothing at " + path);
    }
    return file;
  }

  @Override
  public void close() {
    following.cancel(false);
    http.stop(0);
    clock.shutdown();
    requestThreads.shutdownNow();
    queryThreads.shutdownNow();
  }
}
