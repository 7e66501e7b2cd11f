package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.twinline.InvalidInputException;
import org.twinline.app.server.Execute.Form;
import org.twinline.contract.Call;

/** Seeded properties: a request is read as it was written, and a damaged one is only refused. */
class RequestParsingTest {
  private static final List<String> PIECES =
      List.of(
          "a", "7", " ", "<", ">", "&", "&amp;", "\"", "'", "é", "𝄞", "%", "+", "=", ",", "]]>",
          "<!--");
  private static final String QUERY =
      "request=Execute&identifier=a:B&DataInputs=n=1%3Bp=SRID=4326;POINT(1+2)@mimeType=application/ewkt&ResponseDocument=o@mimeType=text/xml;+subtype=wfs-collection/1.1@asReference=true;r&storeExecuteResponse=true";

  private final Random random = new Random(1);

  private record Written(String xml, Execute meaning) {}

  @Test
  void xmlIsReadAsWritten() {
    for (int i = 0; i < 300; i++) {
      Written request = request(3);
      assertThat(read(request.xml)).as(request.xml).isEqualTo(request.meaning);
    }
  }

  @Test
  void aQueryIsReadAsWritten() {
    assertThat(new Query(QUERY).execute())
        .isEqualTo(
            new Execute(
                "a:B",
                List.of(
                    new Execute.Literal("n", "1"),
                    new Execute.Complex("p", "application/ewkt", "SRID=4326;POINT(1 2)")),
                List.of(
                    new Execute.Output("o", "text/xml; subtype=wfs-collection/1.1", true),
                    new Execute.Output("r", "", false)),
                Form.STORED));
    for (int i = 0; i < 300; i++) {
      String text = text().replace(";", "");
      assertThat(
              new Query("IDENTIFIER=p&datainputs=" + URLEncoder.encode("n=" + text, UTF_8))
                  .execute()
                  .inputs())
          .containsExactly(new Execute.Literal("n", text));
    }
  }

  @Test
  void aDamagedRequestIsReadOrRefused() {
    assertReadOrRefused(request(2).xml, RequestParsingTest::read);
    assertReadOrRefused(QUERY, query -> new Query(query).execute());
  }

  @Test
  void damagedDataIsReadOrRefused() {
    Decoder decoder = new Decoder();
    assertReadOrRefused(
        "SRID=4326;MULTIPOINT((1 2),(3 4))",
        text ->
            decoder.decode(ValueType.GEOMETRY, new Execute.Complex("x", "application/ewkt", text)));
    assertReadOrRefused(
        "{\"features\":[{\"properties\":{\"a\":1},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,0]]]}}]}",
        text -> decoder.decode(ValueType.FEATURES, new Execute.Complex("x", ValueType.JSON, text)));
    assertReadOrRefused(
        "<Polygon srsName='EPSG:4326'><exterior><LinearRing><posList srsDimension='2'>0 0 1 0 1 1 0 0</posList></LinearRing></exterior></Polygon>",
        text -> decoder.decode(ValueType.GEOMETRY, new Execute.Complex("x", "", text)));
  }

  @Test
  void noPartOfAValueIsPassedOver() {
    String xml = new Call("p").literal("separation", "5").xml("");
    assertThatThrownBy(() -> read(xml.replace("<wps:LiteralData>", "<wps:LiteralData uom='km'>")))
        .hasMessageContaining("separation has a uom");
    assertThatThrownBy(() -> new Query("identifier=p&DataInputs=separation=5@uom=km").execute())
        .hasMessageContaining("separation has a uom");
    assertThatThrownBy(() -> new Query("identifier=p&DataInputs=csv=1,a@b%0A2,c").execute())
        .hasMessageContaining("csv has an @");
    var twoPoints = new Execute.Complex("start", "application/wkt", "POINT(1 2) POINT(3 4)");
    assertThatThrownBy(() -> new Decoder().decode(ValueType.GEOMETRY, twoPoints))
        .hasMessageContaining("must be one geometry");
  }

  @Test
  void anEndlessChainIsRefused() {
    String xml = new Call("p").xml("");
    for (int i = 0; i < 4; i++) {
      xml = new Call("p").reference("x", "", "http://geoserver/wps", xml).xml("");
    }
    String chain = xml;
    assertThatThrownBy(() -> read(chain)).hasMessageContaining("chained");
  }

  /** Any other exception fails the test. */
  private void assertReadOrRefused(String sound, Consumer<String> reader) {
    reader.accept(sound);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      int at = random.nextInt(sound.length());
      String damaged =
          sound.substring(0, at)
              + (random.nextBoolean() ? text() : "")
              + sound.substring(Math.min(sound.length(), at + random.nextInt(12)));
      try {
        reader.accept(damaged);
      } catch (OwsException | InvalidInputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 399);
  }

  private Written request(int depth) {
    String process = "p:" + random.nextInt(100);
    Call call = new Call(process);
    List<Execute.Input> inputs = new ArrayList<>();
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      String name = "input" + i;
      String text = text();
      int kind = random.nextInt(depth > 1 ? 3 : 2);
      if (kind == 0) {
        call.literal(name, text, "again");
        inputs.addAll(List.of(new Execute.Literal(name, text), new Execute.Literal(name, "again")));
      } else if (kind == 1) {
        String data = "{" + text.replace("]]>", "");
        call.complex(name, ValueType.JSON, data);
        inputs.add(new Execute.Complex(name, ValueType.JSON, data));
      } else {
        Written source = request(depth - 1);
        call.reference(name, ValueType.TIFF, "http://geoserver/wps", source.xml);
        inputs.add(new Execute.Chained(name, source.meaning));
      }
    }
    Form form = Form.values()[random.nextInt(Form.values().length)];
    boolean reference = form != Form.RAW && random.nextBoolean();
    String output = Call.output("out", "mimeType='image/tiff' asReference='" + reference + "'");
    String xml =
        switch (form) {
          case RAW -> call.raw("out", ValueType.TIFF);
          case DOCUMENT -> call.document(output);
          case STORED -> call.stored(output);
        };
    return new Written(
        xml,
        new Execute(
            process, inputs, List.of(new Execute.Output("out", ValueType.TIFF, reference)), form));
  }

  private String text() {
    return String.join(
        "", random.ints(random.nextInt(6), 0, PIECES.size()).mapToObj(PIECES::get).toList());
  }

  private static Execute read(String xml) {
    return ExecuteXml.read(Xml.parse(xml));
  }
}
