package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** The schemas of WPS 1.0.0 and OWS 1.1, read from the class path and never from the network. */
final class OgcSchemas {
  private static final Schema WPS = load();

  private OgcSchemas() {}

  static void validate(byte[] xml) {
    try {
      WPS.newValidator().validate(new StreamSource(new ByteArrayInputStream(xml)));
    } catch (SAXException | IOException e) {
      throw new AssertionError(e.getMessage() + "\n" + new String(xml, UTF_8), e);
    }
  }

  private static Schema load() {
    try {
      DOMImplementationLS dom =
          (DOMImplementationLS)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation();
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "jar,file");
      factory.setResourceResolver(
          (type, namespace, publicId, location, base) -> {
            if (location == null || !location.startsWith("http://")) {
              return null;
            }
            LSInput input = dom.createLSInput();
            input.setSystemId(local(location).toString());
            return input;
          });
      return factory.newSchema(local("http://schemas.opengis.net/wps/1.0.0/wpsAll.xsd"));
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static URL local(String location) {
    return OgcSchemas.class.getResource(
        location
            .replace("http://schemas.opengis.net", "/ogc")
            .replace("http://www.w3.org", "/w3c"));
  }
}
