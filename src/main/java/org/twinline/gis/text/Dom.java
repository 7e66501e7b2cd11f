package org.twinline.gis.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML that nobody vouches for. */
public final class Dom {
  /** Bounds the recursion of every reader, chained requests included. */
  private static final String DEEPEST = "64";

  private Dom() {}

  /** Returns the root element. A DTD is refused, and with it every entity and outside file. */
  public static Element parse(InputSource source) throws SAXException, IOException {
    return builder(true).parse(source).getDocumentElement();
  }

  /** The same, for a format whose writers use prefixes that they never declare. */
  public static Element parseWithoutNamespaces(InputSource source)
      throws SAXException, IOException {
    return builder(false).parse(source).getDocumentElement();
  }

  /** Returns an element's name without its prefix, however it was parsed. */
  public static String localName(Element element) {
    return element.getTagName().substring(element.getTagName().indexOf(':') + 1);
  }

  public static Document newDocument() {
    return builder(true).newDocument();
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** Returns the children that have one of the local names. */
  public static List<Element> children(Element parent, String... names) {
    return children(parent).stream().filter(e -> List.of(names).contains(localName(e))).toList();
  }

  public static Optional<Element> child(Element parent, String... names) {
    return children(parent, names).stream().findFirst();
  }

  private static DocumentBuilder builder(boolean namespaces) {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setNamespaceAware(namespaces);
    try {
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default handler prints each error as well as throwing it.
      builder.setErrorHandler(new DefaultHandler());
      return builder;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
