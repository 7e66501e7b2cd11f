package org.twinline.app.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.twinline.InvalidInputException;

/**
 * The XML parts in a workbook's zip, read as streams and within limits. Elements and attributes are
 * known by their local names, since strict workbooks differ from others only in the namespaces.
 */
final class Parts implements Closeable {
  private static final int MOST_MEGABYTES = 200;
  private static final int MOST_CELL_CHARS = 1 << 20;
  private static final int MOST_DEPTH = 100;
  private static final String USUAL_MAIN = "xl/workbook.xml";
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Is shown the start of each element, and tells whether to read on. */
  interface Visitor {
    boolean visit(XMLStreamReader element) throws XMLStreamException;
  }

  /** A relationship from one part to another. Its type is the last word of the type's URI. */
  record Link(String id, String type, String part) {}

  private final String name;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
  private long bytesRead;

  /** Errors begin with {@code name}. */
  Parts(String name, Path file) throws IOException {
    this.name = name;
    // Every byte is a character in this encoding, so no name of an entry can fail to decode.
    zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    zip.stream().forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
    if (entries.size() < zip.size()) {
      zip.close();
      throw new IOException("Two parts have one name.");
    }
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
  }

  /** Returns the part that lists the sheets. It nearly always has the usual name. */
  String main() throws IOException, XMLStreamException {
    return entries.containsKey(USUAL_MAIN)
        ? USUAL_MAIN
        : links("").stream()
            .filter(link -> link.type().equals("officeDocument"))
            .findFirst()
            .orElseThrow(() -> new IOException("No workbook part"))
            .part();
  }

  /** Returns the links from a part to parts that exist. No text stands for the package itself. */
  List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = FilenameUtils.getPath(part);
    List<Link> links = new ArrayList<>();
    read(
        folder + "_rels/" + FilenameUtils.getName(part) + ".rels",
        element -> {
          String target = attribute(element, "Target");
          String type = attribute(element, "Type");
          String path =
              FilenameUtils.normalize(
                  target.startsWith("/") ? target.substring(1) : folder + target, true);
          if (path != null && entries.containsKey(path)) {
            links.add(
                new Link(
                    attribute(element, "Id"), type.substring(type.lastIndexOf('/') + 1), path));
          }
          return true;
        });
    return links;
  }

  void read(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipEntry entry = entries.get(part);
    if (entry == null) {
      throw new IOException("No part " + part);
    }
    try (InputStream in = counted(zip.getInputStream(entry))) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
          throw new XMLStreamException("A workbook may not declare entities.");
        }
        if (event == XMLStreamConstants.START_ELEMENT && !visitor.visit(xml)) {
          return;
        }
      }
    }
  }

  /** Counts what is really expanded, since a zip may declare any size. */
  private InputStream counted(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) {
        bytesRead += Math.max(0, count);
        requireAtMost(bytesRead >> 20, MOST_MEGABYTES, "MB of XML");
      }
    };
  }

  void requireAtMost(long count, int most, String things) {
    if (count > most) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s is too large: a workbook is read up to %,d %s. Save the table alone, or as CSV.",
              name,
              most,
              things));
    }
  }

  /** Returns no text if the element lacks the attribute. */
  static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }

  static boolean isSet(XMLStreamReader element, String name) {
    String value = attribute(element, name);
    return value.equals("1") || value.equals("true");
  }

  /**
   * Reads to the end of an element, and returns its text. Of rich text that is the runs, without
   * their phonetic guides.
   */
  String text(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean wanted = xml.getLocalName().equals("v") || xml.getLocalName().equals("f");
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        depth += xml.isStartElement() ? 1 : -1;
        phonetic ^= xml.getLocalName().equals("rPh");
        wanted = xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic;
      } else if (wanted && xml.isCharacters()) {
        text.append(xml.getText());
        requireAtMost(text.length(), MOST_CELL_CHARS, "characters in a cell");
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
