package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.contract.Call.JSON;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.twinline.document.picture.CostShading;

/** The study, the picture and the record of inputs. */
class ExtraOutputsContractTest {
  private static final String STUDY = Call.output("study", "mimeType='text/html'");
  private static final String PICTURE = Call.output("picture", "mimeType='image/png'");
  private static final String INPUTS = Call.output("inputs", "");
  private static final String LINE =
      Plain.collection("{'type':'LineString','coordinates':[[500000,500],[500000,3500]]}");

  private final Host host = Host.underTest();

  @Test
  void aStudyIsTheSamePageRawEmbeddedAndByReference() throws InterruptedException {
    Call call = Plain.single().literal("title", "Łódź <b>north</b>").literal("currency", "<i>zł");
    Reply raw = host.post(call.raw("study", "text/html"));
    assertThat(raw.header("Content-Type")).startsWith("text/html");
    assertThat(raw.text())
        .contains("<h1>Łódź &lt;b&gt;north&lt;/b&gt;</h1>", "Cost (&lt;i&gt;zł)", "data:image/png")
        .endsWith("</html>\n");

    assertThat(new String(embedded(host.post(call.document(Plain.ROUTES, STUDY)), "study"), UTF_8))
        .isEqualTo(raw.text());

    Reply accepted =
        host.post(call.stored(Call.output("study", "mimeType='text/html' asReference='true'")));
    Reply stored =
        host.follow(host.await(accepted, Reply::hasEnded).at("//Output/Reference/@href"));
    assertThat(stored.header("Content-Type")).startsWith("text/html");
    assertThat(stored.text()).isEqualTo(raw.text());
  }

  @Test
  void aCheckHasAStudyAndAPictureEvenWithoutARaster() throws IOException {
    Reply reply =
        host.post(
            new Call("twinline:Check")
                .complex("lines", JSON, LINE)
                .literal("crs", "EPSG:32631")
                .document(STUDY, PICTURE));
    assertThat(new String(embedded(reply, "study"), UTF_8)).contains("<h1>Check of routes</h1>");
    assertThat(image(embedded(reply, "picture")).getHeight()).isGreaterThan(500);
  }

  @Test
  void theOtherProcessesDrawToo() throws IOException {
    for (Call call :
        List.of(
            tradeoff("300,600"),
            new Call("twinline:Leeway").tiff("cost", Plain.TIFF).complex("lines", JSON, LINE),
            new Call("twinline:CostModel")
                .tiff("rasters", Plain.TIFF)
                .literal("names", "plain")
                .lines("rules", "action,value\nset,2"))) {
      Reply reply = host.post(call.raw("picture", "image/png"));
      assertThat(reply.header("Content-Type")).as(reply.text()).startsWith("image/png");
      assertThat(image(reply.bytes()).getHeight()).isGreaterThan(500);
    }
  }

  @Test
  void aTradeoffWithoutRoutesKeepsItsReportWhenAPictureIsAskedFor() throws IOException {
    Reply reply = host.post(tradeoff("20km").document(Plain.REPORT, PICTURE));
    assertThat(reply.output("report")).doesNotContain("\"solved\"");
    assertThat(image(embedded(reply, "picture")).getHeight()).isLessThan(100);
  }

  private static Call tradeoff(String separations) {
    return new Call("twinline:Tradeoff")
        .tiff("cost", Plain.TIFF)
        .wkt("start", Plain.START)
        .wkt("end", Plain.END)
        .literal("separations", separations)
        .literal("terminalRadius", "600");
  }

  @Test
  void aPictureShowsTheBarriersOfALayer() throws IOException {
    String lake =
        "{'type':'Polygon','coordinates':[[[499700,1800],[500300,1800],[500300,2200],[499700,2200],[499700,1800]]]}";
    String wall = "{'type':'LineString','coordinates':[[499000,2000],[501000,2000]]}";
    long legendAlone = barrierPixels(Plain.single());
    assertThat(barrierPixels(Plain.single().complex("barriers", JSON, Plain.collection(lake))))
        .isGreaterThan(legendAlone + 10_000);
    assertThat(barrierPixels(Plain.single().complex("barriers", JSON, Plain.collection(wall))))
        .isGreaterThan(legendAlone + 500);
  }

  private long barrierPixels(Call call) throws IOException {
    BufferedImage image = image(host.post(call.raw("picture", "image/png")).bytes());
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(pixel -> pixel == CostShading.BARRIER.getRGB())
        .count();
  }

  @Test
  void theRecordHasValuesDefaultsAndChecksums() throws Exception {
    Call call = Plain.corridors().literal("title", "No input of the search").literal("method", "");
    JsonObject record = Plain.json(host.post(call.document(INPUTS)).output("inputs"));
    JsonObject inputs = record.getAsJsonObject("inputs");
    assertThat(inputs.get("separation").getAsString()).isEqualTo("500");
    assertThat(inputs.get("method").getAsString()).isEqualTo("auto");
    assertThat(inputs.get("start").getAsString()).isEqualTo(Plain.START);
    assertThat(inputs.keySet()).doesNotContain("title", "barriers");
    JsonObject file = record.getAsJsonArray("files").get(0).getAsJsonObject();
    assertThat(file.get("bytes").getAsInt()).isEqualTo(Plain.TIFF.length);
    assertThat(file.get("sha256").getAsString())
        .isEqualTo(
            HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Plain.TIFF)));
  }

  @Test
  void theRecordNamesAChainedProcess() {
    String model =
        new Call("twinline:CostModel")
            .tiff("rasters", Plain.TIFF)
            .literal("names", "plain")
            .lines("rules", "action,value\nset,2")
            .raw("cost", "image/tiff");
    Call call = Plain.single().reference("cost", "image/tiff", "http://geoserver/wps", model);
    assertThat(host.post(call.document(INPUTS)).output("inputs"))
        .contains("the output of twinline:CostModel");
  }

  @Test
  @EnabledIfSystemProperty(named = Host.GEOSERVER, matches = ".+")
  void theRecordAndTheStudyNamePublishedLayersWithTheirFilters() {
    String query =
        "<wfs:GetFeature service='WFS' version='1.0.0' xmlns:wfs='http://www.opengis.net/wfs' xmlns:ogc='http://www.opengis.net/ogc'>"
            + "<wfs:Query typeName='twinline:routes'><ogc:Filter><ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>1</ogc:Literal>"
            + "</ogc:PropertyIsEqualTo></ogc:Filter></wfs:Query></wfs:GetFeature>";
    Call call =
        new Call("twinline:Check")
            .coverage("cost", "twinline__cost&authkey=secret")
            .reference("lines", "text/xml", "http://geoserver/wfs", query)
            .layer("existing", "twinline:routes&CQL_FILTER=route%3D2")
            .literal("separation", "100");
    Reply reply = host.post(call.document(INPUTS, STUDY));
    for (String text :
        List.of(reply.output("inputs"), new String(embedded(reply, "study"), UTF_8))) {
      assertThat(text)
          .contains(
              "the published layer twinline__cost",
              "twinline:routes (filter route = ",
              "twinline:routes (cql_filter route=2)")
          .doesNotContain("secret", "; count");
    }
  }

  /** The decoder is the strict one, which fails on padding in the middle of the text. */
  private static byte[] embedded(Reply reply, String output) {
    return Base64.getDecoder().decode(reply.output(output).strip());
  }

  private static BufferedImage image(byte[] png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png));
  }
}
