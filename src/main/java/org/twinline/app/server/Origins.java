package org.twinline.app.server;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.twinline.InvalidInputException;

/**
 * Which web pages may use the service. A browser says where a request comes from; scripts say
 * nothing, and are let through.
 *
 * @param allowed the origins of other sites that may
 * @param loopback whether the server listens on this computer only
 */
record Origins(Set<String> allowed, boolean loopback) {
  private static final Pattern ORIGIN =
      Pattern.compile("https?://(([\\w.-]+|\\[[\\da-f:.]+\\])(:\\d{1,5})?)");

  /** Any other name may be one that an outside site has pointed at this computer. */
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("([\\w.-]+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[::1\\]");

  static Origins of(List<String> allowed, boolean loopback) {
    return new Origins(
        allowed.stream().map(Origins::asBrowsersSend).collect(Collectors.toUnmodifiableSet()),
        loopback);
  }

  private static String asBrowsersSend(String typed) {
    String origin = typed.strip().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    if (!ORIGIN.matcher(origin).matches()) {
      throw new InvalidInputException(
          "--allow-origin "
              + OwsException.brief(typed)
              + " is not an origin. Give a scheme, a host and any port, as in https://maps.example.org.");
    }
    return origin.replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
  }

  /** Returns the request's origin if it is one of the other sites that are allowed. */
  Optional<String> guest(HttpFields headers) {
    return Optional.ofNullable(headers.get("Origin")).filter(allowed::contains);
  }

  boolean admits(HttpFields headers) {
    String origin = headers.get("Origin");
    if (origin == null) {
      // An image or a frame on another site fetches a URL with no Origin. A person's click may.
      String site = Objects.requireNonNullElse(headers.get("Sec-Fetch-Site"), "none");
      return !site.endsWith("-site")
          || ("document".equals(headers.get("Sec-Fetch-Dest"))
              && headers.contains("Sec-Fetch-User"));
    }
    Matcher parts = ORIGIN.matcher(origin.toLowerCase(Locale.ROOT));
    return guest(headers).isPresent()
        || (parts.matches()
            && parts.group(1).equalsIgnoreCase(headers.get("Host"))
            && (!loopback || LOOPBACK_NAME.matcher(parts.group(2)).matches()));
  }
}
