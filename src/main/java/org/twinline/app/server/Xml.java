package org.twinline.app.server;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.text.Dom;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads the XML of requests, and writes XML in which text stays text. */
final class Xml {
  static final String XLINK = "http://www.w3.org/1999/xlink";

  private static final Map<String, String> NAMESPACES =
      Map.of(
          "wps", "http://www.opengis.net/wps/1.0.0",
          "ows", "http://www.opengis.net/ows/1.1",
          "wfs", "http://www.opengis.net/wfs",
          "gml", "http://www.opengis.net/gml",
          "feature", "urn:twinline",
          "xlink", XLINK,
          "xml", XMLConstants.XML_NS_URI);

  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private Xml() {}

  /** Returns the root element. */
  static Element parse(String text) {
    return parse(new InputSource(new StringReader(text)));
  }

  static Element parse(byte[] bytes) {
    return parse(new InputSource(new ByteArrayInputStream(bytes)));
  }

  private static Element parse(InputSource source) {
    try {
      return Dom.parse(source);
    } catch (SAXException | IOException e) {
      throw OwsException.general("The XML cannot be read: " + e.getMessage());
    }
  }

  static Element root(String name) {
    Document document = Dom.newDocument();
    document.setXmlStandalone(true);
    return (Element) document.appendChild(document.createElementNS(namespace(name), name));
  }

  /** Appends an element. Its attributes are given as name, value, name, value. */
  static Element add(Element parent, String name, String... attributes) {
    Element child = parent.getOwnerDocument().createElementNS(namespace(name), name);
    parent.appendChild(child);
    return set(child, attributes);
  }

  static Element addText(Element parent, String name, Object text, String... attributes) {
    Element child = add(parent, name, attributes);
    child.setTextContent(legal(text.toString()));
    return child;
  }

  static Element set(Element element, String... attributes) {
    for (int i = 0; i < attributes.length; i += 2) {
      element.setAttributeNS(namespace(attributes[i]), attributes[i], legal(attributes[i + 1]));
    }
    return element;
  }

  /** Declares prefixes once, which would otherwise be repeated on each element that uses them. */
  static Element declare(Element element, String... prefixes) {
    for (String prefix : prefixes) {
      element.setAttributeNS(
          XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:" + prefix, NAMESPACES.get(prefix));
    }
    return element;
  }

  static byte[] bytes(Element root) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(bytes));
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }

  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll("\uFFFD");
  }

  private static @Nullable String namespace(String name) {
    return NAMESPACES.get(name.substring(0, Math.max(0, name.indexOf(':'))));
  }
}
