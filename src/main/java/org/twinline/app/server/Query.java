package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.twinline.app.server.Execute.Form;

/** A request made of the key-value pairs of a URL. Keys may be in any case. */
final class Query {
  /** Semicolons part the items of a list, except those inside a media type or EWKT. */
  private static final Pattern ITEMS = Pattern.compile(";(?!\\s*subtype=)(?<!SRID=\\d{1,9};)");

  /** Anything else after an @ is part of a value, which would be cut short there. */
  private static final Pattern INPUT_ATTRIBUTE =
      Pattern.compile("(?i)mimeType|encoding|schema|dataType|uom");

  private final Map<String, String> values;

  Query(String encoded) {
    try {
      values =
          pairs(
              Pattern.compile("&")
                  .splitAsStream(encoded)
                  .map(pair -> URLDecoder.decode(pair, UTF_8))
                  .toList());
    } catch (IllegalArgumentException e) {
      throw OwsException.general(
          "The query has a % that is not followed by two hexadecimal digits.");
    }
  }

  /** Returns a value, or empty text if there is none. */
  String optional(String key) {
    return values.getOrDefault(key, "");
  }

  String required(String key) {
    if (optional(key).isEmpty()) {
      throw OwsException.missing(key);
    }
    return optional(key);
  }

  Execute execute() {
    String process = required("identifier");
    List<Execute.Input> inputs = items("DataInputs").stream().map(Query::input).toList();
    boolean raw = !items("RawDataOutput").isEmpty();
    Form document =
        flag("storeExecuteResponse", optional("storeExecuteResponse"))
            ? Form.STORED
            : Form.DOCUMENT;
    return new Execute(
        process,
        inputs,
        items(raw ? "RawDataOutput" : "ResponseDocument").stream().map(Query::output).toList(),
        raw ? Form.RAW : document);
  }

  static boolean flag(String name, String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0", "" -> false;
      default -> throw OwsException.invalid(name, name + " must be true or false.");
    };
  }

  private List<String> items(String key) {
    return ITEMS.splitAsStream(optional(key)).filter(item -> !item.isBlank()).toList();
  }

  private static Execute.Input input(String item) {
    String[] pair = item.split("@", 2)[0].split("=", 2);
    Map<String, String> attributes = attributes(item);
    if (attributes.containsKey("href") || attributes.containsKey("xlink:href")) {
      throw ExecuteXml.notInline(pair[0]);
    }
    ExecuteXml.requireNoUnit(pair[0], attributes.getOrDefault("uom", ""));
    if (!attributes.keySet().stream().allMatch(INPUT_ATTRIBUTE.asMatchPredicate())) {
      throw OwsException.invalid(
          "DataInputs",
          OwsException.brief(pair[0])
              + " has an @ that starts no known attribute. Send the request as XML.");
    }
    String text = pair.length > 1 ? pair[1] : "";
    String mimeType = attributes.get("mimeType");
    return mimeType == null
        ? new Execute.Literal(pair[0], text)
        : new Execute.Complex(pair[0], mimeType, text);
  }

  private static Execute.Output output(String item) {
    Map<String, String> attributes = attributes(item);
    return new Execute.Output(
        item.split("[=@]", 2)[0],
        attributes.getOrDefault("mimeType", ""),
        flag("asReference", attributes.getOrDefault("asReference", "")));
  }

  private static Map<String, String> attributes(String item) {
    return pairs(Pattern.compile("@").splitAsStream(item).skip(1).toList());
  }

  private static Map<String, String> pairs(List<String> pairs) {
    Map<String, String> byKey = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      byKey.put(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return byKey;
  }
}
