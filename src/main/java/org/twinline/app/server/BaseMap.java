package org.twinline.app.server;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;

/**
 * The XYZ tiles under the map page. The browser fetches them; the server never does.
 *
 * @param url a template with {z}, {x} and {y} or {-y}
 * @param credit text that the page shows with the tiles
 */
public record BaseMap(String url, String credit) {
  /** The host goes into a policy header, where a wildcard or a space would admit others. */
  private static final Pattern TEMPLATE =
      Pattern.compile("(https?://[a-zA-Z\\d][a-zA-Z\\d.-]*(?::\\d{1,5})?)/\\S*");

  public BaseMap {
    if (!TEMPLATE.matcher(url).matches()
        || !Stream.of("{z}", "{x}", "{y}").allMatch(url.replace("{-y}", "{y}")::contains)) {
      throw new InvalidInputException(
          "--tiles "
              + OwsException.brief(url)
              + " is not the address of tiles on one host. Give one such as https://tiles.example.org/{z}/{x}/{y}.png.");
    }
  }

  String origin() {
    return TEMPLATE.matcher(url).replaceFirst("$1");
  }
}
