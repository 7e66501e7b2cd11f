package org.twinline.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.input.CharSequenceInputStream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.twinline.document.study.Labels;
import org.twinline.gis.Crss;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.report.Provenance;

/** Collects where the values of a request came from, so that every host records them alike. */
public final class InputRecord {
  private static final String INLINE = "sent in the request";

  private record Entry(String text, Provenance.@Nullable Fingerprint file) {}

  private final Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
  private final Map<String, List<Entry>> entries = new HashMap<>();

  /** Takes the inputs of a process. The labels of a study change no result, and are left out. */
  public InputRecord(Collection<Parameter<?>> inputs) {
    inputs.stream()
        .filter(input -> !Labels.INPUTS.contains(input))
        .forEach(input -> parameters.put(input.key, input));
  }

  /** Adds a value as Java holds it, or each of a list. A raster or a layer has only its name. */
  public void value(String input, @Nullable Object value) {
    if (value instanceof SimpleFeatureCollection features) {
      text(input, "the features " + features.getSchema().getTypeName());
    } else if (value instanceof Collection<?> several) {
      several.forEach(one -> value(input, one));
    } else if (value instanceof GridCoverage2D raster) {
      text(input, "the raster " + raster.getName());
    } else if (value instanceof Dataset.Source) {
      text(input, "a raster file");
    } else if (value instanceof CoordinateReferenceSystem crs) {
      text(input, Crss.name(crs));
    } else if (value instanceof Geometry shape) {
      text(input, shape.toText() + crsOf(shape));
    } else if (value != null) {
      text(input, value.toString());
    }
  }

  private static String crsOf(Geometry shape) {
    if (shape.getUserData() instanceof CoordinateReferenceSystem crs) {
      return " in " + Crss.name(crs);
    }
    return shape.getSRID() > 0 ? " in EPSG:" + shape.getSRID() : "";
  }

  /** Adds a literal, or the words that stand for a value. Blank text counts as absent. */
  public void text(String input, String text) {
    if (!text.isBlank()) {
      add(input, new Entry(text, null));
    }
  }

  public void file(Provenance.Fingerprint file) {
    add(file.input(), new Entry(file.name(), file));
  }

  public void chained(String input, String process) {
    text(input, "the output of " + process);
  }

  /**
   * Adds data that stood in the request. A layer has no name there, so only its checksum tells it
   * from another.
   *
   * @param data the text, which for a raster is base64, or what the host has already made of XML
   */
  public void inline(String input, Object data) {
    Class<?> type = parameters.containsKey(input) ? parameters.get(input).type : String.class;
    if (type != GridCoverage2D.class && type != SimpleFeatureCollection.class) {
      value(input, data instanceof String text ? text.strip() : data);
    } else if (!(data instanceof String text)) {
      text(input, INLINE);
    } else if (!text.isBlank()) {
      try (InputStream bytes =
          CharSequenceInputStream.builder().setCharSequence(text).setCharset(UTF_8).get()) {
        file(
            Provenance.Fingerprint.of(
                input,
                INLINE,
                type == GridCoverage2D.class ? Base64.getMimeDecoder().wrap(bytes) : bytes));
      } catch (IOException notStrictBase64) {
        // The host has made some bytes of it, but which is not known.
        text(input, INLINE);
      }
    }
  }

  private void add(String input, Entry entry) {
    List<Entry> values = entries.computeIfAbsent(input, key -> new ArrayList<>());
    // Of an input that takes one value and is sent twice, GeoServer uses the last.
    if (parameters.containsKey(input) && parameters.get(input).maxOccurs == 1) {
      values.clear();
    }
    values.add(entry);
  }

  /** Returns the record in the order of the inputs, with the defaults of those that are absent. */
  public Provenance provenance() {
    Map<String, Object> texts = new LinkedHashMap<>();
    List<Provenance.Fingerprint> files = new ArrayList<>();
    for (Parameter<?> input : parameters.values()) {
      List<Entry> values = entries.getOrDefault(input.key, List.of());
      if (!values.isEmpty()) {
        texts.put(
            input.key,
            input.maxOccurs == 1
                ? values.get(0).text()
                : values.stream().map(Entry::text).toList());
      } else if (input.sample != null) {
        texts.put(input.key, input.sample.toString());
      }
      values.forEach(value -> Optional.ofNullable(value.file()).ifPresent(files::add));
    }
    return new Provenance(texts, files);
  }
}
