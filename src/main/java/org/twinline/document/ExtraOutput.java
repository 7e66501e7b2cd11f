package org.twinline.document;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.text.Text;

/** An output that is made only if a request names it. */
public enum ExtraOutput {
  STUDY("study", "text/html", "Study", "One HTML page that prints well."),
  PICTURE("picture", "image/png", "Picture", "The result with its legend, as PNG."),
  INPUTS(
      "inputs",
      "",
      "Record of inputs",
      "JSON: every input, with checksums where the bytes are known.");

  /** The key, in the metadata of an output, under which GeoServer looks for its media types. */
  public static final String MIME_TYPES = "mimeTypes";

  private final String key;
  private final String mimeType;
  private final String title;
  private final String description;

  /** An output that has a media type is bytes. One without is literal text, as the report is. */
  ExtraOutput(String key, String mimeType, String title, String description) {
    this.key = key;
    this.mimeType = mimeType;
    this.title = title;
    this.description = description;
  }

  /** Returns those that are among the names of some outputs. */
  public static Set<ExtraOutput> among(Collection<String> names) {
    Set<ExtraOutput> named = EnumSet.allOf(ExtraOutput.class);
    named.removeIf(output -> !names.contains(output.key));
    return named;
  }

  public static boolean isOne(String name) {
    return !among(Set.of(name)).isEmpty();
  }

  public String key() {
    return key;
  }

  public Parameter<?> parameter() {
    Class<?> type = mimeType.isEmpty() ? String.class : byte[].class;
    return new Parameter<>(
        key,
        type,
        Text.text(title),
        Text.text(description + " It is made only if it is asked for by name."),
        false,
        0,
        1,
        null,
        mimeType.isEmpty() ? Map.of() : Map.of(MIME_TYPES, mimeType));
  }
}
