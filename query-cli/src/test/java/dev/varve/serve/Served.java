package dev.varve.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.varve.search.VarveIndex;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A server on a free loopback port, and a client for it. */
final class Served implements AutoCloseable {
  record Reply(int status, JsonNode body) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  final List<String> log = new CopyOnWriteArrayList<>();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final VarveIndex index;
  private final Server server;

  Served(Path folder) throws IOException {
    this(folder, null, Duration.ofMinutes(1));
  }

  Served(Path folder, @Nullable String token, Duration timeLimit) throws IOException {
    index = VarveIndex.open(folder);
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server =
        new Server(
            index, new Server.Settings(address, token, timeLimit, Duration.ofMillis(50)), log::add);
  }

  static String encode(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  int port() {
    return server.port();
  }

  String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  Reply get(String path, String... headers) throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)));
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), JSON.readTree(response.body()));
  }

  /** The body of an API call that must succeed. */
  JsonNode api(String route) throws IOException, InterruptedException {
    Reply reply = get("/api/" + route);
    if (reply.status != 200) {
      throw new AssertionError(route + " gave " + reply);
    }
    return reply.body;
  }

  @Override
  public void close() {
    server.close();
    index.close();
  }
}
