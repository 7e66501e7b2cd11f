package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.twinline.app.server.Execute.Form;
import org.twinline.gis.text.Dom;
import org.w3c.dom.Element;

/** Reads a {@code wps:Execute} element. */
final class ExecuteXml {
  /** The address by which a request to GeoServer names that same server. */
  private static final String THIS_SERVER = "http://geoserver/wps";

  private static final int LONGEST_CHAIN = 4;

  private ExecuteXml() {}

  static Execute read(Element execute) {
    return read(execute, 1);
  }

  private static Execute read(Element execute, int depth) {
    if (depth > LONGEST_CHAIN) {
      throw OwsException.general("At most " + LONGEST_CHAIN + " processes can be chained.");
    }
    String process = identifier(execute);
    List<Execute.Input> inputs =
        Dom.children(execute, "DataInputs").stream()
            .flatMap(all -> Dom.children(all).stream())
            .map(input -> input(input, depth))
            .toList();
    Optional<Element> form =
        Dom.child(execute, "ResponseForm")
            .flatMap(e -> Dom.child(e, "RawDataOutput", "ResponseDocument"));
    if (form.isEmpty()) {
      return new Execute(process, inputs, List.of(), Form.DOCUMENT);
    }
    if (form.get().getLocalName().equals("RawDataOutput")) {
      return new Execute(process, inputs, List.of(output(form.get())), Form.RAW);
    }
    return new Execute(
        process,
        inputs,
        Dom.children(form.get(), "Output").stream().map(ExecuteXml::output).toList(),
        flag(form.get(), "storeExecuteResponse") ? Form.STORED : Form.DOCUMENT);
  }

  private static Execute.Input input(Element input, int depth) {
    String name = identifier(input);
    Optional<Element> reference = Dom.child(input, "Reference");
    if (reference.isPresent()) {
      String href = reference.get().getAttributeNS(Xml.XLINK, "href");
      if (href.startsWith(KeptFiles.SCHEME)) {
        return new Execute.Kept(name, KeptFiles.Reference.parse(href));
      }
      return new Execute.Chained(name, read(nested(name, reference.get()), depth + 1));
    }
    Element data =
        Dom.child(input, "Data")
            .flatMap(e -> Dom.child(e, "LiteralData", "ComplexData"))
            .orElseThrow(
                () ->
                    OwsException.invalid(
                        "DataInputs",
                        OwsException.brief(name) + " needs LiteralData or ComplexData."));
    if (data.getLocalName().equals("LiteralData")) {
      requireNoUnit(name, data.getAttribute("uom"));
      return new Execute.Literal(name, data.getTextContent());
    }
    List<Element> markup = Dom.children(data);
    if (markup.size() > 1) {
      throw OwsException.invalid(
          "DataInputs", OwsException.brief(name) + " holds several elements. Give one.");
    }
    return new Execute.Complex(
        name,
        data.getAttribute("mimeType"),
        markup.isEmpty() ? data.getTextContent() : new String(Xml.bytes(markup.get(0)), UTF_8));
  }

  private static Element nested(String name, Element reference) {
    return Dom.child(reference, "Body")
        .filter(body -> reference.getAttributeNS(Xml.XLINK, "href").equals(THIS_SERVER))
        .map(ExecuteXml::content)
        .filter(content -> content.getLocalName().equals("Execute"))
        .orElseThrow(() -> notInline(name));
  }

  private static Element content(Element body) {
    return Dom.children(body).stream()
        .findFirst()
        .orElseGet(() -> Xml.parse(body.getTextContent().strip()));
  }

  /** Passing over uom="km" would turn 5 km into 5 m. */
  static void requireNoUnit(String name, String uom) {
    if (!uom.strip().matches("|m|met(re|er)s?")) {
      throw OwsException.invalid(
          "DataInputs",
          OwsException.brief(name) + " has a uom. Put the unit in the value instead, as in 5km.");
    }
  }

  static OwsException notInline(String name) {
    return OwsException.invalid(
        "DataInputs",
        OwsException.brief(name)
            + " is a reference, and this server fetches nothing. Send the data inline, or nest an Execute in a reference to "
            + THIS_SERVER
            + ".");
  }

  private static Execute.Output output(Element output) {
    return new Execute.Output(
        identifier(output), output.getAttribute("mimeType"), flag(output, "asReference"));
  }

  private static boolean flag(Element element, String name) {
    return Query.flag(name, element.getAttribute(name));
  }

  private static String identifier(Element parent) {
    return Dom.child(parent, "Identifier")
        .map(identifier -> identifier.getTextContent().strip())
        .orElseThrow(() -> OwsException.missing("Identifier"));
  }
}
