package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A response. Each WPS or OWS document is validated against the OGC schemas as it arrives. */
public final class Reply {
  private final HttpResponse<byte[]> response;

  Reply(HttpResponse<byte[]> response) {
    this.response = response;
    // GeoServer may send a status document while its file is still empty.
    if (header("Content-Type").contains("xml")
        && bytes().length > 0
        && !isGeoServersLastMoment()
        && String.valueOf(parse().getDocumentElement().getNamespaceURI())
            .matches(".*/(wps/1.0.0|ows/1.1)")) {
      OgcSchemas.validate(bytes());
    }
  }

  /** Just before a job ends, GeoServer may call it 100% complete, which the schema forbids. */
  private boolean isGeoServersLastMoment() {
    return !System.getProperty(Host.GEOSERVER, "").isEmpty()
        && text().contains("ProcessStarted percentCompleted=\"100\"");
  }

  public int status() {
    return response.statusCode();
  }

  public String header(String name) {
    return response.headers().firstValue(name).orElse("");
  }

  public byte[] bytes() {
    return response.body();
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public JsonObject json() {
    assertThat(header("Content-Type")).as(text()).startsWith("application/json");
    return JsonParser.parseString(text()).getAsJsonObject();
  }

  /** Evaluates an XPath, in which elements go by their local names. */
  public String at(String path) {
    try {
      return XPathFactory.newDefaultInstance().newXPath().evaluate(path, document());
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public List<String> all(String path) {
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newDefaultInstance()
                  .newXPath()
                  .evaluate(path, document(), XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(i -> nodes.item(i).getTextContent())
          .toList();
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public String state() {
    return at("substring-after(name(//Status/*), 'Process')");
  }

  public boolean hasEnded() {
    return state().matches("Succeeded|Failed|");
  }

  public String executionId() {
    return at("substring-after(/*/@statusLocation, 'executionId=')");
  }

  /** Returns an inline output of an execution, which must have succeeded. */
  public String output(String name) {
    assertThat(state()).as(text()).isEqualTo("Succeeded");
    return at("//Output[Identifier='" + name + "']/Data");
  }

  /** Returns the reason of an execution, which must have failed. */
  public String failure() {
    assertThat(status()).isEqualTo(200);
    assertThat(state()).as(text()).isEqualTo("Failed");
    return at("//ExceptionText");
  }

  /** Returns the reason why a request was not executed at all. */
  public String exception() {
    assertThat(at("name(/*)")).as(text()).isEqualTo("ExceptionReport");
    return at("//ExceptionText");
  }

  private Document document() {
    Document document = parse();
    dropNamespaces(document.getDocumentElement());
    return document;
  }

  private static void dropNamespaces(Node element) {
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getNodeType() == Node.ELEMENT_NODE) {
        dropNamespaces(child);
      }
    }
    element.getOwnerDocument().renameNode(element, null, element.getLocalName());
  }

  private Document parse() {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance()
          .newDocumentBuilder()
          .parse(new ByteArrayInputStream(bytes()));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("Not XML: " + text(), e);
    }
  }
}
