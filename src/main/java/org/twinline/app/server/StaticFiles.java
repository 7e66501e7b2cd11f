package org.twinline.app.server;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.twinline.app.io.DemoLandscape;

/**
 * The files of the map page, from the class path, with the demo landscape and the base map's
 * address.
 */
record StaticFiles(Optional<BaseMap> baseMap) {
  private static final String FOLDER = "/org/twinline/app/www";

  /** No part of a path starts with a dot, so none leads out of the folder. */
  private static final Pattern FILE = Pattern.compile("(?:/[\\w@-][\\w@.-]*){1,8}\\.(\\w+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "mjs", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "txt", "text/plain; charset=utf-8",
          "json", ValueType.JSON,
          "svg", "image/svg+xml",
          "png", "image/png",
          "ico", "image/x-icon",
          "tif", ValueType.TIFF);

  /**
   * But for the host of the tiles, it is what GeoServer sends with its www folder, so that the page
   * works on both.
   */
  String contentSecurityPolicy() {
    return "base-uri 'self'; form-action 'self'; default-src 'none'; child-src 'self';"
        + " connect-src 'self'; font-src 'self'; img-src 'self' data:"
        + baseMap.map(tiles -> " " + tiles.origin()).orElse("")
        + "; style-src 'self' 'unsafe-inline'; script-src 'self'; frame-ancestors 'self';";
  }

  Optional<Payload> at(String path) throws IOException {
    if (path.equals("/base-map.json")) {
      JsonObject json = new JsonObject();
      json.addProperty("url", baseMap.map(BaseMap::url).orElse(""));
      json.addProperty("credit", baseMap.map(BaseMap::credit).orElse(""));
      return Optional.of(Payload.text(ValueType.JSON, json.toString()));
    }
    if (path.equals("/demo.tif")) {
      return Optional.of(new Payload(ValueType.TIFF, DemoLandscape.geoTiff()));
    }
    Matcher file = FILE.matcher(path.endsWith("/") ? path + "index.html" : path);
    if (!file.matches()) {
      return Optional.empty();
    }
    try (InputStream in = StaticFiles.class.getResourceAsStream(FOLDER + file.group())) {
      String type = TYPES.getOrDefault(file.group(1), "application/octet-stream");
      return in == null ? Optional.empty() : Optional.of(new Payload(type, in.readAllBytes()));
    }
  }
}
