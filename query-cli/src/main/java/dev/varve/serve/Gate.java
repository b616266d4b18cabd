package dev.varve.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask. Without a token the server is for this machine alone: a web page elsewhere
 * could point its own host name at the loopback address, so the Host header must be a loopback one.
 */
final class Gate {
  private static final int MIN_TOKEN_LENGTH = 16;
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");

  private final byte @Nullable [] expectedHeader;

  Gate(InetAddress address, @Nullable String token) {
    if (token == null && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "serving on "
              + address.getHostAddress()
              + " needs a token; give --token-file or set VARVE_TOKEN");
    }
    if (token != null && !token.matches("[!-~]{" + MIN_TOKEN_LENGTH + ",}")) {
      throw new IllegalArgumentException(
          "a token needs at least " + MIN_TOKEN_LENGTH + " printable ASCII characters, no spaces");
    }
    expectedHeader = token == null ? null : ("Bearer " + token).getBytes(UTF_8);
  }

  /** For every request. */
  void checkHost(Headers request) {
    String host = request.getFirst("Host");
    if (expectedHeader == null && (host == null || !LOOPBACK_HOST.matcher(host).matches())) {
      throw new Refusal(403, "without a token, the Host header must name this machine's loopback");
    }
  }

  /** For requests that read the index. */
  void checkCaller(Headers request) {
    // Another site cannot read an answer, but it could time one.
    String site = request.getFirst("Sec-Fetch-Site");
    if (site != null && !site.equals("same-origin") && !site.equals("none")) {
      throw new Refusal(403, "requests from other sites are refused");
    }
    String given = String.valueOf(request.getFirst("Authorization"));
    if (expectedHeader != null && !MessageDigest.isEqual(expectedHeader, given.getBytes(UTF_8))) {
      throw new Refusal(401, "send the token as 'Authorization: Bearer TOKEN'");
    }
  }
}
